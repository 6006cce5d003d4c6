//! A key as its owner gives it: a passphrase, a deck, or both.

use std::ops::Range;

use super::Spellings;
use crate::cipher::{Deck, Keystream, Letter, Rules, RunsDry};
use crate::kernel::Stream;

/// Where the starting deck comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Key {
    /// A passphrase, and the deck that it is keyed into.
    Passphrase(Box<Spellings<Passphrase>>, Deck),
    Deck(Deck),
}

impl Key {
    /// The deck with which the message starts.
    pub fn deck(&self, rules: Rules) -> Deck {
        rules.keyed(self.start(), self.letters())
    }

    /// These rules, for a deck of this key's size.
    pub fn rules(&self, given: Rules) -> Rules {
        given.for_deck(&self.start())
    }

    /// The deck before any keying.
    pub fn start(&self) -> Deck {
        let (Self::Passphrase(_, deck) | Self::Deck(deck)) = self;
        *deck
    }

    /// This key with another deck to start from. Its passphrase, if it has one, stays.
    pub fn with_start(&self, start: Deck) -> Self {
        match self {
            Self::Passphrase(passphrase, _) => Self::Passphrase(passphrase.clone(), start),
            Self::Deck(_) => Self::Deck(start),
        }
    }

    /// The key for a message that follows `skipped` letters: the deck as they leave it, or with none this key itself.
    /// Either way, a deck that comes to give only jokers is refused.
    pub fn ready_after(self, skipped: usize, rules: Rules) -> Result<Self, RunsDry> {
        self.ready_after_reporting(skipped, rules, |_| {})
    }

    /// As [`Key::ready_after`]. `report` is told now and then how many letters have gone.
    pub fn ready_after_reporting(
        self,
        skipped: usize,
        rules: Rules,
        report: impl FnMut(usize),
    ) -> Result<Self, RunsDry> {
        let mut stream = Stream::new(self.deck(rules), rules);
        stream.skip(skipped, report)?;
        Keystream::under(stream.deck(), rules).check_supply()?;
        Ok(if skipped == 0 { self } else { Self::Deck(stream.deck()) })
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
