//! What the search needs to know about evidence, beyond playing a story against it.

use super::backtrail::Sighting;
use crate::cipher::Round;
use crate::diagnosis::evidence::Evidence;
use crate::diagnosis::problem::Outcome;
use crate::slips::{Bits, Habit, PlacedSlip, Player};
use crate::work::Spelling;

pub trait Searchable: Evidence {
    const TUNING: Tuning;

    /// The slips in reading an output and in working its letter that this evidence can show, placed in a round.
    fn slips(&self, round: Round) -> Vec<PlacedSlip>;

    /// The habits in writing things down that this evidence can show.
    fn habits(&self) -> Vec<Habit>;

    /// Whether the plaintext would be other letters in this spelling.
    fn is_changed_by(&self, spelling: Spelling) -> bool;

    /// How many letters, key numbers or output cards are still to be accounted for.
    fn letters_left(&self, cursor: Self::Cursor) -> usize;

    /// About how much a better story than this one could still gain.
    fn worth_left(&self, outcome: &Outcome<Self::Cursor>) -> Bits;

    /// The first deck that is still to be accounted for.
    fn next_deck(&self, _cursor: Self::Cursor, _player: &Player) -> Option<Sighting> {
        None
    }
}

/// The numbers by which the search differs between exact evidence and the statistics of a language.
pub struct Tuning {
    /// Whether a story either fits a letter or is ruled out by it.
    pub is_exact: bool,
    /// The beam's usual breadth, and then a greater one for each new try at a stretch where it failed.
    pub breadths: &'static [Breadth],
    /// The beam gives up when its best score has fallen this far below its peak.
    pub give_up_below_peak: Bits,
    /// The beam adds no slip to a story that has this many claims.
    pub most_claims: usize,
    /// What a guess is expected to gain in each round.
    pub pace: Bits,
    /// A guess is given up once it has fallen more than this far behind that pace.
    pub slack: Bits,
    /// The slack in the searches that have millions of guesses to follow.
    pub hasty_slack: Bits,
    /// How many rounds before the trouble count as near it. A slip that has stayed hidden for longer is mostly the
    /// same as one that is made nearer.
    pub near: usize,
    /// With no more than this left to gain, a story counts as finished.
    pub least_worth: Bits,
    /// By how much the evidence after a slip must outweigh the odds against it, for the slip to be believed.
    pub margin: Bits,
    /// What is added to the margin for each claim after the first, where several are judged together.
    pub cluster_margin: Bits,
}

/// How many stories a beam tries.
#[derive(Clone, Copy, Debug)]
pub struct Breadth {
    /// A story is given a further slip only if it is this near to the best...
    pub reach: Bits,
    /// ...and among this many of the best.
    pub parents: usize,
    /// How many stories are carried from round to round.
    pub width: usize,
}
