//! Random bytes, and good input with random damage, through every reader.

use proptest::prelude::*;

use super::*;
use crate::cipher::testing::{paper_deck, seeded};
use crate::cipher::{Deck, DeckSize, SuitOrder};
use crate::work::{Key, Spelling};

fn good_inputs() -> Vec<String> {
    let cards = write_cards(&paper_deck(), SuitOrder::default());
    let numbers = write_numbers(&paper_deck());
    let sheet = format!(
        "Key: foo\nWrap: top\nPlaintext: ab\nCiphertext: cd\nKeystream: 4 JA\nRound 2\nOutput: 4C\nTriple cut: {cards}"
    );
    let armor = "-----BEGIN PONTIFEX MESSAGE-----\nKIRAK é\n-----END PONTIFEX MESSAGE-----";
    vec![
        cards,
        numbers,
        sheet,
        armor.into(),
        "move joker a after 7♥".into(),
        "4 49 10♠ (53)".into(),
    ]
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

fn sheet_decks(text: &str) -> Result<Vec<Deck>, sheet::SheetError> {
    let sheet = Sheet::read(text)?;
    let setting = sheet.setting()?;
    let paper = sheet.paper(setting, Given::default())?.paper;
    Ok(paper.work.decks().chain(paper.key.as_ref().map(Key::start)).collect())
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn every_reader_gives_whole_decks_or_an_error_that_is_safe_to_show(bytes in any_bytes()) {
        let size = DeckSize::Full;
        let order = SuitOrder::default();
        let block = MessageReader::new(&bytes[..], Spelling::default(), false).next_block();
        let Ok(text) = decode(&bytes) else { return Ok(()) };
        prop_assert_eq!(block.unwrap().map(|block| block.letters), Some(read_letters(&text).unwrap().value));
        let deck = read_deck(&text, DeckOptions::default()).map(|read| read.value);
        let sheet = sheet_decks(&text);
        for deck in deck.iter().chain(sheet.iter().flatten()) {
            prop_assert_eq!(Deck::sized_from_cards(deck.size(), deck.cards()), Ok(*deck));
        }
        let errors = [
            deck.err().map(|error| error.to_string()),
            sheet.err().map(|error| error.to_string()),
            read_passphrase(&text, paper_deck(), Setting::default()).err().map(|error| error.to_string()),
            read_outputs(&text, size, order).err().map(|error| error.to_string()),
            read_command(&text, size, order).err().map(|error| error.to_string()),
            read_card(&text, size, order).err().map(|error| error.to_string()),
        ];
        for error in errors.into_iter().flatten() {
            prop_assert!(error.split('\n').all(|line| printable(line) == line), "{:?}", error);
        }
    }
}
