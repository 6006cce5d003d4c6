//! What stories are scored against.

use std::hash::Hash;

use crate::cipher::{Deck, Round, Step};
use crate::slips::{Bits, Drawn, PlacedSlip, Player};
use crate::work::Spelling;

/// Something that a story's rounds are compared with as they are played.
///
/// Each piece of evidence that fits gives the story a *gain*: how much likelier the story makes that piece than chance
/// does. The evidence itself never changes. Each story keeps its own place in it, in a cursor.
pub trait Evidence: Sync {
    /// How much of the evidence a story has accounted for, and whatever else decides its future gains.
    type Cursor: Copy + Eq + Hash + Send + Sync;

    /// The least that the true story gains per round, on average over a long stretch. Exact evidence leaves it at 0.
    const USUAL_GAIN: Bits = 0;

    /// The cursor of a story that has played no round yet.
    fn start(&self, player: &Player) -> Self::Cursor;

    /// The spelling that the options ask for.
    fn spelling(&self) -> Spelling;

    /// How many letters the evidence reaches to.
    fn letters(&self) -> usize;

    /// How many letters have been accounted for.
    fn letters_done(&self, cursor: Self::Cursor) -> usize;

    /// Moves the cursor past an output, and gives what that gains. None if the evidence rules the output out.
    /// `slips` are those of its round.
    fn take(&self, cursor: &mut Self::Cursor, drawn: Drawn, slips: &[PlacedSlip], player: &Player) -> Option<Bits>;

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

    /// Whether all of the evidence has been accounted for.
    fn is_done(&self, cursor: Self::Cursor) -> bool;
}

/// Stands in where there is no evidence. It allows every round, gains nothing, and ends after this many letters.
pub struct NoEvidence(pub usize);

impl NoEvidence {
    /// For playing single rounds, with no end in view.
    pub const ENDLESS: Self = Self(u16::MAX as usize);
}

impl Evidence for NoEvidence {
    type Cursor = usize;

    fn start(&self, _: &Player) -> usize {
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

    fn take(&self, done: &mut usize, drawn: Drawn, _: &[PlacedSlip], _: &Player) -> Option<Bits> {
        *done += usize::from(drawn.key.is_some());
        Some(0)
    }

    fn is_done(&self, done: usize) -> bool {
        done >= self.0
    }
}
