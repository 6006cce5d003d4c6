//! What each slip does to a deck, an output card or a letter. `None` means that it cannot happen there.

use super::{End, Miscount, Slip};
use crate::cipher::{Alphabet, Card, Deck, DeckStep, Direction, Face, Joker, Letter, Rules, Suit};

impl Miscount {
    /// The number arrived at instead of `right`, when `card` (if any) was the card to value.
    pub fn number(self, right: usize, card: Option<Card>, deck: &Deck, rules: Rules) -> Option<usize> {
        let face = card.map(|card| rules.face(card));
        let change = match (self, face) {
            (Self::Off(by) | Self::OffBySuit(by), _) => isize::from(by),
            (Self::CardsFromZero, Some(Face::Suited(..))) => -1,
            (Self::RedSuitsConfused, Some(Face::Suited(_, suit))) if suit.is_red() => {
                let other = if suit == Suit::Hearts {
                    Suit::Diamonds
                } else {
                    Suit::Hearts
                };
                isize::from(rules.suit_order.offset(other)) - isize::from(rules.suit_order.offset(suit))
            }
            (Self::RankAlone, Some(Face::Suited(_, suit))) => -isize::from(rules.suit_order.offset(suit)),
            (Self::CourtAsTen, Some(Face::Suited(rank @ 11.., _))) => 10 - isize::from(rank),
            // Joker B then counts the size of the deck, so this is not held to the limit below.
            (Self::JokerBOneHigher, Some(Face::Joker(Joker::B))) => return Some(right + 1),
            (Self::WrongEnd, Some(_)) => {
                let card = card?;
                other_end(card, deck)?.count(deck.size()) as isize - card.count(deck.size()) as isize
            }
            (
                Self::RedSuitsConfused
                | Self::RankAlone
                | Self::CourtAsTen
                | Self::JokerBOneHigher
                | Self::WrongEnd
                | Self::CardsFromZero,
                _,
            ) => {
                return None;
            }
        };
        // Nobody counts off the whole deck or more, unless the right count is that large too, as it can be when the
        // output is found by the sum of two cards.
        let limit = if right < deck.len() { deck.len() } else { usize::MAX };
        right
            .checked_add_signed(change)
            .filter(|&number| number != right && number < limit)
    }
}

/// The card at the opposite end from `card`, if that lies at an end.
pub fn other_end(card: Card, deck: &Deck) -> Option<Card> {
    if card == deck.top() {
        return Some(deck.bottom());
    }
    (card == deck.bottom()).then(|| deck.top())
}

/// The right size of a cut, and the card that gives it.
pub fn cut_size(step: DeckStep, deck: &Deck) -> Option<(usize, Option<Card>)> {
    match step {
        DeckStep::CountCut => Some((deck.bottom().count(deck.size()), Some(deck.bottom()))),
        DeckStep::LetterCut(letter) => Some((deck.size().count_for(letter), None)),
        DeckStep::Joker(_) | DeckStep::TripleCut | DeckStep::Place(..) => None,
    }
}

fn upside_down(deck: Deck) -> Deck {
    deck.reversed(1..=deck.len())
}

/// The deck with the jokers' packet taken out and put at one end.
fn restacked(deck: Deck, end: End) -> Deck {
    let (above, below) = deck.outer_packets();
    match end {
        End::Top => deck.packets_traded(0, above, deck.len() - below),
        End::Bottom => deck.packets_traded(above, deck.len() - below, deck.len()),
    }
}

impl Slip {
    /// The deck that this slip leaves when it is made between steps.
    pub fn disturb(self, deck: Deck, rules: Rules) -> Option<Deck> {
        match self {
            Self::Rearranged(rearrangement) => rearrangement.fits(&deck).then(|| rearrangement.apply(deck)),
            Self::CardMissing(card) => deck.without(card),
            Self::CountedCardsReversed => Some(deck.reversed(1..=rules.extraction.position(&deck) - 1)),
            Self::CountedCardsAndOutputReversed => Some(deck.reversed(1..=rules.extraction.position(&deck))),
            _ => None,
        }
    }

