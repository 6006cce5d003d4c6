//! Thirty-two full decks played at once, one to a byte lane, under Schneier's wrap rule.

use super::cuts::Cuts;
use super::{Backend, Bytes, Job, LANES, Row};
use crate::cipher::Extraction;
use crate::kernel::{ORDINARY, Pack};

/// How a round is played.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    pub extraction: Extraction,
    pub updates: u8,
}

impl Rule {
    pub const STANDARD: Self = Self { extraction: Extraction::Standard, updates: 1 };
}

/// What can be seen of each deck when its output is read: three card numbers, and the indices of jokers A and B.
#[derive(Clone, Copy, Default)]
pub struct Glimpse {
    pub top: Row,
    pub bottom: Row,
    pub output: Row,
    pub jokers: [Row; 2],
}

// Aligned so that no row straddles two cache lines.
#[repr(C, align(32))]
pub struct Decks<const JOKERS: usize> {
    ranks: [Row; ORDINARY as usize],
    jokers: [Row; JOKERS],
    backend: Backend,
}

impl<const JOKERS: usize> Decks<JOKERS> {
    const CARDS: u8 = ORDINARY + JOKERS as u8;

    /// Takes a pack for each lane in turn.
    pub fn new(backend: Backend, mut next_pack: impl FnMut() -> Pack<JOKERS>) -> Self {
        let mut decks = Self { ranks: [[0; LANES]; _], jokers: [[0; LANES]; _], backend };
        for lane in 0..LANES {
            let mut rank = 0;
            for (index, &card) in (0..).zip(next_pack().cards()) {
                match card.checked_sub(ORDINARY + 1) {
                    Some(joker) => decks.jokers[usize::from(joker)][lane] = index,
                    None => {
                        decks.ranks[usize::from(card - 1)][lane] = rank;
                        rank += 1;
                    }
                }
            }
        }
        decks
    }

    /// Plays a round for each row, and writes the numbers of the output cards in it.
    pub fn play(&mut self, rule: Rule, outputs: &mut [Row]) {
        self.backend.run(Play { decks: self, rule, outputs });
    }

    #[inline(always)]
    fn update<V: Bytes>(&mut self) {
        let (zero, last) = (V::splat(0), V::splat(Self::CARDS - 1));
        let jokers = self.moved_jokers::<V>();
        let (mut upper, mut lower) = (jokers[0], jokers[0]);
        for joker in jokers {
            (upper, lower) = (upper.min(joker), joker.exceeds(lower).select(joker, lower));
        }
        // With a joker on top no card has rank -1, and the count of 0 is the cut that a bottom joker makes.
        let count = self.card_of_rank(upper.sub(V::splat(1)));
        let shift = last.sub(upper).sub(lower).sub(count);
        let mut taken = count;
        for (row, joker) in self.jokers.iter_mut().zip(jokers) {
            let index = joker.add(shift);
            taken = taken.add(zero.exceeds(index));
            *row = index.wrapped(last).row();
        }
        let cuts = Cuts::new(V::splat(ORDINARY), upper, lower.sub(V::splat(JOKERS as u8 - 1)), taken);
        for row in &mut self.ranks {
            *row = cuts.apply(V::load(row)).row();
        }
    }

    /// The first joker makes one single move, the second two, and a third three.
    #[inline(always)]
    fn moved_jokers<V: Bytes>(&self) -> [V; JOKERS] {
        let (zero, one, last) = (V::splat(0), V::splat(1), V::splat(Self::CARDS - 1));
        let mut jokers = [zero; JOKERS];
        for (joker, row) in jokers.iter_mut().zip(&self.jokers) {
            *joker = V::load(row);
        }
        for mover in 0..JOKERS {
            for _ in 0..=mover {
                let (wraps, next) = (jokers[mover].equals(last), jokers[mover].add(one));
                for other in &mut jokers {
                    *other = other.add(other.equals(next)).sub(wraps.and(other.exceeds(zero)));
                }
                jokers[mover] = wraps.select(one, next);
            }
        }
        jokers
    }

    /// The number of the ordinary card with this rank, or 0.
    #[inline(always)]
    fn card_of_rank<V: Bytes>(&self, rank: V) -> V {
        // Cards n and n + 26 are sought together, which halves both the chain of selections and the numbers to load.
        let (low_cards, high_cards) = self.ranks.split_at(26);
        let (mut low, mut high) = (V::splat(0), V::splat(0));
        for (index, (low_card, high_card)) in low_cards.iter().zip(high_cards).enumerate() {
            let number = V::splat(index as u8 + 1);
            low = V::load(low_card).equals(rank).select(number, low);
            high = V::load(high_card).equals(rank).select(number, high);
        }
        low.add(high).add(high.exceeds(V::splat(0)).and(V::splat(26)))
    }

    #[inline(always)]
    fn card_at<V: Bytes>(&self, index: V) -> V {
        let mut rank = index;
        for joker in &self.jokers {
            rank = rank.add(index.exceeds(V::load(joker)));
        }
        let mut card = self.card_of_rank(rank);
        for (number, joker) in (ORDINARY + 1..).zip(&self.jokers) {
            card = index.equals(V::load(joker)).select(V::splat(number), card);
        }
        card
    }

    #[inline(always)]
    fn count<V: Bytes>(card: V) -> V {
        card.min(V::splat(Self::CARDS - 1))
    }

    #[inline(always)]
    fn output<V: Bytes>(&self, extraction: Extraction) -> V {
        let mut card = self.card_at(V::splat(0));
        if extraction == Extraction::Sum {
            let sum = Self::count(card).add(Self::count(self.card_at(V::splat(1))));
            return self.card_at(sum.sub(V::splat(Self::CARDS + 1)).wrapped(V::splat(Self::CARDS)));
        }
        for _ in 0..super::look_ups(extraction) {
            card = self.card_at(Self::count(card));
        }
        card
    }
}

impl Decks<2> {
    /// Plays a standard round for each glimpse.
    pub fn watch(&mut self, glimpses: &mut [Glimpse]) {
        self.backend.run(Watch { decks: self, glimpses });
    }
}

struct Play<'a, const JOKERS: usize> {
    decks: &'a mut Decks<JOKERS>,
    rule: Rule,
    outputs: &'a mut [Row],
}

impl<const JOKERS: usize> Job for Play<'_, JOKERS> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        for output in self.outputs {
            for _ in 0..self.rule.updates {
                self.decks.update::<V>();
            }
            *output = self.decks.output::<V>(self.rule.extraction).row();
        }
    }
}

struct Watch<'a> {
    decks: &'a mut Decks<2>,
    glimpses: &'a mut [Glimpse],
}

impl Job for Watch<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        let Self { decks, glimpses } = self;
        for glimpse in glimpses {
            decks.update::<V>();
            let top = decks.card_at(V::splat(0));
            *glimpse = Glimpse {
                top: top.row(),
                bottom: decks.card_at(V::splat(Decks::<2>::CARDS - 1)).row(),
                output: decks.card_at(Decks::<2>::count(top)).row(),
                jokers: decks.jokers,
            };
        }
    }
}
