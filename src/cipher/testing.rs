//! Fixtures that unit tests share.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::{Alphabet, Deck, DeckSize, Joker, Letter};

/// The deck of section 1 of Shiu's paper.
pub(crate) fn paper_deck() -> Deck {
    deck(
        "26 10 43 6 29 1 28 53 14 38 27 47 32 20 34 9 19 4 18 24 2 39 35 33 51 7 3 \
         36 8 16 54 15 11 25 21 31 44 52 40 50 49 17 41 22 5 23 42 37 13 48 46 12 30 45",
    )
}

pub(crate) fn deck(numbers: &str) -> Deck {
    let numbers: Vec<usize> = numbers.split_whitespace().map(|number| number.parse().unwrap()).collect();
    Deck::from_numbers(&numbers).unwrap()
}

pub(crate) fn letters(text: &str) -> Vec<Letter> {
    Alphabet::STANDARD.letters_in(text).collect()
}

pub(crate) fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// One shuffled deck for each way of placing the two jokers.
pub(crate) fn every_joker_placing(size: DeckSize) -> impl Iterator<Item = Deck> {
    let mut rng = rng(1);
    let mut decks = Vec::new();
    for a in 1..=size.cards() {
        for b in (1..=size.cards()).filter(|&b| b != a) {
            let deck = Deck::shuffled(size, &mut rng);
            let deck = deck.exchanged(deck.joker_position(Joker::A), a);
            decks.push(deck.exchanged(deck.joker_position(Joker::B), b));
        }
    }
    decks.into_iter()
}

/// Property tests run the same cases every time and write no files.
pub(crate) fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
