//! Building a move with the cursor keys or the mouse. There are no tools: the gesture says what the move is.
//!
//! | the hands | keys | mouse |
//! | --- | --- | --- |
//! | move a joker | Tab picks one up, and each arrow carries it one place | drag it |
//! | triple cut | Space on one joker, then Tab to the other | drag one joker to the other |
//! | cut | point at the packet's last card, and press Space | click it |
//! | read the output | point at it, and press `=` | click it |
//!
//! Enter confirms a move only when there is one to choose from. Hands press it from habit, and must not be faulted.
//!
//! Where the cursor rests follows from the last move and from an announced task, and never from a step that the
//! learner has not been told.

use crate::cipher::{Card, Deck, DeckStep, Joker, Wrap};
use crate::engine::Trainer;
use crate::tui::intent::{Intent, Target};
use crate::tui::widgets::deck::PER_ROW;
use crate::work::{Move, Place, Task};

pub const READ: Intent = Intent::Char('=');

/// No step takes a joker further than this, so a joker that is dragged further to the other one means a triple cut.
const LONGEST_JOKER_MOVE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Grip {
    /// Nothing is meant yet, so that a second Enter after a move does no harm.
    Resting,
    /// The same, on a joker, from which a triple cut can start.
    OnJoker,
    Pointing,
    /// The joker from this position is at the cursor.
    Carrying(usize),
    /// The cards from this position to the cursor stay in the middle.
    Spanning(usize),
}

/// The key that makes a move. Any offer can be clicked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trigger {
    Enter,
    Space,
    Equals,
    Click,
}

/// A move that the gesture may mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offer {
    pub trigger: Trigger,
    pub made: Move,
}

/// A press of the mouse button that has not been released.
#[derive(Clone, Copy, Debug)]
struct Press {
    position: usize,
    /// Whether the cursor was there already, so that the click confirms.
    is_again: bool,
    has_dragged: bool,
}

#[derive(Clone, Debug)]
pub struct Gesture {
    deck: Deck,
    wrap: Wrap,
    announced: Option<Task>,
    /// Whether a joker may rightly be put anywhere, as it is at the end of some keyings.
    places_jokers: bool,
    pub cursor: usize,
    grip: Grip,
    /// Whether the mouse put the cursor where it is.
    is_by_mouse: bool,
    press: Option<Press>,
}

impl Gesture {
    /// The hands as they are ready for the trainer's next move.
    pub fn ready_for(trainer: &Trainer) -> Self {
        let deck = trainer.deck();
        let announced = trainer.announced_task();
        let last_joker = trainer.last_move().and_then(|(made, _)| match made {
            Move::Card(card, _) | Move::Swap(card, _) => card.joker(),
            _ => None,
        });
        let (cursor, grip) = match (announced, last_joker) {
            (Some(Task::Deck(DeckStep::Joker(joker) | DeckStep::Place(joker, _))), _) => {
                (deck.joker_position(joker), Grip::Carrying(deck.joker_position(joker)))
            }
            (Some(Task::Deck(DeckStep::TripleCut)), _) => (deck.outer_packets().0 + 1, Grip::OnJoker),
            (None, Some(joker)) => (deck.joker_position(joker), Grip::OnJoker),
            (Some(_), _) | (None, None) => (1, Grip::Resting),
        };
        let rules = trainer.setup().rules;
        let places_jokers = rules.place_jokers && !trainer.setup().keying.is_empty();
        Self {
            deck,
            wrap: rules.wrap,
            announced,
            places_jokers,
            cursor,
            grip,
            is_by_mouse: false,
            press: None,
        }
    }

    /// The hands as they are ready for another try. Someone who has miscounted goes on from where they were.
    pub fn after_a_miss(&self, trainer: &Trainer) -> Self {
        let ready = Self::ready_for(trainer);
        if self.grip == Grip::Pointing {
            Self { cursor: self.cursor, grip: Grip::Resting, ..ready }
        } else {
            ready
        }
    }

