//! A key as its owner gives it: a passphrase, or a deck.

use crate::cipher::{Conventions, Deck, DeckSize, Letter};

/// Where the starting deck comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Key {
    Passphrase(Passphrase, DeckSize),
    Deck(Deck),
}

impl Key {
    /// The deck with which the message starts.
    pub fn deck(&self, rules: Conventions) -> Deck {
        match self {
            Self::Passphrase(passphrase, size) => Deck::keyed(*size, passphrase.letters(), rules),
            Self::Deck(deck) => *deck,
        }
    }

    /// The deck before any keying.
    pub fn start(&self) -> Deck {
        match self {
            Self::Passphrase(_, size) => Deck::ordered(*size),
            Self::Deck(deck) => *deck,
        }
    }

    /// The letters that are keyed in: none for a deck.
    pub fn letters(&self) -> &[Letter] {
        if let Self::Passphrase(passphrase, _) = self { passphrase.letters() } else { &[] }
    }
}

/// At least one letter, and where the spaces between them were.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Passphrase {
    pub letters: Vec<Letter>,
    pub spaces: Vec<usize>,
}

impl Passphrase {
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// For each gap between words, how many letters come before it.
    pub fn spaces(&self) -> &[usize] {
        &self.spaces
    }
}
