//! Making any list of steps in all the lanes of [`Trials`].

use super::Trials;
use crate::cipher::{DeckStep, Joker, Letter, Wrap};
use crate::kernel::bytes::{Bytes, VectorLoop};
use crate::kernel::cuts::Cuts;
use crate::kernel::pack::ORDINARY;

impl Trials {
    /// Makes the same steps in every lane.
    pub fn make(&mut self, steps: &[DeckStep]) {
        self.backend.run(MakeSteps { trials: self, steps });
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
        // The other joker goes up one place if it is passed.
        other = other.add(other.equals(next));
        let landing = if self.rules.wrap == Wrap::Standard { one } else { zero };
        match self.rules.wrap {
            // A wrap pushes the other joker down, unless it is the top card and the mover goes under it.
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

    /// Takes a joker out, and puts it back at the index that a letter of the passphrase gives.
    #[inline(always)]
    fn place_joker<V: Bytes>(&mut self, joker: Joker, letter: Letter) {
        let mover = V::load(&self.jokers[joker as usize]);
        let other = V::load(&self.jokers[joker.other() as usize]);
        // The other joker goes up one if the mover left from above it, and down one if it is put back above it.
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
        // Each cut turns round the `bottom` cards that lie above the bottom one, so the sum is taken modulo that.
        let count = counted
            .add(V::splat(later.by_letter % (ordinary + 1)))
            .sub(bottom)
            .wrapped(bottom);
        let mut ordinary_taken = count;
        for (row, joker) in self.jokers.iter_mut().zip(jokers) {
            let after_triple_cut = joker.add(bottom).sub(upper).sub(lower);
            let index = after_triple_cut.sub(count);
            // A joker whose index goes below zero is among the cards taken. One at the bottom stays there.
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

struct MakeSteps<'a> {
    trials: &'a mut Trials,
    steps: &'a [DeckStep],
}

impl VectorLoop for MakeSteps<'_> {
    #[inline(always)]
    fn run<V: Bytes>(self) {
        // The full deck gets a copy of its own, whose loops are unrolled.
        match self.trials.ordinary {
            ORDINARY => self.make::<V>(ORDINARY),
            ordinary => self.make::<V>(ordinary),
        }
    }
}

impl MakeSteps<'_> {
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
                    // `cut` always starts with a triple cut, which is not wanted here. Two in a row undo each other.
                    trials.cut::<V>(ordinary, LaterCuts::default());
                    trials.cut::<V>(ordinary, LaterCuts::take(&mut steps));
                }
            }
        }
    }
}
