//! Letters as numbers, and the two directions of their arithmetic.

/// A letter, A=1 to Z=26. A key number is a letter too.
// Inside the crate its value may be that of any alphabet's symbol, so it is never written without its `Alphabet`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Letter(pub(super) u8);

impl Letter {
    /// 1 to 26.
    pub const fn value(self) -> u8 {
        self.0
    }

    /// Its place in a table that has an entry for each letter.
    #[inline]
    pub(crate) fn index(self) -> usize {
        usize::from(self.0) - 1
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
    /// The sum or difference before it is brought into the range of the letters.
    pub(crate) fn unwrapped(self, text: Letter, key: Letter) -> i32 {
        match self {
            Self::Encrypt => i32::from(text.0) + i32::from(key.0),
            Self::Decrypt => i32::from(text.0) - i32::from(key.0),
        }
    }

    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Encrypt => Self::Decrypt,
            Self::Decrypt => Self::Encrypt,
        }
    }
}
