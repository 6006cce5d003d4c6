//! Reading the texts and the keystream that someone wrote down.

use super::card::is_minus_sign;
use super::letters::spell_message;
use super::{LETTER_LIMIT, counted, printable, read_card, read_plaintext};
use crate::cipher::{DeckSize, Direction, GROUP, Letter, SuitOrder};
use crate::work::{Output, Spelling, Spellings, Work};

/// How far slips in copying can leave a result longer than the text that it was worked from.
const SPARE_LETTERS: usize = 3;

impl Work {
    /// Takes the two texts, either of which may be blank, and returns notices.
    pub fn read_message(
        &mut self,
        plaintext: &str,
        ciphertext: &str,
        spelling: Spelling,
    ) -> Result<Vec<String>, String> {
        let mut notices = text_notices(plaintext, "plaintext", spelling)?;
        notices.extend(text_notices(ciphertext, "ciphertext", Spelling::default())?);
        self.plaintext = Spellings::new(spelling, |spelling| spell_message(plaintext, spelling).value);
        self.ciphertext = spell_message(ciphertext, Spelling::default()).value;
        self.check_lengths()?;
        Ok(notices)
    }

    fn check_lengths(&self) -> Result<(), String> {
        let from = self.text_name();
        let result = self.result_name();
        let had = self.text().len();
        let got = self.written().len();
        if had == 0 && got > 0 {
            return Err(format!("the {result} can be checked only against the {from}; give that too"));
        }
        // The plaintext is longer to someone who spells its spaces out.
        let longest = match self.direction {
            Direction::Encrypt => self.plaintext.all().iter().map(Vec::len).max().unwrap_or(had),
            Direction::Decrypt => had,
        };
        if got > longest.next_multiple_of(GROUP) + SPARE_LETTERS {
            return Err(format!(
                "the {result} has {got} letters, but the {from} only {had}; give the whole {from}, or less of the {result}"
            ));
        }
        Ok(())
    }
}

/// What the writer of a text should be told about its reading, or why it cannot be used.
fn text_notices(text: &str, name: &str, spelling: Spelling) -> Result<Vec<String>, String> {
    let read = read_plaintext(text, spelling).map_err(|error| format!("the {name} is too long: {error}"))?;
    if read.value.is_empty() && text.contains(char::is_alphanumeric) {
        return Err(format!("the {name} has no letters; write it in A to Z"));
    }
    Ok(read.notices.iter().map(|notice| format!("in the {name}, {notice}")).collect())
}

/// A keystream as letters, numbers or cards. One notation holds for all of it, so `AC` is a card only among cards.
pub fn read_outputs(text: &str, size: DeckSize, order: SuitOrder) -> Result<Vec<Output>, String> {
    let is_separator = |c: char| c.is_whitespace() || (c.is_ascii_punctuation() && c != '*');
    let chars: Vec<_> = text.chars().collect();
    if (0..chars.len()).any(|index| matches!(chars[index], '-' | '−' | '–') && is_minus_sign(&chars, index)) {
        return Err(
            "it has a number with a minus sign; write key numbers from 1 to 26, and a joker as JA or JB".into(),
        );
    }
    let words: Vec<_> = text.split(is_separator).filter(|word| !word.is_empty()).collect();
    let one = |word: &str| match (word.parse::<usize>(), word.to_lowercase().as_str()) {
        (Ok(number), _) => Output::of_number(number, size).ok_or_else(String::new),
        (_, "joker" | "jk" | "*") => Ok(Output::Joker),
        (Err(_), lower) if lower.len() == 1 && word.is_ascii() => Err(format!("\"{word}\" is a letter")),
        _ => read_card(word, size, order).map(Output::Card),
    };
    let as_cards: Result<Vec<_>, _> = words.iter().map(|word| one(word).map_err(|_| *word)).collect();
    let outputs = match as_cards {
        Ok(outputs) => outputs,
        Err(_) if words.iter().all(|word| word.bytes().all(|byte| byte.is_ascii_alphabetic())) => {
            text.chars().filter_map(Letter::from_char).map(Output::Key).collect()
        }
        Err(word) => {
            let word: String = printable(word).chars().take(24).collect();
            return Err(format!(
                "\"{word}\" is not a number or a card; write a keystream all in letters (DWJXH), \
                 or in numbers up to {size} and cards (4 49 10C JA)"
            ));
        }
    };
    match outputs.len() {
        count if count > LETTER_LIMIT => {
            Err(format!("it has {}, and the limit is {LETTER_LIMIT}", counted(count, "key")))
        }
        _ => Ok(outputs),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(text: &str) -> Result<String, String> {
        let outputs = read_outputs(text, DeckSize::Full, SuitOrder::default())?;
        Ok(outputs.iter().map(|output| output.key().map_or('*', Letter::to_char)).collect())
    }

    #[test]
    fn schneiers_first_keystream_reads_the_same_in_each_notation() {
        for text in [
            "4 49 10 (53) 24 8",
            "4,23,10,joker,24,8",
            "4C 10♠ tc JA JD 8c",
            "[04, 49, 10, 54, 24, 08]",
        ] {
            assert_eq!(keys(text).unwrap(), "DWJ*XH", "{text}");
        }
        for text in ["DWJXH", "d w j x h", "DW-JXH"] {
            assert_eq!(keys(text).unwrap(), "DWJXH", "{text}");
        }
    }

    #[test]
    fn a_minus_sign_is_never_dropped() {
        assert!(keys("4 -1 10").unwrap_err().contains("minus sign"));
        assert_eq!(keys("4-23-10").unwrap(), "DWJ");
    }

    #[test]
    fn what_is_no_output_is_named() {
        for (text, word) in [("4 55 10", "55"), ("4 W 10", "W"), ("4C 9G", "9G")] {
            assert!(keys(text).unwrap_err().starts_with(&format!("\"{word}\" is not")));
        }
    }
}
