//! The symbols that messages are written in, and the sums that go with them.
//!
//! A [`Letter`] is only a number from 1. The alphabet says which symbol that number stands for, and where sums wrap
//! round. The public methods that need no alphabet, such as [`Letter::to_char`], are those of [`Alphabet::STANDARD`].

use std::ops::RangeInclusive;

use super::{Direction, Letter};

/// Messages are padded to, and written in, groups of this many letters.
pub(crate) const GROUP: usize = 5;

/// What stands for a space that is one of the symbols.
pub(crate) const VISIBLE_SPACE: char = '␣';

/// Some symbols in order, which count 1, 2, 3 and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Alphabet(&'static [char]);

/// Why some symbols are no alphabet.
#[derive(Debug, thiserror::Error)]
pub(crate) enum BadAlphabet {
    #[error("an alphabet has 2 to {most} symbols, and this has {0}; give them in order", most = Alphabet::MOST_SYMBOLS)]
    Length(usize),
    #[error("the alphabet has {0} twice; give each symbol once")]
    Doubled(char),
}

impl Default for Alphabet {
    fn default() -> Self {
        Self::STANDARD
    }
}

impl Alphabet {
    /// A to Z.
    pub const STANDARD: Self = Self(&[
        'A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'I', 'J', 'K', 'L', 'M', 'N', 'O', 'P', 'Q', 'R', 'S', 'T', 'U', 'V',
        'W', 'X', 'Y', 'Z',
    ]);
    pub const MOST_SYMBOLS: usize = 100;

    /// The symbols are kept until the program ends, so that the rules stay a small value that is copied freely. An
    /// alphabet is made only where a person or a file names one, and takes at most 400 bytes.
    pub fn new(symbols: Vec<char>) -> Result<Self, BadAlphabet> {
        if !(2..=Self::MOST_SYMBOLS).contains(&symbols.len()) {
            return Err(BadAlphabet::Length(symbols.len()));
        }
        for (index, &symbol) in symbols.iter().enumerate() {
            if symbols[..index].contains(&symbol) {
                return Err(BadAlphabet::Doubled(visible(symbol)));
            }
        }
        Ok(Self(symbols.leak()))
    }

    /// How many symbols it has, which is the number at which sums wrap.
    pub const fn len(self) -> usize {
        self.0.len()
    }

    /// The values of its letters.
    pub fn values(self) -> RangeInclusive<i32> {
        1..=self.len() as i32
    }

    pub fn letters(self) -> impl DoubleEndedIterator<Item = Letter> + Clone {
        (1..=self.len() as u8).map(Letter)
    }

    pub fn first(self) -> Letter {
        Letter(1)
    }

    /// The last letter, which as a key number changes nothing.
    pub fn last(self) -> Letter {
        Letter(self.len() as u8)
    }

    /// The letter for any number, after adding or taking away the alphabet's length until it is a letter's value.
    #[inline]
    pub const fn wrapping(self, number: i32) -> Letter {
        let len = self.len() as i32;
        // The search wraps millions of sums and cards, nearly all of them within one length. That needs no division.
        let value = if number > len { number - len } else { number };
        if value >= 1 && value <= len {
            return Letter(value as u8);
        }
        match number.rem_euclid(len) {
            0 => Letter(len as u8),
            value => Letter(value as u8),
        }
    }

    /// Step 6: one letter of the message combined with its key number.
    #[inline]
    pub fn combine(self, direction: Direction, text: Letter, key: Letter) -> Letter {
        let len = self.len() as u8;
        let added = match direction {
            Direction::Encrypt => key.0,
            Direction::Decrypt => len - key.0,
        };
        let total = text.0 + added;
        Letter(if total > len { total - len } else { total })
    }

    /// The key number that turns `text` into `result`.
    pub fn key_between(self, direction: Direction, text: Letter, result: Letter) -> Letter {
        match direction {
            Direction::Encrypt => self.combine(Direction::Decrypt, result, text),
            Direction::Decrypt => self.combine(Direction::Decrypt, text, result),
        }
    }

    pub const fn symbol(self, letter: Letter) -> char {
        self.0[letter.0 as usize - 1]
    }

