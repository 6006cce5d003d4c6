//! The screen for someone with real cards.

use super::*;
use crate::cipher::testing::{letters, paper_deck};
use crate::cipher::{DeckSize, Rules, Wrap};
use crate::engine::{Goal, Hands, Setup};

fn holding(setup: Setup) -> Player {
    Player::training(COLOUR, Trainer::new(Setup { hands: Hands::RealCards, ..setup }))
}

fn on_the_paper_deck() -> Player {
    holding(Setup::new(paper_deck(), Rules::default(), Goal::Keystream))
}

#[test]
fn a_wrong_deck_is_confirmed_explained_mended_and_proved() {
    let right = paper_deck().updated(Wrap::Standard);
    let held = right.cut(1);
    let output = Rules::default().face(Rules::default().output(&held));
    let mut player = on_the_paper_deck();
    player
        .does_not_see("K♦")
        .keys(&format!("{output}\n"))
        .wait_for("A guess at your deck")
        .does_not_see("you cut");
    assert!(player.thumb_through(held) <= 1);
    player
        .wait_for("you cut 15")
        .keys("\n")
        .sees("put it on top")
        .keys("\n")
        .sees("The right deck");
    assert_eq!(player.thumb_through(right), 0);
    player
        .sees("Your deck is right again")
        .sees("Read your deck as it now lies")
        .keys("AC\n")
        .sees("✓ Output A♣");
}

#[test]
fn a_card_that_differs_can_be_pointed_at() {
    let mut player = on_the_paper_deck();
    player
        .keys("look\n")
        .wait_for("A guess at your deck")
        .keys("→→↓")
        .sees("as card 11");
    player
        .click("4♠")
        .sees("as card 3, in place of 4♠")
        .keys("6S\n")
        .sees("Card 3 is 6♠")
        .sees("Go on from card 4");
    player.keys("<").sees("taken back").keys("y\n").sees("Your deck is right");
}

#[test]
fn keying_shows_its_place_and_can_go_by_fives() {
    let setup = Setup::new(Deck::ordered(DeckSize::Full), Rules::default(), Goal::Keystream);
    let mut player = holding(Setup { keying: letters("CRYPTONOMICON"), ..setup });
    // The first round leaves 2♣ on top, and C cuts three more.
    player
        .sees("Key in C (3)")
        .keys("5C\n")
        .sees("keying 2 of 13")
        .keys("every 5\n");
    player
        .sees("Key in R (18), Y (25), P (16) and T (20)")
        .keys("skip\nskip\nskip\n")
        .sees("The deck is keyed");
}

#[test]
fn a_worksheet_is_made_from_the_home_screen() {
    let mut player = Player::at_home();
    let folder = player.desk.folder.path().unwrap().with_file_name("sheets");
    player
        .click("Worksheet")
        .click("Folder")
        .control('u')
        .paste(&folder.to_string_lossy())
        .keys("\n")
        .sees("✓ Print");
    let exercise = std::fs::read_to_string(folder.join("exercise.html")).unwrap();
    assert!(exercise.contains("After letter 5: top"));
    player.keys("\n").sees("exists");
}
