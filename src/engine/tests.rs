use std::time::Duration;

use proptest::prelude::*;

use super::testing::any_line;
use super::*;
use crate::cipher::testing::{every_joker_placing, letters, paper_deck, rng, seeded};
use crate::cipher::{Alphabet, Deck, DeckSize, Direction, Rules, Wrap};
use crate::notation::read_command;

/// The paper's first example, up to its count cut.
const TO_COUNT_CUT: &str = "move JA 9; move JB 33; triple 8 21";
/// Schneier's first round from the unkeyed deck, which outputs the four of clubs.
const UNKEYED_ROUND: &str = "move JA 54; move JB 2; triple 1 0; cut 1; output 4C";

fn unkeyed(level: Level, plaintext: &str) -> Setup {
    let goal = Goal::Message(Direction::Encrypt, letters(plaintext));
    Setup {
        level,
        ..Setup::new(Deck::ordered(DeckSize::Full), Rules::default(), goal)
    }
}

fn result(trainer: &Trainer) -> String {
    Alphabet::STANDARD.spelled(&trainer.letters())
}

/// The names of the cards that have this mark, from the top.
fn marked(trainer: &Trainer, mark: Mark) -> String {
    let marks = trainer.marks();
    let mut names = Vec::new();
    for &card in trainer.deck().cards() {
        if marks.of(card) == Some(mark) {
            names.push(format!("{:#}", trainer.setup().rules.face(card)));
        }
    }
    names.join(" ")
}

/// An entry's line in the log, without its tone.
fn log_text(trainer: &Trainer, entry: &Entry) -> String {
    let (_, text) = trainer.log_line(entry);
    text
}

#[test]
fn keying_by_hand_then_a_message_gives_schneiers_sample_both_ways() {
    for (direction, from, to) in [
        (Direction::Encrypt, "SOLITAIREX", "KIRAKSFJAN"),
        (Direction::Decrypt, "KIRAKSFJAN", "SOLITAIREX"),
    ] {
        let goal = Goal::Message(direction, letters(from));
        let mut trainer = Trainer::new(Setup {
            keying: letters("CRYPTONOMICON"),
            goal,
            ..unkeyed(Level::Guided, "")
        });
        trainer.play_rightly(1000);
        assert!(trainer.is_finished());
        assert_eq!(result(&trainer), to);
    }
}

#[test]
fn any_way_to_the_right_order_is_right() {
    for way in ["move JA 9", "move JA after AD", "move JA before QH", "move AD 8", "swap JA AD"] {
        assert_eq!(Trainer::on_paper_deck(Level::Guided).play(way), "JA down 1, under A♦");
    }
}

#[test]
fn every_joker_placing_can_be_played_under_every_wrap_rule() {
    for deck in every_joker_placing(DeckSize::Classroom) {
        for &wrap in Wrap::ALL {
            let rules = Rules { wrap, ..Rules::default() };
            let mut trainer = Trainer::new(Setup::new(deck, rules, Goal::Keystream));
            while trainer.position().stage != Stage::Output {
                trainer.play_rightly(1);
            }
            assert_eq!(trainer.deck(), deck.updated(wrap));
        }
    }
}

#[test]
fn guided_names_a_wrong_move_and_takes_it_back_but_gives_a_second_try_before_the_answer() {
    let mut trainer = Trainer::on_paper_deck(Level::Guided);
    trainer.play(TO_COUNT_CUT);
    let before = trainer.position();
    assert_eq!(trainer.play("cut 15"), "Miscount. You cut 15. Try again.");
    assert_eq!((trainer.position(), trainer.mistakes(), trainer.marks()), (before, 1, Marks::default()));
    assert_eq!(trainer.play("cut 13"), "Miscount. You cut 13. The bottom card is A♦: 1 + 13 = 14.");
    assert_eq!(marked(&trainer, Mark::Packet).split(' ').count(), 14);
}