    /// Whether there is nothing for Esc to take back.
    pub fn is_idle(&self) -> bool {
        match self.grip {
            Grip::Resting | Grip::OnJoker => true,
            Grip::Carrying(from) => from == self.cursor && self.announced.is_some(),
            Grip::Pointing | Grip::Spanning(_) => false,
        }
    }

    /// The joker that is in the hand, if one is.
    pub fn held(&self) -> Option<Card> {
        if let Grip::Carrying(from) = self.grip {
            Some(self.deck.at(from))
        } else {
            None
        }
    }

    /// The moves that the gesture may mean. The first is the one that is previewed.
    pub fn offers(&self) -> Vec<Offer> {
        match self.grip {
            Grip::Resting | Grip::OnJoker => Vec::new(),
            Grip::Pointing => self.offers_at_the_cursor(),
            Grip::Carrying(from) if from == self.cursor => {
                let offers = self.offers_at_the_cursor().into_iter().filter(|_| self.is_by_mouse);
                offers.map(|offer| Offer { trigger: Trigger::Click, ..offer }).collect()
            }
            Grip::Carrying(from) => self.offers_for_carrying(from),
            Grip::Spanning(anchor) if anchor == self.cursor => self
                .offers_at_the_cursor()
                .into_iter()
                .filter(|offer| offer.trigger == Trigger::Space)
                .collect(),
            Grip::Spanning(anchor) => vec![Offer { trigger: Trigger::Enter, made: self.triple_from(anchor) }],
        }
    }

    fn offers_at_the_cursor(&self) -> Vec<Offer> {
        // A packet that ended with the bottom card would be the whole deck, so there it is empty.
        let cut = Offer {
            trigger: Trigger::Space,
            made: Move::Cut(self.cursor % self.deck.len()),
        };
        let output = Offer {
            trigger: Trigger::Equals,
            made: Move::Output(self.deck.at(self.cursor)),
        };
        match self.announced {
            None => vec![cut, output],
            Some(Task::Deck(DeckStep::CountCut | DeckStep::LetterCut(_))) => vec![cut],
            Some(Task::Output) => vec![output],
            Some(_) => Vec::new(),
        }
    }

    fn offers_for_carrying(&self, from: usize) -> Vec<Offer> {
        let joker = self.deck.at(from);
        let carried = Move::Card(joker, Place::At(self.cursor));
        let distance = from.abs_diff(self.cursor);
        let is_near = distance.min(self.deck.len() - distance) <= LONGEST_JOKER_MOVE;
        let is_on_other_joker = self.is_by_mouse && self.deck.at(self.cursor).joker().is_some();

        let mut moves = vec![carried];
        if self.wrap == Wrap::Swap && from == self.deck.len() && self.cursor == 1 {
            moves.insert(0, Move::Swap(joker, self.deck.top()));
        }
        if is_on_other_joker {
            let triple = self.triple_from(from);
            match self.announced {
                Some(Task::Deck(DeckStep::TripleCut)) => moves = vec![triple],
                Some(_) => {}
                None if is_near || self.places_jokers => moves.push(triple),
                None => moves = vec![triple],
            }
        }
        let triggers = std::iter::once(Trigger::Enter).chain(std::iter::repeat(Trigger::Click));
        triggers.zip(moves).map(|(trigger, made)| Offer { trigger, made }).collect()
    }

    fn triple_from(&self, anchor: usize) -> Move {
        Move::Triple {
            top: anchor.min(self.cursor) - 1,
            bottom: self.deck.len() - anchor.max(self.cursor),
        }
    }

    fn offered_for(&self, trigger: Trigger) -> Option<Move> {
        self.offers()
            .into_iter()
            .find(|offer| offer.trigger == trigger)
            .map(|offer| offer.made)
    }

