//! Why a text cannot be a passphrase.

use super::{LETTER_LIMIT, alphabet_in_a_sentence};
use crate::cipher::Alphabet;

#[derive(Debug, thiserror::Error)]
pub enum PassphraseError {
    #[error("the passphrase has no letters; only {} can key the deck, so spell the rest out", alphabet_in_a_sentence(*.0))]
    NoLetters(Alphabet),
    #[error("placing the jokers takes the passphrase's last two letters, and it has only one")]
    TooShortToPlaceJokers,
    #[error("the passphrase is too long: it has {0} letters and the limit is {LETTER_LIMIT}; use a shorter one")]
    TooLong(usize),
}