#[test]
fn an_unknown_mistake_is_told_by_what_happened_to_the_cards() {
    let answer = Trainer::on_paper_deck(Level::Guided).play("move 4S 20");
    // The paper's deck has 10, 43 as its second and third cards, and 24 as its twentieth.
    assert!(
        answer.starts_with("That is not the move. 4♠ left its place under 10♣ and went back under J♦."),
        "{answer}"
    );
    let answer = Trainer::on_paper_deck(Level::Guided).play("triple 3 4");
    assert_eq!(
        answer,
        "That is not the move. The top 3 cards and the bottom 4 changed places. Try again."
    );
}

#[test]
fn practice_keeps_the_step_and_the_answer_back_until_a_second_miss() {
    let mut trainer = Trainer::on_paper_deck(Level::Practice);
    trainer.play(TO_COUNT_CUT);
    assert_eq!((trainer.prompt().as_str(), trainer.announced_task()), ("Make the next move.", None));
    assert_eq!(trainer.play("cut 15"), "You cut 15, but that is not the count. Try again.");
    assert!(trainer.play("cut 13").ends_with("1 + 13 = 14."));
    assert_eq!(trainer.play("cut 14; output AC"), "Output A♣");
    assert_eq!(trainer.visible_keys(), [None]);
    assert_eq!(trainer.play("key 1"), "A♣ gives key 1");
    assert_eq!(trainer.visible_keys(), [Some(letters("A")[0])]);
}

#[test]
fn a_first_miss_gets_its_name_only_once_the_task_is_done() {
    let mut trainer = Trainer::on_paper_deck(Level::Practice);
    trainer.play(&format!("{TO_COUNT_CUT}; cut 15; undo"));
    let miss = trainer.log()[3];
    assert_eq!(log_text(&trainer, &miss), "cut 15: Not right");
    trainer.play("redo; cut 14");
    assert_eq!(log_text(&trainer, &miss), "cut 15: Miscount");
    // Stepping back and forward did not make that a first try.
    assert!(!trainer.log().last().unwrap().unaided);
}

#[test]
fn a_key_number_is_tried_once_and_apart_from_the_letter() {
    let mut trainer = Trainer::new(unkeyed(Level::Practice, "A"));
    trainer.play(&format!("{UNKEYED_ROUND}; key 3; key 4; key 4"));
    assert_eq!(trainer.play("letter B"), "You wrote B, but that is not the letter. Try again.");
    let unaided: Vec<_> = trainer.log()[5..].iter().map(|entry| entry.unaided).collect();
    assert_eq!(unaided, [true, false, false, true]);
}

#[test]
fn hints_go_from_the_rule_to_the_move() {
    let mut trainer = Trainer::on_paper_deck(Level::Practice);
    trainer.play(TO_COUNT_CUT);
    assert!(trainer.play("hint").starts_with("Count cut. Count off as many cards"));
    assert_eq!(trainer.play("hint"), "The bottom card is A♦. What does it count?");
    assert_eq!(marked(&trainer, Mark::Clue), "AD");
    assert!(trainer.play("hint").ends_with("The move is: cut 14"));
}

#[test]
fn undo_and_redo_run_the_whole_length_of_a_session() {
    let mut trainer = Trainer::new(unkeyed(Level::Guided, "AAAAA"));
    trainer.play_rightly(1000);
    let moves = trainer.log().len();
    trainer.play(&vec!["undo"; moves].join(";"));
    assert_eq!((trainer.deck(), result(&trainer)), (Deck::ordered(DeckSize::Full), String::new()));
    assert!(trainer.act(Action::Undo, Duration::ZERO).is_err());
    trainer.play(&vec!["redo"; moves].join(";"));
    assert_eq!(result(&trainer), "EXKYI");
}

#[test]
fn a_joker_output_gives_no_letter() {
    let mut trainer = Trainer::new(unkeyed(Level::Guided, "AAAAA"));
    trainer.play_rightly(3 * 6 + 5);
    let last = trainer.log().last().unwrap();
    assert!(trainer.answer_text(last).ends_with("so another round follows."));
    assert!(trainer.play("letter B").starts_with("Joker used as a letter."));
    assert_eq!(result(&trainer), "EXK");
}

