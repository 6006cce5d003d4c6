//! Sorts each pair of consecutive letters by what the deck did between them.
//!
//! The sorting never looks at whether the letters match, so each class's repeat rate is a measurement.

use crate::cipher::Joker;
use crate::lab::story::{BOTTOM, RoundOutline};

/// The order matters, since `model` groups causes by ranges of this list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RepeatCause {
    /// The paper's story, with joker A, which it calls the slow joker, passing the count card.
    SlowStory,
    /// The same with joker B.
    FastStory,
    /// The story's ending, reached by jokers that start side by side and so move each other.
    JokersTogether,
    /// The top card comes back, and one card from below the lower joker fills the place that the count card left, so
    /// the cards between the jokers are where they were.
    MiddleInPlace,
    /// The top card comes back, but the card it points to has most likely moved.
    TopOnly,
    /// A joker is on top when the first letter is read, and so points at the bottom card.
    JokerOnTop,
    /// A joker is on top when the second letter is read.
    JokerNextOnTop,
    /// A joker was output between the two letters.
    JokerBetween,
    /// The two letters are read under different ordinary cards.
    FreshTop,
}

impl RepeatCause {
    pub const ALL: [Self; 9] = [
        Self::SlowStory,
        Self::FastStory,
        Self::JokersTogether,
        Self::MiddleInPlace,
        Self::TopOnly,
        Self::JokerOnTop,
        Self::JokerNextOnTop,
        Self::JokerBetween,
        Self::FreshTop,
    ];

    /// For a round that follows a letter, and leaves this card number on top.
    pub fn of(round: RoundOutline, next_top: u8) -> Self {
        match round.story() {
            Some(Joker::A) => return Self::SlowStory,
            Some(Joker::B) => return Self::FastStory,
            None => {}
        }
        let is_between_jokers = round.moved.upper() < round.read && round.read < round.before.lower();
        // `read` is what the old top card counts, which for an ordinary card is its number too.
        if round.read == BOTTOM {
            Self::JokerOnTop
        } else if next_top >= BOTTOM {
            Self::JokerNextOnTop
        } else if next_top != round.read {
            Self::FreshTop
        } else if round.restores_output() {
            Self::JokersTogether
        } else if is_between_jokers && round.moved.lower() == BOTTOM - 1 {
            Self::MiddleInPlace
        } else {
            Self::TopOnly
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::SlowStory => "story, joker A",
            Self::FastStory => "story, joker B",
            Self::JokersTogether => "jokers together",
            Self::MiddleInPlace => "middle in place",
            Self::TopOnly => "only the top back",
            Self::JokerOnTop => "joker on top",
            Self::JokerNextOnTop => "joker on top next",
            Self::JokerBetween => "joker in between",
            Self::FreshTop => "a new top card",
        }
    }
}