    /// Follows a key or the mouse, and returns the move if that makes one.
    pub fn react(&mut self, intent: &Intent) -> Option<Move> {
        match *intent {
            Intent::Enter => return self.enter(),
            Intent::Char(' ') => return self.space(),
            READ => return self.read(),
            Intent::Tab | Intent::BackTab => self.go_to_a_joker(),
            Intent::Press(Target::Offer(index)) => return self.offers().get(index).map(|offer| offer.made),
            Intent::Press(Target::Card(position)) => self.press(position),
            Intent::Drag(Target::Card(position)) => self.drag(position),
            Intent::Release(Target::Card(_)) => return self.release(),
            _ => self.follow_arrow(intent),
        }
        None
    }

    fn enter(&mut self) -> Option<Move> {
        match self.grip {
            // The trainer takes this as putting the joker back, unless that is its place.
            Grip::Carrying(from) if from == self.cursor => Some(Move::Card(self.deck.at(from), Place::At(from))),
            Grip::Pointing if let [only] = self.offers()[..] => Some(only.made),
            _ => self.offered_for(Trigger::Enter),
        }
    }

    fn read(&mut self) -> Option<Move> {
        let is_pointing = self.grip == Grip::Pointing || self.grip == Grip::Carrying(self.cursor);
        let output = self
            .offers_at_the_cursor()
            .into_iter()
            .find(|offer| offer.trigger == Trigger::Equals);
        if matches!(self.grip, Grip::Resting | Grip::OnJoker) {
            self.grip = Grip::Pointing;
        }
        output.filter(|_| is_pointing).map(|offer| offer.made)
    }

    fn space(&mut self) -> Option<Move> {
        let is_on_joker = self.deck.at(self.cursor).joker().is_some();
        self.grip = match self.grip {
            Grip::Resting => Grip::Pointing,
            Grip::OnJoker => Grip::Spanning(self.cursor),
            // Someone who has walked to a joker most likely wants to pick it up.
            Grip::Pointing if is_on_joker && !self.is_counting() => Grip::Carrying(self.cursor),
            Grip::Carrying(from) if from != self.cursor => return self.offered_for(Trigger::Enter),
            // The joker has been picked up for them, which they may not have noticed.
            Grip::Carrying(_) if self.is_joker_announced() => self.grip,
            Grip::Carrying(from) => Grip::Spanning(from),
            Grip::Pointing | Grip::Spanning(_) => return self.offered_for(Trigger::Space),
        };
        None
    }

    fn is_counting(&self) -> bool {
        matches!(
            self.announced,
            Some(Task::Output | Task::Deck(DeckStep::CountCut | DeckStep::LetterCut(_)))
        )
    }

    fn is_joker_announced(&self) -> bool {
        matches!(self.announced, Some(Task::Deck(DeckStep::Joker(_) | DeckStep::Place(..))))
    }

    fn go_to_a_joker(&mut self) {
        let under_cursor = self.deck.at(self.cursor).joker();
        let joker = match self.grip {
            Grip::Resting => None,
            Grip::Pointing => under_cursor,
            Grip::OnJoker => under_cursor.map(Joker::other),
            Grip::Carrying(position) | Grip::Spanning(position) => self.deck.at(position).joker().map(Joker::other),
        };
        self.cursor = self.deck.joker_position(joker.unwrap_or(Joker::A));
        self.is_by_mouse = false;
        if !matches!(self.grip, Grip::Spanning(_)) {
            self.grip = Grip::Carrying(self.cursor);
        }
    }