    /// The deck that results when `step` is made with this slip. It may by chance be the right one.
    ///
    /// Every slip is named here, so that a new one cannot be left without an effect unnoticed.
    pub fn deck_after(self, step: DeckStep, deck: Deck, rules: Rules) -> Option<Deck> {
        let wrap = rules.wrap;
        match self {
            Self::Skipped => Some(deck),
            Self::LetterCutReplacesCountCut => (step == DeckStep::CountCut).then_some(deck),
            Self::DoneTwice => Some(deck.after_steps(&[step, step], wrap)),
            Self::ReadBottomFirst => Some(step.apply(upside_down(deck), wrap)),
            Self::Rearranged(_) | Self::CardMissing(_) => self.disturb(step.apply(deck, wrap), rules),
            Self::JokersRestacked(end) => (step == DeckStep::TripleCut).then(|| restacked(deck, end)),

            Self::WrongJoker | Self::OneShort | Self::OneLong | Self::MovedUp | Self::Wrap(_) => match step {
                DeckStep::Joker(joker) => self.joker_move(joker, deck, rules),
                DeckStep::Place(joker, letter) => self.placing(joker, letter, deck),
                DeckStep::TripleCut | DeckStep::CountCut | DeckStep::LetterCut(_) => None,
            },
            Self::JokerTravels(_)
            | Self::BothJokersTravel
            | Self::CardLeftBehind(_)
            | Self::OnlyOnePacket(_)
            | Self::EmptyPacketIgnored => self.triple_cut(step, deck),
            Self::Count(_)
            | Self::UnderBottomCard
            | Self::PacketReversed
            | Self::OnlyCountedCard
            | Self::OnlyTopCard => self.cut(step, deck, rules),

            // These change the order of the steps, which is left to the code that plays the round.
            Self::OutOfOrder | Self::BBeforeA => None,
            // See `disturb`.
            Self::CountedCardsReversed | Self::CountedCardsAndOutputReversed => None,
            // See `output`.
            Self::CountedCardRead => None,
            // See `key`.
            Self::JokerAsLetter | Self::JokerAsNumber | Self::FixedKey(_) | Self::KeyLetterFromZero => None,
            // See `letter`.
            Self::AIsZero | Self::WrongDirection | Self::NoWrap => None,
            // See `misreading`.
            Self::KeyLetterSkipped
            | Self::KeyLetterRepeated
            | Self::KeyLetterWrong(_)
            | Self::KeyLetterAdded(_)
            | Self::KeyLetterAppended(_)
            | Self::KeyLettersExchanged
            | Self::KeyWordLeftOut
            | Self::KeyWordDoubled
            | Self::SpaceKeyed { .. }
            | Self::LastTwoLeftOut => None,
            // These are made on paper, and diagnosis allows for them as it lines the work up. See `PaperEffect`.
            Self::WrongKey
            | Self::KeyDropped
            | Self::KeyUsedTwice
            | Self::OneKeyForAll
            | Self::KeyNumberFromZero
            | Self::WrongSum
            | Self::LetterDropped
            | Self::LetterDoubled
            | Self::LetterAdded
            | Self::MessageLetterSkipped
            | Self::MessageLetterRepeated => None,
        }
    }

    fn placing(self, joker: Joker, letter: Letter, deck: Deck) -> Option<Deck> {
        // The joker should go under this many cards, which is to position `count + 1`.
        let count = deck.size().count_for(letter);
        let (moved, to) = match self {
            Self::OneShort if count > 0 => (joker, count),
            Self::OneLong => (joker, count + 2),
            Self::WrongJoker => (joker.other(), count + 1),
            _ => return None,
        };
        Some(deck.card_moved(deck.joker_position(moved), to.min(deck.len())))
    }

    fn joker_move(self, joker: Joker, deck: Deck, rules: Rules) -> Option<Deck> {
        let places = joker.places();
        let wrap = rules.wrap;
        Some(match self {
            Self::WrongJoker => deck.joker_moved_down(joker.other(), places, wrap),
            Self::OneShort if places > 1 => deck.joker_moved_down(joker, places - 1, wrap),
            Self::OneLong => deck.joker_moved_down(joker, places + 1, wrap),
            Self::MovedUp => upside_down(upside_down(deck).joker_moved_down(joker, places, wrap)),
            // Another wrap rule shows only when the joker has to pass the bottom.
            Self::Wrap(other) if other != wrap && deck.joker_position(joker) + places > deck.len() => {
                deck.joker_moved_down(joker, places, other)
            }
            _ => return None,
        })
    }

