//! The keystream, and whole messages.

use super::{Card, Conventions, Deck, Direction, Letter};

/// Messages are padded to, and written in, groups of this many letters.
pub(crate) const GROUP: usize = 5;
/// The letter X.
pub(crate) const PADDING: Letter = Letter::wrapping(24);

/// A deck that gives this many jokers in a row is taken to give nothing else.
pub(crate) const MOST_JOKERS_IN_A_ROW: usize = 10_000;
/// How far a small deck is followed in search of its cycle.
const UPDATES_FOLLOWED: usize = 300_000;

/// A deck that falls into a cycle in which every output is a joker.
#[derive(Debug, thiserror::Error)]
#[error("under these rules this deck soon repeats itself and gives only jokers; use more cards, or another key")]
pub(crate) struct RunsDry;

/// The key numbers that a deck gives. They end only if a very small deck comes to give nothing but jokers.
#[derive(Clone, Debug)]
pub struct Keystream {
    deck: Deck,
    conventions: Conventions,
}

impl Keystream {
    /// Starts from a keyed deck.
    pub fn new(deck: Deck, conventions: Conventions) -> Self {
        Self { deck, conventions }
    }

    /// The deck as it now stands.
    pub fn deck(&self) -> Deck {
        self.deck
    }

    /// Plays one round and returns its output card, a joker too.
    pub fn next_card(&mut self) -> Card {
        for _ in 0..self.conventions.updates.get() {
            self.deck = self.deck.updated(self.conventions.wrap);
        }
        self.deck.output(self.conventions)
    }

    /// Refuses a deck that falls into a cycle in which every output is a joker.
    ///
    /// The cycle is sought by Brent's method: a landmark is set after rounds 1, 2, 4, 8 and so on, and a deck that
    /// comes back to the landmark has gone once round its cycle. A deck passes if no cycle is found in time. One of 28
    /// or 54 cards passes without a search.
    pub(crate) fn check_supply(mut self) -> Result<(), RunsDry> {
        if self.deck.size().is_usual() {
            return Ok(());
        }
        let mut landmark = self.deck;
        let mut has_given_letter = false;
        for round in 1..=UPDATES_FOLLOWED / usize::from(self.conventions.updates.get()) {
            has_given_letter |= self.next_card().key().is_some();
            if self.deck == landmark {
                return if has_given_letter { Ok(()) } else { Err(RunsDry) };
            }
            if round.is_power_of_two() {
                landmark = self.deck;
                has_given_letter = false;
            }
        }
        Ok(())
    }
}

impl Iterator for Keystream {
    type Item = Letter;

    fn next(&mut self) -> Option<Letter> {
        std::iter::repeat_with(|| self.next_card())
            .take(MOST_JOKERS_IN_A_ROW)
            .find_map(Card::key)
    }
}

/// The message with X added up to a multiple of five letters.
pub fn padded(mut message: Vec<Letter>) -> Vec<Letter> {
    message.resize(message.len().next_multiple_of(GROUP), PADDING);
    message
}

/// Encrypts the letters as they are; see [`padded`].
pub fn encrypt(deck: Deck, conventions: Conventions, plaintext: &[Letter]) -> Vec<Letter> {
    combine(Direction::Encrypt, Keystream::new(deck, conventions), plaintext)
}

/// Decrypts the letters. Any padding stays.
pub fn decrypt(deck: Deck, conventions: Conventions, ciphertext: &[Letter]) -> Vec<Letter> {
    combine(Direction::Decrypt, Keystream::new(deck, conventions), ciphertext)
}

fn combine(direction: Direction, keys: Keystream, text: &[Letter]) -> Vec<Letter> {
    text.iter()
        .zip(keys)
        .map(|(&letter, key)| direction.apply(letter, key))
        .collect()
}
