//! The released functions, for the letters A to Z and a joker that gives no key number.
//!
//! Each hands its work to [`Rules`] or to [`Alphabet::STANDARD`], which the rest of the crate uses directly.
#![allow(clippy::disallowed_methods, reason = "this is where they are defined")]

use std::fmt;

use super::{Alphabet, Card, Conventions, Deck, DeckSize, DeckStep, Direction, Keystream, Letter, Round, Rules};

impl Letter {
    /// The letter for an ASCII letter of either case.
    pub fn from_char(letter: char) -> Option<Self> {
        Alphabet::STANDARD.letter(letter)
    }

    /// The letter for any number, after adding or taking away 26 until it lies in 1 to 26.
    pub const fn wrapping(number: i32) -> Self {
        Alphabet::STANDARD.wrapping(number)
    }

    /// `A` to `Z`.
    pub const fn to_char(self) -> char {
        Alphabet::STANDARD.symbol(self)
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_char().fmt(f)
    }
}

impl Direction {
    /// Step 6: one letter of the message combined with its key number.
    pub fn apply(self, text: Letter, key: Letter) -> Letter {
        Alphabet::STANDARD.combine(self, text, key)
    }
}

impl Card {
    /// The key number that the card gives as an output. A joker gives none.
    pub fn key(self) -> Option<Letter> {
        Rules::default().key(self)
    }
}

impl Conventions {
    /// The steps that move cards in one round of a message, in order.
    pub fn round_steps(self) -> impl Iterator<Item = DeckStep> + Clone {
        Rules::of(DeckSize::Full, self).round_steps().iter().copied()
    }
}

/// The steps that key an ordered deck, round by round: steps 1–4 and a letter cut for each letter.
///
/// With [`Conventions::place_jokers`] and at least two letters, a last round places joker A by the
/// last letter but one and joker B by the last.
pub fn keying_rounds(passphrase: &[Letter], conventions: Conventions) -> Vec<Vec<DeckStep>> {
    let rules = Rules::of(DeckSize::Full, conventions);
    let numbers = 1..=rules.end_of_keying(passphrase).number;
    numbers
        .map(|number| rules.steps(Round::keying(number), passphrase).into_owned())
        .collect()
}

impl Deck {
    /// The deck that a passphrase gives.
    pub fn keyed(size: DeckSize, passphrase: &[Letter], conventions: Conventions) -> Self {
        Self::ordered(size).keyed_with(passphrase, conventions)
    }

    /// This deck, after the passphrase has been keyed into it.
    #[must_use]
    pub fn keyed_with(self, passphrase: &[Letter], conventions: Conventions) -> Self {
        Rules::of(self.size(), conventions).keyed(self, passphrase)
    }

    /// Step 5: the output card, which may be a joker. Reading it moves nothing.
    pub fn output(&self, conventions: Conventions) -> Card {
        Rules::of(self.size(), conventions).output(self)
    }
}

/// The message with X added up to a multiple of five letters.
pub fn padded(message: Vec<Letter>) -> Vec<Letter> {
    Alphabet::STANDARD.padded(message)
}

/// Encrypts the letters as they are; see [`padded`].
pub fn encrypt(deck: Deck, conventions: Conventions, plaintext: &[Letter]) -> Vec<Letter> {
    Rules::of(deck.size(), conventions).encrypted(deck, plaintext)
}

/// Decrypts the letters. Any padding stays.
pub fn decrypt(deck: Deck, conventions: Conventions, ciphertext: &[Letter]) -> Vec<Letter> {
    Keystream::new(deck, conventions).combined(Direction::Decrypt, ciphertext)
}
