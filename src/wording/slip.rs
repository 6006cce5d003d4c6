//! Each slip in words, in terms of the cards on the table.

use super::rearrangement::what_moved;
use super::task::cards;
use crate::cipher::{Card, Deck, DeckStep, Direction, Face, Joker, Rules, Wrap};
use crate::slips::{End, Miscount, Shape, Slip, cut_size, other_end};
use crate::work::Task;

/// A task, and the deck that it was to be done on.
struct Scene<'a> {
    task: Task,
    deck: &'a Deck,
    rules: Rules,
}

impl Slip {
    /// What the hands did, in the past tense and with no subject: "cut 15".
    ///
    /// `deck` is the deck before the task. The right move is [`Task::answer`].
    pub fn deed(self, task: Task, deck: &Deck, rules: Rules) -> String {
        let scene = Scene { task, deck, rules };
        let alphabet = rules.alphabet;
        let first = rules.named(alphabet.first());
        let step = task.step().noun();
        let joker = scene.joker().map_or("the joker".into(), |joker| format!("joker {joker}"));
        match self {
            Self::Skipped => format!("left out {step}"),
            Self::DoneTwice => format!("did {step} twice"),
            Self::OutOfOrder => format!("did the next step before {step}"),

            Self::WrongJoker => match scene.joker() {
                Some(joker) => format!("moved joker {} instead of joker {joker}", joker.other()),
                None => "moved the other joker".into(),
            },
            Self::OneShort => match task {
                Task::Deck(DeckStep::Joker(moved)) => format!("moved {joker} down {}", moved.places() - 1),
                _ => format!("put {joker} one place too high"),
            },
            Self::OneLong => match task {
                Task::Deck(DeckStep::Joker(moved)) => format!("moved {joker} down {}", moved.places() + 1),
                _ => format!("put {joker} one place too low"),
            },
            Self::MovedUp => format!("moved {joker} towards the top"),
            Self::BBeforeA => "moved joker B before joker A".into(),
            Self::Wrap(Wrap::Top) => format!("took {joker} from the bottom to the very top"),
            Self::Wrap(Wrap::Swap) => format!("traded {joker}, at the bottom, with the top card"),
            Self::Wrap(Wrap::Standard) => format!("took {joker} from the bottom to under the top card"),

            Self::JokerTravels(end) => format!("took a joker along with the {} packet", end_name(end)),
            Self::BothJokersTravel => "took a joker along with each outer packet".into(),
            Self::CardLeftBehind(end) => format!("left {} in the middle with the jokers", scene.beside_the_jokers(end)),
            Self::OnlyOnePacket(end) => format!("moved only the {} packet", end_name(end)),
            Self::EmptyPacketIgnored => "moved nothing, as one packet was empty".into(),
            Self::JokersRestacked(end) => {
                format!("put the jokers' packet at the {}, and did not trade the other two", end_name(end))
            }

            Self::Count(miscount) => scene.miscount(miscount),
            Self::UnderBottomCard => format!("put the packet under the bottom card, {}", scene.face(deck.bottom())),
            Self::PacketReversed => "reversed the packet, as dealing it into a pile does".into(),
            Self::OnlyCountedCard => "moved only the last card counted, not the whole packet".into(),
            Self::OnlyTopCard => format!("moved only the top card, {}", scene.face(deck.top())),

            Self::CountedCardRead => match self.output(deck, rules) {
                Some(card) => format!("read {}, the last card counted", scene.face(card)),
                None => "read the last card counted".into(),
            },
            Self::CountedCardsReversed => {
                format!("counted off {} to find the output, and put them back reversed", scene.counted_off())
            }
            Self::CountedCardsAndOutputReversed => {
                format!("counted off {} and the output card, and put them all back reversed", scene.counted_off())
            }
            Self::JokerAsLetter | Self::JokerAsNumber => "made a key number from a joker".into(),
            Self::WrongKey => "misread or miscopied the key number".into(),
            Self::KeyDropped => "went on without using the key number".into(),
            Self::KeyUsedTwice => "used one key number for two letters".into(),
            Self::OneKeyForAll => "found a key number, and then used it for every letter".into(),
            Self::FixedKey(key) => format!("took {} as the key number, and then used it for every letter", key.value()),
            Self::KeyLetterFromZero => format!(
                "turned the key number into a letter with {first}=0, so that 1 became {}",
                rules.named(alphabet.wrapping(2))
            ),
            Self::KeyNumberFromZero => "wrote the key number one too low".into(),

            Self::AIsZero => format!("numbered the letters from {first}=0"),
            Self::WrongDirection => match task {
                Task::Sum { direction: Direction::Decrypt, .. } => "added the key number".into(),
                _ => "subtracted the key number".into(),
            },
            Self::NoWrap => match task {
                Task::Sum { direction: Direction::Decrypt, .. } => "took the smaller number from the larger".into(),
                Task::Sum { .. } => {
                    format!("stopped at {} when the sum passed {}", rules.named(alphabet.last()), alphabet.len())
                }
                _ => format!("did not take {} off", alphabet.len()),
            },
            Self::WrongSum => "got a sum wrong, or miscopied its letter".into(),
            Self::LetterDropped => "dropped a letter in copying".into(),
            Self::LetterDoubled => "wrote a letter twice in copying".into(),
            Self::LetterAdded => "added a stray letter in copying".into(),
            Self::MessageLetterSkipped => "skipped a letter of the message".into(),
            Self::MessageLetterRepeated => "worked a letter of the message twice".into(),

            Self::LetterCutReplacesCountCut => "made the letter cut without the count cut before it".into(),
            Self::KeyLetterSkipped => "skipped that letter".into(),
            Self::KeyLetterRepeated => "keyed that letter twice".into(),
            Self::KeyLetterWrong(letter) => format!("keyed {} instead", rules.named(letter)),
            Self::KeyLetterAdded(letter) => format!("keyed an extra {} first", rules.named(letter)),
            Self::KeyLetterAppended(letter) => format!("went on to key an extra {}", rules.named(letter)),
            Self::KeyLettersExchanged => "keyed the two letters the other way round".into(),
            Self::KeyWordLeftOut => "left that word out".into(),
            Self::KeyWordDoubled => "keyed that word twice".into(),
            Self::SpaceKeyed { cut: 0 } => "first gave a round to the space before it".into(),
            Self::SpaceKeyed { cut } => format!("first gave the space before it a round that ended in a cut of {cut}"),
            Self::LastTwoLeftOut => "stopped keying, with the last two letters left out".into(),

            Self::Rearranged(rearrangement) => {
                let rightly = scene.deck_after_task();
                match rearrangement.shape() {
                    Shape::Exchanged { upper, lower } => {
                        let [upper, lower] =
                            [upper, lower].map(|index| scene.face(rightly.cards()[usize::from(index)]));
                        format!("let {upper} and {lower} change places")
                    }
                    Shape::Moved { .. } | Shape::Reversed { .. } => {
                        format!("made {step}, but {}", what_moved(rearrangement, &rightly, rules))
                    }
                }
            }
            Self::CardMissing(card) => format!("went on without {}", scene.face(card)),
            Self::ReadBottomFirst => "read the deck from the bottom up".into(),
        }
    }
}

