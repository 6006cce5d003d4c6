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
        if !self.is_flipped {
            "✗ After the wrong move"
        } else if self.ways.is_other_right {
            "✓ After the right move"
        } else {
            "Before the move"
        }
    }

    /// The hint for the key, which names the deck that is not on show.
    pub fn key(&self) -> KeyHint {
        let does = if self.is_flipped {
            "the wrong move"
        } else if self.ways.is_other_right {
            "the right move"
        } else {
            "the deck before"
        };
        KeyHint::new("/", does)
    }
}
