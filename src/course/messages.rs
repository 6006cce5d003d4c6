//! Turning the course's own texts into messages to work.

use rand::Rng;
use rand::seq::IteratorRandom;

use crate::cipher::{Alphabet, Deck, Direction, Letter, Rules};
use crate::engine::Goal;

/// One to a line.
const SHORT_MESSAGES: &str = include_str!("../../assets/messages.txt");

/// The letters of a text, without its spaces and stops.
pub fn letters_of(text: &str) -> Vec<Letter> {
    Alphabet::STANDARD.letters_in(text).collect()
}

/// A short message, padded.
pub fn any_short_message(rng: &mut impl Rng) -> Vec<Letter> {
    let message = SHORT_MESSAGES.lines().choose(rng).unwrap_or_default();
    Alphabet::STANDARD.padded(letters_of(message))
}

/// The goal of reading this plaintext, sent from this keyed deck.
pub fn goal_to_decrypt(plaintext: &str, deck: Deck, rules: Rules) -> Goal {
    Goal::Message(Direction::Decrypt, rules.encrypted(deck, &letters_of(plaintext)))
}
