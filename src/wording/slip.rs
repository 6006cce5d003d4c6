//! Each slip in words, in terms of the cards on the table.

use crate::cipher::{Conventions, Deck, DeckStep, Direction};
use crate::slips::{End, Miscount, Slip, cut_size, other_end};
use crate::work::{Task, cards, wrap_rule};

impl Slip {
    /// What the hands did, in the past tense and with no subject: "cut 15".
    ///
    /// `deck` is the deck before the task. The right move is [`Task::answer`].
    pub fn deed(self, task: Task, deck: &Deck, rules: Conventions) -> String {
        let face = |card| rules.suit_order.face(card);
        let noun = task.step().noun();
        let end_name = |end| if end == End::Top { "top" } else { "bottom" };
        let joker = match task {
            Task::Deck(DeckStep::Joker(joker) | DeckStep::Place(joker, _)) => Some(joker),
            _ => None,
        };
        let joker_name = joker.map_or("the joker".into(), |joker| format!("joker {joker}"));
        match self {
            Self::Skipped => format!("left out {noun}"),
            Self::DoneTwice => format!("did {noun} twice"),
            Self::OutOfOrder => format!("did the next step before {noun}"),
            Self::WrongJoker => match joker {
                Some(joker) => format!("moved joker {} for joker {joker}", joker.other()),
                None => "moved the other joker".into(),
            },
            Self::OneShort | Self::OneLong => match task {
                Task::Deck(DeckStep::Joker(joker)) => {
                    let places = if self == Self::OneShort { joker.places() - 1 } else { joker.places() + 1 };
                    format!("moved {joker_name} down {places}")
                }
                _ => format!("put {joker_name} one place too {}", if self == Self::OneShort { "high" } else { "low" }),
            },
            Self::MovedUp => format!("moved {joker_name} towards the top"),
            Self::BBeforeA => "moved joker B before joker A".into(),
            Self::Wrap(wrap) => format!("wrapped {joker_name} by the rule that it {}", wrap_rule(wrap)),
            Self::JokerTravels(end) => format!("took a joker along with the {} packet", end_name(end)),
            Self::BothJokersTravel => "took a joker along with each outer packet".into(),
            Self::CardLeftBehind(end) => {
                let (above, below) = deck.outer_packets();
                let position = if end == End::Top { above } else { deck.len() - below + 1 };
                format!("left {} in the middle with the jokers", face(deck.at(position.clamp(1, deck.len()))))
            }
            Self::OnlyOnePacket(end) => format!("moved only the {} packet", end_name(end)),
            Self::EmptyPacketIgnored => "moved nothing, as one packet was empty".into(),
            Self::Count(miscount) => miscount.deed(task, deck, rules),
            Self::UnderBottomCard => format!("put the packet under the bottom card, {}", face(deck.bottom())),
            Self::PacketReversed => "reversed the packet, as dealing it into a pile does".into(),
            Self::OnlyCountedCard => "moved only the last card counted, not the whole packet".into(),
            Self::OnlyTopCard => format!("moved only the top card, {}", face(deck.top())),
            Self::CountedCardRead => match self.output(deck, rules) {
                Some(card) => format!("read {}, the card just before the output card", face(card)),
                None => "read the card just before the output card".into(),
            },
            Self::JokerAsLetter | Self::JokerAsNumber => "made a key number from a joker".into(),
            Self::WrongKey => "misread or miscopied the key number".into(),
            Self::KeyDropped => "went on without using the key number".into(),
            Self::KeyUsedTwice => "used one key number for two letters".into(),
            Self::AIsZero => "numbered the letters from A=0".into(),
            Self::WrongDirection => match task {
                Task::Sum { direction: Direction::Decrypt, .. } => "added the key number".into(),
                _ => "subtracted the key number".into(),
            },
            Self::NoWrapAt26 => match task {
                Task::Sum { direction: Direction::Decrypt, .. } => "took the smaller number from the larger".into(),
                Task::Sum { .. } => "stopped at Z when the sum passed 26".into(),
                _ => "did not bring the number into 1 to 26".into(),
            },
            Self::WrongSum => "got a sum wrong, or miscopied its letter".into(),
            Self::LetterDropped => "dropped a letter in copying".into(),
            Self::LetterDoubled => "wrote a letter twice in copying".into(),
            Self::LetterAdded => "added a stray letter in copying".into(),
            Self::MessageLetterSkipped => "skipped a letter of the message".into(),
            Self::MessageLetterRepeated => "worked a letter of the message twice".into(),
            Self::LetterCutReplacesCountCut => "made the letter cut without the count cut before it".into(),
            Self::KeyLetterSkipped => "skipped a letter of the passphrase".into(),
            Self::KeyLetterRepeated => "keyed a letter of the passphrase twice".into(),
            Self::SpacesKeyed => "gave a round to a space in the passphrase".into(),
            Self::LastTwoLeftOut => "left the passphrase's last two letters out of the keying".into(),
            Self::NeighboursExchanged(upper) => {
                let after = if let Task::Deck(step) = task { step.apply(*deck, rules.wrap) } else { *deck };
                let upper = usize::from(upper).clamp(1, deck.len() - 1);
                format!("let {} and {} change places", face(after.at(upper)), face(after.at(upper + 1)))
            }
            Self::ReadBottomFirst => "read the deck from the bottom up".into(),
        }
    }
}

impl Miscount {
    fn deed(self, task: Task, deck: &Deck, rules: Conventions) -> String {
        let face = |card| rules.suit_order.face(card);
        let (right, card) = match task {
            Task::Deck(step) => cut_size(step, deck).unwrap_or_default(),
            Task::Value(card) | Task::Key(card) => (card.count(deck.size()), Some(card)),
            Task::Output | Task::Sum { .. } => (rules.extraction.first_count(deck), Some(deck.top())),
        };
        let Some(number) = self.number(right, card, deck, rules) else { return "miscounted".into() };
        let deed = match task {
            Task::Deck(_) => format!("cut {number}"),
            Task::Value(card) | Task::Key(card) => format!("valued {} at {number}", face(card)),
            Task::Output | Task::Sum { .. } => format!("counted down {}", cards(number)),
        };
        match card.and_then(|card| other_end(card, deck)) {
            Some(other) if self == Self::WrongEnd => format!("{deed}, by {} at the other end", face(other)),
            _ => deed,
        }
    }
}
