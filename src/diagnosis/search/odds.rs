//! How unlikely each slip is. These are judgments, not measurements: they order stories that fit equally, and set how
//! much evidence a slip needs.

use crate::slips::{Habit, Miscount, Slip};

/// A logarithm of odds, in tenths of a bit.
pub type Bits = i32;

pub const BIT: Bits = 10;
/// What one letter is worth if it is foretold exactly.
pub const LETTER: Bits = 47;

/// The odds against this slip at one chance to make it.
pub fn of_slip(slip: Slip) -> Bits {
    match slip {
        Slip::Wrap(_) | Slip::EmptyPacketIgnored | Slip::JokerAsLetter | Slip::Count(Miscount::JokerBOneHigher) => 85,
        Slip::OneShort
        | Slip::OneLong
        | Slip::BBeforeA
        | Slip::Count(Miscount::Off(-1 | 1))
        | Slip::CountedCardRead
        | Slip::JokerAsNumber
        | Slip::LetterCutReplacesCountCut
        | Slip::KeyLetterSkipped
        | Slip::KeyLetterRepeated
        | Slip::SpacesKeyed => 90,
        Slip::AIsZero | Slip::WrongDirection | Slip::NoWrapAt26 | Slip::Skipped => 95,
        Slip::Count(Miscount::Off(_) | Miscount::OffBySuit(_)) | Slip::OutOfOrder | Slip::DoneTwice => 110,
        // These stand for many slips each: any of 25 letters, or any of 53 pairs.
        Slip::WrongSum | Slip::ReadBottomFirst => 120,
        Slip::WrongKey => 125,
        Slip::LetterAdded => 100 + LETTER,
        Slip::NeighboursExchanged(_) => 160,
        _ => 100,
    }
}

/// The odds against having this habit. One that is taught somewhere is likelier than making its slip once.
pub fn of_habit(habit: &Habit) -> Bits {
    match habit {
        Habit::Wrap(_) | Habit::PlaceJokers(_) => 70,
        Habit::SuitOrder { laid_out: true, .. } | Habit::BottomFirst => 100,
        Habit::SuitOrder { .. } | Habit::Extraction(_) => 110,
        Habit::Always { slip, spots, only } => {
            of_slip(*slip) + 10 + 5 * Bits::from(only.is_some()) + spots.len() as Bits
        }
    }
}
