//! One deck held in two registers, under any conventions.

use super::cuts::Cuts;
use super::{Backend, Bytes, Job, LANES, Row, look_ups};
use crate::cipher::{Conventions, Deck, Extraction, Letter};
use crate::kernel::Jokers;

/// The same key numbers as [`crate::cipher::Keystream`], faster.
pub struct Stream {
    backend: Backend,
    conventions: Conventions,
    deck: Held<Row>,
}

impl Stream {
    pub fn new(deck: Deck, conventions: Conventions) -> Self {
        Self::on(Backend::best(), deck, conventions)
    }

    pub(super) fn on(backend: Backend, deck: Deck, conventions: Conventions) -> Self {
        let mut ranks = [[0; LANES]; 2];
        for (rank, card) in (0..).zip(deck.cards().iter().filter(|card| card.joker().is_none())) {
            ranks.as_flattened_mut()[card.number(deck.size()) - 1] = rank;
        }
        Self {
            backend,
            conventions,
            deck: Held { ranks, jokers: Jokers::of(&deck), last: deck.len() as u8 - 1 },
        }
    }

    /// The next `count` key numbers.
    pub fn take(&mut self, count: usize) -> Vec<Letter> {
        let mut keys = vec![KEYS[0]; count];
        self.backend.run(Fill { stream: self, keys: &mut keys });
        keys
    }
}

/// The key number of each card number.
const KEYS: [Letter; 256] = {
    let (mut keys, mut card) = ([Letter::wrapping(0); 256], 0);
    while card < keys.len() {
        keys[card] = Letter::wrapping(card as i32);
        card += 1;
    }
    keys
};

struct Held<V> {
    /// By card number. The spare bytes at the end hold rubbish, which a search never reaches.
    ranks: [V; 2],
    jokers: Jokers,
    /// The bottom index, which is also what a joker counts.
    last: u8,
}

impl<V: Bytes> Held<V> {
    #[inline(always)]
    fn update(&mut self, conventions: Conventions) {
        let ordinary = V::splat(self.last - 1);
        for _ in 0..self.jokers.advance(self.last, conventions.wrap) {
            for rank in &mut self.ranks {
                *rank = rank.sub(V::splat(1)).wrapped(ordinary);
            }
        }
        let (upper, lower) = (self.jokers.upper(), self.jokers.lower());
        let count = if upper == 0 { 0 } else { self.card_of_rank(upper - 1) };
        let mut taken = count;
        for joker in &mut self.jokers.0 {
            let index = *joker + self.last - upper - lower;
            taken -= u8::from(index < count);
            *joker = std::hint::select_unpredictable(index < count, index + self.last, index) - count;
        }
        let cuts = Cuts::new(ordinary, V::splat(upper), V::splat(lower - 1), V::splat(taken));
        self.ranks = [cuts.apply(self.ranks[0]), cuts.apply(self.ranks[1])];
    }

    #[inline(always)]
    fn card_of_rank(&self, rank: u8) -> u8 {
        let ([low, high], rank) = (self.ranks, V::splat(rank));
        // A bottom joker's index matches no rank, and the answer is then thrown away.
        V::first_lane([low.equals(rank), high.equals(rank)]).wrapping_add(1)
    }

    #[inline(always)]
    fn count_at(&self, index: u8) -> u8 {
        let [a, b] = self.jokers.0;
        let card = self.card_of_rank(index - u8::from(a < index) - u8::from(b < index));
        std::hint::select_unpredictable((a == index) | (b == index), self.last, card)
    }

    /// What the output card counts.
    #[inline(always)]
    fn output(&self, extraction: Extraction) -> u8 {
        let mut count = self.count_at(0);
        if extraction == Extraction::Sum {
            count = (count + self.count_at(1) - 1) % (self.last + 1);
        }
        for _ in 0..look_ups(extraction) {
            count = self.count_at(count);
        }
        count
    }
}

struct Fill<'a> {
    stream: &'a mut Stream,
    keys: &'a mut [Letter],
}

impl Job for Fill<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        let (Held { ranks: [low, high], jokers, last }, conventions) = (&self.stream.deck, self.stream.conventions);
        let mut deck = Held {
            ranks: [V::load(low), V::load(high)],
            jokers: *jokers,
            last: *last,
        };
        let mut filled = 0;
        while let Some(key) = self.keys.get_mut(filled) {
            for _ in 0..conventions.updates.get() {
                deck.update(conventions);
            }
            // A joker's entry is overwritten by the next round, which costs less than a mispredicted branch.
            let count = deck.output(conventions.extraction);
            *key = KEYS[usize::from(count)];
            filled += usize::from(count < deck.last);
        }
        let Held { ranks: [low, high], jokers, last } = deck;
        self.stream.deck = Held { ranks: [low.row(), high.row()], jokers, last };
    }
}
