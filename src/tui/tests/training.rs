//! Making moves, in each of the three ways.

use super::*;
use crate::cipher::testing::{letters, paper_deck};
use crate::cipher::{Conventions, Direction};
use crate::engine::{Goal, Setup};

/// The paper's first round outputs A♣, so it turns S into T.
fn encrypting_s(level: Level) -> Player {
    let setup = Setup::new(paper_deck(), Conventions::default(), Goal::Message(Direction::Encrypt, letters("S")));
    Player::training(COLOUR, Trainer::new(Setup { level, ..setup }))
}

const DONE: &str = "Finished, with no mistakes: T";

#[test]
fn a_round_by_cursor_keys() {
    encrypting_s(Level::Guided).keys(" →\n →→\n ↓↓→→→→→→\n ↓→→→→\n ↓↓↓↓→\n →\n").sees(DONE);
}

#[test]
fn a_round_by_mouse_with_no_step_named() {
    let mut player = encrypting_s(Level::Practice);
    player.drag("JA", "A♦").sees("> move JA 9").click("Enter  │");
    player.click("JB").click("J♣").click("Enter  │");
    player.click("Triple").drag("JA  ", "JB ]").sees("> triple 8 21").click("Enter  │");
    player.click("Cut").click("3♠").sees("> cut 14").click("3♠");
    player.click("Read").click("A♣").click("Enter  │");
    player.click("Number").click(" 1  2").click("Enter  │").sees("A♣ gives key 1");
    player.click("Letter").click(" T  U").click("Enter  │").sees(DONE);
}

#[test]
fn a_round_by_typing_with_editing_and_history() {
    let mut player = encrypting_s(Level::Practice);
    player.keys("move JA 9\n").control('p').sees("> move JA 9").keys("⌫33←←←⌫B\n").sees("JB down 2");
    player.keys("tripel 8 21\n").sees("did you mean \"triple\"").sees("> tripel 8 21").keys("⎋");
    player.paste("t 8 21\r").sees("> t 8 21").keys("\nc 14\no ac\nl t\n").sees(DONE);
}

#[test]
fn a_move_is_previewed_and_its_packets_stay_marked() {
    let mut player = Player::on_paper_deck(Level::Practice);
    player.keys("move JA 9").sees("Preview").sees("A♦ [ JA ]").keys("\nm jb 33\nt 8 21").sees("[ K♦").sees("[ Q♦");
    player.keys("\n").does_not_see("Preview").sees("[ Q♦   8♦").sees("JB [ K♦");
}

#[test]
fn practice_shows_no_step_value_or_position() {
    let mut player = Player::on_paper_deck(Level::Practice);
    player.keys("m ja 9\nm jb 33\nt 8 21\n").does_not_see("14").does_not_see("Count").sees("▸Move");
}

#[test]
fn an_exam_shows_no_verdict_until_its_debrief() {
    let mut player = encrypting_s(Level::Exam);
    player.keys("m ja 10\nm jb 33\n\t").does_not_see("✗").does_not_see("✓").sees("An exam gives no hints");
    player.keys("finish\n").sees("Debrief").sees("Round 1: Wrong distance.");
}

#[test]
fn undo_and_redo_have_keys() {
    Player::on_paper_deck(Level::Guided).keys(" →\n<").sees("JA   A♦").keys(">").sees("A♦ [ JA ]");
}

#[test]
fn an_unwritable_folder_is_reported_and_the_session_can_be_saved_elsewhere() {
    let mut player = Player::on_paper_deck(Level::Guided);
    let folder = player.desk.folder.path().unwrap().to_owned();
    std::fs::write(&folder, "in the way").unwrap();
    player.keys("m ja 9\n").sees("Not saved").keys("m jb 33\n").sees("JB down 2");
    assert_ne!(player.control('c').sees("Leaving now loses").status, Status::Quit);
    let elsewhere = folder.with_file_name("kept.jsonl");
    player.paste(&format!("save {}", elsewhere.display())).keys("\nt 8 21\n").does_not_see("Not saved");
    assert_eq!(crate::store::load(&elsewhere).unwrap().trainer.log().len(), 3);
    assert_eq!(player.control('c').status, Status::Quit);
}

#[test]
fn finishing_early_leaves_the_whole_message_in_view() {
    let mut player = Player::at_home();
    player.keys("↓\nfinish\n").sees("plain  SOLIT AIREX").does_not_see("key    _");
}
