//! What stories are scored against.

use std::hash::Hash;

use super::manner::Manner;
use super::story::PlacedSlip;
use crate::cipher::{Card, Deck, Letter, Round, Step};
use crate::slips::Bits;
use crate::work::Spelling;

/// A round's output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Drawn {
    pub round: Round,
    pub card: Card,
    /// None if no letter is worked with it.
    pub key: Option<Letter>,
}

/// Something that a story's rounds are held against as they are played. A gain is how much likelier the story makes a
/// piece of the evidence than chance does.
pub trait Evidence: Sync {
    /// How much of the evidence a story has accounted for, and whatever else decides its future gains.
    type Cursor: Copy + Eq + Hash + Send + Sync;

    /// What the true story gains in a round, at the least, over any long stretch. Exact evidence has no need of it.
    const USUAL_GAIN: Bits = 0;

    fn start(&self, manner: &Manner) -> Self::Cursor;

    /// The spelling that the options ask for.
    fn spelling(&self) -> Spelling;

    /// How many letters the evidence reaches to.
    fn letters(&self) -> usize;

    fn letters_done(&self, cursor: Self::Cursor) -> usize;

    /// What an output gains, given the slips of its round; or None if the evidence rules it out.
    fn take(&self, cursor: &mut Self::Cursor, drawn: Drawn, slips: &[PlacedSlip], manner: &Manner) -> Option<Bits>;

    /// Whether [`Evidence::see`] could gain anything in this round. Showing the deck is slow, so this is asked first.
    fn awaits_a_deck(&self, _cursor: Self::Cursor, _round: Round) -> bool {
        false
    }

    /// What the deck gains after a step, or with no step, at the end of a round.
    fn see(&self, _cursor: &mut Self::Cursor, _round: Round, _step: Option<Step>, _deck: &Deck) -> Bits {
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

impl Unseen {
    /// For playing single rounds, with no end in view.
    pub const ENDLESS: Self = Self(u16::MAX as usize);
}

impl Evidence for Unseen {
    type Cursor = usize;

    fn start(&self, _: &Manner) -> usize {
        0
    }

    fn spelling(&self) -> Spelling {
        Spelling::default()
    }

    fn letters(&self) -> usize {
        self.0
    }

    fn letters_done(&self, done: usize) -> usize {
        done
    }

    fn take(&self, done: &mut usize, drawn: Drawn, _: &[PlacedSlip], _: &Manner) -> Option<Bits> {
        *done += usize::from(drawn.key.is_some());
        Some(0)
    }

    fn is_done(&self, done: usize) -> bool {
        done >= self.0
    }
}
