//! What stories are scored against.

use std::hash::Hash;

use super::{Bits, Breadth, Fault, Manner};
use crate::cipher::{Card, Deck, Letter, Round, Step};

/// A round's output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Drawn {
    pub card: Card,
    /// None if no letter is worked with it.
    pub key: Option<Letter>,
}

pub trait Evidence {
    /// How much of the evidence a story has accounted for, and whatever else decides its future score.
    type Cursor: Copy + Eq + Hash + Default;

    /// The search's breadth as a rule, and then at each new attempt on a stretch that it failed at.
    const BREADTHS: &'static [Breadth];
    /// How far under its peak the best score falls before the trail is taken to be lost.
    const LOST: Bits;
    const MOST_SLIPS: usize;
    /// Whether stories that lead to the same state are all kept, or only the likeliest.
    const KEEPS_EQUALS: bool;

    /// The slips after the cards have been moved that this evidence can show.
    fn faults(&self) -> Vec<Fault>;

    /// How many letters the evidence reaches to.
    fn letters(&self) -> usize;

    fn letters_done(&self, cursor: Self::Cursor) -> usize;

    /// What an output gains, or None if the evidence rules it out.
    fn take(
        &self,
        cursor: &mut Self::Cursor,
        round: Round,
        drawn: Drawn,
        fault: Option<Fault>,
        manner: &Manner,
    ) -> Option<Bits>;

    /// What the deck gains after a step, or with no step, at the end of a round.
    fn see(&self, _cursor: &mut Self::Cursor, _round: Round, _step: Option<Step>, _deck: impl Fn() -> Deck) -> Bits {
        0
    }

    /// Whether something should have been accounted for by the end of this round, and was not.
    fn is_overdue(&self, _cursor: Self::Cursor, _round: Round) -> bool {
        false
    }

    fn is_done(&self, cursor: Self::Cursor) -> bool;
}

/// No evidence: it lets a story run for this many letters.
pub struct Unseen(pub usize);

impl Evidence for Unseen {
    type Cursor = usize;

    const BREADTHS: &'static [Breadth] = &[];
    const LOST: Bits = 0;
    const MOST_SLIPS: usize = 0;
    const KEEPS_EQUALS: bool = false;

    fn faults(&self) -> Vec<Fault> {
        Vec::new()
    }

    fn letters(&self) -> usize {
        self.0
    }

    fn letters_done(&self, done: usize) -> usize {
        done
    }

    fn take(&self, done: &mut usize, _: Round, drawn: Drawn, _: Option<Fault>, _: &Manner) -> Option<Bits> {
        *done += usize::from(drawn.key.is_some());
        Some(0)
    }

    fn is_done(&self, done: usize) -> bool {
        done >= self.0
    }
}