    /// The symbol as people are shown it, where a space could not be seen.
    pub fn shown(self, letter: Letter) -> char {
        visible(self.symbol(letter))
    }

    /// The symbol for a sentence. A digit or a sign is quoted, so that it is not taken for a value or for punctuation.
    pub fn named(self, letter: Letter) -> String {
        match self.symbol(letter) {
            symbol if symbol.is_alphabetic() || symbol == ' ' => self.shown(letter).into(),
            symbol => format!("\"{symbol}\""),
        }
    }

    /// The letter that a character stands for. An alphabet that is all in one case takes the other case too.
    pub fn letter(self, written: char) -> Option<Letter> {
        let exact = self
            .letters()
            .find(|&letter| [self.symbol(letter), self.shown(letter)].contains(&written));
        if exact.is_some() || self.has_both_cases() {
            return exact;
        }
        self.letters().find(|&letter| self.other_case(letter) == Some(written))
    }

    /// The symbol's capital if it is a small letter, and its small letter if it is a capital.
    pub fn other_case(self, letter: Letter) -> Option<char> {
        // Turkish has an I with a dot and an I without, in each case.
        let has_two_is = || self.has('İ') || self.has('ı');
        match self.symbol(letter) {
            'I' if has_two_is() => Some('ı'),
            'İ' => Some('i'),
            'i' if has_two_is() => Some('İ'),
            symbol => {
                // A case of two letters, as ß has in SS, is none.
                let small = Some(symbol.to_lowercase()).filter(|case| case.len() == 1).into_iter().flatten();
                let capital = Some(symbol.to_uppercase()).filter(|case| case.len() == 1).into_iter().flatten();
                small.chain(capital).find(|&case| case != symbol)
            }
        }
    }

    pub fn has_both_cases(self) -> bool {
        // The German ß has no capital in common use, so it stands among capitals.
        let is_small = |&symbol: &char| symbol.is_lowercase() && symbol != 'ß';
        self.0.iter().any(is_small) && self.0.iter().any(|symbol| symbol.is_uppercase())
    }

    /// The letters of a text. Whatever else it holds is dropped with no notice.
    pub fn letters_in(self, text: &str) -> impl Iterator<Item = Letter> + Clone {
        text.chars().filter_map(move |written| self.letter(written))
    }

    /// `KIRAKSFJAN`.
    pub fn spelled(self, letters: &[Letter]) -> String {
        letters.iter().map(|&letter| self.symbol(letter)).collect()
    }

    /// `KIRAK SFJAN`, for people. If a space is one of the symbols, there are no gaps.
    pub fn grouped(self, letters: &[Letter]) -> String {
        let mut text = String::new();
        for (index, &letter) in letters.iter().enumerate() {
            if self.starts_later_group(index) {
                text.push(' ');
            }
            text.push(self.shown(letter));
        }
        text
    }

    /// Whether a gap is written before the letter with this index.
    pub fn starts_later_group(self, index: usize) -> bool {
        index > 0 && index.is_multiple_of(GROUP) && !self.has_space()
    }

    #[inline]
    pub fn has_space(self) -> bool {
        self.has(' ')
    }

    /// Whether this very character is one of the symbols.
    #[inline]
    pub fn has(self, symbol: char) -> bool {
        self.0.contains(&symbol)
    }

    /// Whether it has no digit, sign or space.
    pub fn is_all_letters(self) -> bool {
        self.0.iter().all(|symbol| symbol.is_alphabetic())
    }

    pub fn is_ascii(self) -> bool {
        self.0.iter().all(char::is_ascii)
    }

    /// Whether English can be written in it.
    pub fn has_a_to_z(self) -> bool {
        Self::STANDARD.0.iter().all(|&latin| self.letter(latin).is_some())
    }

    /// What fills out a message's last group: X, or the last symbol if there is no X.
    pub fn padding(self) -> Letter {
        self.letter('X').unwrap_or(self.last())
    }

    /// The message, filled out to a multiple of five letters.
    pub fn padded(self, mut message: Vec<Letter>) -> Vec<Letter> {
        message.resize(message.len().next_multiple_of(GROUP), self.padding());
        message
    }
}

fn visible(symbol: char) -> char {
    if symbol == ' ' { VISIBLE_SPACE } else { symbol }
}
