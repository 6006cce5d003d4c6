//! Thirty-two guesses at what happened to a deck, played on together.
//!
//! [`super::Decks`] is tuned for the lab, and plays only whole rounds of the full deck under Schneier's wrap rule. A
//! diagnosis has to start in the middle of a round, go through keying, and follow any size of deck and any
//! conventions, so it has these lanes of its own. They are held in the same way, as ranks.

mod steps;
#[cfg(test)]
mod tests;

use super::backend::Backend;
use super::bytes::{Bytes, LANES, Row, VectorLoop};
use super::jokers::Jokers;
use super::lanes::Lanes;
use super::pack::ORDINARY;
use super::shifts::Shifts;
use crate::cipher::{Deck, Rules};

// Aligned so that no row straddles two cache lines.
#[repr(C, align(32))]
pub struct Trials {
    /// By card number. A small deck leaves the last rows unused.
    ranks: [Row; ORDINARY as usize],
    jokers: [Row; 2],
    ordinary: u8,
    rules: Rules,
    backend: Backend,
}

/// A deck's ordinary cards from the top, each as the index of its row, and where its jokers lie.
pub struct Layout {
    rows: Vec<u8>,
    jokers: Jokers,
}

impl Layout {
    pub fn of(deck: &Deck) -> Self {
        Self {
            rows: ordinary_rows(deck).collect(),
            jokers: Jokers::of(deck),
        }
    }
}

fn ordinary_rows(deck: &Deck) -> impl Iterator<Item = u8> {
    deck.cards()
        .iter()
        .filter(|card| card.joker().is_none())
        .map(|card| card.count(deck.size()) as u8 - 1)
}

impl Trials {
    pub fn new(rules: Rules) -> Self {
        Self::on(Backend::best(), rules)
    }

    pub(super) fn on(backend: Backend, rules: Rules) -> Self {
        Self {
            ranks: [[0; LANES]; _],
            jokers: [[0; LANES]; 2],
            ordinary: rules.size.cards() as u8 - 2,
            rules,
            backend,
        }
    }

    /// Puts a deck in one lane.
    pub fn load(&mut self, lane: usize, deck: &Deck) {
        for (rank, row) in (0..).zip(ordinary_rows(deck)) {
            self.ranks[usize::from(row)][lane] = rank;
        }
        let Jokers(indices) = Jokers::of(deck);
        for (row, index) in self.jokers.iter_mut().zip(indices) {
            row[lane] = index;
        }
    }

    /// Puts one deck in every lane, rearranged by that lane's shift.
    pub fn load_shifted(&mut self, deck: &Layout, shifts: &Shifts) {
        self.backend.run(LoadShifted { trials: self, deck, shifts });
    }

    /// The number of each lane's output card.
    pub fn outputs(&self) -> Row {
        let mut outputs = [0; LANES];
        self.backend.run(ReadOutputs { trials: self, outputs: &mut outputs });
        outputs
    }

    /// For each lane, how many of the neighbours in `deck` are not neighbours there. Jokers are left out of both.
    pub fn parted_neighbours(&self, deck: &Layout) -> Row {
        let mut parted = [0; LANES];
        self.backend.run(CountParted { trials: self, deck, parted: &mut parted });
        parted
    }

    /// `ordinary` is passed in so that a caller can make it a constant, which lets the loops be unrolled.
    #[inline(always)]
    fn lanes(&self, ordinary: u8) -> Lanes<'_, 2> {
        Lanes { ranks: &self.ranks[..ordinary.into()], jokers: &self.jokers }
    }

    #[inline(always)]
    fn bottom_index(&self) -> u8 {
        self.ordinary + 1
    }
}

struct LoadShifted<'a> {
    trials: &'a mut Trials,
    deck: &'a Layout,
    shifts: &'a Shifts,
}

impl VectorLoop for LoadShifted<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        let Self { trials, deck, shifts } = self;
        let Jokers([a, b]) = deck.jokers;
        let joker_a: V = shifts.destination(a);
        let joker_b: V = shifts.destination(b);
        trials.jokers = [joker_a.row(), joker_b.row()];
        for (rank, &row) in (0..).zip(&deck.rows) {
            // A shift moves indices, so each rank is turned into an index, moved, and turned back.
            // The upper joker has `upper()` ordinary cards above it, and the lower joker has `lower() - 1`.
            let jokers_above = u8::from(rank >= deck.jokers.upper()) + u8::from(rank + 1 >= deck.jokers.lower());
            let index: V = shifts.destination(rank + jokers_above);
            // Adding a mask takes one away, here for each joker that lies above the new index.
            trials.ranks[usize::from(row)] = index.add(index.exceeds(joker_a)).add(index.exceeds(joker_b)).row();
        }
    }
}

struct ReadOutputs<'a> {
    trials: &'a Trials,
    outputs: &'a mut Row,
}

impl VectorLoop for ReadOutputs<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        let extraction = self.trials.rules.extraction;
        *self.outputs = match self.trials.ordinary {
            ORDINARY => self.trials.lanes(ORDINARY).output::<V>(extraction).row(),
            ordinary => self.trials.lanes(ordinary).output::<V>(extraction).row(),
        };
    }
}

struct CountParted<'a> {
    trials: &'a Trials,
    deck: &'a Layout,
    parted: &'a mut Row,
}

impl VectorLoop for CountParted<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        // Every pair starts as parted, and each that is still together takes one away.
        let mut parted = V::splat(self.trials.ordinary - 1);
        for pair in self.deck.rows.windows(2) {
            let upper = V::load(&self.trials.ranks[usize::from(pair[0])]);
            let lower = V::load(&self.trials.ranks[usize::from(pair[1])]);
            // One of the two differences wraps to a large number, so the lesser is the distance in either direction.
            let distance = upper.sub(lower).min(lower.sub(upper));
            parted = parted.add(distance.equals(V::splat(1)));
        }
        *self.parted = parted.row();
    }
}
