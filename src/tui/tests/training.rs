//! Making moves, in each of the three ways.

use ratatui::style::Modifier;

use super::*;
use crate::cipher::testing::{letters, paper_deck};
use crate::cipher::{Alphabet, DeckSize, Direction, Rules, Wrap};
use crate::course::LESSONS;
use crate::engine::{Goal, Setup};

/// The paper's first round outputs A♣, so it turns S into T.
fn encrypting_s(level: Level) -> Player {
    let setup = Setup::new(paper_deck(), Rules::default(), Goal::Message(Direction::Encrypt, letters("S")));
    Player::training(COLOUR, Trainer::new(Setup { level, ..setup }))
}

const DONE: &str = "Finished, with no mistakes: T";

#[test]
fn a_guided_round_by_the_keys_that_a_newcomer_would_press() {
    let mut player = encrypting_s(Level::Guided);
    player
        .keys("↓\n↓↓\n \t\n↓→→→→ ↓↓↓↓→\n")
        .sees("Arithmetic")
        .sees("S + 1 = ?")
        .does_not_see("K♦");
    player.keys("t").sees("S + 1 = T").keys("\n").sees(DONE);
}

#[test]
fn a_round_by_keys_with_no_step_named() {
    encrypting_s(Level::Practice)
        .keys("\t↓\n\t↓↓\n \t\n↓→→→→\n ↓↓↓↓→\n=t\n")
        .sees(DONE);
}

#[test]
fn a_round_by_mouse_with_no_step_named() {
    let mut player = encrypting_s(Level::Practice);
    player.drag("JA", "A♦").sees("✓ JA down 1");
    player.click("JB").click("J♣").sees("Preview").click("move JB 33");
    player.drag("JA*", "JB*").sees("✓ Triple cut, 8 and 21");
    player.click("3♠").sees("output 3S").click("cut 14");
    player.click("A♣").click("output AC");
    player.click(" T  U").click("letter T").sees(DONE);
}

#[test]
fn a_round_by_typing_with_editing_and_history() {
    let mut player = encrypting_s(Level::Practice);
    player
        .keys("move JA 9\n")
        .control('p')
        .sees("> move JA 9")
        .keys("⌫33←←←⌫B\n")
        .sees("JB down 2");
    player
        .keys("tripel 8 21\n")
        .sees("did you mean \"triple\"")
        .sees("> tripel 8 21")
        .keys("⎋");
    player.paste("t 8 21\r").sees("> t 8 21").keys("\nc14; ac; t\n").sees(DONE);
}

#[test]
fn every_gesture_can_be_wrong() {
    for (keys, told) in [
        ("\t↓↓\n", "not its place"),
        ("\t\t↓↓\n", "another step comes first"),
        ("a1;b2\n \t←\n", "not the packets"),
        ("a1;b2;t8 21\n↓ ", "not the count"),
        ("a1;b2;t8 21;c14\n↓=", "not the output card"),
    ] {
        encrypting_s(Level::Practice).keys(keys).sees(told);
    }
}

#[test]
fn after_a_miscount_the_cursor_goes_on_from_where_it_was() {
    encrypting_s(Level::Practice)
        .keys("a1;b2;t8 21\n↓→→→ ")
        .sees("You cut 13")
        .keys("→ ")
        .sees("✓ Count cut 14");
}

#[test]
fn a_line_that_was_refused_is_replaced_by_typing_on() {
    encrypting_s(Level::Practice)
        .keys("20 28\n")
        .sees("> 20 28")
        .keys("a1\n")
        .sees("✓ JA down 1");
}

#[test]
fn putting_a_card_back_or_pressing_enter_twice_is_no_move() {
    for level in [Level::Guided, Level::Practice, Level::Exam] {
        let mut player = encrypting_s(level);
        player.keys("\n\n");
        if level != Level::Guided {
            player.keys("\t");
        }
        player.keys("↓↑\n\n");
        player
            .keys("a0\n")
            .sees("back where it was")
            .click("JA")
            .click("JA")
            .sees("Moves will appear here");
    }
}

