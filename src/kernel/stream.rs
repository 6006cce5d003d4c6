//! One deck held in two registers, under any rules.

use super::backend::Backend;
use super::bytes::{Bytes, LANES, Row, VectorLoop};
use super::cuts::Cuts;
use super::jokers::Jokers;
use crate::cipher::{Deck, DeckSize, Extraction, Letter, MOST_JOKERS_IN_A_ROW, Rules, RunsDry};

/// The same key numbers as [`crate::cipher::Keystream`], faster.
pub struct Stream {
    backend: Backend,
    rules: Rules,
    /// The key number for each count that the output card may have. A byte indexes it, so no bound is checked.
    keys: Box<[Letter; 256]>,
    deck: RankedDeck<Row>,
}

impl Stream {
    /// So many come within a tenth of a second under the slowest rules, which is often enough to show progress.
    const KEYS_AT_A_TIME: usize = 1 << 15;

    pub fn new(deck: Deck, rules: Rules) -> Self {
        Self::on(Backend::best(), deck, rules)
    }

    pub(super) fn on(backend: Backend, deck: Deck, rules: Rules) -> Self {
        let mut ranks = [[0; LANES]; 2];
        for (rank, card) in (0..).zip(deck.cards().iter().filter(|card| card.joker().is_none())) {
            ranks.as_flattened_mut()[card.number(deck.size()) - 1] = rank;
        }
        Self {
            backend,
            rules,
            keys: Box::new(std::array::from_fn(|count| rules.alphabet.wrapping(count as i32))),
            deck: RankedDeck { ranks, jokers: Jokers::of(&deck), last: deck.len() as u8 - 1 },
        }
    }

    /// The next `count` key numbers.
    pub fn take(&mut self, count: usize) -> Result<Vec<Letter>, RunsDry> {
        let mut keys = vec![self.keys[0]; count];
        let mut has_run_dry = false;
        self.backend
            .run(Fill { stream: self, keys: &mut keys, has_run_dry: &mut has_run_dry });
        if has_run_dry { Err(RunsDry) } else { Ok(keys) }
    }

    /// As [`Stream::take`], in parts. `report` is told before each how many key numbers have come so far.
    pub fn take_in_parts(
        &mut self,
        count: usize,
        mut report: impl FnMut(usize),
    ) -> impl Iterator<Item = Result<Vec<Letter>, RunsDry>> {
        (0..count).step_by(Self::KEYS_AT_A_TIME).map(move |done| {
            report(done);
            self.take(Self::KEYS_AT_A_TIME.min(count - done))
        })
    }

    /// Passes over so many key numbers. `report` is told now and then how many have gone.
    pub fn skip(&mut self, count: usize, report: impl FnMut(usize)) -> Result<(), RunsDry> {
        self.take_in_parts(count, report).try_for_each(|part| part.map(drop))
    }

    /// The deck as it now stands.
    pub fn deck(&self) -> Deck {
        let cards = usize::from(self.deck.last) + 1;
        let ordinary = cards - 2;
        let mut numbers = vec![0; ordinary];
        for (number, &rank) in (1..=ordinary).zip(self.deck.ranks.as_flattened()) {
            numbers[usize::from(rank)] = number;
        }
        // The upper joker goes in first, since the lower one's index counts it.
        let Jokers([a, b]) = self.deck.jokers;
        let mut jokers = [(a, ordinary + 1), (b, ordinary + 2)];
        jokers.sort();
        for (index, number) in jokers {
            numbers.insert(index.into(), number);
        }
        let size = DeckSize::of(cards).expect("the stream began from a deck");
        Deck::sized_from_numbers(size, &numbers).expect("each card has a rank of its own")
    }
}

/// A deck as ranks: in rows between runs, and in registers during one.
struct RankedDeck<V> {
    /// By card number. The spare bytes at the end hold rubbish, but a search for a card's rank finds the card first.
    ranks: [V; 2],
    jokers: Jokers,
    /// The bottom index, which is also what a joker counts.
    last: u8,
}

