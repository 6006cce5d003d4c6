use proptest::prelude::*;

use super::*;
use crate::cipher::testing::{letters, paper_deck, seeded};
use crate::cipher::{Deck, DeckSize, Direction, Round, Rules, Step, Wrap};
use crate::diagnosis::{Effort, Watch};
use crate::notation::{Setting, printable, write_cards, write_numbers};
use crate::work::{Key, LetterDeck, Output, Paper, RoundDeck, RoundOutput};

fn reading_of(text: &str) -> Reading {
    let sheet = Sheet::new(text);
    sheet.read(sheet.setting().unwrap_or_default(), Given::default(), &Watch::default())
}

/// The one message of a sheet, or else the first question about it.
fn read(text: &str) -> Result<Paper, String> {
    Sheet::new(text).setting().map_err(|error| error.to_string())?;
    let reading = reading_of(text);
    match (&reading.messages[..], reading.questions.first()) {
        (_, Some(question)) => Err(question.to_string()),
        ([message], None) => Ok(message.paper.clone()),
        (messages, None) => Err(format!("{} messages", messages.len())),
    }
}

#[test]
fn labels_are_read_as_people_write_them() {
    for text in [
        "Passphrase: cryptonomicon\nPlaintext: solitaire\nCiphertext: KIRAK SFJAN",
        "Tuesday's try\n\nKEY = Crypto nomicon  # from the book\r\nmessage: Soli\n  taire\nMy answer: kirak\nMy answer: sfjan",
        "- **Pass phrase:** cryptonomicon\n- Plain text (9 letters): solitaire\n- Cipher-text:\n\nKIRAK\nSFJAN\nNote: at 9: tired",
        "Passphrase cryptonomicon\n\nplain   S O L I T A I R E\nkey     18 20 6\ncipher  K I R A K S F J A N",
        "Salasana: cryptonomicon\nViesti: solitaire\nTulos: KIRAK SFJAN",
        "cryptonomicon\nsolitaire\nKIRAK SFJAN",
        "With cryptonomicon I turned solitaire into KIRAK SFJAN. Is that right?",
        "Key: cryptonomicon\nPlaintext: solitaire\n| No | Result |\n|---|---|\n| 1 | KIRAK |\n| | |\n| 2 | sfjan |",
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
    let cards = write_cards(&deck, Rules::default());
    let numbers = write_numbers(&deck);
    let other = Deck::ordered(DeckSize::Full);
    let unrelated = write_cards(&other, Rules::default());
    let rows: String = (1..)
        .zip(cards.lines())
        .map(|(row, cards)| format!("Row {row}: {cards}\n"))
        .collect();
    let Paper { key, work, .. } = read(&format!(
        "Deck:\n{cards}\nAfter 5 letters: {numbers}\nRound 2\n  Joker A: {numbers}\n  Output: 4C\n\
         Deck after the triple cut in round 1:\n{rows}\nDeck: {unrelated}\nDeck now: {cards}"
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
    assert_eq!(work.other_decks, [other]);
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
    let setting = Sheet::new(&text).setting().unwrap();
    assert_eq!(setting.rules.wrap, Wrap::Swap);
    assert_eq!(setting.lines(), lines);
    assert!(Setting::default().lines().is_empty());
}

#[test]
fn no_card_at_the_start_of_a_row_is_taken_for_a_label() {
    for deck in (0..54).map(|top| paper_deck().ends_traded(top, 0)) {
        let cards = write_cards(&deck, Rules::default());
        for rows in [cards.replace(' ', "  "), cards.replace("\n ", "\n").replace(' ', ",")] {
            assert_eq!(read(&format!("Deck:\n{rows}")).unwrap().key, Some(Key::Deck(deck)), "{rows}");
        }
    }
}

#[test]
fn a_fault_is_told_with_its_line() {
    let cards = write_cards(&paper_deck(), Rules::default());
    for (text, told) in [
        (
            "Key: foo\nPlaintext: abc\nCiphertext: IUJ\n\nQWERT YUIOP",
            "line 5: \"QWERT YUIOP\" looks like work",
        ),
        ("Key: foo\nKey: bar", "is labelled as the passphrase, but belongs to no message"),
        (
            "Key: foo\nWrap: swop",
            "line 2: cannot use \"swop\"; expected one of: standard, swap, top",
        ),
        ("Key: foo\nKeystream: 4 99", "line 2: \"99\" is not a key number or a card"),
        ("Key: foo\nCiphertext: abc\nMode: encrypt", "only against the plaintext"),
        (
            &format!("Key: foo\n\nDeck now: {}", cards.replace("6H", "6G")),
            "line 4: \"6G\" is not a card",
        ),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.contains(told), "{text}: {error}");
    }
}

#[test]
fn a_documented_label_binds_even_where_the_cipher_would_choose_otherwise() {
    let text = "Passphrase: solitaire\nPlaintext: cryptonomicon\nCiphertext: KIRAK SFJAN";
    assert_eq!(reading_of(text).messages[0].paper.key.as_ref().unwrap().letters(), letters("SOLITAIRE"));
}

#[test]
fn a_letter_and_a_number_in_a_sum_are_not_a_card() {
    let reading = reading_of("Unkeyed\nB+4=F\nA+23=X\nS+10=C\nI+24=G\nC+8=K");
    assert_eq!(reading.messages[0].paper.work.written().to_vec(), letters("FXCGK"));
    assert_eq!(reading.check(Effort::Usual, &Watch::default()).verdict(), Verdict::Right);
}

#[test]
fn a_part_that_is_set_aside_is_no_longer_asked_about() {
    let mut sheet = Sheet::new("Key: cryptonomicon\nPlaintext: solitaire\nCiphertext: KIRAK SFJAN\n\n3 19 7 22 4");
    let reading = sheet.read(Setting::default(), Given::default(), &Watch::default());
    assert_eq!(reading.questions[0].line, Some(5));
    sheet.choose(reading.parts.iter().find(|part| part.is_stray).unwrap(), Some(Role::Remark));
    assert!(
        sheet
            .read(Setting::default(), Given::default(), &Watch::default())
            .questions
            .is_empty()
    );
}

/// Sheets of each kind, with a few random cuts and insertions.
fn damaged_sheet() -> impl Strategy<Value = String> {
    let cards = write_cards(&paper_deck(), Rules::default());
    let numbers = write_numbers(&paper_deck());
    let sheets = vec![
        format!("Key: foo\nWrap: top\nPlaintext: ab\nCiphertext: cd\nKeystream: 4 JA\nRound 2\nTriple cut: {cards}"),
        format!("start {numbers}\nstep 1 {numbers}\nout 4"),
        "n,p,k,c\n1,A,4,E\n2,A,23,X\n3,A,10,K\ntotal,,37,#N/A".into(),
        "With cryptonomicon I turned solitaire into KIRAK SFJAN.".into(),
    ];
    let splice = (any::<prop::sample::Index>(), 0..4usize, "(?s).{0,3}|[0-9]{1,22}|[\n:#,| ]");
    (prop::sample::select(sheets), prop::collection::vec(splice, 0..6)).prop_map(|(sheet, splices)| {
        let mut chars: Vec<_> = sheet.chars().collect();
        for (at, cut, text) in splices {
            let at = at.index(chars.len() + 1);
            chars.splice(at..(at + cut).min(chars.len()), text.chars());
        }
        chars.into_iter().collect()
    })
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn any_text_gives_whole_decks_and_questions_that_are_safe_to_show(
        text in prop_oneof![1 => "(?s).{0,200}", 4 => damaged_sheet()]
    ) {
        let reading = reading_of(&text);
        for paper in reading.messages.iter().map(|message| &message.paper) {
            for deck in paper.work.decks().chain(paper.key.as_ref().map(Key::start)) {
                prop_assert_eq!(Deck::sized_from_cards(deck.size(), deck.cards()), Ok(deck));
            }
        }
        for question in reading.questions.iter().map(Question::to_string) {
            prop_assert!(question.split('\n').all(|line| printable(line) == line), "{:?}", question);
        }
    }
}
