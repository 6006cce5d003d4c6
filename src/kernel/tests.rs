use std::num::NonZeroU8;

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::cipher::testing::{every_joker_placing, rng, seeded};
use crate::cipher::{Alphabet, Deck, DeckSize, Extraction, Joker, JokerOutput, Keystream, Rules, Wrap};

fn backends() -> [Backend; 2] {
    [Backend::Portable, Backend::best()]
}

fn lanes_of(backend: Backend, decks: &[Deck]) -> Decks<2> {
    let mut decks = decks.iter().cycle();
    Decks::new(backend, || Pack::from(*decks.next().unwrap()))
}

fn assert_lanes_match(decks: &[Deck], conventions: Rules, rounds: usize) {
    let rule = Rule {
        extraction: conventions.extraction,
        updates: conventions.updates.get(),
    };
    for backend in backends() {
        let mut outputs = vec![[0; LANES]; rounds];
        lanes_of(backend, decks).play(rule, &mut outputs);
        for (lane, &deck) in decks.iter().enumerate() {
            let mut reference = Keystream::under(deck, conventions);
            for row in &outputs {
                assert_eq!(usize::from(row[lane]), reference.next_card().number(deck.size()), "{backend:?} {deck:?}");
            }
        }
    }
}

fn assert_stream_matches(deck: Deck, conventions: Rules, pieces: [usize; 2]) {
    let mut reference = Keystream::under(deck, conventions);
    let expected: Vec<_> = reference.by_ref().take(pieces.iter().sum()).collect();
    for backend in backends() {
        let mut stream = Stream::on(backend, deck, conventions);
        assert_eq!(
            pieces.map(|count| stream.take(count).unwrap()).concat(),
            expected,
            "{backend:?} {deck:?} {conventions:?}"
        );
        assert_eq!(stream.deck(), reference.deck(), "{backend:?} {deck:?} {conventions:?}");
    }
}

#[test]
fn the_lanes_match_the_reference_at_every_joker_placing() {
    let placings: Vec<Deck> = every_joker_placing(DeckSize::Full).collect();
    for decks in placings.chunks(LANES) {
        for &extraction in Extraction::ALL {
            assert_lanes_match(decks, Rules { extraction, ..Rules::default() }, 8);
        }
    }
}

#[test]
fn the_stream_matches_the_reference_at_every_joker_placing() {
    for deck in DeckSize::ALL.iter().flat_map(|&size| every_joker_placing(size)) {
        for &wrap in Wrap::ALL {
            assert_stream_matches(deck, Rules { wrap, ..Rules::default() }, [1, 7]);
        }
    }
}

#[test]
fn glimpses_show_the_reference_deck_at_every_joker_placing() {
    let placings: Vec<Deck> = every_joker_placing(DeckSize::Full).collect();
    for decks in placings.chunks(LANES) {
        for backend in backends() {
            let mut seen = [Glimpse::default()];
            lanes_of(backend, decks).watch(&mut seen);
            let [Glimpse { top, bottom, output, jokers: [a, b] }] = seen;
            for (lane, deck) in decks.iter().map(|deck| deck.updated(Wrap::Standard)).enumerate() {
                let cards = [deck.top(), deck.bottom(), Rules::default().output(&deck)];
                assert_eq!(
                    [top, bottom, output].map(|row| row[lane]),
                    cards.map(|card| card.number(deck.size()) as u8)
                );
                let positions = [Joker::A, Joker::B].map(|joker| deck.joker_position(joker) as u8);
                assert_eq!([a[lane] + 1, b[lane] + 1], positions);
            }
        }
    }
}

/// The deck with a third joker put in at each place in turn.
fn with_third_joker(deck: Deck) -> impl Iterator<Item = Pack<3>> {
    let cards = Pack::from(deck).cards().to_vec();
    (0..=cards.len()).map(move |at| Pack::new([&cards[..at], &[55], &cards[at..]].concat()))
}