#[test]
fn an_exam_says_nothing_lets_mistakes_stand_and_debriefs() {
    let mut trainer = Trainer::new(unkeyed(Level::Exam, "A"));
    assert_eq!(trainer.play("move JA 54; move JB 2; triple 1 0; cut 2"), "cut 2");
    assert_eq!(
        (trainer.deck().top().number(DeckSize::Full), marked(&trainer, Mark::Misplaced)),
        (3, String::new())
    );
    assert!(trainer.act(Action::Hint, Duration::ZERO).is_err() && trainer.debrief().is_empty());
    // Later moves are judged on the deck as it stands, so one slip is one mistake.
    trainer.play("output 6C; letter G");
    let debrief: Vec<_> = trainer.debrief().into_iter().map(|(_, line)| line).collect();
    assert_eq!(
        debrief,
        [
            "Your letters go wrong at letter 1. You should have E.",
            "Round 1: Miscount. You cut 2. The bottom card is A♣: 1."
        ]
    );
}

#[test]
fn an_exam_follows_a_learner_who_skips_a_step() {
    let mut trainer = Trainer::on_paper_deck(Level::Exam);
    trainer.play("move JA 9; move JB 33; cut 45");
    assert_eq!((trainer.position().stage, trainer.mistakes()), (Stage::Output, 1));
}

#[test]
fn real_cards_take_an_output_card_or_just_the_letter() {
    let mut trainer = Trainer::new(Setup { hands: Hands::RealCards, ..unkeyed(Level::Practice, "AAAAA") });
    // The fourth round outputs a joker, which goes unreported.
    trainer.play("output 4C; letter E; letter X; key 10; letter K; letter Y; letter I");
    assert_eq!((result(&trainer).as_str(), trainer.mistakes()), ("EXKYI", 0));
}

#[test]
fn the_packets_of_a_move_stay_marked_after_it() {
    let mut trainer = Trainer::on_paper_deck(Level::Practice);
    trainer.play(TO_COUNT_CUT);
    assert_eq!(marked(&trainer, Mark::Packet), "KD 10C 4S 6C 3H AC 2H AD");
    assert_eq!(marked(&trainer, Mark::OtherPacket).split(' ').count(), 21);
    assert_ne!(trainer.deck(), paper_deck());
}

#[test]
fn the_key_number_is_checked_when_stated() {
    let mut trainer = Trainer::new(unkeyed(Level::Guided, "A"));
    trainer.play(UNKEYED_ROUND);
    assert!(trainer.play("key 17").starts_with("Off by a suit."));
    assert_eq!(trainer.play("key 4; letter E"), "A + 4 = E");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_lines_leave_a_whole_deck_and_replay_alike(
        seed: u64,
        level in 0..3usize,
        wrap in 0..3usize,
        size in 0..2usize,
        hands in 0..2usize,
        goal in 0..3usize,
        lines in prop::collection::vec(prop::option::weighted(0.6, any_line()), 0..80),
    ) {
        let rules = Rules { wrap: Wrap::ALL[wrap], place_jokers: true, ..Rules::default() };
        let goals = [Goal::Keying, Goal::Keystream, Goal::Message(Direction::Decrypt, letters("KIR"))];
        let deck = Deck::shuffled(DeckSize::ALL[size], &mut rng(seed));
        let mut trainer = Trainer::new(Setup {
            level: Level::ALL[level],
            hands: Hands::ALL[hands],
            keying: letters("AZ"),
            ..Setup::new(deck, rules, goals[goal].clone())
        });
        for line in lines {
            // Where no action is typed the right move is made, so that sessions get somewhere.
            let typed = line.and_then(|line| read_command(&line, trainer.setup().rules).ok());
            let action = typed.as_ref().and_then(Action::of).or(trainer.right_move().map(Action::Move));
            if let Some(action) = action
                && let Ok(entry) = trainer.act(action, Duration::ZERO)
            {
                prop_assert!(!trainer.answer_text(&entry).is_empty() && !trainer.prompt().is_empty());
                // These need only not panic.
                let _ = (trainer.marks(), trainer.visible_keys(), trainer.debrief());
            }
            prop_assert_eq!(Deck::from_cards(trainer.deck().cards()), Ok(trainer.deck()));
        }
        prop_assert_eq!(trainer.rewound(trainer.log().len()).position(), trainer.position());
    }
}
