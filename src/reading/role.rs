//! What a part of a file is read as.

use super::label::Documented;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Passphrase,
    StartingDeck,
    Plaintext,
    Ciphertext,
    Keystream,
    Working,
    /// A deck that was noted along the way.
    Deck,
    Setting,
    /// It was looked at, and is no part of the work.
    Remark,
}

/// A role that the cipher could not vouch for, and that no documented label gave.
#[derive(Clone, Debug)]
pub struct Assumption {
    pub line: usize,
    pub text: String,
    pub role: Role,
    /// Whether not even a label says so. Work is not called wrong on a guess, unless a slip then explains it.
    pub is_guess: bool,
}

impl Role {
    pub fn is_key(self) -> bool {
        matches!(self, Self::Passphrase | Self::StartingDeck)
    }

    /// As it is called in a sentence.
    pub fn noun(self) -> String {
        match self {
            Self::Deck => "a deck of this work".into(),
            _ => format!("the {}", self.label().to_lowercase()),
        }
    }

    /// The documented label that gives a run this role, or else its name.
    pub fn label(self) -> &'static str {
        match self {
            Self::Passphrase => "Passphrase",
            Self::StartingDeck => "Starting deck",
            Self::Plaintext => "Plaintext",
            Self::Ciphertext => "Ciphertext",
            Self::Keystream => "Keystream",
            Self::Working => "Sums",
            Self::Deck => "Deck",
            Self::Setting => "Setting",
            Self::Remark => "Remark",
        }
    }

    pub(super) fn documented(self) -> Option<Documented> {
        Documented::read(self.label())
    }
}