    fn triple_cut(self, step: DeckStep, deck: Deck) -> Option<Deck> {
        if step != DeckStep::TripleCut {
            return None;
        }
        let (top, bottom) = deck.outer_packets();
        let (top_taken, bottom_taken) = match self {
            Self::JokerTravels(End::Top) => (top + 1, bottom),
            Self::JokerTravels(End::Bottom) => (top, bottom + 1),
            Self::BothJokersTravel => (top + 1, bottom + 1),
            Self::CardLeftBehind(End::Top) => (top.checked_sub(1)?, bottom),
            Self::CardLeftBehind(End::Bottom) => (top, bottom.checked_sub(1)?),
            // These hold even if the packet is empty, so that someone with the habit then moves nothing.
            Self::OnlyOnePacket(End::Top) => (top, 0),
            Self::OnlyOnePacket(End::Bottom) => (0, bottom),
            Self::EmptyPacketIgnored if top == 0 || bottom == 0 => (0, 0),
            _ => return None,
        };
        Some(deck.ends_traded(top_taken, bottom_taken))
    }

    fn cut(self, step: DeckStep, deck: Deck, rules: Rules) -> Option<Deck> {
        let (count, card) = cut_size(step, &deck)?;
        let above_bottom = deck.len() - 1;
        let counted = count.min(above_bottom);
        Some(match self {
            // A count past the bottom card carries on from the top.
            Self::Count(miscount) => deck.cut(miscount.number(count, card, &deck, rules)? % above_bottom),
            Self::UnderBottomCard => deck.ends_traded(counted, 0),
            Self::PacketReversed => deck.reversed(1..=counted).cut(counted),
            // A letter can count 0 in a small deck, and then no card is counted.
            Self::OnlyCountedCard if count > 0 => deck.card_moved(counted, above_bottom),
            Self::OnlyTopCard => deck.cut(1),
            _ => return None,
        })
    }

    /// The card that is read as the output with this slip.
    pub fn output(self, deck: &Deck, rules: Rules) -> Option<Card> {
        let extraction = rules.extraction;
        let position = match self {
            Self::CountedCardRead => Some(extraction.position(deck) - 1).filter(|&position| position > 0)?,
            Self::ReadBottomFirst => deck.len() + 1 - extraction.position(deck),
            Self::Count(miscount) => {
                let count = miscount.number(extraction.first_count(deck), Some(deck.top()), deck, rules)?;
                extraction.path(deck, count).last()?
            }
            _ => return None,
        };
        Some(deck.at(position))
    }

    /// The key number that the output card is taken to give with this slip.
    pub fn key(self, card: Card, deck: &Deck, rules: Rules) -> Option<Letter> {
        let number = match (self, card.joker()) {
            (Self::JokerAsLetter, Some(_)) => card.count(deck.size()),
            (Self::JokerAsNumber, Some(_)) => card.number(deck.size()),
            (Self::FixedKey(key), None) => key.value().into(),
            (Self::KeyLetterFromZero, None) => card.count(deck.size()) + 1,
            (Self::Count(miscount), None) => miscount.number(card.count(deck.size()), Some(card), deck, rules)?,
            _ => return None,
        };
        Some(rules.alphabet.wrapping(number as i32))
    }

    /// The letter that is written with this slip in the arithmetic.
    pub fn letter(self, text: Letter, key: Letter, direction: Direction, alphabet: Alphabet) -> Option<Letter> {
        let total = direction.unwrapped(text, key);
        Some(match (self, direction) {
            (Self::WrongDirection, _) => alphabet.combine(direction.opposite(), text, key),
            // With A=0, the key number's letter is worth one less. The shifts of the text and the result cancel out.
            (Self::AIsZero, _) => alphabet.combine(direction, text, alphabet.wrapping(i32::from(key.value()) - 1)),
            // A sum past the last letter stops there, and a difference below zero loses its sign.
            (Self::NoWrap, Direction::Encrypt) if total > alphabet.len() as i32 => alphabet.last(),
            (Self::NoWrap, Direction::Decrypt) if total < 0 => alphabet.wrapping(-total),
            _ => return None,
        })
    }
}
