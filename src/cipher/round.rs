//! Which round is meant.

use std::fmt;

use super::named;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Phase {
    Keying,
    Message,
}
named!(Phase { Keying = "keying", Message = "message" });

/// A round, counted from 1 within its phase. Rounds whose output is a joker count too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Round {
    pub phase: Phase,
    pub number: usize,
}

impl Round {
    /// Laying the deck out, before any keying.
    pub const LAYOUT: Self = Self::keying(0);
    /// The pause between keying and the message, in which nothing moves.
    pub const KEYED: Self = Self::message(0);

    pub const fn keying(number: usize) -> Self {
        Self { phase: Phase::Keying, number }
    }

    pub const fn message(number: usize) -> Self {
        Self { phase: Phase::Message, number }
    }

    /// How far into the message it is: 0 all through keying.
    pub fn in_message(self) -> usize {
        if self.phase == Phase::Message { self.number } else { 0 }
    }
}

impl fmt::Display for Round {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.phase {
            Phase::Keying => write!(f, "keying round {}", self.number),
            Phase::Message => write!(f, "round {}", self.number),
        }
    }
}
