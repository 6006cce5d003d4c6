//! Getting about: home, forms, lessons, the browser and replay.

use super::*;
use crate::cipher::Rules;
use crate::cipher::testing::paper_deck;
use crate::course::LESSONS;
use crate::notation::write_cards;
use crate::store::EXAMPLES;

fn replaying_mistakes() -> Player {
    Player::new(COLOUR, |_| Start::Replay(Box::new(EXAMPLES[0].open().trainer)))
}

#[test]
fn a_newcomer_moves_a_joker_at_once_and_can_come_back_to_it() {
    let mut player = Player::at_home();
    player
        .click("Try it now")
        .keys("↓")
        .sees("move JA 37")
        .keys("\n⎋")
        .sees("Continue    Encrypt 10 letters, at letter 1 of 10");
    player.keys("\n").sees("✓ JA down 1").sees("▸JB");
}

#[test]
fn looking_without_moving_saves_nothing() {
    let mut player = Player::at_home();
    player.click("Try it now").keys("⎋");
    assert!(player.desk.folder.files().unwrap().is_empty());
}

#[test]
fn the_form_takes_a_pasted_deck_and_keeps_one_that_it_refuses() {
    let cards = write_cards(&paper_deck(), Rules::default()).replace('\n', "\r");
    let mut player = Player::at_home();
    player
        .click("Practise")
        .keys("↓↓→↑↑↑\n→↓")
        .paste(cards.trim_end_matches("6S"))
        .keys("\n")
        .sees("6♠ is missing");
    player.paste("6S").keys("\n").sees("practice").sees("K♦  10♣   4♠");
}

#[test]
fn a_form_replaces_its_suggestions_and_remembers_choices_but_no_text() {
    let mut player = Player::at_home();
    player
        .click("Practise")
        .does_not_see("Joker wrap")
        .keys("↓hello↓→↓secret")
        .does_not_see("SOLITAIRE");
    player
        .click("More options")
        .click("Joker wrap")
        .keys("→\n")
        .sees("plain  HELLO")
        .keys("⎋");
    player
        .click("Practise")
        .sees("[practice]")
        .sees("[swap]")
        .sees("CRYPTONOMICON")
        .does_not_see("Suit order");
    let settings = format!("{:?}", player.desk.settings().unwrap());
    assert!(!settings.to_lowercase().contains("secret"));
}

#[test]
fn damaged_settings_are_reported_and_left_alone() {
    let mut player = Player::at_home();
    let path = player.desk.folder.path().unwrap().with_file_name("settings.json");
    std::fs::write(&path, "{\"motion\": tru").unwrap();
    player.click("Practise").keys("→\n⎋").sees("settings.json");
    assert_eq!(std::fs::read_to_string(path).unwrap(), "{\"motion\": tru");
}

#[test]
fn the_list_of_sessions_gives_every_lessons_title_whole() {
    let mut player = Player::at_home();
    for lesson in LESSONS {
        let (_, setup) = lesson.open();
        player.desk.start(Trainer::new(setup)).submit("hint");
    }
    player.click("Replay");
    for lesson in LESSONS {
        player.sees(&lesson.heading());
    }
}

#[test]
fn the_browser_deletes_only_after_asking() {
    let mut player = Player::at_home();
    player
        .click("Try it now")
        .keys("↓\n⎋")
        .click("Replay")
        .keys("d")
        .sees("for good?")
        .keys("n");
    assert_eq!(player.desk.folder.files().unwrap().len(), 1);
    player.keys("dy");
    assert!(player.desk.folder.files().unwrap().is_empty());
}

#[test]
fn replay_steps_jumps_and_plays() {
    let mut player = replaying_mistakes();
    player
        .keys("→→")
        .sees("Wrong wrap")
        .sees("After the wrong move")
        .keys("/")
        .sees("After the right move")
        .keys("←")
        .sees("1 of 44")
        .keys("mmm")
        .sees("You cut 53");
    player
        .keys("↑")
        .sees("8 of 44")
        .keys("3\n")
        .sees("letter 3 of 5")
        .keys("99\n")
        .sees("no round 99");
    player.keys("+++ ").wait_for("Finished, with 7 mistakes").sees("paused");
}

#[test]
fn a_branch_is_a_new_session_from_that_point() {
    let mut player = replaying_mistakes();
    player.keys("mmmbcut 52\n").sees("✓ Count cut 52");
    let saved = player.desk.folder.read_all(|saved| saved.trainer.log().len()).unwrap();
    let log_lengths: Vec<_> = saved.into_iter().map(|listing| listing.read.unwrap()).collect();
    assert_eq!(log_lengths, [13]);
}

#[test]
fn a_click_on_a_button_is_one_press() {
    replaying_mistakes().sees("paused").click("Space play").does_not_see("paused");
}