#[test]
fn three_jokers_match_the_plain_pack_at_every_placing() {
    let mut rng = rng(3);
    let mut packs: Vec<_> = every_joker_placing(DeckSize::Full).flat_map(with_third_joker).collect();
    packs.resize_with(packs.len().next_multiple_of(LANES), || Pack::shuffled(&mut rng));
    for packs in packs.chunks(LANES) {
        for backend in backends() {
            let mut source = packs.iter();
            let mut outputs = [[0; LANES]; 2];
            Decks::new(backend, || *source.next().unwrap()).play(Rule::STANDARD, &mut outputs);
            for (lane, mut pack) in packs.iter().copied().enumerate() {
                for row in outputs {
                    pack = pack.updated();
                    assert_eq!(row[lane], pack.cards()[usize::from(pack.cards()[0].min(54))]);
                }
            }
        }
    }
}

/// What an output card is in this sequence, if anything. A 0 is no card.
fn value_in(sequence: Sequence, card: u8) -> Option<u8> {
    match (sequence, card) {
        (_, 0) | (Sequence::Letters | Sequence::Cards, 53..) => None,
        (Sequence::Letters, _) => Some(card % 26),
        (Sequence::Cards | Sequence::CardsAndJokers, _) => Some(card),
    }
}

fn any_conventions() -> impl Strategy<Value = Rules> {
    (select(Wrap::ALL), select(Extraction::ALL), 1..=4u8).prop_map(|(wrap, extraction, updates)| Rules {
        wrap,
        extraction,
        updates: NonZeroU8::new(updates).unwrap(),
        ..Rules::default()
    })
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn the_lanes_stay_with_the_reference(seed: u64, conventions in any_conventions()) {
        let mut rng = rng(seed);
        let decks = [(); LANES].map(|()| Deck::shuffled(DeckSize::Full, &mut rng));
        assert_lanes_match(&decks, Rules { wrap: Wrap::Standard, ..conventions }, 100);
    }

    #[test]
    fn the_stream_stays_with_the_reference(seed: u64, conventions in any_conventions(), first in 0..500usize) {
        for &size in DeckSize::ALL {
            assert_stream_matches(Deck::shuffled(size, &mut rng(seed)), conventions, [first, 1000]);
        }
    }

    #[test]
    fn the_stream_stays_with_the_reference_in_any_alphabet(
        seed: u64,
        symbols in 2..=100usize,
        joker_output in select(JokerOutput::ALL),
    ) {
        let alphabet = Alphabet::new(('一'..).take(symbols).collect()).unwrap();
        let rules = Rules { alphabet, joker_output, ..Rules::default() };
        assert_stream_matches(Deck::shuffled(DeckSize::Full, &mut rng(seed)), rules, [7, 500]);
    }

    #[test]
    fn runs_are_counted_as_by_eye(cards in prop::collection::vec(select(&[0u8, 1, 27, 26, 52, 53, 54][..]), 0..700)) {
        let rows: Vec<Row> = cards.iter().map(|&card| [card; LANES]).collect();
        for backend in backends() {
            for sequence in Sequence::ALL {
                let values: Vec<u8> = cards.iter().filter_map(|&card| value_in(sequence, card)).collect();
                let mut counter = RunCounter::new(backend, sequence);
                counter.feed(&rows);
                for length in 1..=LONGEST_RUN {
                    let runs = values.windows(length).filter(|run| run.iter().all(|&value| value == run[0])).count();
                    prop_assert_eq!(counter.runs(LANES - 1, length), runs as u64);
                }
            }
        }
    }
}

#[test]
fn a_stream_that_gives_only_jokers_ends() {
    // Its output is a joker, and it is back as it was after eleven updates.
    let deck = Deck::sized_from_numbers(DeckSize::of(6).unwrap(), &[1, 5, 2, 6, 4, 3]).unwrap();
    let conventions = Rules { updates: 11.try_into().unwrap(), ..Rules::default() };
    for backend in backends() {
        assert!(Stream::on(backend, deck, conventions).take(1).is_err());
    }
}
