//! What each slip is called.

use super::{Family, Miscount, Slip};

impl Slip {
    /// A stable name for scripts, shared by slips of one kind.
    pub fn kind(self) -> &'static str {
        let (kind, _) = self.names();
        kind
    }

    /// The slip's name for people. The sentences about it are in `wording/slip.rs`.
    ///
    /// These are a puzzle's choices, sorted before they are shuffled, so rewording one can change a seeded puzzle.
    pub fn title(self) -> &'static str {
        let (_, title) = self.names();
        title
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Skipped => ("skipped", "Step skipped"),
            Self::DoneTwice => ("done-twice", "Step done twice"),
            Self::OutOfOrder => ("out-of-order", "Steps out of order"),
            Self::WrongJoker => ("wrong-joker", "Wrong joker"),
            Self::OneShort | Self::OneLong => ("joker-distance", "Wrong distance"),
            Self::MovedUp => ("moved-up", "Joker moved up"),
            Self::BBeforeA => ("b-before-a", "Joker B moved before A"),
            Self::Wrap(_) => ("wrap", "Wrong wrap from the bottom"),
            Self::JokerTravels(_) | Self::BothJokersTravel => ("joker-travels", "Joker taken with a packet"),
            Self::CardLeftBehind(_) => ("boundary", "Card left out of a packet"),
            Self::OnlyOnePacket(_) => ("one-packet", "Only one packet moved"),
            Self::EmptyPacketIgnored => ("empty-packet", "No trade with an empty packet"),
            Self::JokersRestacked(_) => ("restacked", "Packets stacked in the wrong order"),
            Self::Count(Miscount::Off(_) | Miscount::CardsFromZero) => ("miscount", "Miscount"),
            Self::Count(Miscount::RedSuitsConfused) => ("red-suits", "Hearts and diamonds confused"),
            Self::Count(Miscount::RankAlone) => ("rank-alone", "Suit not added"),
            Self::Count(Miscount::OffBySuit(_)) => ("wrong-suit", "Off by a suit"),
            Self::Count(Miscount::CourtAsTen) => ("court-as-ten", "Court card counted as ten"),
            Self::Count(Miscount::JokerBOneHigher) => ("joker-b-value", "Joker B counted one too high"),
            Self::Count(Miscount::WrongEnd) => ("wrong-end", "Count read from the wrong end"),
            Self::UnderBottomCard => ("under-bottom-card", "Packet put under the bottom card"),
            Self::PacketReversed => ("packet-reversed", "Packet reversed"),
            Self::OnlyCountedCard | Self::OnlyTopCard => ("one-card", "One card moved, not the packet"),
            Self::CountedCardRead => ("counted-card", "Stopped one card too soon"),
            Self::CountedCardsReversed | Self::CountedCardsAndOutputReversed => {
                ("counted-cards-reversed", "Counted cards put back reversed")
            }
            Self::JokerAsLetter | Self::JokerAsNumber => ("joker-as-letter", "Joker used as a letter"),
            Self::WrongKey => ("wrong-key", "Wrong key number"),
            Self::KeyDropped => ("key-dropped", "Key number dropped"),
            Self::KeyUsedTwice => ("key-twice", "Key number used twice"),
            Self::OneKeyForAll | Self::FixedKey(_) => ("one-key", "One key number for every letter"),
            Self::KeyLetterFromZero => ("a-is-zero", "Key letters written with A=0"),
            Self::KeyNumberFromZero => ("a-is-zero", "Key numbers counted from 0"),
            Self::AIsZero => ("a-is-zero", "Letters counted from A=0"),
            Self::WrongDirection => ("wrong-direction", "Adding and subtracting confused"),
            Self::NoWrap => ("no-wrap", "Number not brought into range"),
            Self::WrongSum => ("wrong-sum", "Wrong sum"),
            Self::LetterDropped => ("letter-dropped", "Letter dropped in copying"),
            Self::LetterDoubled => ("letter-doubled", "Letter doubled in copying"),
            Self::LetterAdded => ("letter-added", "Letter added in copying"),
            Self::MessageLetterSkipped => ("message-letter-skipped", "Message letter skipped"),
            Self::MessageLetterRepeated => ("message-letter-repeated", "Message letter worked twice"),
            Self::LetterCutReplacesCountCut => ("no-count-cut", "Letter cut in place of the count cut"),
            Self::KeyLetterSkipped => ("key-letter-skipped", "Passphrase letter skipped"),
            Self::KeyLetterRepeated => ("key-letter-repeated", "Passphrase letter repeated"),
            Self::KeyLetterWrong(_) => ("key-letter-wrong", "Passphrase letter misread"),
            Self::KeyLetterAdded(_) | Self::KeyLetterAppended(_) => {
                ("key-letter-added", "Letter added to the passphrase")
            }
            Self::KeyLettersExchanged => ("key-letters-exchanged", "Passphrase letters exchanged"),
            Self::KeyWordLeftOut => ("key-word-left-out", "Passphrase word left out"),
            Self::KeyWordDoubled => ("key-word-doubled", "Passphrase word keyed twice"),
            Self::SpaceKeyed { .. } => ("spaces-keyed", "Spaces given a round"),
            Self::LastTwoLeftOut => ("last-two-left-out", "Last two passphrase letters left out"),
            Self::Rearranged(rearrangement) => match rearrangement.family() {
                Family::NeighboursExchanged => ("neighbours", "Two cards exchanged"),
                Family::CardsExchanged => ("cards-exchanged", "Two cards exchanged"),
                Family::Cut => ("stray-cut", "Deck cut by mistake"),
                Family::CardMoved => ("card-moved", "Card out of place"),
                Family::PacketMoved => ("packet-moved", "Packet out of place"),
                Family::PacketReversed => ("cards-reversed", "Cards reversed"),
            },
            Self::CardMissing(_) => ("card-missing", "Card missing from the deck"),
            Self::ReadBottomFirst => ("bottom-first", "Deck read bottom first"),
        }
    }
}
