//! A different rearrangement of one deck for each lane.

use std::ops::Range;

use super::bytes::{Bytes, LANES, Row};

/// Two packets of a deck, each with the index at which it is put back. The cards outside them stay where they are.
#[derive(Clone, Debug)]
pub struct Shift {
    pub first: Range<u8>,
    pub first_to: u8,
    pub is_first_reversed: bool,
    /// This may be empty.
    pub second: Range<u8>,
    pub second_to: u8,
}

/// Up to 32 shifts. A lane that has none leaves the deck as it is.
#[derive(Clone, Debug, Default)]
pub struct Shifts {
    first: Packets,
    /// A mask of the lanes.
    is_first_reversed: Row,
    second: Packets,
}

/// One packet for each lane, given by the indices on either side of it.
#[derive(Clone, Debug, Default)]
struct Packets {
    /// For a packet at the top this is -1, which works because `exceeds` compares signed numbers.
    just_above: Row,
    just_below: Row,
    /// A card's new index is `offset + index`, or in a reversed packet `offset - index`.
    offset: Row,
}

impl Packets {
    fn set(&mut self, lane: usize, packet: &Range<u8>, offset: u8) {
        self.just_above[lane] = packet.start.wrapping_sub(1);
        self.just_below[lane] = packet.end;
        self.offset[lane] = offset;
    }

    /// A mask of the lanes whose packet holds this index.
    #[inline(always)]
    fn holds<V: Bytes>(&self, index: V) -> V {
        index
            .exceeds(V::load(&self.just_above))
            .and(V::load(&self.just_below).exceeds(index))
    }
}

impl Shifts {
    pub fn new(shifts: impl IntoIterator<Item = Shift>) -> Self {
        let mut all = Self::default();
        for (lane, shift) in (0..LANES).zip(shifts) {
            if shift.is_first_reversed {
                all.is_first_reversed[lane] = u8::MAX;
                all.first.set(lane, &shift.first, shift.first_to + shift.first.end - 1);
            } else {
                all.first
                    .set(lane, &shift.first, shift.first_to.wrapping_sub(shift.first.start));
            }
            all.second
                .set(lane, &shift.second, shift.second_to.wrapping_sub(shift.second.start));
        }
        all
    }

    /// Where the card at this index goes in each lane.
    #[inline(always)]
    pub(super) fn destination<V: Bytes>(&self, index: u8) -> V {
        let index = V::splat(index);
        let offset = V::load(&self.first.offset);
        let in_first = V::load(&self.is_first_reversed).select(offset.sub(index), offset.add(index));
        let elsewhere = index.add(self.second.holds(index).and(V::load(&self.second.offset)));
        self.first.holds(index).select(in_first, elsewhere)
    }
}
