//! Turning the course's own texts into messages to work.

use rand::Rng;
use rand::seq::IteratorRandom;

use crate::cipher::{Conventions, Deck, Direction, Letter, encrypt, padded};
use crate::engine::Goal;

/// One to a line.
const SHORT_MESSAGES: &str = include_str!("../../assets/messages.txt");

/// The letters of a text, without its spaces and stops.
pub fn letters_of(text: &str) -> Vec<Letter> {
    Letter::all_in(text).collect()
}

/// A short message, padded.
pub fn any_short_message(rng: &mut impl Rng) -> Vec<Letter> {
    let message = SHORT_MESSAGES.lines().choose(rng).unwrap_or_default();
    padded(letters_of(message))
}

/// The goal of reading this plaintext, sent from this keyed deck.
pub fn goal_to_decrypt(plaintext: &str, deck: Deck, rules: Conventions) -> Goal {
    Goal::Message(Direction::Decrypt, encrypt(deck, rules, &letters_of(plaintext)))
}
