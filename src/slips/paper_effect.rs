//! How a slip puts what is written down out of line with the rounds that were played.

use super::Slip;

/// What a slip does between the output card and the paper.
#[derive(Clone, Copy)]
pub struct PaperEffect {
    /// How many times the key number is used.
    pub key_uses: usize,
    /// What is added to the key number as it is listed in a keystream.
    pub key_shift: i32,
    /// How far the letter that is worked lies after the one that was due.
    pub text_shift: i16,
    pub copying: Copying,
}

/// How a letter that has been worked out is written down.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Copying {
    Faithful,
    /// Any other letter may stand in its place.
    Wrong,
    Dropped,
    Doubled,
    /// A letter that does not belong is written before it.
    AfterAStray,
}

impl PaperEffect {
    const NONE: Self = Self {
        key_uses: 1,
        key_shift: 0,
        text_shift: 0,
        copying: Copying::Faithful,
    };

    /// How many more letters are written down than were worked.
    pub fn letters_gained(self) -> i32 {
        match self.copying {
            Copying::Dropped => -1,
            Copying::Faithful | Copying::Wrong => 0,
            Copying::Doubled | Copying::AfterAStray => 1,
        }
    }

    /// Whether a key number or a written letter is lost or gained, so that all after it are out of step.
    pub fn puts_out_of_step(self) -> bool {
        self.letters_gained() != 0 || self.key_uses != 1
    }

    #[inline]
    pub fn of(slip: Option<Slip>) -> Self {
        let Some(slip) = slip else { return Self::NONE };
        match slip {
            Slip::KeyDropped => Self { key_uses: 0, ..Self::NONE },
            Slip::KeyUsedTwice => Self { key_uses: 2, ..Self::NONE },
            Slip::KeyLetterFromZero => Self { key_shift: 1, ..Self::NONE },
            Slip::KeyNumberFromZero => Self { key_shift: -1, ..Self::NONE },
            Slip::MessageLetterSkipped => Self { text_shift: 1, ..Self::NONE },
            Slip::MessageLetterRepeated => Self { text_shift: -1, ..Self::NONE },
            Slip::WrongSum => Self { copying: Copying::Wrong, ..Self::NONE },
            Slip::LetterDropped => Self { copying: Copying::Dropped, ..Self::NONE },
            Slip::LetterDoubled => Self { copying: Copying::Doubled, ..Self::NONE },
            Slip::LetterAdded => Self { copying: Copying::AfterAStray, ..Self::NONE },
            // These change the deck, the key number or the sum, and what comes of that is written down as it is.
            Slip::Skipped
            | Slip::DoneTwice
            | Slip::OutOfOrder
            | Slip::WrongJoker
            | Slip::OneShort
            | Slip::OneLong
            | Slip::MovedUp
            | Slip::BBeforeA
            | Slip::Wrap(_)
            | Slip::JokerTravels(_)
            | Slip::BothJokersTravel
            | Slip::CardLeftBehind(_)
            | Slip::OnlyOnePacket(_)
            | Slip::EmptyPacketIgnored
            | Slip::JokersRestacked(_)
            | Slip::Count(_)
            | Slip::UnderBottomCard
            | Slip::PacketReversed
            | Slip::OnlyCountedCard
            | Slip::OnlyTopCard
            | Slip::CountedCardRead
            | Slip::CountedCardsReversed
            | Slip::CountedCardsAndOutputReversed
            | Slip::JokerAsLetter
            | Slip::JokerAsNumber
            | Slip::WrongKey
            | Slip::OneKeyForAll
            | Slip::FixedKey(_)
            | Slip::AIsZero
            | Slip::WrongDirection
            | Slip::NoWrap
            | Slip::LetterCutReplacesCountCut
            | Slip::KeyLetterSkipped
            | Slip::KeyLetterRepeated
            | Slip::KeyLetterWrong(_)
            | Slip::KeyLetterAdded(_)
            | Slip::KeyLetterAppended(_)
            | Slip::KeyLettersExchanged
            | Slip::KeyWordLeftOut
            | Slip::KeyWordDoubled
            | Slip::SpaceKeyed { .. }
            | Slip::LastTwoLeftOut
            | Slip::Rearranged(_)
            | Slip::CardMissing(_)
            | Slip::ReadBottomFirst => Self::NONE,
        }
    }
}