    fn follow_arrow(&mut self, intent: &Intent) {
        let cards = self.deck.len();
        // For a joker in the hand, "down" is one place down the deck, and not a row down the screen.
        let row = if self.held().is_some() { 1 } else { PER_ROW };
        let forward = match intent {
            Intent::Right => 1,
            Intent::Down => row,
            Intent::Left => cards - 1,
            Intent::Up => cards - row,
            Intent::Home => cards + 1 - self.cursor,
            Intent::End => cards - self.cursor,
            _ => return,
        };
        // The deck is a loop, as it is for a joker.
        self.cursor = (self.cursor - 1 + forward) % cards + 1;
        self.is_by_mouse = false;
        if matches!(self.grip, Grip::Resting | Grip::OnJoker) {
            self.grip = Grip::Pointing;
        }
    }

    fn press(&mut self, position: usize) {
        let is_again = self.is_by_mouse && position == self.cursor;
        self.press = Some(Press { position, is_again, has_dragged: false });
        self.cursor = position;
        self.is_by_mouse = true;
        let is_joker_in_hand = match self.grip {
            Grip::Carrying(from) | Grip::Spanning(from) => self.deck.at(from).joker().is_some(),
            Grip::Resting | Grip::OnJoker | Grip::Pointing => false,
        };
        if !is_again && !is_joker_in_hand {
            let picks_up = self.deck.at(position).joker().is_some() && !self.is_counting();
            self.grip = if picks_up {
                Grip::Carrying(position)
            } else {
                Grip::Pointing
            };
        }
    }

    fn drag(&mut self, position: usize) {
        let Some(press) = self.press.filter(|press| press.has_dragged || press.position != position) else {
            return;
        };
        if !press.has_dragged && !self.is_counting() {
            if self.deck.at(press.position).joker().is_some() {
                self.grip = Grip::Carrying(press.position);
            } else if self.held().is_none() {
                self.grip = Grip::Spanning(press.position);
            }
        }
        self.press = Some(Press { has_dragged: true, ..press });
        self.cursor = position;
    }

    fn release(&mut self) -> Option<Move> {
        let press = self.press.take()?;
        let is_dropped = press.has_dragged && self.held().is_some();
        if self.grip == Grip::Carrying(self.cursor) && (is_dropped || press.is_again) {
            return self.enter();
        }
        // A gesture that may mean two moves waits for one of them to be chosen.
        let [only] = self.offers()[..] else { return None };
        (is_dropped || (press.is_again && !press.has_dragged)).then_some(only.made)
    }

    /// How to go on, in a line.
    pub fn advice(&self) -> &'static str {
        match (self.grip, self.announced) {
            (Grip::Carrying(from), _) if from > self.cursor + PER_ROW && self.cursor <= LONGEST_JOKER_MOVE => {
                "It has gone round from the bottom. Carry it to the place where it belongs."
            }
            (Grip::Carrying(_), _) if self.cursor == self.deck.len() => {
                "↓ takes it round to the top. Enter puts it down."
            }
            (Grip::Carrying(_), _) if self.is_joker_announced() => {
                "↓ carries it down one place, and Enter puts it there."
            }
            (Grip::Carrying(from), _) if from == self.cursor => {
                "↓ carries it down one place. Space starts a triple cut here."
            }
            (Grip::Carrying(_), _) => "↓ and ↑ carry it, and Enter puts it there.",
            (Grip::Spanning(anchor), _) if anchor == self.cursor => "Tab goes to the other joker.",
            (Grip::Spanning(_), _) => "Enter trades the two outer packets.",
            (Grip::OnJoker, Some(_)) => "Press Space here, Tab for the other joker, and Enter.",
            (Grip::OnJoker, None) => "Tab picks up the other joker. Space starts a triple cut here.",
            (_, Some(Task::Output)) => "Move the cursor to the output card, and press = to read it.",
            (_, Some(_)) if self.is_counting() => "Move the cursor to the packet's last card, and press Space to cut.",
            (_, Some(_)) => "Tab picks up a joker.",
            (Grip::Pointing, None) => "Space cuts down to this card, and = reads it as the output.",
            (Grip::Resting, None) => "Tab picks up a joker. The arrows point at a card, to cut there or read it.",
        }
    }
}
