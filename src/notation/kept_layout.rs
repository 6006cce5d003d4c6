//! A text whose letters are replaced where they stand, while all else stays as it is.

use std::io::Read;

use unicode_normalization::UnicodeNormalization;

use super::decode::BlockDecoder;
use super::{ReadError, alphabet_in_a_sentence, listed};
use crate::cipher::{Alphabet, Letter};

/// The most different characters that the notice lists.
const MOST_EXAMPLES: usize = 8;

/// Reads a text of any length a block at a time.
pub struct LayoutReader<R> {
    source: BlockDecoder<R>,
    alphabet: Alphabet,
    /// Some of the letters and digits that are not among the symbols.
    left_readable: Vec<char>,
}

/// One block of the text.
pub struct LaidOutText {
    text: String,
    alphabet: Alphabet,
}

impl<R: Read> LayoutReader<R> {
    pub fn new(source: R, alphabet: Alphabet) -> Self {
        Self {
            source: BlockDecoder::new(source),
            alphabet,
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
        for c in text
            .chars()
            .filter(|&c| c.is_alphanumeric() && self.alphabet.letter(c).is_none())
        {
            if self.left_readable.len() < MOST_EXAMPLES && !self.left_readable.contains(&c) {
                self.left_readable.push(c);
            }
        }
        Ok(Some(LaidOutText { text, alphabet: self.alphabet }))
    }

    pub fn notices(&self) -> Vec<String> {
        let mut notices = Vec::from_iter(self.source.notice());
        if !self.left_readable.is_empty() {
            notices.push(format!(
                "the cipher has only {}, so other letters and digits are left as they are: {}",
                alphabet_in_a_sentence(self.alphabet),
                listed(&self.left_readable)
            ));
        }
        notices
    }
}

impl LaidOutText {
    pub fn letters(&self) -> Vec<Letter> {
        self.alphabet.letters_in(&self.text).collect()
    }

    /// The text with these letters in place of its own, each in the case of the one that it replaces.
    pub fn with_letters(&self, letters: &[Letter]) -> String {
        let mut letters = letters.iter();
        let mut text = String::with_capacity(self.text.len());
        for written in self.text.chars() {
            match self.alphabet.letter(written).and_then(|_| letters.next()) {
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
        let mut cases = symbol.to_lowercase().chain(symbol.to_uppercase());
        let other_case = cases.find(|&case| case != symbol && self.alphabet.letter(case) == Some(letter));
        other_case.unwrap_or(symbol)
    }
}
