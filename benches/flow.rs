//! How many key presses or mouse actions a faultless letter takes, on the real screen, from shuffled decks.

#![allow(dead_code, reason = "the tests' helpers do more than this needs")]

#[path = "../tests/binary/fingers.rs"]
mod fingers;
#[path = "../tests/binary/learner.rs"]
mod learner;
#[path = "../tests/binary/pty.rs"]
mod pty;
#[path = "../tests/binary/sender/mod.rs"]
mod sender;
#[path = "../tests/binary/support.rs"]
mod support;

use fingers::{Way, actions_for};
use sender::Chance;

const DECKS: usize = 100;
const LETTERS: usize = 10;

fn main() {
    for (level, ways) in [
        ("practice", &[Way::Mixed, Way::Cursor, Way::Typed, Way::Mouse][..]),
        ("guided", &[Way::Mixed, Way::Cursor, Way::Typed]),
    ] {
        for &way in ways {
            println!("{level:<9}{:<7}{:5.1} a letter", format!("{way:?}"), actions_per_letter(level, way));
        }
    }
}

fn actions_per_letter(level: &str, way: Way) -> f64 {
    let mut chance = Chance::seeded(1);
    let mut actions = 0;
    for _ in 0..DECKS {
        let deck: Vec<_> = chance.deck().into_iter().map(usize::from).collect();
        actions += actions_for(&deck, &chance.letters(LETTERS), level, way);
    }
    actions as f64 / (DECKS * LETTERS) as f64
}
