//! The choices that both ends must agree on.

use std::num::NonZeroU8;

use super::{Deck, DeckStep, SuitOrder};

/// Gives a plain enum the names that flags, files and forms all use.
macro_rules! named {
    ($kind:ident { $($variant:ident = $name:literal),+ $(,)? }) => {
        impl $kind {
            /// Every choice, the default first.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name used in flags and files.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),+ }
            }
        }

        impl std::fmt::Display for $kind {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $kind {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                let found = Self::ALL.iter().find(|choice| choice.name().eq_ignore_ascii_case(text));
                found.copied().ok_or_else(|| format!("expected one of: {}", [$($name),+].join(", ")))
            }
        }
    };
}
pub(crate) use named;

/// Where a single move takes a joker that is at the bottom.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrap {
    /// Under the top card, as Schneier specifies.
    #[default]
    Standard,
    /// It trades places with the top card.
    Swap,
    /// It becomes the top card.
    Top,
}
named!(Wrap { Standard = "standard", Swap = "swap", Top = "top" });

/// How the output card is found: Schneier's way, or one of the modifications in Shiu's paper.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Extraction {
    /// `S[S[1]+1]`: count down by the top card and read the next.
    #[default]
    Standard,
    /// `S[S[1]+S[2]]`: the sum of the top two counts, less the deck's size if over it, is the position.
    Sum,
    /// `S[S[S[1]+1]+1]`: count again, by the card that the standard rule finds.
    Double,
    /// Count a third time, by the card that the double rule finds.
    Triple,
}
named!(Extraction { Standard = "standard", Sum = "sum", Double = "double", Triple = "triple" });

impl Extraction {
    /// The number that is counted first.
    pub(crate) fn first_count(self, deck: &Deck) -> usize {
        let count = |position| deck.at(position).count(deck.size());
        if self == Self::Sum {
            count(1) + count(2)
        } else {
            count(1)
        }
    }

    /// The positions visited from a first count. The last one holds the output card.
    pub(crate) fn path(self, deck: &Deck, first_count: usize) -> impl Iterator<Item = usize> {
        let (skip, visits) = match self {
            Self::Sum => (deck.len() - 1, 1),
            Self::Standard => (0, 1),
            Self::Double => (0, 2),
            Self::Triple => (0, 3),
        };
        let first = (first_count + skip) % deck.len() + 1;
        std::iter::successors(Some(first), |&at| Some(deck.at(at).count(deck.size()) + 1)).take(visits)
    }

    /// The position of the output card.
    pub fn position(self, deck: &Deck) -> usize {
        match self {
            Self::Standard => deck.top().count(deck.size()) + 1,
            _ => self.path(deck, self.first_count(deck)).last().unwrap_or(1),
        }
    }
}

/// The rules in force. Start from [`Conventions::default`], which is Schneier's cipher, and set fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Conventions {
    /// Which faces the numbers wear.
    pub suit_order: SuitOrder,
    /// Where a joker goes from the bottom.
    pub wrap: Wrap,
    /// Whether the passphrase's last two letters also place the jokers.
    pub place_jokers: bool,
    /// How the output card is found.
    pub extraction: Extraction,
    /// How often steps 1–4 are done before each output. Keying always does them once a letter.
    pub updates: NonZeroU8,
}

impl Default for Conventions {
    fn default() -> Self {
        Self {
            suit_order: SuitOrder::default(),
            wrap: Wrap::default(),
            place_jokers: false,
            extraction: Extraction::default(),
            updates: NonZeroU8::MIN,
        }
    }
}

impl Conventions {
    /// The steps that move cards in one round of a message, in order.
    pub fn round_steps(self) -> impl Iterator<Item = DeckStep> + Clone {
        DeckStep::UPDATE
            .into_iter()
            .cycle()
            .take(DeckStep::UPDATE.len() * usize::from(self.updates.get()))
    }
}
