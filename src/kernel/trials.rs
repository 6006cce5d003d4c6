//! Thirty-two guesses at what happened to a deck, played on together.
//!
//! [`super::Decks`] is tuned for the lab, and plays only whole rounds of the full deck under Schneier's wrap rule. A
//! diagnosis has to start in the middle of a round, go through keying, and follow any size of deck and any
//! conventions, so it has these lanes of its own. They are held in the same way, as ranks.

use super::cuts::Cuts;
use super::lanes::Lanes;
use super::{Backend, Bytes, Job, Jokers, LANES, ORDINARY, Row, Shifts};
use crate::cipher::{Conventions, Deck, DeckSize, DeckStep, Joker, Letter, Wrap};

// Aligned so that no row straddles two cache lines.
#[repr(C, align(32))]
pub struct Trials {
    /// By card number. A small deck leaves the last rows unused.
    ranks: [Row; ORDINARY as usize],
    jokers: [Row; 2],
    ordinary: u8,
    rules: Conventions,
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
    pub fn new(size: DeckSize, rules: Conventions) -> Self {
        Self::on(Backend::best(), size, rules)
    }

    pub(super) fn on(backend: Backend, size: DeckSize, rules: Conventions) -> Self {
        Self {
            ranks: [[0; LANES]; _],
            jokers: [[0; LANES]; 2],
            ordinary: size.cards() as u8 - 2,
            rules,
            backend,
        }
    }

    /// Puts a deck in one lane.
    pub fn load(&mut self, lane: usize, deck: &Deck) {
        for (rank, row) in (0..).zip(ordinary_rows(deck)) {
            self.ranks[usize::from(row)][lane] = rank;
        }
        for (row, index) in self.jokers.iter_mut().zip(Jokers::of(deck).0) {
            row[lane] = index;
        }
    }

    /// Puts one deck in every lane, rearranged by that lane's shift.
    pub fn load_shifted(&mut self, deck: &Layout, shifts: &Shifts) {
        self.backend.run(LoadShifted { trials: self, deck, shifts });
    }

    /// Makes the same steps in every lane.
    pub fn make(&mut self, steps: &[DeckStep]) {
        self.backend.run(Make { trials: self, steps });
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

    #[inline(always)]
    fn lanes(&self, ordinary: u8) -> Lanes<'_, 2> {
        Lanes { ranks: &self.ranks[..ordinary.into()], jokers: &self.jokers }
    }

    #[inline(always)]
    fn bottom_index(&self) -> u8 {
        self.ordinary + 1
    }

    #[inline(always)]
    fn move_joker_one_place<V: Bytes>(&mut self, joker: Joker) {
        let zero = V::splat(0);
        let one = V::splat(1);
        let bottom = V::splat(self.bottom_index());
        let mover = V::load(&self.jokers[joker as usize]);
        let mut other = V::load(&self.jokers[joker.other() as usize]);

        let wraps = mover.equals(bottom);
        let next = mover.add(one);
        other = other.add(other.equals(next));
        let landing = if self.rules.wrap == Wrap::Standard { one } else { zero };
        match self.rules.wrap {
            Wrap::Standard => other = other.sub(wraps.and(other.exceeds(zero))),
            Wrap::Top => other = other.sub(wraps),
            Wrap::Swap => {
                let sends_ordinary_card_down = wraps.and(other.exceeds(zero));
                other = wraps.and(other.equals(zero)).select(bottom, other);
                for row in &mut self.ranks[..self.ordinary.into()] {
                    *row = V::load(row)
                        .add(sends_ordinary_card_down)
                        .wrapped(V::splat(self.ordinary))
                        .row();
                }
            }
        }
        self.jokers[joker as usize] = wraps.select(landing, next).row();
        self.jokers[joker.other() as usize] = other.row();
    }

    #[inline(always)]
    fn place_joker<V: Bytes>(&mut self, joker: Joker, letter: Letter) {
        let mover = V::load(&self.jokers[joker as usize]);
        let other = V::load(&self.jokers[joker.other() as usize]);
        let closed_up = other.add(other.exceeds(mover));
        let index = V::splat(letter.value() % self.bottom_index());
        let opened = closed_up.sub(closed_up.exceeds(index.sub(V::splat(1))));
        self.jokers[joker as usize] = index.row();
        self.jokers[joker.other() as usize] = opened.row();
    }

