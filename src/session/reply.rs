//! What a session gives back for a line.

use super::Opening;
use crate::course::Slide;
use crate::engine::{Entry, Tone};
use crate::wording::Instructions;

pub enum Reply {
    /// The engine took an action, and this was the answer at the time.
    Answered(Box<Entry>, Tone, String),
    /// An answer about a real deck was taken.
    Judged(Tone, String),
    /// Not understood, or not possible now. Nothing changed.
    Refused(String),
    Said(String),
    Shown(Vec<Slide>),
    Repair(Instructions),
    /// Another session takes the place of this one.
    Replaced(Box<Opening>),
    Deck,
    Help,
    Quit,
}

impl Reply {
    pub fn refused(error: impl std::error::Error) -> Self {
        Self::Refused(error.to_string())
    }

    /// Whether the rest of a line of moves is dropped after it.
    pub(super) fn ends_the_line(&self) -> bool {
        match self {
            Self::Answered(_, tone, _) | Self::Judged(tone, _) => *tone == Tone::Wrong,
            Self::Refused(_) | Self::Replaced(_) | Self::Quit => true,
            Self::Said(_) | Self::Shown(_) | Self::Repair(_) | Self::Deck | Self::Help => false,
        }
    }
}
