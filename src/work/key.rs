//! A key as its owner gives it: a passphrase, or a deck.

use std::ops::Range;

use super::Spellings;
use crate::cipher::{Conventions, Deck, DeckSize, Letter};

/// Where the starting deck comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Key {
    Passphrase(Box<Spellings<Passphrase>>, DeckSize),
    Deck(Deck),
}

impl Key {
    /// The deck with which the message starts.
    pub fn deck(&self, rules: Conventions) -> Deck {
        match self {
            Self::Passphrase(_, size) => Deck::keyed(*size, self.letters(), rules),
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

    pub fn passphrase(&self) -> Option<&Spellings<Passphrase>> {
        match self {
            Self::Passphrase(passphrase, _) => Some(passphrase),
            Self::Deck(_) => None,
        }
    }

    /// The letters that are keyed in: none for a deck.
    pub fn letters(&self) -> &[Letter] {
        self.passphrase().map_or(&[], |passphrase| &passphrase.agreed().letters)
    }
}

/// The letters that key a deck, and the words that they came in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Passphrase {
    pub letters: Vec<Letter>,
    /// For each gap between words, how many letters come before it. An X for a space belongs to the word after it.
    pub gaps: Vec<usize>,
}

impl Passphrase {
    /// Whether a gap between words comes just before the letter with this index.
    pub fn has_gap_before(&self, index: usize) -> bool {
        self.gaps.contains(&index)
    }

    /// The indices of the word that starts at this index, if one does and it is not the only word.
    pub fn word_from(&self, index: usize) -> Option<Range<usize>> {
        if self.gaps.is_empty() || (index > 0 && !self.has_gap_before(index)) {
            return None;
        }
        let next_gap = self.gaps.iter().copied().find(|&gap| gap > index);
        Some(index..next_gap.unwrap_or(self.letters.len()))
    }
}