    /// Makes a triple cut and the cuts after it, in one pass over the ranks. The bottom card stays through both of the
    /// later cuts, so they are one cut by the sum of their counts.
    #[inline(always)]
    fn cut<V: Bytes>(&mut self, ordinary: u8, later: LaterCuts) {
        let zero = V::splat(0);
        let one = V::splat(1);
        let bottom = V::splat(ordinary + 1);
        let jokers = [V::load(&self.jokers[0]), V::load(&self.jokers[1])];
        let upper = jokers[0].min(jokers[1]);
        let lower = jokers[0].add(jokers[1]).sub(upper);

        // With a joker on top no card has rank -1, and the count of 0 is the cut that a bottom joker makes.
        let counted = if later.by_bottom_card {
            self.lanes(ordinary).card_of_rank(upper.sub(one))
        } else {
            zero
        };
        let count = counted
            .add(V::splat(later.by_letter % (ordinary + 1)))
            .sub(bottom)
            .wrapped(bottom);
        let mut ordinary_taken = count;
        for (row, joker) in self.jokers.iter_mut().zip(jokers) {
            let after_triple_cut = joker.add(bottom).sub(upper).sub(lower);
            let index = after_triple_cut.sub(count);
            ordinary_taken = ordinary_taken.add(zero.exceeds(index));
            *row = after_triple_cut.equals(bottom).select(bottom, index.wrapped(bottom)).row();
        }
        let cuts = Cuts::new(V::splat(ordinary), upper, lower.sub(one), ordinary_taken);
        let cuts = cuts.with_bottom_joker(upper.equals(zero));
        for row in &mut self.ranks[..ordinary.into()] {
            *row = cuts.apply(V::load(row)).row();
        }
    }
}

/// The cuts that follow a triple cut.
#[derive(Clone, Copy, Default)]
struct LaterCuts {
    by_bottom_card: bool,
    by_letter: u8,
}

impl LaterCuts {
    /// Takes them from the front of `steps`.
    #[inline(always)]
    fn take(steps: &mut &[DeckStep]) -> Self {
        let mut cuts = Self::default();
        if let [DeckStep::CountCut, rest @ ..] = *steps {
            cuts.by_bottom_card = true;
            *steps = rest;
        }
        if let [DeckStep::LetterCut(letter), rest @ ..] = *steps {
            cuts.by_letter = letter.value();
            *steps = rest;
        }
        cuts
    }
}

struct Make<'a> {
    trials: &'a mut Trials,
    steps: &'a [DeckStep],
}

impl Job for Make<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        // The full deck gets a copy of its own, whose loops are unrolled.
        match self.trials.ordinary {
            ORDINARY => self.make::<V>(ORDINARY),
            ordinary => self.make::<V>(ordinary),
        }
    }
}

impl Make<'_> {
    #[inline(always)]
    fn make<V: Bytes>(self, ordinary: u8) {
        let Self { trials, mut steps } = self;
        while let Some((&step, rest)) = steps.split_first() {
            match step {
                DeckStep::Joker(joker) => {
                    for _ in 0..joker.places() {
                        trials.move_joker_one_place::<V>(joker);
                    }
                    steps = rest;
                }
                DeckStep::Place(joker, letter) => {
                    trials.place_joker::<V>(joker, letter);
                    steps = rest;
                }
                DeckStep::TripleCut => {
                    steps = rest;
                    trials.cut::<V>(ordinary, LaterCuts::take(&mut steps));
                }
                DeckStep::CountCut | DeckStep::LetterCut(_) => {
                    // Every cut here starts with a triple cut, and a second triple cut undoes the first.
                    trials.cut::<V>(ordinary, LaterCuts::default());
                    trials.cut::<V>(ordinary, LaterCuts::take(&mut steps));
                }
            }
        }
    }
}

struct LoadShifted<'a> {
    trials: &'a mut Trials,
    deck: &'a Layout,
    shifts: &'a Shifts,
}

impl Job for LoadShifted<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        let Self { trials, deck, shifts } = self;
        let joker_a: V = shifts.destination(deck.jokers.0[0]);
        let joker_b: V = shifts.destination(deck.jokers.0[1]);
        trials.jokers = [joker_a.row(), joker_b.row()];
        for (rank, &row) in (0..).zip(&deck.rows) {
            let jokers_above = u8::from(rank >= deck.jokers.upper()) + u8::from(rank + 1 >= deck.jokers.lower());
            let index: V = shifts.destination(rank + jokers_above);
            trials.ranks[usize::from(row)] = index.add(index.exceeds(joker_a)).add(index.exceeds(joker_b)).row();
        }
    }
}

