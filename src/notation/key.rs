//! Reading a passphrase.

use super::letter_filter::LetterFilter;
use super::passphrase_error::PassphraseError;
use super::{LETTER_LIMIT, Read, Setting, counted};
use crate::cipher::{Alphabet, Deck};
use crate::work::{Key, Passphrase, Spelling, Spellings};

/// The fewest letters that Schneier advises for a passphrase.
const SAFE_LENGTH: usize = 64;

/// The key that keys `start` with this passphrase.
pub fn read_passphrase(text: &str, start: Deck, setting: Setting) -> Result<Read<Key>, PassphraseError> {
    let alphabet = setting.rules.alphabet;
    let agreed = spell(text, setting.spelling, alphabet);
    let length = agreed.value.letters.len();
    if length == 0 {
        return Err(PassphraseError::NoLetters(alphabet));
    }
    if length == 1 && setting.rules.place_jokers {
        return Err(PassphraseError::TooShortToPlaceJokers);
    }
    if length > LETTER_LIMIT {
        return Err(PassphraseError::TooLong(length));
    }

    let mut notices = agreed.about("the passphrase").notices;
    if length < SAFE_LENGTH {
        let has = counted(length, "letter");
        notices.push(format!("the passphrase has {has}; a real key needs at least {SAFE_LENGTH}"));
    }
    let passphrase = Spellings::new(setting.spelling, |spelling| spell(text, spelling, alphabet).value);
    Ok(Read { value: Key::Passphrase(Box::new(passphrase), start), notices })
}

fn spell(text: &str, spelling: Spelling, alphabet: Alphabet) -> Read<Passphrase> {
    let mut filter = LetterFilter::new(spelling, alphabet);
    let mut letters = Vec::new();
    let mut gaps = Vec::new();
    for word in text.split_inclusive(char::is_whitespace) {
        let before = letters.len();
        filter.feed(word, &mut letters);
        // A gap needs letters on both sides, and a word such as `42` gives none.
        if before > 0 && letters.len() > before {
            gaps.push(before);
        }
    }
    Read {
        value: Passphrase { letters, gaps },
        notices: filter.notices(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::Rules;

    fn read(text: &str) -> Result<Read<Key>, PassphraseError> {
        read_passphrase(text, Rules::default().ordered_deck(), Setting::default())
    }

    #[test]
    fn a_passphrase_needs_letters_and_a_short_one_is_warned_of() {
        assert!(matches!(read("1234 !"), Err(PassphraseError::NoLetters(_))));
        assert!(
            read(&"a".repeat(10_001))
                .unwrap_err()
                .to_string()
                .ends_with("use a shorter one")
        );
        assert_eq!(read(&"a".repeat(63)).unwrap().notices.len(), 1);
        assert!(read(&"a".repeat(64)).unwrap().notices.is_empty());
        assert_eq!(read(" to be, - or ").unwrap().value.passphrase().unwrap().agreed().gaps, [2, 4]);
    }
}
