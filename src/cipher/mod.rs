//! The Solitaire cipher: cards, the deck, each step on its own, keying and the keystream.
//!
//! This is the readable reference that everything else is held to. Positions count from 1 at the top.
//!
//! ```
//! use pontifex::cipher::{Conventions, Deck, DeckSize, Letter, encrypt, padded};
//!
//! let letters = |text: &str| text.chars().filter_map(Letter::from_char).collect::<Vec<_>>();
//! let rules = Conventions::default();
//! let deck = Deck::keyed(DeckSize::Full, &letters("cryptonomicon"), rules);
//! assert_eq!(encrypt(deck, rules, &padded(letters("solitaire"))), letters("KIRAK SFJAN"));
//! ```

mod alphabet;
mod card;
mod conventions;
mod deck;
mod keystream;
mod letter;
mod named;
mod right_rounds;
mod round;
mod rules;
mod size;
mod standard;
mod step;
#[cfg(all(test, feature = "cli"))]
pub(crate) mod testing;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod undo;

pub use card::{Card, Face, Joker, Suit, SuitOrder};
pub use conventions::{Conventions, Extraction, Wrap};
pub use deck::{Deck, NotADeck};
pub use keystream::Keystream;
pub use letter::{Direction, Letter};
pub use size::DeckSize;
pub use standard::{decrypt, encrypt, keying_rounds, padded};
pub use step::{DeckStep, Step};

pub(crate) use alphabet::{Alphabet, BadAlphabet, GROUP, VISIBLE_SPACE};
pub(crate) use keystream::{MOST_JOKERS_IN_A_ROW, RunsDry};
pub(crate) use named::named;
pub(crate) use right_rounds::{RightRound, StepDeck};
pub(crate) use round::{Phase, Round};
pub(crate) use rules::{JokerOutput, Rules};