struct ReadOutputs<'a> {
    trials: &'a Trials,
    outputs: &'a mut Row,
}

impl Job for ReadOutputs<'_> {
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

impl Job for CountParted<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        let mut parted = V::splat(self.trials.ordinary - 1);
        for pair in self.deck.rows.windows(2) {
            let upper = V::load(&self.trials.ranks[usize::from(pair[0])]);
            let lower = V::load(&self.trials.ranks[usize::from(pair[1])]);
            let distance = upper.sub(lower).min(lower.sub(upper));
            parted = parted.add(distance.equals(V::splat(1)));
        }
        *self.parted = parted.row();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::testing::{every_joker_placing, letters, paper_deck};
    use crate::cipher::{Extraction, keying_rounds};
    use crate::kernel::Shift;

    impl Trials {
        fn deck(&self, lane: usize) -> Deck {
            let card_at = |index| usize::from(self.lanes(self.ordinary).card_at(Row::splat(index))[lane]);
            let numbers = Vec::from_iter((0..=self.bottom_index()).map(card_at));
            Deck::sized_from_numbers(DeckSize::of(numbers.len()).unwrap(), &numbers).unwrap()
        }
    }

    fn assert_lanes_match(decks: &[Deck], rules: Conventions, steps: &[DeckStep]) {
        for backend in [Backend::Portable, Backend::best()] {
            let mut trials = Trials::on(backend, decks[0].size(), rules);
            for (lane, deck) in decks.iter().enumerate() {
                trials.load(lane, deck);
            }
            trials.make(steps);
            for (lane, &deck) in decks.iter().enumerate() {
                let right = steps.iter().fold(deck, |deck, step| step.apply(deck, rules.wrap));
                assert_eq!(trials.deck(lane), right, "{rules:?} {steps:?} {deck:?}");
                assert_eq!(usize::from(trials.outputs()[lane]), right.output(rules).number(deck.size()));
            }
        }
    }

    #[test]
    fn keying_from_any_step_matches_the_reference_at_every_joker_placing() {
        let steps =
            keying_rounds(&letters("ZAK"), Conventions { place_jokers: true, ..Conventions::default() }).concat();
        for size in [54, 28, 15, 6].into_iter().filter_map(DeckSize::of) {
            for (nth, decks) in Vec::from_iter(every_joker_placing(size)).chunks(LANES).enumerate() {
                for &wrap in Wrap::ALL {
                    let rules = Conventions {
                        wrap,
                        extraction: Extraction::ALL[nth % 4],
                        ..Conventions::default()
                    };
                    assert_lanes_match(decks, rules, &steps);
                    assert_lanes_match(decks, rules, &steps[1 + nth % 4..]);
                }
            }
        }
    }

    #[test]
    fn each_lane_gets_its_own_shift_and_its_parted_neighbours_are_counted() {
        let deck = paper_deck();
        let exchange = Shift {
            first: 7..8,
            first_to: 53,
            is_first_reversed: false,
            second: 53..54,
            second_to: 7,
        };
        let reversal = Shift {
            first: 2..40,
            first_to: 2,
            is_first_reversed: true,
            second: 0..0,
            second_to: 0,
        };
        let cut = Shift {
            first: 0..5,
            first_to: 48,
            is_first_reversed: false,
            second: 5..53,
            second_to: 0,
        };
        for backend in [Backend::Portable, Backend::best()] {
            let mut trials = Trials::on(backend, deck.size(), Conventions::default());
            trials.load_shifted(&Layout::of(&deck), &Shifts::new([exchange.clone(), reversal.clone(), cut.clone()]));
            let lanes = [0, 1, 2, 3].map(|lane| trials.deck(lane));
            assert_eq!(lanes, [deck.exchanged(8, 54), deck.reversed(3..=40), deck.cut(5), deck]);
            // Card 8 is a joker, so the bottom card comes between two neighbours and leaves one of its own.
            assert_eq!(trials.parted_neighbours(&Layout::of(&deck))[..4], [2, 2, 2, 0]);
        }
    }
}
