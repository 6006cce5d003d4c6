//! How unlikely each slip is.
//!
//! These are judgments, not measurements. They order stories that fit equally, and they set how much evidence a slip
//! needs. A slip that stands for many, such as any wrong letter, pays for the choice among them.
//!
//! Every figure is in [`Bits`], which are tenths of a bit: a cost of 100 is odds of about a thousand to one against.

use super::{Family, Habit, Miscount, Rearrangement, Slip};
use crate::cipher::{Alphabet, DeckSize};

/// A logarithm of odds, in tenths of a bit.
pub type Bits = i32;

pub const BIT: Bits = 10;

/// The odds against one of so many equal choices.
pub fn one_in(choices: usize) -> Bits {
    ((choices as f32).log2() * BIT as f32).round() as Bits
}

/// What one letter is worth if it is foretold exactly. However long the alphabet, a card gives it.
pub fn letter_worth(alphabet: Alphabet) -> Bits {
    one_in(alphabet.len().min(DeckSize::Full.ordinary_cards()))
}

impl Slip {
    /// The odds against this slip at one chance to make it.
    pub fn cost(self) -> Bits {
        match self {
            Self::Wrap(_) | Self::EmptyPacketIgnored | Self::JokerAsLetter | Self::CountedCardRead => 85,
            Self::OneShort
            | Self::OneLong
            | Self::BBeforeA
            | Self::JokerAsNumber
            | Self::LetterCutReplacesCountCut
            | Self::KeyLetterSkipped
            | Self::KeyLetterRepeated
            | Self::SpaceKeyed { cut: 0 } => 90,
            Self::AIsZero | Self::KeyLetterFromZero | Self::WrongDirection | Self::NoWrap | Self::Skipped => 95,
            Self::WrongJoker
            | Self::MovedUp
            | Self::JokerTravels(_)
            | Self::BothJokersTravel
            | Self::CardLeftBehind(_)
            | Self::OnlyOnePacket(_)
            | Self::UnderBottomCard
            | Self::PacketReversed
            | Self::OnlyCountedCard
            | Self::OnlyTopCard
            | Self::CountedCardsReversed
            | Self::KeyNumberFromZero
            | Self::KeyDropped
            | Self::KeyUsedTwice
            | Self::OneKeyForAll
            | Self::LetterDropped
            | Self::LetterDoubled
            | Self::MessageLetterSkipped
            | Self::MessageLetterRepeated
            | Self::KeyLettersExchanged
            | Self::KeyWordLeftOut
            | Self::LastTwoLeftOut => 100,
            Self::OutOfOrder
            | Self::DoneTwice
            | Self::JokersRestacked(_)
            | Self::CountedCardsAndOutputReversed
            | Self::KeyWordDoubled => 110,
            Self::WrongSum | Self::ReadBottomFirst => 120,
            Self::WrongKey | Self::KeyLetterWrong(_) => 125,
            Self::FixedKey(_)
            | Self::LetterAdded
            | Self::KeyLetterAdded(_)
            | Self::KeyLetterAppended(_)
            | Self::SpaceKeyed { .. } => 147,
            Self::CardMissing(_) => 165,
            Self::Count(miscount) => miscount.cost(),
            Self::Rearranged(rearrangement) => rearrangement.cost(),
        }
    }
}

impl Miscount {
    fn cost(self) -> Bits {
        match self {
            Self::JokerBOneHigher => 85,
            Self::Off(-1 | 1) => 90,
            Self::RedSuitsConfused | Self::RankAlone | Self::CourtAsTen | Self::WrongEnd | Self::CardsFromZero => 100,
            Self::Off(-2 | 2) | Self::OffBySuit(_) => 110,
            Self::Off(_) => 145,
        }
    }
}

impl Rearrangement {
    fn cost(self) -> Bits {
        // The odds against the family at one step, and how many places in the deck it takes to say which one it was.
        let (family, places) = match self.family() {
            Family::NeighboursExchanged => (102, 1),
            Family::Cut => (105, 1),
            Family::CardMoved => (85, 2),
            Family::CardsExchanged | Family::PacketReversed => (95, 2),
            Family::PacketMoved => (70, 3),
        };
        // Hands fumble most at the ends of the deck.
        let end_relief = if places > 1 && self.is_at_an_end() { 2 * BIT } else { 0 };
        family + places * one_in(self.deck_size().cards()) - end_relief
    }
}

impl Habit {
    /// The odds against having this habit.
    ///
    /// Another wrap rule, joker placing or spelling is likelier than any slip. A slip that is always made is a little
    /// less likely than the same slip made once, and less likely again if it is kept to one phase or has more spots.
    pub fn cost(self) -> Bits {
        match self {
            Self::Wrap(_) | Self::PlaceJokers(_) | Self::JokersSkipped => 70,
            Self::Spaces(_, only) | Self::Umlauts(_, only) => 70 + BIT * Bits::from(only.is_some()),
            Self::SuitOrder { laid_out: true, .. } | Self::BottomFirst => 100,
            Self::SuitOrder { laid_out: false, .. } | Self::Extraction(_) => 110,
            Self::Always { slip, spots, only } => {
                let for_one_phase = if only.is_some() { BIT / 2 } else { 0 };
                slip.cost() + BIT + for_one_phase + spots.len() as Bits
            }
        }
    }
}
