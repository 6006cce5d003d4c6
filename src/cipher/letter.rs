//! Letters as the numbers 1 to 26, and their arithmetic.

use std::fmt;

/// A letter, A=1 to Z=26. A key number is a letter too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Letter(u8);

impl Letter {
    /// The letter for an ASCII letter of either case.
    pub fn from_char(letter: char) -> Option<Self> {
        letter
            .is_ascii_alphabetic()
            .then(|| Self(letter.to_ascii_uppercase() as u8 - b'A' + 1))
    }

    /// The letter for any number, after adding or taking away 26 until it lies in 1 to 26.
    pub const fn wrapping(number: i32) -> Self {
        Self((number.rem_euclid(26) as u8 + 25) % 26 + 1)
    }

    /// 1 to 26.
    pub const fn value(self) -> u8 {
        self.0
    }

    /// `A` to `Z`.
    pub const fn to_char(self) -> char {
        (b'A' + self.0 - 1) as char
    }

    /// The ASCII letters of a text. Whatever else it holds is dropped with no notice.
    pub(crate) fn all_in(text: &str) -> impl Iterator<Item = Self> + Clone {
        text.chars().filter_map(Self::from_char)
    }

    pub(crate) fn alphabet() -> impl Iterator<Item = Self> {
        (1..=26).map(Self)
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_char().fmt(f)
    }
}

/// Whether key numbers are added or subtracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Add the key number.
    Encrypt,
    /// Subtract the key number.
    Decrypt,
}

impl Direction {
    /// Step 6: one letter of the message combined with its key number.
    pub fn apply(self, text: Letter, key: Letter) -> Letter {
        Letter::wrapping(self.unwrapped(text, key))
    }

    /// The sum or difference before it is brought into 1 to 26.
    pub(crate) fn unwrapped(self, text: Letter, key: Letter) -> i32 {
        match self {
            Self::Encrypt => i32::from(text.0) + i32::from(key.0),
            Self::Decrypt => i32::from(text.0) - i32::from(key.0),
        }
    }

    /// The key number that turns `text` into `result`.
    pub(crate) fn key_between(self, text: Letter, result: Letter) -> Letter {
        match self {
            Self::Encrypt => Self::Decrypt.apply(result, text),
            Self::Decrypt => Self::Decrypt.apply(text, result),
        }
    }

    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Encrypt => Self::Decrypt,
            Self::Decrypt => Self::Encrypt,
        }
    }
}
