//! The triple cut and the count cut, as one change of rank.
//!
//! The jokers part the ordinary cards into three packets, and the triple cut adds one number to every rank in a
//! packet. The count cut then turns all but the bottom card round, which is a subtraction that wraps. So a card's new
//! rank is its old one plus its packet's shift, wrapped, unless it is the card that goes to the bottom.

use super::bytes::Bytes;

#[derive(Clone, Copy)]
pub(super) struct Cuts<V> {
    /// The last rank above the upper joker, or -1. Its card goes to the bottom and gives the count.
    upper_end: V,
    /// The last rank above the lower joker, or -1.
    middle_end: V,
    /// What the cuts add to ranks in the upper, middle and lower packets.
    shifts: [V; 3],
    /// The rank of the card that stays at the bottom. It is also how many ordinary cards the count cut turns round.
    bottom_rank: V,
}

impl<V: Bytes> Cuts<V> {
    /// Of the `ordinary` cards, `above_upper` lie above the upper joker and `above_lower` above the lower one, and the
    /// count cut takes `taken` from the top.
    #[inline(always)]
    pub fn new(ordinary: V, above_upper: V, above_lower: V, taken: V) -> Self {
        let one = V::splat(1);
        // The triple cut moves the upper packet down by `ordinary - above_upper`, and the lower one up by
        // `above_lower`. The middle one makes both moves. Then the count cut moves all three up by `taken`.
        let end = ordinary.sub(taken);
        Self {
            upper_end: above_upper.sub(one),
            middle_end: above_lower.sub(one),
            shifts: [
                end.sub(above_upper),
                end.sub(above_upper).sub(above_lower),
                V::splat(0).sub(taken).sub(above_lower),
            ],
            bottom_rank: ordinary.sub(one),
        }
    }

    /// Where this mask holds, the triple cut leaves a joker at the bottom, so the next cut turns every ordinary card.
    /// A count cut then takes none, so only a letter cut needs this.
    #[inline(always)]
    pub fn with_bottom_joker(self, mask: V) -> Self {
        Self { bottom_rank: self.bottom_rank.sub(mask), ..self }
    }

    /// The rank that a card has after both cuts.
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
