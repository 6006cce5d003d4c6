//! The keystream, and whole messages.

use super::{Card, Conventions, Deck, Direction, Letter};

/// Messages are padded to, and written in, groups of this many letters.
pub(crate) const GROUP: usize = 5;
/// The letter X.
pub(crate) const PADDING: Letter = Letter::wrapping(24);

/// The endless key numbers that a deck gives.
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
}

impl Iterator for Keystream {
    type Item = Letter;

    fn next(&mut self) -> Option<Letter> {
        std::iter::repeat_with(|| self.next_card()).find_map(Card::key)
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
    text.iter().zip(keys).map(|(&letter, key)| direction.apply(letter, key)).collect()
}
