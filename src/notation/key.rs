//! Reading a passphrase.

use super::letters::{Sieve, within_limit};
use super::{Read, TooLong, counted};
use crate::cipher::Conventions;
use crate::work::Passphrase;

/// Why a text cannot be a passphrase.
#[derive(Debug, thiserror::Error)]
pub enum PassphraseError {
    #[error("the passphrase has no letters; only A to Z key the deck, so spell numbers out")]
    NoLetters,
    #[error("placing the jokers takes the passphrase's last two letters, and it has only one")]
    TooShortToPlaceJokers,
    #[error("the passphrase is too long: {0}")]
    TooLong(#[from] TooLong),
}

impl Passphrase {
    /// Schneier's minimum.
    const SAFE_LENGTH: usize = 64;

    pub fn read(text: &str, rules: Conventions) -> Result<Read<Self>, PassphraseError> {
        let (mut sieve, mut letters, mut spaces) = (Sieve::default(), Vec::new(), Vec::new());
        for word in text.split_whitespace() {
            spaces.push(letters.len());
            sieve.feed(word, &mut letters);
        }
        spaces.dedup();
        spaces.retain(|&before| before > 0 && before < letters.len());
        match letters.len() {
            0 => return Err(PassphraseError::NoLetters),
            1 if rules.place_jokers => return Err(PassphraseError::TooShortToPlaceJokers),
            count => within_limit(count)?,
        }
        let mut notices: Vec<_> = sieve.notices().iter().map(|notice| format!("in the passphrase, {notice}")).collect();
        if letters.len() < Self::SAFE_LENGTH {
            let has = counted(letters.len(), "letter");
            notices.push(format!("the passphrase has {has}; a real key needs at least {}", Self::SAFE_LENGTH));
        }
        Ok(Read { value: Self { letters, spaces }, notices })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_passphrase_needs_letters_and_a_short_one_is_warned_of() {
        let read = |text: &str| Passphrase::read(text, Conventions::default());
        assert!(matches!(read("1234 !"), Err(PassphraseError::NoLetters)));
        assert_eq!(read(&"a".repeat(63)).unwrap().notices.len(), 1);
        assert!(read(&"a".repeat(64)).unwrap().notices.is_empty());
        assert_eq!(read(" to be, - or ").unwrap().value.spaces(), [2, 4]);
    }
}