fn end_name(end: End) -> &'static str {
    match end {
        End::Top => "top",
        End::Bottom => "bottom",
    }
}

impl Scene<'_> {
    fn face(&self, card: Card) -> Face {
        self.rules.face(card)
    }

    fn joker(&self) -> Option<Joker> {
        match self.task {
            Task::Deck(DeckStep::Joker(joker) | DeckStep::Place(joker, _)) => Some(joker),
            _ => None,
        }
    }

    fn deck_after_task(&self) -> Deck {
        match self.task {
            Task::Deck(step) => step.apply(*self.deck, self.rules.wrap),
            Task::Output | Task::Value(_) | Task::Key(_) | Task::Sum { .. } => *self.deck,
        }
    }

    /// The card of an outer packet that lies next to a joker.
    fn beside_the_jokers(&self, end: End) -> Face {
        let (above, below) = self.deck.outer_packets();
        let position = if end == End::Top {
            above
        } else {
            self.deck.len() - below + 1
        };
        self.face(self.deck.at(position.clamp(1, self.deck.len())))
    }

    /// The cards above the output card.
    fn counted_off(&self) -> String {
        cards(self.rules.extraction.position(self.deck) - 1)
    }

    /// What was cut, counted down or given as a value, with the wrong number that this miscount gives.
    fn miscount(&self, miscount: Miscount) -> String {
        let deck = self.deck;
        let (right_count, card) = match self.task {
            Task::Deck(step) => cut_size(step, deck).unwrap_or_default(),
            Task::Value(card) | Task::Key(card) => (card.count(deck.size()), Some(card)),
            Task::Output | Task::Sum { .. } => (self.rules.extraction.first_count(deck), Some(deck.top())),
        };
        let Some(number) = miscount.number(right_count, card, deck, self.rules) else {
            return "miscounted".into();
        };
        let deed = match self.task {
            Task::Deck(_) => format!("cut {number}"),
            Task::Value(card) | Task::Key(card) => format!("valued {} at {number}", self.face(card)),
            Task::Output | Task::Sum { .. } => format!("counted down {}", cards(number)),
        };
        match card.and_then(|card| other_end(card, deck)) {
            Some(other) if miscount == Miscount::WrongEnd => {
                format!("{deed}, which is what {} at the other end counts", self.face(other))
            }
            _ => deed,
        }
    }
}
