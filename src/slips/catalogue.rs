//! Every slip, and the steps at which it can happen.

use super::Rearrangement;
use crate::cipher::{Card, Deck, DeckSize, DeckStep, Joker, Letter, Phase, Wrap};

/// One end of the deck.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    Top,
    Bottom,
}

/// A wrong way to arrive at a count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Miscount {
    /// The count is too high by this much, or too low if it is negative.
    Off(i8),
    /// Hearts valued as diamonds, or the reverse.
    RedSuitsConfused,
    /// The suit forgotten.
    RankAlone,
    /// Thirteen too many or too few.
    OffBySuit(i8),
    CourtAsTen,
    JokerBOneHigher,
    /// The top card read for the bottom one, or the reverse.
    WrongEnd,
    /// The ordinary cards are numbered from 0, and the jokers count what they should. Made once, that is being one
    /// short, so it is sought only as a habit.
    CardsFromZero,
}

impl Miscount {
    /// Where two give the same number, the earlier is the better name.
    pub const ALL: [Self; 11] = [
        Self::JokerBOneHigher,
        Self::CourtAsTen,
        Self::Off(1),
        Self::Off(-1),
        Self::Off(2),
        Self::Off(-2),
        Self::RedSuitsConfused,
        Self::RankAlone,
        Self::OffBySuit(13),
        Self::OffBySuit(-13),
        Self::WrongEnd,
    ];
}

/// A way to go wrong. One that is made at every chance is a [`super::Habit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    test,
    derive(strum::EnumDiscriminants),
    strum_discriminants(name(SlipVariant), derive(strum::EnumIter))
)]
pub enum Slip {
    Skipped,
    DoneTwice,
    /// The next step came first. This has no effect of its own: the code that plays the round exchanges the steps.
    OutOfOrder,

    WrongJoker,
    OneShort,
    OneLong,
    MovedUp,
    /// Steps 1 and 2 exchanged: the commonest case of [`Slip::OutOfOrder`].
    BBeforeA,
    Wrap(Wrap),

    JokerTravels(End),
    BothJokersTravel,
    /// The card next to a joker stayed in the middle.
    CardLeftBehind(End),
    OnlyOnePacket(End),
    EmptyPacketIgnored,
    /// The three packets were stacked with the jokers' one at this end, and the other two untraded.
    JokersRestacked(End),

    Count(Miscount),

    UnderBottomCard,
    PacketReversed,
    OnlyCountedCard,
    OnlyTopCard,

    /// The last card that was counted off was read as the output, instead of the one after it.
    CountedCardRead,
    /// The cards that were counted off to find the output went back in reverse order.
    CountedCardsReversed,
    CountedCardsAndOutputReversed,
    /// A joker that came as the output was given a key number from its count, instead of being passed over.
    JokerAsLetter,
    /// The same, with joker B taken as one higher than joker A.
    JokerAsNumber,
    /// Any other wrong key number, from reading the card or from copying.
    WrongKey,
    KeyDropped,
    KeyUsedTwice,
    /// The first key number served for every letter, and the deck was left alone.
    OneKeyForAll,
    /// The same, with a key number that the deck does not give.
    FixedKey(Letter),
    /// The key number was made a letter with A=0, so that 4 is E.
    KeyLetterFromZero,
    /// The key number was written one lower, as by someone who numbers cards from 0.
    KeyNumberFromZero,

    AIsZero,
    WrongDirection,
    NoWrap,
    /// Any other wrong letter, from a sum or from copying.
    WrongSum,

    LetterDropped,
    LetterDoubled,
    LetterAdded,
    MessageLetterSkipped,
    MessageLetterRepeated,

    LetterCutReplacesCountCut,
    KeyLetterSkipped,
    KeyLetterRepeated,
    KeyLetterWrong(Letter),
    /// Before a letter of the passphrase.
    KeyLetterAdded(Letter),
    /// After its last letter.
    KeyLetterAppended(Letter),
    KeyLettersExchanged,
    KeyWordLeftOut,
    KeyWordDoubled,
    /// A space was given steps 1 to 4, and then a cut of so many cards.
    SpaceKeyed {
        cut: u8,
    },
    LastTwoLeftOut,

    /// Whatever else the hands do to the deck between one step and the next.
    Rearranged(Rearrangement),
    ReadBottomFirst,
    /// The card was left in the box or dropped, and the work went on without it.
    CardMissing(Card),
}

impl Slip {
    /// Slips that give a wrong letter from a right key number, [`Slip::WrongSum`] aside.
    pub const ARITHMETIC: [Self; 3] = [Self::WrongDirection, Self::AIsZero, Self::NoWrap];

    /// Slips in putting the deck together again once the output is read.
    pub const AFTER_OUTPUT: [Self; 2] = [Self::CountedCardsReversed, Self::CountedCardsAndOutputReversed];

