//! Building a move with the cursor keys or the mouse.

use crate::cipher::{Deck, DeckStep, Joker, Letter};
use crate::tui::intent::{Intent, Target};
use crate::tui::widgets::deck::PER_ROW;
use crate::work::{Move, Place, Task};

/// What the hands are about to do. Above guided the learner chooses, as that is part of knowing the step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Move,
    Triple,
    Cut,
    Read,
    Number,
    Letter,
}

impl Tool {
    pub const ALL: [Self; 6] = [Self::Move, Self::Triple, Self::Cut, Self::Read, Self::Number, Self::Letter];

    /// Whether the cursor is among numbers or letters, and not in the deck.
    pub fn picks(self) -> bool {
        matches!(self, Self::Number | Self::Letter)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Grip {
    Empty,
    /// One card is taken hold of, and the move follows the cursor.
    Holding(usize),
    /// The move is whole, and waits for Enter.
    Ready(Move),
}

#[derive(Clone, Copy, Debug)]
pub struct Gesture {
    pub tool: Tool,
    /// The cursor in the deck, and in the picker, both from 1.
    pub position: usize,
    pub pick: usize,
    /// Whether a number is a card's value, as lessons ask, or a key number.
    asks_value: bool,
    grip: Grip,
}

impl Gesture {
    pub fn new(tool: Tool) -> Self {
        Self { tool, position: 1, pick: 1, asks_value: false, grip: Grip::Empty }
    }

    /// Takes up the tool for a task that the learner has been told. With `to_the_card`, goes to where it starts.
    pub fn prepare_for(&mut self, task: Task, right: Move, deck: &Deck, to_the_card: bool) {
        let (tool, start) = match task {
            // Trading the top card with the bottom one is a triple cut.
            _ if matches!(right, Move::Swap(..)) => (Tool::Triple, 2),
            Task::Deck(DeckStep::Joker(joker) | DeckStep::Place(joker, _)) => (Tool::Move, deck.joker_position(joker)),
            Task::Deck(DeckStep::TripleCut) => {
                (Tool::Triple, deck.joker_position(Joker::A).min(deck.joker_position(Joker::B)))
            }
            Task::Deck(_) => (Tool::Cut, 1),
            Task::Output => (Tool::Read, 1),
            Task::Value(_) | Task::Key(_) => (Tool::Number, self.position),
            Task::Sum { .. } => (Tool::Letter, self.position),
        };
        self.take_up(tool);
        self.asks_value = matches!(task, Task::Value(_));
        self.position = if to_the_card { start } else { self.position };
        self.pick = match task {
            Task::Sum { text, .. } => text.value().into(),
            _ => 1,
        };
    }

    pub fn take_up(&mut self, tool: Tool) {
        (self.tool, self.grip, self.pick) = (tool, Grip::Empty, self.pick.min(26));
    }

    pub fn let_go(&mut self) {
        self.grip = Grip::Empty;
    }

    pub fn is_idle(&self) -> bool {
        self.grip == Grip::Empty
    }

    /// How many places the cursor has to move among.
    pub fn places(&self, deck: &Deck) -> usize {
        match self.tool {
            Tool::Number if self.asks_value => deck.len(),
            Tool::Number | Tool::Letter => 26,
            _ => deck.len(),
        }
    }

    /// The move as it stands.
    pub fn draft(&self, deck: &Deck) -> Option<Move> {
        match self.grip {
            Grip::Empty => None,
            Grip::Holding(anchor) => Some(self.move_from(anchor, deck)),
            Grip::Ready(made) => Some(made),
        }
    }

    fn move_from(&self, anchor: usize, deck: &Deck) -> Move {
        let at = self.position;
        match self.tool {
            Tool::Move => Move::Card(deck.at(anchor), Place::At(at)),
            Tool::Triple => Move::Triple { top: anchor.min(at) - 1, bottom: deck.len() - anchor.max(at) },
            Tool::Cut => Move::Cut(at % deck.len()),
            Tool::Read => Move::Output(deck.at(at)),
            Tool::Number if self.asks_value => Move::Value(self.pick),
            Tool::Number => Move::Key(self.pick),
            Tool::Letter => Move::Letter(Letter::wrapping(self.pick as i32)),
        }
    }

    /// Space: takes hold, or lets go at the cursor.
    pub fn mark(&mut self, deck: &Deck) {
        self.grip = match (self.grip, self.tool) {
            (Grip::Holding(anchor), _) => Grip::Ready(self.move_from(anchor, deck)),
            _ => Grip::Holding(self.position),
        };
    }

    /// Follows a cursor key or the mouse. Returns true when a second click confirms the move.
    pub fn react(&mut self, intent: &Intent, deck: &Deck) -> bool {
        let (places, picks) = (self.places(deck), self.tool.picks());
        let cursor = if picks { &mut self.pick } else { &mut self.position };
        let was_at = *cursor;
        *cursor = match *intent {
            // The deck is a loop, as it is for a joker.
            Intent::Left => (was_at + places - 2) % places + 1,
            Intent::Right => was_at % places + 1,
            Intent::Up if was_at > PER_ROW => was_at - PER_ROW,
            Intent::Down => (was_at + PER_ROW).min(places),
            Intent::Home => 1,
            Intent::End => places,
            Intent::Press(Target::Pick(to)) if picks => to.min(places),
            Intent::Press(Target::Card(to)) | Intent::Drag(Target::Card(to)) if !picks => to,
            _ => was_at,
        };
        let (has_moved, takes_two) = (*cursor != was_at, matches!(self.tool, Tool::Move | Tool::Triple));
        let is_press =
            matches!((intent, picks), (Intent::Press(Target::Pick(_)), true) | (Intent::Press(Target::Card(_)), false));
        match (intent, self.grip) {
            (_, Grip::Ready(_)) if is_press && !has_moved => return true,
            _ if is_press && takes_two => self.mark(deck),
            _ if is_press => self.grip = Grip::Ready(self.move_from(self.position, deck)),
            (Intent::Release(Target::Card(_)), Grip::Holding(anchor)) if anchor != self.position => self.mark(deck),
            (_, Grip::Ready(_)) if has_moved && !takes_two => {
                self.grip = Grip::Ready(self.move_from(self.position, deck))
            }
            _ => {}
        }
        false
    }

    /// How to go on, in a sentence.
    pub fn advice(&self) -> &'static str {
        match (self.tool, self.grip) {
            (_, Grip::Ready(_)) => "Enter or another click makes the move; Esc starts again",
            (Tool::Move, Grip::Empty) => "Space picks up the card at the cursor",
            (Tool::Move, _) => "Carry it with the arrows; Enter puts it down",
            (Tool::Triple, Grip::Empty) => "Space on one joker, Enter on the other",
            (Tool::Triple, _) => "Go to the other end of the middle packet, then Enter",
            (Tool::Cut, Grip::Empty) => "Space on the packet's last card",
            (Tool::Cut, _) => "The packet ends at the cursor (on the bottom card it is empty); Enter cuts",
            (Tool::Read, Grip::Empty) => "Space on the output card, then Enter",
            (Tool::Number, Grip::Empty) => "Pick a number with the arrows and Space",
            (Tool::Letter, Grip::Empty) => "Pick a letter with the arrows and Space",
            _ => "Enter gives this answer",
        }
    }
}
