//! Random bytes, and good input with random damage, through every reader.

use proptest::prelude::*;

use super::*;
use crate::cipher::testing::{paper_deck, seeded};
use crate::cipher::{Alphabet, Deck, Rules};
use crate::work::Spelling;

fn good_inputs() -> Vec<String> {
    let cards = write_cards(&paper_deck(), Rules::default());
    let numbers = write_numbers(&paper_deck());
    let armor = "-----BEGIN PONTIFEX MESSAGE-----\nKIRAK é\n-----END PONTIFEX MESSAGE-----";
    vec![cards, numbers, armor.into(), "move joker a after 7♥".into(), "4 49 10♠ (53)".into()]
}

fn any_bytes() -> impl Strategy<Value = Vec<u8>> {
    let splice = (any::<prop::sample::Index>(), 0..4usize, "(?s).{0,3}|[0-9]{1,22}|[\n:# ]");
    let damaged =
        (prop::sample::select(good_inputs()), prop::collection::vec(splice, 0..4)).prop_map(|(good, splices)| {
            splices.into_iter().fold(good.into_bytes(), |mut bytes, (at, cut, text)| {
                let at = at.index(bytes.len() + 1);
                bytes.splice(at..(at + cut).min(bytes.len()), text.into_bytes());
                bytes
            })
        });
    prop_oneof![1 => prop::collection::vec(any::<u8>(), 0..200), 4 => damaged]
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn every_reader_gives_whole_decks_or_an_error_that_is_safe_to_show(bytes in any_bytes()) {
        let rules = Rules::default();
        let block = MessageReader::new(&bytes[..], Spelling::default(), Alphabet::STANDARD, false).next_block();
        let Ok(text) = decode(&bytes) else { return Ok(()) };
        prop_assert_eq!(block.unwrap().map(|block| block.letters), Some(read_letters(&text, Alphabet::STANDARD).unwrap().value));
        let deck = read_deck(&text, DeckOptions::default()).map(|read| read.value);
        if let Ok(deck) = &deck {
            prop_assert_eq!(Deck::sized_from_cards(deck.size(), deck.cards()), Ok(*deck));
        }
        let errors = [
            deck.err().map(|error| error.to_string()),
            read_passphrase(&text, paper_deck(), Setting::default()).err().map(|error| error.to_string()),
            read_outputs(&text, rules).err().map(|error| error.to_string()),
            read_command(&text, rules).err().map(|error| error.to_string()),
            read_card(&text, rules).err().map(|error| error.to_string()),
        ];
        for error in errors.into_iter().flatten() {
            prop_assert!(error.split('\n').all(|line| printable(line) == line), "{:?}", error);
        }
    }
}
