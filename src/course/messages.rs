//! Turning the course's own texts into messages to work.

use rand::Rng;
use rand::seq::IteratorRandom;

use crate::cipher::{Alphabet, Deck, Direction, Letter, Rules};
use crate::engine::Goal;

/// One to a line.
const SHORT_MESSAGES: &str = include_str!("../../assets/messages.txt");

/// The course has no text of its own for an alphabet that English cannot be written in.
#[derive(Debug, thiserror::Error)]
#[error(
    "the messages that are built in are English, and this alphabet lacks some of A to Z; give a message of your own"
)]
pub struct NoEnglish;

/// The letters of a text, without its spaces and stops, in an alphabet that has A to Z.
pub fn letters_of(text: &str, alphabet: Alphabet) -> Vec<Letter> {
    let capitals = text.to_uppercase().replace(|c: char| !c.is_ascii_uppercase(), "");
    alphabet.letters_in(&capitals).collect()
}

/// A short message, padded.
pub fn any_short_message(alphabet: Alphabet, rng: &mut impl Rng) -> Vec<Letter> {
    let message = SHORT_MESSAGES.lines().choose(rng).unwrap_or_default();
    alphabet.padded(letters_of(message, alphabet))
}

/// The goal of reading this plaintext, sent from this keyed deck.
pub fn goal_to_decrypt(plaintext: &str, deck: Deck, rules: Rules) -> Goal {
    Goal::Message(Direction::Decrypt, rules.encrypted(deck, &letters_of(plaintext, rules.alphabet)))
}