    /// Slips in turning the card that was read into a key number.
    pub const KEY: [Self; 7] = [
        Self::JokerAsLetter,
        Self::JokerAsNumber,
        Self::Count(Miscount::CourtAsTen),
        Self::Count(Miscount::RedSuitsConfused),
        Self::Count(Miscount::RankAlone),
        Self::Count(Miscount::OffBySuit(13)),
        Self::Count(Miscount::OffBySuit(-13)),
    ];

    /// The slips within one step that moves cards. Where two give the same deck, the earlier is the better name.
    pub fn of_step(step: DeckStep) -> Vec<Self> {
        let own = match step {
            DeckStep::Joker(_) => {
                let wraps = Wrap::ALL.iter().map(|&wrap| Self::Wrap(wrap));
                [Self::OneShort, Self::OneLong, Self::MovedUp, Self::WrongJoker]
                    .into_iter()
                    .chain(wraps)
                    .collect()
            }
            DeckStep::TripleCut => {
                let mut slips = vec![Self::EmptyPacketIgnored];
                for end in [End::Top, End::Bottom] {
                    slips.extend([Self::JokerTravels(end), Self::OnlyOnePacket(end), Self::CardLeftBehind(end)]);
                }
                slips.extend([
                    Self::BothJokersTravel,
                    Self::JokersRestacked(End::Top),
                    Self::JokersRestacked(End::Bottom),
                ]);
                slips
            }
            DeckStep::CountCut | DeckStep::LetterCut(_) => {
                let handling = [Self::UnderBottomCard, Self::PacketReversed, Self::OnlyCountedCard, Self::OnlyTopCard];
                Miscount::ALL.map(Self::Count).into_iter().chain(handling).collect()
            }
            DeckStep::Place(..) => vec![Self::OneShort, Self::OneLong, Self::WrongJoker],
        };
        [own, vec![Self::Skipped, Self::DoneTwice]].concat()
    }

    /// The slips that take a step out of its place in the round.
    pub fn of_order(step: DeckStep, phase: Phase) -> Vec<Self> {
        match (step, phase) {
            (DeckStep::Joker(Joker::A), _) => vec![Self::BBeforeA],
            // The count cut and the letter cut give the same deck in either order, so exchanging them is no slip.
            (DeckStep::CountCut, Phase::Keying) => vec![Self::LetterCutReplacesCountCut],
            (DeckStep::LetterCut(_) | DeckStep::Place(Joker::B, _), _) => vec![],
            (DeckStep::Joker(Joker::B) | DeckStep::TripleCut | DeckStep::Place(Joker::A, _), _)
            | (DeckStep::CountCut, Phase::Message) => vec![Self::OutOfOrder],
        }
    }

    /// The slips that make the wrong card the output.
    pub fn of_output() -> Vec<Self> {
        [Self::CountedCardRead]
            .into_iter()
            .chain(Miscount::ALL.map(Self::Count))
            .chain([Self::ReadBottomFirst])
            .collect()
    }

    /// The cuts that are off by three or more, if the step is a cut by a count. [`Slip::of_step`] has the smaller
    /// miscounts, and where one of its slips gives the same deck, that is the better name.
    pub fn of_any_count(step: DeckStep, size: DeckSize) -> Vec<Self> {
        if !matches!(step, DeckStep::CountCut | DeckStep::LetterCut(_)) {
            return Vec::new();
        }
        let furthest = size.cards() as i8 - 1;
        (3..furthest)
            .flat_map(|by| [by, -by])
            .map(|by| Self::Count(Miscount::Off(by)))
            .collect()
    }

    /// Every exchange of neighbours in a deck of this size.
    pub fn exchanges(size: DeckSize) -> impl Iterator<Item = Self> {
        Rearrangement::of_neighbours(size).map(Self::Rearranged)
    }

    /// The loss of each card that could go unnoticed. A joker would be missed at the next step.
    pub fn losses(size: DeckSize) -> impl Iterator<Item = Self> {
        let cards = (1..=size.ordinary_cards()).filter_map(move |number| Card::from_number(number, size));
        cards.map(Self::CardMissing)
    }

    /// The slip between two steps that turns `before` into `after`, if one does.
    pub fn between(before: &Deck, after: &Deck) -> Option<Self> {
        if before.len() == after.len() {
            return Rearrangement::between(before, after).map(Self::Rearranged);
        }
        let position = before.first_difference(after).unwrap_or(before.len());
        let card = before.at(position);
        (before.without(card) == Some(*after)).then_some(Self::CardMissing(card))
    }

    pub fn lost_card(self) -> Option<Card> {
        match self {
            Self::CardMissing(card) => Some(card),
            _ => None,
        }
    }

    /// Whether it is a slip in knowing which step comes next, and not in making one.
    pub fn is_of_order(self) -> bool {
        matches!(self, Self::Skipped | Self::DoneTwice | Self::OutOfOrder | Self::BBeforeA)
    }
}
