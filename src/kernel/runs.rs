//! Counts runs of equal outputs in all 32 lanes at once, so that counting keeps up with playing.

use super::backend::Backend;
use super::bytes::{Bytes, LANES, Row, VectorLoop};
use super::pack::ORDINARY;

pub const LONGEST_RUN: usize = 5;

/// A way to read a deck's outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sequence {
    Letters,
    /// Cards, with joker outputs dropped.
    Cards,
    CardsAndJokers,
}

impl Sequence {
    pub const ALL: [Self; 3] = [Self::Letters, Self::Cards, Self::CardsAndJokers];
}

pub struct RunCounter {
    backend: Backend,
    sequence: Sequence,
    last: Row,
    /// How many equal values end with the last one, up to the longest run counted.
    length: Row,
    /// For each length from 1, how many values ended a run at least that long.
    counts: [[u64; LANES]; LONGEST_RUN],
}

impl RunCounter {
    pub fn new(backend: Backend, sequence: Sequence) -> Self {
        Self {
            backend,
            sequence,
            last: [0; _],
            length: [0; _],
            counts: [[0; _]; _],
        }
    }

    /// Takes rows of output cards. A 0 is no card.
    pub fn feed(&mut self, outputs: &[Row]) {
        // A byte can count no further.
        for outputs in outputs.chunks(u8::MAX.into()) {
            self.backend.run(Feed { counter: self, outputs });
        }
    }

    /// How many stretches of `length` values in the lane were all equal. For 1, that is how many values it had.
    pub fn runs(&self, lane: usize, length: usize) -> u64 {
        self.counts[length - 1][lane]
    }
}

struct Feed<'a> {
    counter: &'a mut RunCounter,
    outputs: &'a [Row],
}

impl VectorLoop for Feed<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        let Self { counter, outputs } = self;
        // Cards above `highest` are passed over. Two cards are equal if their numbers are, modulo `modulus`.
        let (highest, modulus) = match counter.sequence {
            Sequence::Letters => (ORDINARY, 26),
            Sequence::Cards => (ORDINARY, ORDINARY),
            Sequence::CardsAndJokers => (ORDINARY + 2, ORDINARY + 2),
        };
        let zero = V::splat(0);
        let one = V::splat(1);
        let mut last = V::load(&counter.last);
        let mut length = V::load(&counter.length);
        let mut counts = [zero; LONGEST_RUN];
        for row in outputs {
            let card = V::load(row);
            let present = card.exceeds(zero).and(V::splat(highest + 1).exceeds(card));
            // This is `(card - 1) % modulus`. The modulus is taken away first, since `wrapped` can only add it back.
            let value = card.sub(V::splat(modulus + 1)).wrapped(V::splat(modulus));
            // The length of the run that this value ends: one more than before if it equals the last value, and
            // otherwise 1. It is 0 in a lane that has no value.
            let ended = value
                .equals(last)
                .and(length)
                .add(one)
                .min(V::splat(LONGEST_RUN as u8))
                .and(present);
            last = present.select(value, last);
            length = present.select(ended, length);
            // Subtracting a mask adds one, here to the count of each length that the run has reached.
            for (shorter, count) in counts.iter_mut().enumerate() {
                *count = count.sub(ended.exceeds(V::splat(shorter as u8)));
            }
        }
        counter.last = last.row();
        counter.length = length.row();
        for (totals, count) in counter.counts.iter_mut().zip(counts) {
            for (total, count) in totals.iter_mut().zip(count.row()) {
                *total += u64::from(count);
            }
        }
    }
}
