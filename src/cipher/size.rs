//! How many cards are in play.

use std::fmt;
use std::str::FromStr;

use super::Letter;

/// Declares [`DeckSize`]. Each size is a variant with no fields, since users of the released enum may cast it with
/// `as`. The discriminant of an unusual size is its number of cards.
macro_rules! deck_sizes {
    ($($variant:ident = $cards:literal),+ $(,)?) => {
        /// How many cards are in play, jokers included: any number from 6 to 54. See [`DeckSize::of`].
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum DeckSize {
            /// Four suits and two jokers.
            #[default]
            Full,
            /// The two lowest suits and two jokers.
            Classroom,
            $(#[doc(hidden)] $variant = $cards),+
        }

        impl DeckSize {
            /// The size with this many cards, if that is 6 to 54.
            pub const fn of(cards: usize) -> Option<Self> {
                match cards {
                    54 => Some(Self::Full),
                    28 => Some(Self::Classroom),
                    $($cards => Some(Self::$variant),)+
                    _ => None,
                }
            }

            /// The name used in flags and files.
            pub fn name(self) -> &'static str {
                match self {
                    Self::Full => "54",
                    Self::Classroom => "28",
                    $(Self::$variant => stringify!($cards)),+
                }
            }
        }
    };
}

deck_sizes! {
    Of6 = 6, Of7 = 7, Of8 = 8, Of9 = 9, Of10 = 10, Of11 = 11, Of12 = 12, Of13 = 13, Of14 = 14, Of15 = 15,
    Of16 = 16, Of17 = 17, Of18 = 18, Of19 = 19, Of20 = 20, Of21 = 21, Of22 = 22, Of23 = 23, Of24 = 24, Of25 = 25,
    Of26 = 26, Of27 = 27, Of29 = 29, Of30 = 30, Of31 = 31, Of32 = 32, Of33 = 33, Of34 = 34, Of35 = 35, Of36 = 36,
    Of37 = 37, Of38 = 38, Of39 = 39, Of40 = 40, Of41 = 41, Of42 = 42, Of43 = 43, Of44 = 44, Of45 = 45, Of46 = 46,
    Of47 = 47, Of48 = 48, Of49 = 49, Of50 = 50, Of51 = 51, Of52 = 52, Of53 = 53,
}

impl DeckSize {
    /// The two usual sizes, the default first. A deck of either is known by its length alone.
    pub const ALL: &'static [Self] = &[Self::Full, Self::Classroom];

    /// Every size, from the largest to the smallest.
    pub fn every() -> impl Iterator<Item = Self> {
        (0..=Self::Full.cards()).rev().filter_map(Self::of)
    }

    /// The number of cards.
    pub const fn cards(self) -> usize {
        match self {
            Self::Full => 54,
            Self::Classroom => 28,
            other => other as usize,
        }
    }

    /// How many cards a letter counts off in keying. A value that is too large goes round the deck again.
    pub fn count_for(self, letter: Letter) -> usize {
        usize::from(letter.value()) % (self.cards() - 1)
    }

    /// How many of the cards are not jokers.
    pub(crate) const fn ordinary_cards(self) -> usize {
        self.cards() - 2
    }

    /// How many suits have cards in the deck.
    pub(crate) fn suits(self) -> usize {
        self.ordinary_cards().div_ceil(13)
    }

    pub(crate) fn is_usual(self) -> bool {
        Self::ALL.contains(&self)
    }
}

impl fmt::Display for DeckSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for DeckSize {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse()
            .ok()
            .and_then(Self::of)
            .ok_or_else(|| "expected 6 to 54 cards, counting the two jokers".into())
    }
}