#[test]
fn a_joker_can_trade_with_the_top_card_by_keys() {
    let rules = Rules { wrap: Wrap::Swap, ..Rules::default() };
    let deck = Deck::ordered(DeckSize::Full).exchanged(20, 54).exchanged(53, 54);
    let mut player = Player::training(COLOUR, Trainer::new(Setup::new(deck, rules, Goal::Keystream)));
    player.keys("↓").sees("swap JA AC").keys("\n").sees("✓ JA wrapped, on top");
}

#[test]
fn a_move_is_previewed_and_its_packets_stay_marked() {
    let mut player = Player::on_paper_deck(Level::Practice);
    player
        .keys("a1")
        .sees("Preview")
        .sees("A♦ [*JA*]")
        .keys("\nm jb 33\nt 8 21")
        .sees("[ K♦")
        .sees("[ Q♦");
    player.keys("\n").does_not_see("Preview").sees("[ Q♦   8♦").sees("*JB*[ K♦");
}

#[test]
fn a_wrong_move_is_seen_as_it_was_made_and_flips_against_the_right_one_after_a_second_miss() {
    let mut player = Player::on_paper_deck(Level::Guided);
    // The paper's deck starts Q♦ after its triple cut, and J♥ after its count cut of 14.
    player
        .keys("1\n2\n8 21\n15\n")
        .sees("After the wrong move")
        .sees("You cut 15. Try again")
        .does_not_see("13 = 14");
    player
        .keys("/")
        .sees("Before the move")
        .sees(" 1[ Q♦")
        .keys("13\n")
        .sees("1 + 13 = 14");
    player
        .keys("/")
        .sees("After the right move")
        .sees(" 1  J♥")
        .keys("\n")
        .sees("▸Count")
        .keys("14\n")
        .sees("✓ Count cut 14");
}

#[test]
fn a_hint_counts_along_the_cards() {
    let mut player = Player::on_paper_deck(Level::Practice);
    player
        .keys("a1;b2;t8 21\n!!")
        .does_not_see("12   13")
        .keys("!")
        .sees("12   13   14  ")
        .does_not_see("14   15");
}

#[test]
fn cards_slide_until_a_key_is_pressed_and_then_the_screen_sleeps() {
    let mut player = Player::on_paper_deck(Level::Practice);
    player.keys("a1;b2;t8 21\nc14").send(Event::Key(KeyCode::F(2).into()));
    assert!(player.app.wake_in().is_none());
    player.app.handle(&Event::Key(KeyCode::Enter.into()));
    assert!(player.app.wake_in().is_some());
    player.keys("→").sees("[ J♥   K♣ ]");
    assert!(player.app.wake_in().is_none());

    player.send(Event::Key(KeyCode::F(2).into())).keys("<");
    assert!(player.app.wake_in().is_none() && !player.desk.settings().unwrap().motion);
}

#[test]
fn practice_shows_no_step_value_or_position() {
    let mut player = Player::on_paper_deck(Level::Practice);
    player
        .keys("m ja 9\nm jb 33\nt 8 21\n")
        .does_not_see("14")
        .does_not_see("Count");
}

#[test]
fn f_and_s_do_no_harm_when_no_letter_is_due() {
    let mut player = encrypting_s(Level::Practice);
    player
        .keys("f\n")
        .sees("type \"finish\"")
        .keys("s\n")
        .sees("type \"show\"")
        .sees("Moves will appear here");
}

#[test]
fn an_exam_shows_no_verdict_until_its_debrief_and_cannot_be_reopened() {
    let mut player = encrypting_s(Level::Exam);
    player
        .keys("m ja 10\nm jb 33\n!")
        .does_not_see("✗")
        .does_not_see("✓")
        .sees("An exam gives no hints");
    player
        .keys("finish\n")
        .sees("✗ Exam failed")
        .sees("Round 1: Wrong distance.")
        .keys("<")
        .sees("The exam is over");
}