impl<V: Bytes> RankedDeck<V> {
    #[inline(always)]
    fn update(&mut self, rules: Rules) {
        let ordinary = V::splat(self.last - 1);
        let sent_to_bottom = self.jokers.advance(self.last, rules.wrap);
        // When the top card goes to the bottom, every other ordinary card has one fewer above it.
        for _ in 0..sent_to_bottom {
            for rank in &mut self.ranks {
                *rank = rank.sub(V::splat(1)).wrapped(ordinary);
            }
        }
        let upper = self.jokers.upper();
        let lower = self.jokers.lower();
        // The card above the upper joker goes to the bottom. If a joker goes there instead, nothing is cut.
        let count = if upper == 0 { 0 } else { self.card_of_rank(upper - 1) };
        let mut ordinary_taken = count;
        let Jokers(indices) = &mut self.jokers;
        for joker in indices {
            // This is its index after the triple cut. If the count cut takes it, it goes round, and one ordinary card
            // fewer is taken.
            let index = *joker + self.last - upper - lower;
            ordinary_taken -= u8::from(index < count);
            *joker = std::hint::select_unpredictable(index < count, index + self.last, index) - count;
        }
        let cuts = Cuts::new(ordinary, V::splat(upper), V::splat(lower - 1), V::splat(ordinary_taken));
        self.ranks = [cuts.apply(self.ranks[0]), cuts.apply(self.ranks[1])];
    }

    #[inline(always)]
    fn card_of_rank(&self, rank: u8) -> u8 {
        let [low, high] = self.ranks;
        let rank = V::splat(rank);
        // For a joker below every ordinary card, `count_at` asks for a rank that no card has, and throws the answer
        // away. `first_lane` may then give 255, so the sum has to wrap.
        V::first_lane([low.equals(rank), high.equals(rank)]).wrapping_add(1)
    }

    /// What the card at this index counts.
    #[inline(always)]
    fn count_at(&self, index: u8) -> u8 {
        let Jokers([a, b]) = self.jokers;
        let card = self.card_of_rank(index - u8::from(a < index) - u8::from(b < index));
        std::hint::select_unpredictable((a == index) | (b == index), self.last, card)
    }

    /// What the output card counts.
    #[inline(always)]
    fn output(&self, extraction: Extraction) -> u8 {
        let mut count = self.count_at(0);
        if extraction == Extraction::Sum {
            // The sum is a position from 1, which goes round the deck. This is the index of that position.
            count = (count + self.count_at(1) - 1) % (self.last + 1);
        }
        for _ in 0..extraction.look_ups() {
            count = self.count_at(count);
        }
        count
    }
}

struct Fill<'a> {
    stream: &'a mut Stream,
    keys: &'a mut [Letter],
    has_run_dry: &'a mut bool,
}

impl VectorLoop for Fill<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        let RankedDeck { ranks: [low, high], jokers, last } = &self.stream.deck;
        let rules = self.stream.rules;
        let keys_by_count = &*self.stream.keys;
        let mut deck = RankedDeck {
            ranks: [V::load(low), V::load(high)],
            jokers: *jokers,
            last: *last,
        };
        // A joker counts `last`, and every other card less.
        let least_without_key = deck.last + u8::from(!rules.skips_jokers());
        let mut filled = 0;
        let mut jokers_in_a_row = 0;
        while filled < self.keys.len() && jokers_in_a_row < MOST_JOKERS_IN_A_ROW {
            // A round gives at most one key, so there is room for all of these. Counting the jokers only between
            // batches keeps that out of the inner loop.
            let rounds = self.keys.len() - filled;
            let filled_before = filled;
            for _ in 0..rounds {
                for _ in 0..rules.updates.get() {
                    deck.update(rules);
                }
                // A joker's entry is overwritten by the next round, which costs less than a mispredicted branch.
                let count = deck.output(rules.extraction);
                self.keys[filled] = keys_by_count[usize::from(count)];
                filled += usize::from(count < least_without_key);
            }
            jokers_in_a_row = if filled == filled_before {
                jokers_in_a_row + rounds
            } else {
                0
            };
        }
        *self.has_run_dry = filled < self.keys.len();
        let RankedDeck { ranks: [low, high], jokers, last } = deck;
        self.stream.deck = RankedDeck { ranks: [low.row(), high.row()], jokers, last };
    }
}
