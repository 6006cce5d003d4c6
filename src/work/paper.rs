//! What someone wrote down while working by hand.

use crate::cipher::{Card, Deck, Direction, Letter, PADDING, Round, Step};

/// An output as it was written down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Key(Letter),
    Card(Card),
    /// Either joker.
    Joker,
}

impl Output {
    pub fn is_joker(self) -> bool {
        self.key().is_none()
    }

    pub fn key(self) -> Option<Letter> {
        match self {
            Self::Key(key) => Some(key),
            Self::Card(card) => card.key(),
            Self::Joker => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Work {
    pub direction: Direction,
    /// The letters worked from, and the result. There may be fewer of the second.
    pub text: Vec<Letter>,
    pub written: Vec<Letter>,
    /// The keystream, in which jokers may be left out.
    pub outputs: Vec<Output>,
    /// Outputs noted under their rounds, in order.
    pub round_outputs: Vec<(Round, Output)>,
    /// Decks noted after a step, or with no step at the end of a round, in order.
    pub round_decks: Vec<(Round, Option<Step>, Deck)>,
    /// Decks noted after a number of letters, in order.
    pub letter_decks: Vec<(usize, Deck)>,
    /// Decks noted at no stated place, in order.
    pub other_decks: Vec<Deck>,
    /// The deck after all of the rest.
    pub deck_now: Option<Deck>,
}

impl Work {
    pub fn new(direction: Direction) -> Self {
        let (text, written, outputs, round_outputs, round_decks, letter_decks, other_decks) = Default::default();
        Self {
            direction,
            text,
            written,
            outputs,
            round_outputs,
            round_decks,
            letter_decks,
            other_decks,
            deck_now: None,
        }
    }

    /// What the text worked from and the result are called.
    pub fn names(&self) -> [&'static str; 2] {
        if self.direction == Direction::Encrypt { ["plaintext", "ciphertext"] } else { ["ciphertext", "plaintext"] }
    }

    /// The letter worked from after this many. A plaintext goes on in padding.
    pub fn text_letter(&self, done: usize) -> Option<Letter> {
        self.text.get(done).copied().or((self.direction == Direction::Encrypt).then_some(PADDING))
    }

    /// The deck in hand, after a known number of letters or not.
    pub fn hold(&mut self, deck: Deck, letters_done: Option<usize>) {
        match letters_done {
            Some(letters) => {
                self.letter_decks.push((letters, deck));
                self.letter_decks.sort_by_key(|noted| noted.0);
            }
            None => self.deck_now = Some(deck),
        }
    }

    pub fn decks(&self) -> impl Iterator<Item = Deck> {
        let placed = self.round_decks.iter().map(|noted| noted.2).chain(self.letter_decks.iter().map(|noted| noted.1));
        placed.chain(self.other_decks.iter().copied()).chain(self.deck_now)
    }

    pub fn is_empty(&self) -> bool {
        self.written.is_empty()
            && self.outputs.is_empty()
            && self.round_outputs.is_empty()
            && self.decks().next().is_none()
    }
}
