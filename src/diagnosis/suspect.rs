//! A slip that could have happened, and when.

use super::story::Story;
use crate::cipher::{Card, Phase, Round};
use crate::slips::{Habit, PlacedSlip};

/// One event that fits the evidence.
#[derive(Clone, Debug)]
pub struct Suspect {
    /// The likeliest of the slips that it stands for.
    pub placed: PlacedSlip,
    /// The rounds in which it could have happened.
    pub stretch: Stretch,
    pub stands_for: StandsFor,
}

/// Which events a suspect stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StandsFor {
    /// Its slip, and any that leave the same deck.
    Itself,
    /// Many different rearrangements.
    ManyRearrangements,
    /// The loss of any one of these cards. Cards that have kept together, and have been neither counted nor read, are
    /// all alike to the letters.
    LossOfOneOf(Vec<Card>),
}

impl Suspect {
    /// This slip, in its own round and no other.
    pub fn just(placed: PlacedSlip) -> Self {
        Self {
            placed,
            stretch: Stretch::of(placed.round),
            stands_for: StandsFor::Itself,
        }
    }
}

impl Story {
    /// The story that has these habits, and the likeliest slip of each suspect.
    pub fn of_suspects(habits: &[Habit], suspects: &[Suspect]) -> Self {
        let mut story = Self::of_habits(habits);
        for suspect in suspects {
            story = story.with_slip(suspect.placed);
        }
        story
    }
}

/// Some rounds in a row, of one phase.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub first: Round,
    pub last: Round,
}

/// Some rounds, which may run from keying into the message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stretch {
    keying: Option<Span>,
    message: Option<Span>,
}

impl Stretch {
    pub fn of(round: Round) -> Self {
        let mut stretch = Self::default();
        stretch.include(round);
        stretch
    }

    /// Widens the stretch to take in this round.
    pub fn include(&mut self, round: Round) {
        let span = match round.phase {
            Phase::Keying => &mut self.keying,
            Phase::Message => &mut self.message,
        };
        let span = span.get_or_insert(Span { first: round, last: round });
        span.first = span.first.min(round);
        span.last = span.last.max(round);
    }

    /// Widens the stretch to take in another.
    pub fn join(&mut self, other: Self) {
        for span in other.spans() {
            self.include(span.first);
            self.include(span.last);
        }
    }

    /// Its part in each phase, in order.
    pub fn spans(self) -> impl DoubleEndedIterator<Item = Span> {
        self.keying.into_iter().chain(self.message)
    }

    pub fn first(self) -> Round {
        self.spans().next().map_or(Round::LAYOUT, |span| span.first)
    }

    pub fn last(self) -> Round {
        self.spans().next_back().map_or(Round::LAYOUT, |span| span.last)
    }
}
