use super::*;
use crate::cipher::testing::{letters, paper_deck};
use crate::cipher::{Deck, DeckSize, Direction, Round, Step, SuitOrder, Wrap};
use crate::notation::{write_cards, write_numbers};
use crate::work::{Key, LetterDeck, Output, Paper, RoundDeck, RoundOutput};

fn read(text: &str) -> Result<Paper, SheetError> {
    let sheet = Sheet::read(text)?;
    Ok(sheet.paper(sheet.setting()?, Given::default())?.paper)
}

#[test]
fn labels_are_read_as_people_write_them() {
    for text in [
        "Passphrase: cryptonomicon\nPlaintext: solitaire\nCiphertext: KIRAK SFJAN",
        "Tuesday's try\n\nKEY = Crypto nomicon  # from the book\r\nmessage: Soli\n  taire\nMy answer: kirak\nMy answer: sfjan",
        "- **Pass phrase:** cryptonomicon\n- Plain text (9 letters): solitaire\n- Cipher-text:\n\nKIRAK\nSFJAN\nNote: at 9: tired",
        "Passphrase cryptonomicon\n\nplain   S O L I T A I R E\nkey     18 20 6\ncipher  K I R A K S F J A N\nCards: 5d 6c",
        "Key: cryptonomicon\nPlaintext: solitaire\n| Sum | Result |\n|---|---|\n| 37 | KIRAK |\n| | |\n| 5 | sfjan |",
        "passphrase\tcryptonomicon\nplaintext,solitaire\nciphertext KIRAK SFJAN",
    ] {
        let Paper { key, work, .. } = read(text).unwrap();
        assert_eq!(key.unwrap().letters(), letters("CRYPTONOMICON"), "{text}");
        assert_eq!(work.direction, Direction::Encrypt);
        assert_eq!(work.text().to_vec(), letters("SOLITAIRE"));
        assert_eq!(work.written().to_vec(), letters("KIRAKSFJAN"));
    }
}

#[test]
fn the_text_that_comes_first_is_the_one_worked_from_unless_the_mode_says_otherwise() {
    let sheet = "Ciphertext: EXKYI\nPlaintext: AAAAA\nUnkeyed\n";
    assert_eq!(read(sheet).unwrap().work.text(), letters("EXKYI"));
    assert_eq!(read(&format!("{sheet}Mode: encrypting")).unwrap().work.text(), letters("AAAAA"));
}

#[test]
fn decks_are_noted_where_their_labels_say() {
    let deck = paper_deck();
    let cards = write_cards(&deck, SuitOrder::default());
    let numbers = write_numbers(&deck);
    let rows: String = (1..)
        .zip(cards.lines())
        .map(|(row, cards)| format!("Row {row}: {cards}\n"))
        .collect();
    let Paper { key, work, .. } = read(&format!(
        "Deck:\n{cards}\nAfter 5 letters: {numbers}\nRound 2\n  Joker A: {numbers}\n  Output: 4C\n\
         Deck after the triple cut in round 1:\n{rows}\nDeck: {cards}\nDeck now: {cards}"
    ))
    .unwrap();
    assert_eq!(key, Some(Key::Deck(deck)));
    assert_eq!(
        work.round_decks,
        [
            RoundDeck { round: Round::message(1), step: Some(Step::TripleCut), deck },
            RoundDeck { round: Round::message(2), step: Some(Step::JokerA), deck }
        ]
    );
    let output = Output::Card(Deck::ordered(DeckSize::Full).at(4));
    assert_eq!(work.round_outputs, [RoundOutput { round: Round::message(2), output }]);
    assert_eq!(work.letter_decks, [LetterDeck { letters: 5, deck }]);
    assert_eq!(work.other_decks, [deck]);
    assert_eq!(work.deck_now, Some(deck));
}

#[test]
fn a_setting_is_written_as_it_is_read() {
    let lines = [
        "Cards: 28",
        "Suit order: DCHS",
        "Wrap: swap",
        "Place jokers: yes",
        "Extract: sum",
        "Updates: 2",
    ];
    let text = lines.join("\n");
    assert!(read(&text).is_ok());
    let setting = Sheet::read(&text).unwrap().setting().unwrap();
    assert_eq!(setting.rules.wrap, Wrap::Swap);
    assert_eq!(setting.lines(), lines);
    assert!(Setting::default().lines().is_empty());
}

#[test]
fn a_fault_is_told_with_its_line() {
    let cards = write_cards(&paper_deck(), SuitOrder::default());
    for (text, told) in [
        ("KIRAK SFJAN", "no labelled lines"),
        ("Pasphrase: foo", "line 1: \"Pasphrase\" is not a label; did you mean \"passphrase\"?"),
        ("Passphrase,foo\nPlaintxt,abc", "line 2: \"Plaintxt\" is not a label"),
        ("Key: foo\nPlaintext: abc\n\nQWERT YUIOP", "line 4: \"QWERT YUIOP\" looks like work"),
        ("Key: foo\nKey: bar", "line 2: line 1 gives the key already"),
        (
            "Key: foo\nWrap: swop",
            "line 2: cannot use \"swop\"; expected one of: standard, swap, top",
        ),
        ("Key: foo\nKeystream: 4 99", "line 2: \"99\" is not a number or a card"),
        ("Key: foo\nCiphertext: abc\nMode: encrypt", "only against the plaintext"),
        ("Key: foo\nRound 99999999: 1", "line 2: 99999999 is past the limit"),
        (
            &format!("Key: foo\n\nDeck now: {}", cards.replace("6H", "6G")),
            "line 4: \"6G\" is not a card",
        ),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains(told), "{error}");
    }
}

#[test]
fn no_card_at_the_start_of_a_row_is_taken_for_a_label() {
    for deck in (0..54).map(|top| paper_deck().ends_traded(top, 0)) {
        let cards = write_cards(&deck, SuitOrder::default());
        for rows in [cards.replace(' ', "  "), cards.replace("\n ", "\n").replace(' ', ",")] {
            assert_eq!(read(&format!("Deck:\n{rows}")).unwrap().key, Some(Key::Deck(deck)), "{rows}");
        }
    }
}
