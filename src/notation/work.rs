//! Reading the texts and the keystream that someone wrote down.

use super::card::is_minus_sign;
use super::letters::spell_message;
use super::{LETTER_LIMIT, TooLong, alphabet_in_a_sentence, counted, read_card, read_plaintext, shortened_word};
use crate::cipher::{Alphabet, DeckSize, Direction, GROUP, Rules};
use crate::work::{Output, Spelling, Spellings, Work};

/// How far slips in copying can leave a result longer than the text that it was worked from.
const SPARE_LETTERS: usize = 3;

/// Why a plaintext and a ciphertext cannot be checked. Each field that is a word is the name of one of the two.
#[derive(Debug, thiserror::Error)]
pub enum TextError {
    #[error("the {text} is too long: {length}")]
    TooLong { text: &'static str, length: TooLong },
    #[error("the {text} has no letters; write it in {}, or choose another alphabet", alphabet_in_a_sentence(*.alphabet))]
    NoLetters { text: &'static str, alphabet: Alphabet },
    #[error("the {result} can be checked only against the {text}; give that too")]
    OnlyTheResult { text: &'static str, result: &'static str },
    #[error(
        "the {result} has {result_letters} letters, but the {text} only {text_letters}; give the whole {text}, or less \
         of the {result}"
    )]
    ResultTooLong {
        text: &'static str,
        text_letters: usize,
        result: &'static str,
        result_letters: usize,
    },
}

/// Why a text is not a keystream.
#[derive(Debug, thiserror::Error)]
pub enum KeystreamError {
    #[error("it has a number with a minus sign; write key numbers from 1 to {0}, and a joker as JA or JB")]
    Negative(usize),
    #[error(
        "\"{word}\" is not a number or a card; write a keystream all in letters (DWJXH), or in numbers up to {size} and \
         cards (4 49 10C JA)"
    )]
    NotAnOutput { word: String, size: DeckSize },
    #[error("it has {}, and the limit is {LETTER_LIMIT}", counted(*.0, "key"))]
    TooLong(usize),
}

impl Work {
    /// Takes the two texts, either of which may be blank, and returns notices.
    pub fn read_message(
        &mut self,
        plaintext: &str,
        ciphertext: &str,
        spelling: Spelling,
    ) -> Result<Vec<String>, TextError> {
        let alphabet = self.rules.alphabet;
        let mut notices = text_notices(plaintext, "plaintext", spelling, alphabet)?;
        notices.extend(text_notices(ciphertext, "ciphertext", Spelling::default(), alphabet)?);
        self.plaintext = Spellings::new(spelling, |spelling| spell_message(plaintext, spelling, alphabet).value);
        self.ciphertext = spell_message(ciphertext, Spelling::default(), alphabet).value;
        self.check_lengths()?;
        Ok(notices)
    }

    fn check_lengths(&self) -> Result<(), TextError> {
        let text = self.text_name();
        let result = self.result_name();
        let text_letters = self.text().len();
        let result_letters = self.written().len();
        if text_letters == 0 && result_letters > 0 {
            return Err(TextError::OnlyTheResult { text, result });
        }
        // The plaintext is longer to someone who spells its spaces out.
        let longest = match self.direction {
            Direction::Encrypt => self.plaintext.all().iter().map(Vec::len).max().unwrap_or(text_letters),
            Direction::Decrypt => text_letters,
        };
        if result_letters > longest.next_multiple_of(GROUP) + SPARE_LETTERS {
            return Err(TextError::ResultTooLong { text, text_letters, result, result_letters });
        }
        Ok(())
    }
}

/// What the writer of a text should be told about its reading, or why it cannot be used.
fn text_notices(
    text: &str,
    name: &'static str,
    spelling: Spelling,
    alphabet: Alphabet,
) -> Result<Vec<String>, TextError> {
    let read = read_plaintext(text, spelling, alphabet).map_err(|length| TextError::TooLong { text: name, length })?;
    if read.value.is_empty() && text.contains(char::is_alphanumeric) {
        return Err(TextError::NoLetters { text: name, alphabet });
    }
    Ok(read.about(&format!("the {name}")).notices)
}

/// A keystream as letters, numbers or cards. One notation holds for all of it, so `AC` is a card only among cards.
pub fn read_outputs(text: &str, rules: Rules) -> Result<Vec<Output>, KeystreamError> {
    let chars: Vec<_> = text.chars().collect();
    if (0..chars.len()).any(|index| is_minus_sign(&chars, index)) {
        return Err(KeystreamError::Negative(rules.alphabet.len()));
    }
    let words: Vec<_> = text.split(is_separator).filter(|word| !word.is_empty()).collect();
    // Where digits are symbols too, a number that no output has must not turn all of the numbers into letters.
    let is_letters =
        |word: &&str| word.parse::<u64>().is_err() && word.chars().all(|c| rules.alphabet.letter(c).is_some());
    let is_all_letters = words.iter().all(is_letters);
    let as_cards: Result<Vec<_>, &str> = words.iter().map(|&word| number_or_card(word, rules).ok_or(word)).collect();
    let outputs = match as_cards {
        Ok(outputs) => outputs,
        Err(_) if is_all_letters => rules.alphabet.letters_in(&words.concat()).map(Output::Key).collect(),
        Err(word) => return Err(KeystreamError::NotAnOutput { word: shortened_word(word), size: rules.size }),
    };
    if outputs.len() > LETTER_LIMIT {
        return Err(KeystreamError::TooLong(outputs.len()));
    }
    Ok(outputs)
}

/// A star stands for a joker.
fn is_separator(c: char) -> bool {
    c.is_whitespace() || (c.is_ascii_punctuation() && c != '*')
}

fn number_or_card(word: &str, rules: Rules) -> Option<Output> {
    if let Ok(number) = word.parse() {
        return Output::of_number(number, rules);
    }
    if matches!(word.to_lowercase().as_str(), "joker" | "jk" | "*") {
        return Some(Output::Joker);
    }
    // A lone A or B is a letter here, and not a joker.
    if word.len() == 1 {
        return None;
    }
    read_card(word, rules).ok().map(Output::Card)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::Letter;

    fn keys(text: &str) -> Result<String, KeystreamError> {
        let outputs = read_outputs(text, Rules::default())?;
        Ok(outputs
            .iter()
            .map(|output| output.key(Rules::default()).map_or('*', Letter::to_char))
            .collect())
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
        assert!(keys("4 -1 10").unwrap_err().to_string().contains("minus sign"));
        assert_eq!(keys("4-23-10").unwrap(), "DWJ");
    }

    #[test]
    fn what_is_no_output_is_named() {
        for (text, word) in [("4 55 10", "55"), ("4 W 10", "W"), ("4C 9G", "9G")] {
            assert!(keys(text).unwrap_err().to_string().starts_with(&format!("\"{word}\" is not")));
        }
    }
}
