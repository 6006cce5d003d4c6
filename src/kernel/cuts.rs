//! The triple cut and the count cut, as one change of rank.

use super::Bytes;

#[derive(Clone, Copy)]
pub(super) struct Cuts<V> {
    /// The last rank above the upper joker, or -1. Its card goes to the bottom and gives the count.
    upper_end: V,
    /// The last rank above the lower joker, or -1.
    middle_end: V,
    /// What the cuts add to ranks in the upper, middle and lower packets.
    shifts: [V; 3],
    bottom_rank: V,
}

impl<V: Bytes> Cuts<V> {
    /// Of the `ordinary` cards, `upper` lie above the upper joker and `not_lower` above the lower one, and the count
    /// cut takes `taken`.
    #[inline(always)]
    pub fn new(ordinary: V, upper: V, not_lower: V, taken: V) -> Self {
        let (one, end) = (V::splat(1), ordinary.sub(taken));
        Self {
            upper_end: upper.sub(one),
            middle_end: not_lower.sub(one),
            shifts: [end.sub(upper), end.sub(upper).sub(not_lower), V::splat(0).sub(taken).sub(not_lower)],
            bottom_rank: ordinary.sub(one),
        }
    }

    /// Where this mask holds, the triple cut leaves a joker at the bottom, so the next cut turns every ordinary card.
    /// A count cut then takes none, so only a letter cut needs this.
    #[inline(always)]
    pub fn with_bottom_joker(self, mask: V) -> Self {
        Self { bottom_rank: self.bottom_rank.sub(mask), ..self }
    }

    #[inline(always)]
    pub fn apply(&self, rank: V) -> V {
        let [upper, middle, lower] = self.shifts;
        let shift = rank
            .exceeds(self.middle_end)
            .select(lower, rank.exceeds(self.upper_end).select(middle, upper));
        rank.equals(self.upper_end)
            .select(self.bottom_rank, rank.add(shift).wrapped(self.bottom_rank))
    }
}
