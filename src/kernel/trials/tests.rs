use super::*;
use crate::cipher::testing::{every_joker_placing, letters, paper_deck};
use crate::cipher::{Conventions, DeckSize, DeckStep, Extraction, Wrap, keying_rounds};
use crate::kernel::Shift;

impl Trials {
    fn deck(&self, lane: usize) -> Deck {
        let lanes = self.lanes(self.ordinary);
        let numbers: Vec<usize> = (0..=self.bottom_index())
            .map(|index| lanes.card_at(Row::splat(index))[lane].into())
            .collect();
        Deck::sized_from_numbers(DeckSize::of(numbers.len()).unwrap(), &numbers).unwrap()
    }
}

fn assert_lanes_match(decks: &[Deck], rules: Rules, steps: &[DeckStep]) {
    for backend in [Backend::Portable, Backend::best()] {
        let mut trials = Trials::on(backend, rules.for_deck(&decks[0]));
        for (lane, deck) in decks.iter().enumerate() {
            trials.load(lane, deck);
        }
        trials.make(steps);
        for (lane, &deck) in decks.iter().enumerate() {
            let right = steps.iter().fold(deck, |deck, step| step.apply(deck, rules.wrap));
            assert_eq!(trials.deck(lane), right, "{rules:?} {steps:?} {deck:?}");
            assert_eq!(usize::from(trials.outputs()[lane]), rules.output(&right).number(deck.size()));
        }
    }
}

#[test]
fn keying_from_any_step_matches_the_reference_at_every_joker_placing() {
    let steps = keying_rounds(&letters("ZAK"), Conventions { place_jokers: true, ..Conventions::default() }).concat();
    for size in [54, 28, 15, 6].into_iter().filter_map(DeckSize::of) {
        let placings: Vec<Deck> = every_joker_placing(size).collect();
        for (nth, decks) in placings.chunks(LANES).enumerate() {
            for &wrap in Wrap::ALL {
                let rules = Rules {
                    wrap,
                    extraction: Extraction::ALL[nth % 4],
                    ..Rules::default()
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
        let mut trials = Trials::on(backend, Rules::default().for_deck(&deck));
        trials.load_shifted(&Layout::of(&deck), &Shifts::new([exchange.clone(), reversal.clone(), cut.clone()]));
        let lanes = [0, 1, 2, 3].map(|lane| trials.deck(lane));
        assert_eq!(lanes, [deck.exchanged(8, 54), deck.reversed(3..=40), deck.cut(5), deck]);
        // Card 8 is a joker, so the bottom card comes between two neighbours and leaves one of its own.
        assert_eq!(trials.parted_neighbours(&Layout::of(&deck))[..4], [2, 2, 2, 0]);
    }
}
