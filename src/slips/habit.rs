//! Slips that are made every time, and other people's conventions followed by mistake.

use std::mem::discriminant;

use super::{Miscount, Slip, Spot};
use crate::cipher::{Extraction, Phase, SuitOrder, Wrap};
use crate::work::{Key, Spaces, Umlauts};

/// Where a habit names a phase, it is kept in that phase only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Habit {
    Wrap(Wrap),
    /// Cards are valued by another suit order. If `laid_out`, the unkeyed deck was sorted by it too.
    SuitOrder {
        order: SuitOrder,
        laid_out: bool,
    },
    /// Whether the jokers are placed after keying, which is the opposite of what was agreed.
    PlaceJokers(bool),
    Extraction(Extraction),
    /// Jokers give no letter, though they were agreed to. The opposite is [`Slip::JokerAsLetter`], made every time.
    JokersSkipped,
    Spaces(Spaces, Option<Phase>),
    Umlauts(Umlauts, Option<Phase>),
    /// The starting deck was laid out upside down.
    BottomFirst,
    /// A slip that is made at each of these spots, whenever it can be.
    Always {
        slip: Slip,
        spots: &'static [Spot],
        only: Option<Phase>,
    },
}

impl Habit {
    pub fn always(slip: Slip, spots: &'static [Spot]) -> Self {
        Self::Always { slip, spots, only: None }
    }

    /// Whether courses teach it or published programs have it. These are tried where there is no time for all.
    pub fn is_common(self) -> bool {
        match self {
            Self::Wrap(_) | Self::PlaceJokers(_) | Self::JokersSkipped | Self::Spaces(..) | Self::Umlauts(..) => true,
            Self::SuitOrder { .. } | Self::Extraction(_) | Self::BottomFirst => false,
            Self::Always { slip, spots, only } => match slip {
                Slip::AIsZero
                | Slip::KeyLetterFromZero
                | Slip::JokerAsLetter
                | Slip::JokerAsNumber
                | Slip::CountedCardRead
                | Slip::LastTwoLeftOut
                | Slip::LetterCutReplacesCountCut
                | Slip::SpaceKeyed { cut: 0 } => true,
                Slip::BBeforeA | Slip::EmptyPacketIgnored | Slip::UnderBottomCard => only.is_none(),
                Slip::Count(Miscount::JokerBOneHigher) => only.is_none() && spots == [Spot::COUNT_CUT, Spot::Output],
                // The passphrase's letters counted from A=0.
                Slip::Count(Miscount::Off(-1)) => spots == [Spot::LETTER_CUT],
                // A habit is rare until it is known to be taught.
                _ => false,
            },
        }
    }

    /// Whether it can change the deck that keying leaves, or how that deck's cards are numbered.
    pub fn affects_keying(self) -> bool {
        match self {
            Self::Wrap(_) | Self::SuitOrder { .. } | Self::PlaceJokers(_) | Self::BottomFirst => true,
            Self::Extraction(_) | Self::JokersSkipped => false,
            Self::Spaces(_, only) | Self::Umlauts(_, only) => only != Some(Phase::Message),
            Self::Always { spots, only, .. } => {
                // A list of spots that has a step of keying in it starts with one.
                only != Some(Phase::Message) && matches!(spots[0], Spot::Passphrase | Spot::Cards(_))
            }
        }
    }

    /// Whether the two are not sought together, mostly because they are two ways of doing one thing.
    pub fn excludes(self, other: Self) -> bool {
        match (self, other) {
            // With one key number for every letter, the letters say nothing of any other habit.
            (Self::Always { slip: Slip::OneKeyForAll | Slip::FixedKey(_), .. }, _)
            | (_, Self::Always { slip: Slip::OneKeyForAll | Slip::FixedKey(_), .. }) => true,
            (Self::Always { spots, only, .. }, Self::Always { spots: other_spots, only: other_only, .. }) => {
                let share_a_phase = only.is_none() || other_only.is_none() || only == other_only;
                share_a_phase && spots.iter().any(|spot| other_spots.contains(spot))
            }
            _ => discriminant(&self) == discriminant(&other),
        }
    }

    /// Whether it is this slip, made every time.
    pub fn repeats(self, slip: Slip) -> bool {
        match (self, slip) {
            (Self::Always { slip: own, .. }, _) => own == slip,
            (Self::Wrap(own), Slip::Wrap(wrap)) => own == wrap,
            _ => false,
        }
    }

    /// Whether an option of the commands makes this habit the right way to work with this key.
    pub fn is_an_option(self, key: &Key) -> bool {
        match self {
            Self::Wrap(_) | Self::Extraction(_) | Self::JokersSkipped => true,
            Self::Always { slip: Slip::JokerAsLetter, .. } => true,
            // `--suit-order` sorts the ordered deck too, which is wrong for someone who only valued it otherwise.
            Self::SuitOrder { laid_out, .. } => laid_out || !key.start().is_ordered(),
            // There is an option for placing the jokers, but none for not placing them.
            Self::PlaceJokers(places) => places,
            // These options apply to the passphrase and the plaintext alike.
            Self::Spaces(_, only) | Self::Umlauts(_, only) => only.is_none(),
            Self::BottomFirst | Self::Always { .. } => false,
        }
    }

    /// A stable name for scripts, as [`Slip::kind`].
    pub fn kind(self) -> &'static str {
        match self {
            Self::Wrap(wrap) => Slip::Wrap(wrap).kind(),
            Self::SuitOrder { .. } => "suit-order",
            Self::PlaceJokers(_) => "place-jokers",
            Self::Extraction(_) => "extraction",
            Self::JokersSkipped => "jokers-skipped",
            Self::Spaces(..) => "spaces",
            Self::Umlauts(..) => "umlauts",
            Self::BottomFirst => Slip::ReadBottomFirst.kind(),
            Self::Always { slip, .. } => slip.kind(),
        }
    }
}
