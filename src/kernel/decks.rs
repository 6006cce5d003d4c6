//! Thirty-two full decks played at once, one to a byte lane, under Schneier's wrap rule.

use super::backend::Backend;
use super::bytes::{Bytes, LANES, Row, VectorLoop};
use super::cuts::Cuts;
use super::lanes::Lanes;
use super::pack::{ORDINARY, Pack};
use super::rule::Rule;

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
    /// A row for each ordinary card, by card number.
    ranks: [Row; ORDINARY as usize],
    /// A row of indices for each joker.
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

    /// Moves the jokers, and makes both cuts.
    #[inline(always)]
    fn update<V: Bytes>(&mut self) {
        let zero = V::splat(0);
        let last = V::splat(Self::CARDS - 1);
        let jokers = self.moved_jokers::<V>();
        let mut upper = jokers[0];
        let mut lower = jokers[0];
        for joker in jokers {
            upper = upper.min(joker);
            lower = joker.exceeds(lower).select(joker, lower);
        }
        // With a joker on top no card has rank -1, and the count of 0 is the cut that a bottom joker makes.
        let count = self.lanes().card_of_rank(upper.sub(V::splat(1)));
        // The jokers all lie in the middle packet, so the two cuts move them all by the same distance.
        let shift = last.sub(upper).sub(lower).sub(count);
        // A joker whose index goes below zero is among the cards that the count cut takes.
        let mut ordinary_taken = count;
        for (row, joker) in self.jokers.iter_mut().zip(jokers) {
            let index = joker.add(shift);
            ordinary_taken = ordinary_taken.add(zero.exceeds(index));
            *row = index.wrapped(last).row();
        }
        // Every other joker lies above the lowest, and the rest of the cards above it are ordinary.
        let above_lower = lower.sub(V::splat(JOKERS as u8 - 1));
        let cuts = Cuts::new(V::splat(ORDINARY), upper, above_lower, ordinary_taken);
        for row in &mut self.ranks {
            *row = cuts.apply(V::load(row)).row();
        }
    }

    /// The first joker makes one single move, the second two, and a third three.
    #[inline(always)]
    fn moved_jokers<V: Bytes>(&self) -> [V; JOKERS] {
        let zero = V::splat(0);
        let one = V::splat(1);
        let last = V::splat(Self::CARDS - 1);
        let mut jokers = [zero; JOKERS];
        for (joker, row) in jokers.iter_mut().zip(&self.jokers) {
            *joker = V::load(row);
        }
        for mover in 0..JOKERS {
            for _ in 0..=mover {
                let wraps = jokers[mover].equals(last);
                let next = jokers[mover].add(one);
                // A joker that is passed goes up one. A wrap pushes down every joker but one that is on top.
                for other in &mut jokers {
                    *other = other.add(other.equals(next)).sub(wraps.and(other.exceeds(zero)));
                }
                jokers[mover] = wraps.select(one, next);
            }
        }
        jokers
    }

    #[inline(always)]
    fn lanes(&self) -> Lanes<'_, JOKERS> {
        Lanes { ranks: &self.ranks, jokers: &self.jokers }
    }
}

impl Decks<2> {
    /// Plays a standard round for each glimpse.
    pub fn watch(&mut self, glimpses: &mut [Glimpse]) {
        self.backend.run(TakeGlimpses { decks: self, glimpses });
    }
}

struct Play<'a, const JOKERS: usize> {
    decks: &'a mut Decks<JOKERS>,
    rule: Rule,
    outputs: &'a mut [Row],
}

impl<const JOKERS: usize> VectorLoop for Play<'_, JOKERS> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        for output in self.outputs {
            for _ in 0..self.rule.updates {
                self.decks.update::<V>();
            }
            *output = self.decks.lanes().output::<V>(self.rule.extraction).row();
        }
    }
}

struct TakeGlimpses<'a> {
    decks: &'a mut Decks<2>,
    glimpses: &'a mut [Glimpse],
}

impl VectorLoop for TakeGlimpses<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        let Self { decks, glimpses } = self;
        for glimpse in glimpses {
            decks.update::<V>();
            let lanes = decks.lanes();
            let top = lanes.card_at(V::splat(0));
            *glimpse = Glimpse {
                top: top.row(),
                bottom: lanes.card_at(V::splat(Decks::<2>::CARDS - 1)).row(),
                output: lanes.card_at(lanes.count(top)).row(),
                jokers: decks.jokers,
            };
        }
    }
}