#[test]
fn an_exam_is_passed_with_a_slip_that_was_undone() {
    encrypting_s(Level::Exam)
        .keys("a2\n<a1;b2;t8 21;c14;ac;t\n")
        .sees("✓ Exam passed. It took");
}

#[test]
fn a_right_sum_from_a_wrong_card_is_a_wrong_letter() {
    let mut player = encrypting_s(Level::Exam);
    player
        .keys("a1;b2;t8 21;c14;2c;u\n")
        .sees("✗ Exam failed")
        .sees("✗ S + 2 = U")
        .does_not_see("✓ S + 2");
    let mut letter = player.find("cipher U");
    letter.x += "cipher ".len() as u16;
    assert!(player.buffer()[letter].modifier.contains(Modifier::UNDERLINED));
}

#[test]
fn every_exercise_waits_for_enter_and_the_header_counts_the_one_on_screen() {
    for lesson in LESSONS {
        let (_, setup) = lesson.open();
        let mut model = Trainer::new(setup);
        let Goal::Exercises(exercises) = model.setup().goal.clone() else {
            continue;
        };
        let mut player = Player::training(COLOUR, model.clone());
        for _ in exercises[0].tasks() {
            player.paste(&model.right_move().unwrap().words(Rules::default())).keys("\n");
            model.play_rightly(1);
        }
        player
            .sees("exercise 1 of")
            .sees("Press Enter for the next exercise")
            .keys("\n")
            .sees("exercise 2 of");
    }
}

#[test]
fn undo_and_redo_have_keys() {
    Player::on_paper_deck(Level::Guided)
        .keys("↓\n<")
        .sees("*JA*] A♦")
        .keys(">")
        .sees("A♦ [*JA*]");
}

#[test]
fn an_unwritable_folder_is_reported_and_the_session_can_be_saved_elsewhere() {
    let mut player = Player::on_paper_deck(Level::Guided);
    let folder = player.desk.folder.path().unwrap().to_owned();
    std::fs::write(&folder, "in the way").unwrap();
    player.keys("m ja 9\n").sees("Not saved").keys("m jb 33\n").sees("JB down 2");
    assert_ne!(player.control('c').sees("Leaving now loses").status, Status::Quit);
    let elsewhere = folder.with_file_name("kept.jsonl");
    player
        .paste(&format!("save {}", elsewhere.display()))
        .keys("\nt 8 21\n")
        .does_not_see("Not saved");
    assert_eq!(crate::store::load(&elsewhere).unwrap().trainer.log().len(), 3);
    assert_eq!(player.control('c').status, Status::Quit);
}

#[test]
fn giving_up_is_no_success_and_leaves_the_whole_message_in_view() {
    let mut player = Player::at_home();
    player
        .click("Try it now")
        .keys("finish\n")
        .sees("You stopped before the end, at letter 1 of 10.")
        .does_not_see("no mistakes");
    player.sees("plain  SOLIT AIREX").does_not_see("key    _");
}

#[test]
fn the_longest_alphabet_fits_the_smallest_screen_and_its_last_symbol_can_be_clicked() {
    let alphabet = Alphabet::new(('Ā'..).take(100).collect()).unwrap();
    let last_but_one = alphabet.letter('Ţ').unwrap();
    let rules = Rules { alphabet, ..Rules::default() };
    let setup = Setup::new(paper_deck(), rules, Goal::Message(Direction::Encrypt, vec![last_but_one]));
    let mut player = Player::training(COLOUR, Trainer::new(setup));
    // The key number is 1, and the last row has the panel's edge beside it, not through it.
    player.keys("↓\n↓↓\n \t\n↓→→→→ ↓↓↓↓→\n").sees("Ţ + 1 = ?").sees("│       90+");
    player.click("ţ").click("letter ţ").sees("Finished, with no mistakes: ţ");
}
