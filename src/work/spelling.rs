//! The ways in which people turn a text into letters.

use crate::cipher::{Direction, named};

/// What becomes of a space between two words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Spaces {
    #[default]
    Skip,
    X,
}
named!(Spaces { Skip = "skip", X = "x" });

/// Whether ä, ö and ü become A, O and U, or AE, OE and UE.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Umlauts {
    #[default]
    Plain,
    Spelled,
}
named!(Umlauts { Plain = "plain", Spelled = "spelled" });

/// How a passphrase or a plaintext becomes letters. A ciphertext is letters already.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Spelling {
    pub spaces: Spaces,
    pub umlauts: Umlauts,
}

impl Spelling {
    /// In the order of [`Spelling::index`].
    const ALL: [Self; 4] = [
        Self { spaces: Spaces::Skip, umlauts: Umlauts::Plain },
        Self { spaces: Spaces::Skip, umlauts: Umlauts::Spelled },
        Self { spaces: Spaces::X, umlauts: Umlauts::Plain },
        Self { spaces: Spaces::X, umlauts: Umlauts::Spelled },
    ];

    /// The spelling for the text that is worked from. The spaces between a ciphertext's groups never count.
    pub fn for_text_of(self, direction: Direction) -> Self {
        match direction {
            Direction::Encrypt => self,
            Direction::Decrypt => Self::default(),
        }
    }

    fn index(self) -> usize {
        2 * self.spaces as usize + self.umlauts as usize
    }
}

/// One text in every spelling, since whoever worked it may have spelled it otherwise than we were told.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spellings<T> {
    agreed: Spelling,
    versions: [T; 4],
}

impl<T> Spellings<T> {
    pub fn new(agreed: Spelling, spell: impl FnMut(Spelling) -> T) -> Self {
        Self { agreed, versions: Spelling::ALL.map(spell) }
    }

    /// The spelling that the options ask for.
    pub fn spelling(&self) -> Spelling {
        self.agreed
    }

    /// The text in the spelling that the options ask for.
    pub fn agreed(&self) -> &T {
        self.spelled(self.agreed)
    }

    pub fn spelled(&self, spelling: Spelling) -> &T {
        &self.versions[spelling.index()]
    }

    pub fn all(&self) -> &[T] {
        &self.versions
    }
}

impl<T: Clone> Spellings<T> {
    /// A text that every spelling leaves as it is.
    pub fn fixed(text: T) -> Self {
        Self::new(Spelling::default(), |_| text.clone())
    }
}
