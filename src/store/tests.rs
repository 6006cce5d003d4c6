use std::fs;

use jiff::Timestamp;
use proptest::prelude::*;

use super::format::{parse, write_session};
use super::*;
use crate::cipher::testing::{letters, rng, seeded};
use crate::cipher::{Alphabet, Deck, DeckSize, Direction, Extraction, JokerOutput, Rules, Wrap};
use crate::course::{LESSONS, Progress, StartTime, drill, find_the_slip};
use crate::engine::{Action, Event, Goal, Level, RealAction, Setup, Trainer};

const STARTED: StartTime = StartTime { instant: Timestamp::UNIX_EPOCH, offset: None };

fn played() -> Trainer {
    let mut trainer = Trainer::on_paper_deck(Level::Practice);
    trainer.play("move JA after AD; move JB 32; hint; move JB 33; undo; redo; show");
    trainer
}

fn text_of(trainer: &Trainer) -> String {
    write_session(trainer, STARTED)
}

fn events(trainer: &Trainer) -> Vec<Event> {
    trainer.log().iter().map(|entry| entry.event).collect()
}

#[test]
fn every_kind_of_session_comes_back_whole() {
    let rules = Rules {
        suit_order: "SHDC".parse().unwrap(),
        wrap: Wrap::Swap,
        place_jokers: true,
        extraction: Extraction::Double,
        updates: 2.try_into().unwrap(),
        ..Rules::default()
    };
    let unusual = Setup::new(
        Deck::ordered(DeckSize::Classroom),
        rules,
        Goal::Message(Direction::Decrypt, letters("ABC")),
    );
    let mut setups = vec![Setup {
        keying: letters("KEY"),
        level: Level::Exam,
        inherited: 2,
        ..unusual
    }];
    // These symbols part moves, words and cells elsewhere.
    let alphabet = Alphabet::new("aA1 ,;|\"#".chars().collect()).unwrap();
    setups.push(Setup::new(
        Deck::ordered(DeckSize::Full),
        Rules { alphabet, joker_output: JokerOutput::Key, ..Rules::default() },
        Goal::Message(Direction::Encrypt, alphabet.letters().collect()),
    ));
    for lesson in LESSONS {
        let (_, setup) = lesson.open();
        setups.push(setup);
    }
    setups.push(drill(None, &Progress::of(&[], Timestamp::UNIX_EPOCH), &mut rng(1)));
    setups.push(find_the_slip(&mut rng(1)));
    for setup in setups {
        let mut trainer = Trainer::new(setup);
        trainer.take(Action::Cards(RealAction::Guessed(trainer.deck())), 3);
        trainer.play_rightly(30);
        let read = parse(text_of(&trainer).as_bytes()).unwrap().trainer;
        assert_eq!(
            (read.setup(), events(&read), read.position()),
            (trainer.setup(), events(&trainer), trainer.position())
        );
    }
}

#[test]
fn a_file_cut_at_any_byte_keeps_every_whole_event() {
    let text = text_of(&played());
    let header_end = text.find('\n').unwrap();
    for length in header_end..text.len() {
        let saved = parse(&text.as_bytes()[..length]).unwrap();
        let body = &text[header_end..length];
        assert_eq!(saved.trainer.log().len(), body.matches('}').count());
        assert_eq!(saved.torn, !body.trim_end().is_empty() && !body.trim_end().ends_with('}'));
    }
    assert!(parse(format!("{text}\0\0\0\0").as_bytes()).unwrap().torn);
}

#[test]
fn damage_is_told_apart_from_a_torn_end_and_from_a_newer_version() {
    let text = text_of(&played());
    for (spoiled, told) in [
        (text.replace("move JB 32", "move JB 99"), "damaged at line 3 (99 is out of range"),
        (text.replace("\"hint\"}", "\"hint\""), "damaged at line 4"),
        (text.replace("\"hint\"", "\"redo\""), "damaged at line 4 (there is nothing to redo)"),
        (text.replace("[26,10,", "[26,26,"), "damaged at line 1"),
        (
            text.replace("\"version\":1", "\"version\":4").replace("\"deck\"", "\"pack\""),
            "newer version",
        ),
        ("Dear diary".into(), "not a Pontifex session"),
    ] {
        let error = parse(spoiled.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(told), "{error}");
    }
}

#[test]
fn sessions_started_in_the_same_second_get_their_own_files() {
    let home = tempfile::tempdir().unwrap();
    let folder = Folder::within(home.path());
    let mut held_open = Vec::new();
    for _ in 0..3 {
        held_open.push(folder.create(&played(), STARTED).unwrap());
    }
    assert_eq!(fs::read_dir(folder.path().unwrap()).unwrap().count(), 3);
    assert!(matches!(delete(&folder.files().unwrap()[0]), Err(StoreError::InUse)));
}

#[test]
fn the_examples_end_as_published() {
    let ends = [
        ("mistakes", "LBVJW", 7),
        ("schneier-unkeyed", "EXKYIZSGEH", 0),
        ("schneier-foo", "ITHZUJIWGRFARMW", 0),
        ("schneier-cryptonomicon", "KIRAKSFJAN", 0),
        ("paper-update", "A", 0),
        ("paper-repeat", "F", 0),
    ];
    let mut found = Vec::new();
    for example in EXAMPLES.iter() {
        let trainer = example.open().trainer;
        found.push((example.name, Alphabet::STANDARD.spelled(&trainer.letters()), trainer.mistakes()));
    }
    assert_eq!(found, ends.map(|(name, letters, mistakes)| (name, letters.to_owned(), mistakes)));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_file_with_bytes_changed_opens_to_a_whole_deck_or_is_refused(
        changes in prop::collection::vec((0..900usize, any::<u8>()), 1..4),
    ) {
        let mut bytes = text_of(&played()).into_bytes();
        for (at, byte) in changes {
            let at = at % bytes.len();
            // A byte outside ASCII becomes a digit, which is likelier to leave a file that opens.
            bytes[at] = if byte > 127 { b'0' + byte % 10 } else { byte };
        }
        match parse(&bytes) {
            Ok(saved) => prop_assert!(Deck::from_cards(saved.trainer.deck().cards()).is_ok()),
            Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
        }
    }
}
