//! A wrong move as it was made, which one key flips against the right one.

use crate::engine::{MarkedDeck, TwoWays};
use crate::tui::intent::Intent;
use crate::tui::screen::KeyHint;

pub const FLIP: Intent = Intent::Char('/');

pub struct Flip {
    ways: TwoWays,
    is_flipped: bool,
}

impl Flip {
    pub fn new(ways: TwoWays) -> Self {
        Self { ways, is_flipped: false }
    }

    pub fn flip(&mut self) {
        self.is_flipped = !self.is_flipped;
    }

    pub fn shown(&self) -> &MarkedDeck {
        if self.is_flipped {
            &self.ways.other
        } else {
            &self.ways.made
        }
    }

    pub fn title(&self) -> &'static str {
        match (self.is_flipped, self.ways.is_other_right) {
            (false, _) => "✗ After the wrong move",
            (true, true) => "✓ After the right move",
            (true, false) => "Before the move",
        }
    }

    pub fn key(&self) -> KeyHint {
        let does = match (self.is_flipped, self.ways.is_other_right) {
            (true, _) => "the wrong move",
            (false, true) => "the right move",
            (false, false) => "the deck before",
        };
        KeyHint::new("/", does)
    }
}
