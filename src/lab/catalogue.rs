//! The list of experiments.

use std::sync::atomic::AtomicBool;

use super::experiments::*;
use super::study::conduct;
use super::{Report, Settings};
use crate::cipher::named;

/// In the order of the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Experiment {
    Uniformity,
    Repeats,
    Distance,
    Entropy,
    Credentials,
    Plaintexts,
    Model,
    Mixing,
    Modifications,
    Cycles,
}
named!(Experiment {
    Uniformity = "uniformity",
    Repeats = "repeats",
    Distance = "distance",
    Entropy = "entropy",
    Credentials = "credentials",
    Plaintexts = "plaintexts",
    Model = "model",
    Mixing = "mixing",
    Modifications = "modifications",
    Cycles = "cycles",
});

impl Experiment {
    pub fn title(self) -> &'static str {
        match self {
            Self::Uniformity => "Single letters",
            Self::Repeats => "Repeats and runs",
            Self::Distance => "Bias by distance",
            Self::Entropy => "Entropy and leak",
            Self::Credentials => "Credentials sent many times",
            Self::Plaintexts => "The true and the false plaintext",
            Self::Model => "Why letters repeat",
            Self::Mixing => "Mixing",
            Self::Modifications => "Modifications",
            Self::Cycles => "Cycles",
        }
    }

    /// What it asks, for someone who has not read the paper.
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Uniformity => {
                "Does each key letter come up as often as any other? Each should be 1 in 26, give or take noise that \
                 shrinks as the count grows."
            }
            Self::Repeats => {
                "How often is a key letter the same as the one before? A perfect cipher repeats 1 time in 26, and \
                 Solitaire does so more often."
            }
            Self::Distance => {
                "Key letters that lie further apart also match a little too often. How far does the deck remember?"
            }
            Self::Entropy => "A repeat is a slightly better guess than any other letter. How much does that give away?",
            Self::Credentials => {
                "The same 30 letters are sent over and over, each time under a new key. An eavesdropper who only \
                 counts gets them back, up to a shift of the alphabet."
            }
            Self::Plaintexts => {
                "Two texts are each said to be what a 10,000-letter message holds. The true one implies a keystream \
                 with Solitaire's extra repeats, and the false one does not."
            }
            Self::Model => {
                "Now and then the count cut puts back the very cards that the triple cut took off the top, and the \
                 same card is read again. How much of the bias is that, and what is the rest?"
            }
            Self::Mixing => "An update parts only a few neighbouring cards. How many does it take to mix the deck?",
            Self::Modifications => {
                "The bias shrinks if the output is found another way, or the deck is mixed more. What does each \
                 change buy, and how much more work is it by hand?"
            }
            Self::Cycles => {
                "Two decks can lead to the same next deck, so an update cannot always be undone. Does that trap the \
                 cipher in short loops? Small decks can be followed in full."
            }
        }
    }

    /// Runs to the end, or until `cancel` is set, and returns what was counted. Meanwhile `interim` gets a report
    /// about ten times a second.
    pub fn run(self, settings: Settings, cancel: &AtomicBool, mut interim: impl FnMut(Report)) -> Report {
        let conduct = match self {
            Self::Uniformity => conduct::<Uniformity>,
            Self::Repeats => conduct::<Repeats>,
            Self::Distance => conduct::<Distance>,
            Self::Entropy => conduct::<Entropy>,
            Self::Credentials => conduct::<Credentials>,
            Self::Plaintexts => conduct::<Plaintexts>,
            Self::Model => conduct::<Model>,
            Self::Mixing => conduct::<Mixing>,
            Self::Modifications => conduct::<Modifications>,
            Self::Cycles => conduct::<Cycles>,
        };
        conduct(self, settings, cancel, &mut interim)
    }
}
