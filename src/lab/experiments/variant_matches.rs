//! The count that `modifications` and `mend` share: how often a variant's letters match at each distance.

use crate::lab::batch::Batch;
use crate::lab::estimate::Estimate;
use crate::lab::letters::{excess, matches_at};
use crate::lab::tally::Tally;
use crate::lab::variant::Variant;

pub const FARTHEST: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct VariantKey {
    pub variant: Variant,
    /// How many letters apart the two are.
    pub distance: usize,
}

/// Give each variant a batch number of its own, so that its errors are independent of the others'.
pub fn count_matches(batch: Batch, variant: Variant, tally: &mut Tally<VariantKey>) {
    for letters in batch.keystreams(variant, tally) {
        for distance in 1..=FARTHEST {
            let (matches, pairs) = matches_at(distance, &letters);
            tally.add(VariantKey { variant, distance }, matches, pairs);
        }
    }
}

pub fn excess_at(tally: &Tally<VariantKey>, variant: Variant, distance: usize) -> Estimate {
    excess(tally.rate(VariantKey { variant, distance }))
}
