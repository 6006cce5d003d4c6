//! Texts that are held in memory as letters.

use super::Read;
use super::letter_filter::LetterFilter;
use crate::cipher::{Alphabet, Letter};
use crate::work::Spelling;

/// The most letters in a session's message or in a passphrase. `encrypt` and `decrypt` have no limit.
pub const LETTER_LIMIT: usize = 10_000;

/// A text past [`LETTER_LIMIT`].
#[derive(Debug, thiserror::Error)]
#[error("it has {0} letters and the limit is {LETTER_LIMIT}; split it into shorter parts")]
pub struct TooLong(usize);

/// The letters of a message: of its armored block if it has one, or else of the whole text.
pub fn read_letters(text: &str, alphabet: Alphabet) -> Result<Read<Vec<Letter>>, TooLong> {
    read_plaintext(text, Spelling::default(), alphabet)
}

/// As [`read_letters`], for a text whose spaces and umlauts may count.
pub fn read_plaintext(text: &str, spelling: Spelling, alphabet: Alphabet) -> Result<Read<Vec<Letter>>, TooLong> {
    let read = spell_message(text, spelling, alphabet);
    within_limit(read.value.len())?;
    Ok(read)
}

pub(super) fn spell_message(text: &str, spelling: Spelling, alphabet: Alphabet) -> Read<Vec<Letter>> {
    let mut letters = Vec::new();
    let mut filter = LetterFilter::new(spelling, alphabet);
    let body = filter.skip_to_body(text);
    filter.feed(body, &mut letters);
    Read { value: letters, notices: filter.notices() }
}

pub fn within_limit(letters: usize) -> Result<(), TooLong> {
    if letters > LETTER_LIMIT {
        Err(TooLong(letters))
    } else {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::letter_filter::{ARMOR_BEGIN, ARMOR_END};
    use crate::work::{Spaces, Umlauts};

    fn read(text: &str) -> (String, String) {
        let read = read_letters(text, Alphabet::STANDARD).unwrap();
        (Alphabet::STANDARD.spelled(&read.value), read.notices.join("; "))
    }

    #[test]
    fn case_spaces_and_punctuation_pass_without_a_word() {
        assert_eq!(read("“Don’t—go,”\u{A0}she said…\r\n"), ("DONTGOSHESAID".into(), String::new()));
    }

    #[test]
    fn accents_fold_with_a_notice_however_they_are_encoded() {
        assert_eq!(read("Straße café Œ"), ("STRASSECAFEOE".into(), "read ß as SS, é as E and Œ as OE".into()));
        assert_eq!(read("cafe\u{301}"), ("CAFE".into(), "read e\u{301} as E".into()));
    }

    #[test]
    fn spaces_and_umlauts_can_be_spelled_out() {
        let spelling = Spelling { spaces: Spaces::X, umlauts: Umlauts::Spelled };
        let read = read_plaintext(" Über  die -\nBru\u{308}cke, Noël \n", spelling, Alphabet::STANDARD).unwrap();
        assert_eq!(Alphabet::STANDARD.spelled(&read.value), "UEBERXDIEXBRUECKEXNOEL");
        assert_eq!(read.notices, ["read Ü as UE, u\u{308} as UE and ë as E"]);
    }

    #[test]
    fn digits_and_other_scripts_are_reported() {
        let (letters, notice) = read("gate 42 да €\u{1B}");
        assert_eq!(letters, "GATE");
        assert!(notice.starts_with("left out 6 characters (4 2 д а € ?)"), "{notice}");
    }

    #[test]
    fn armor_is_read_out_of_surrounding_text() {
        let mail = format!("Hi, at 9:\n> {ARMOR_BEGIN}\n> KIRAK\n> SFJAN\n> {ARMOR_END}\nBye");
        assert_eq!(read(&mail), ("KIRAKSFJAN".into(), String::new()));
        assert_eq!(read(&mail.replace("-----", "—–")).0, "KIRAKSFJAN");
        assert!(read(&mail.repeat(2)).1.contains("only the first"));
        assert!(read(&format!("{ARMOR_BEGIN}\nKIRAK")).1.contains("cut short"));
    }
}
