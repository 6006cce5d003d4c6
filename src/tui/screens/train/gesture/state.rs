//! Where the cursor is, and what the hands hold.

use crate::cipher::{Card, Deck, DeckStep, Wrap};
use crate::engine::Trainer;
use crate::work::{Move, Task};

/// The furthest that an update takes a joker round the loop of the deck: two places, and one more past the top card
/// when it wraps. Placing the jokers after keying can take them further.
pub const LONGEST_JOKER_MOVE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grip {
    /// Nothing is meant yet, so that a second Enter after a move does no harm.
    Resting,
    /// The same, on a joker, from which a triple cut can start.
    OnJoker,
    /// The card at the cursor is meant, as the end of a packet or as the output.
    Pointing,
    /// The joker from this position is at the cursor.
    Carrying(usize),
    /// The cards from this position to the cursor stay in the middle.
    Spanning(usize),
}

/// A press of the mouse button that has not been released.
#[derive(Clone, Copy, Debug)]
pub struct Press {
    pub position: usize,
    /// Whether the mouse had put the cursor there already, so that the click confirms.
    pub is_again: bool,
    pub has_dragged: bool,
}

#[derive(Clone, Debug)]
pub struct Gesture {
    pub(super) deck: Deck,
    pub(super) wrap: Wrap,
    /// The task that the learner has been told is next, if they have been told.
    pub(super) announced: Option<Task>,
    /// Whether a joker may rightly be put anywhere, as it is at the end of some keyings.
    pub(super) places_jokers: bool,
    /// A position in the deck, from 1.
    pub cursor: usize,
    pub(super) grip: Grip,
    /// Whether the mouse put the cursor where it is.
    pub(super) is_by_mouse: bool,
    pub(super) press: Option<Press>,
}

impl Gesture {
    /// The hands as they are ready for the trainer's next move.
    pub fn ready_for(trainer: &Trainer) -> Self {
        let (cursor, grip) = starting_grip(trainer);
        let rules = trainer.setup().rules;
        Self {
            deck: trainer.deck(),
            wrap: rules.wrap,
            announced: trainer.announced_task(),
            places_jokers: rules.place_jokers && !trainer.setup().keying.is_empty(),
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
            // An announced joker starts in the hand, so holding it is not yet part of a move.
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

    /// The joker that Space would pick up. Someone who has walked to one most likely wants that, and not a cut there.
    pub fn joker_for_space(&self) -> Option<Card> {
        let picks_up = self.grip == Grip::Pointing && self.is_joker_at(self.cursor) && !self.is_counting();
        picks_up.then(|| self.deck.at(self.cursor))
    }

    pub(super) fn is_joker_at(&self, position: usize) -> bool {
        self.deck.at(position).joker().is_some()
    }

    /// Whether the announced task is to count to a card, so that a joker there is not one to pick up.
    pub(super) fn is_counting(&self) -> bool {
        matches!(
            self.announced,
            Some(Task::Output | Task::Deck(DeckStep::CountCut | DeckStep::LetterCut(_)))
        )
    }

    pub(super) fn is_joker_announced(&self) -> bool {
        matches!(self.announced, Some(Task::Deck(DeckStep::Joker(_) | DeckStep::Place(..))))
    }
}

/// Where the cursor starts, and what is in the hand there.
fn starting_grip(trainer: &Trainer) -> (usize, Grip) {
    let deck = trainer.deck();
    match trainer.announced_task() {
        Some(Task::Deck(DeckStep::Joker(joker) | DeckStep::Place(joker, _))) => {
            let position = deck.joker_position(joker);
            (position, Grip::Carrying(position))
        }
        Some(Task::Deck(DeckStep::TripleCut)) => {
            let (above_upper_joker, _) = deck.outer_packets();
            (above_upper_joker + 1, Grip::OnJoker)
        }
        // With no task announced, the cursor stays on the joker that was just moved, which gives nothing away.
        None if let Some((Move::Card(card, _) | Move::Swap(card, _), _)) = trainer.last_move()
            && let Some(joker) = card.joker() =>
        {
            (deck.joker_position(joker), Grip::OnJoker)
        }
        Some(_) | None => (1, Grip::Resting),
    }
}
