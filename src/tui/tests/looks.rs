//! Snapshots of the screen, and its styles, which snapshots do not hold.

use insta::assert_snapshot;
use ratatui::style::{Color, Modifier};

use super::*;

const TO_A_MISCOUNT: &str = "m ja 9\nm jb 33\nt 8 21\nc 15\nc 15\n";

#[test]
fn home() {
    assert_snapshot!(Player::at_home().screen());
}

#[test]
fn a_mistake_at_80_by_24() {
    assert_snapshot!(Player::on_paper_deck(Level::Guided).keys(TO_A_MISCOUNT).screen());
}

#[test]
fn help() {
    assert_snapshot!(Player::on_paper_deck(Level::Guided).keys("?").screen());
}

#[test]
fn card_faces_in_ascii() {
    let mut player = Player::training(ASCII, Trainer::on_paper_deck(Level::Guided));
    assert_snapshot!(player.resize(120, 42).keys("m ja 9\nm jb 33\nt 8 21").screen());
}

#[test]
fn every_card_brings_its_own_paper() {
    let player = Player::on_paper_deck(Level::Guided);
    let black = &player.buffer()[player.find("4♠")];
    let red = &player.buffer()[player.find("3♥")];
    assert!(black.bg == red.bg && black.bg != Color::Reset && black.fg != red.fg);
}

#[test]
fn without_colour_the_cursor_and_a_mistake_still_stand_out() {
    let mut player = Player::training(NO_COLOUR, Trainer::on_paper_deck(Level::Guided));
    player.keys(TO_A_MISCOUNT).sees("✗37");
    assert!(player.buffer()[player.find("J♥")].modifier.contains(Modifier::UNDERLINED));
    player.keys("\n");
    assert!(player.buffer()[player.find("Q♦")].modifier.contains(Modifier::REVERSED));
}

#[test]
fn a_small_window_gets_a_notice_and_takes_no_moves() {
    let mut player = Player::on_paper_deck(Level::Guided);
    player
        .resize(79, 24)
        .sees("Too small: 79x24")
        .keys("↓\n")
        .resize(80, 24)
        .sees("Moves will appear here");
}
