//! A text whose letters are replaced where they stand, while all else stays as it is.

use std::io::Read;

use unicode_normalization::UnicodeNormalization;

use super::alphabet::LetterTable;
use super::decode::BlockDecoder;
use super::{ReadError, alphabet_in_a_sentence, listed};
use crate::cipher::{Alphabet, Letter};

/// The most different characters that the notice lists.
const MOST_EXAMPLES: usize = 7;

/// Reads a text of any length a block at a time.
pub struct LayoutReader<R> {
    source: BlockDecoder<R>,
    alphabet: Alphabet,
    table: LetterTable,
    /// Some of the letters and digits that are not among the symbols.
    left_readable: Vec<char>,
}

/// One block of the text.
pub struct LaidOutText {
    text: String,
    alphabet: Alphabet,
    table: LetterTable,
}

impl<R: Read> LayoutReader<R> {
    pub fn new(source: R, alphabet: Alphabet) -> Self {
        Self {
            source: BlockDecoder::new(source),
            alphabet,
            table: LetterTable::of(alphabet),
            left_readable: Vec::new(),
        }
    }

    /// None at the end.
    pub fn next_block(&mut self) -> Result<Option<LaidOutText>, ReadError> {
        if self.source.is_ended() {
            return Ok(None);
        }
        let mut text = self.source.next_block()?;
        // An accent that is typed apart from its letter may make one of the symbols with it.
        if !self.alphabet.is_ascii() {
            text = text.nfc().collect();
        }
        for c in text.chars().filter(|&c| c.is_alphanumeric() && self.table.letter(c).is_none()) {
            if self.left_readable.len() <= MOST_EXAMPLES && !self.left_readable.contains(&c) {
                self.left_readable.push(c);
            }
        }
        Ok(Some(LaidOutText { text, alphabet: self.alphabet, table: self.table.clone() }))
    }

    pub fn notices(&self) -> Vec<String> {
        let mut notices = Vec::from_iter(self.source.notice());
        if !self.left_readable.is_empty() {
            let mut examples: Vec<_> = self.left_readable.iter().map(char::to_string).collect();
            if examples.len() > MOST_EXAMPLES {
                examples[MOST_EXAMPLES] = "others".into();
            }
            notices.push(format!(
                "the cipher has only {}, so other letters and digits are left as they are: {}",
                alphabet_in_a_sentence(self.alphabet),
                listed(examples)
            ));
        }
        let has_case = |letter| self.alphabet.other_case(letter).is_some();
        let is_mixed = self.alphabet.letters().any(has_case) && !self.alphabet.letters().all(has_case);
        if is_mixed && !self.alphabet.has_both_cases() {
            notices.push("a letter that is enciphered as a digit or a sign loses its case".into());
        }
        notices
    }
}

impl LaidOutText {
    pub fn letters(&self) -> Vec<Letter> {
        self.text.chars().filter_map(|written| self.table.letter(written)).collect()
    }

    /// The text with these letters in place of its own, each in the case of the one that it replaces.
    pub fn with_letters(&self, letters: &[Letter]) -> String {
        let mut letters = letters.iter();
        let mut text = String::with_capacity(self.text.len());
        for written in self.text.chars() {
            match self.table.letter(written).and_then(|_| letters.next()) {
                Some(&letter) => text.push(self.in_case_of(written, letter)),
                None => text.push(written),
            }
        }
        text
    }

    fn in_case_of(&self, written: char, letter: Letter) -> char {
        let symbol = self.alphabet.symbol(letter);
        if self.alphabet.has(written) {
            return symbol;
        }
        // A symbol stays as it is if its other case would not be read back as that symbol.
        let other_case = self.alphabet.other_case(letter);
        other_case
            .filter(|&case| self.table.letter(case) == Some(letter))
            .unwrap_or(symbol)
    }
}
