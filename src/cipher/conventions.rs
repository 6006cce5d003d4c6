//! The choices that both ends must agree on.

use std::num::NonZeroU8;

use super::{Card, Deck, SuitOrder, named};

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
        let top = deck.top().count(deck.size());
        match self {
            Self::Standard | Self::Double | Self::Triple => top,
            Self::Sum => top + deck.at(2).count(deck.size()),
        }
    }

    /// The positions visited from a first count. The last one holds the output card.
    pub(crate) fn path(self, deck: &Deck, first_count: usize) -> impl Iterator<Item = usize> {
        let cards = deck.size().cards();
        let first = match self {
            // The card after the last one counted is read.
            Self::Standard | Self::Double | Self::Triple => first_count % cards + 1,
            // The sum is itself a position, and goes round from the bottom to the top.
            Self::Sum => (first_count + cards - 1) % cards + 1,
        };
        let next = |&at: &usize| Some(position_after(deck.at(at), deck));
        std::iter::successors(Some(first.min(deck.len())), next).take(self.look_ups().into())
    }

    /// How many times the deck is counted down.
    #[inline]
    pub(crate) fn look_ups(self) -> u8 {
        match self {
            Self::Standard | Self::Sum => 1,
            Self::Double => 2,
            Self::Triple => 3,
        }
    }

    /// The position of the output card.
    pub fn position(self, deck: &Deck) -> usize {
        match self {
            Self::Standard => position_after(deck.top(), deck),
            Self::Sum | Self::Double | Self::Triple => self.path(deck, self.first_count(deck)).last().unwrap_or(1),
        }
    }
}

/// The position that is reached by counting off as many cards as this one counts. In a deck that lacks a card, the
/// count may run out, and then it stops at the last card.
#[inline]
fn position_after(counted: Card, deck: &Deck) -> usize {
    (counted.count(deck.size()) + 1).min(deck.len())
}

/// The choices that both ends must agree on. Start from [`Conventions::default`], which is Schneier's cipher, and set
/// fields.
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
