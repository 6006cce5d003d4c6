//! Any slip of the hands, told by what it did to the cards.
//!
//! No catalogue of slips is complete. But almost whatever hands do to a deck by mistake, they move one packet, reverse
//! one packet or exchange two cards. A full deck has about 29,000 such rearrangements, which is few enough to try.

use crate::cipher::{Deck, DeckSize};

/// One rearrangement of a deck of a known size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rearrangement {
    shape: Shape,
    size: DeckSize,
}

/// Indices count from 0 at the top. Each change to a deck has one shape: whatever changes only two cards is an exchange.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// The packets `start..middle` and `middle..end` trade places, which is to say that either moves past the other.
    Moved {
        start: u8,
        middle: u8,
        end: u8,
    },
    Reversed {
        start: u8,
        end: u8,
    },
    Exchanged {
        upper: u8,
        lower: u8,
    },
}

/// What a person would call a rearrangement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    NeighboursExchanged,
    CardsExchanged,
    /// Some top cards go to the bottom, or to just above the bottom card.
    Cut,
    CardMoved,
    PacketMoved,
    PacketReversed,
}

impl Rearrangement {
    /// Every rearrangement of a deck of this size.
    pub fn all(size: DeckSize) -> Vec<Self> {
        let cards = size.cards() as u8;
        let mut shapes = Vec::new();
        for start in 0..cards {
            for end in start + 2..=cards {
                shapes.push(Shape::Exchanged { upper: start, lower: end - 1 });
                // A move within two cards, or a reversal of two or three, is the exchange above.
                if end - start > 2 {
                    shapes.extend((start + 1..end).map(|middle| Shape::Moved { start, middle, end }));
                }
                if end - start > 3 {
                    shapes.push(Shape::Reversed { start, end });
                }
            }
        }
        shapes.into_iter().map(|shape| Self { shape, size }).collect()
    }

    /// Every exchange of a card with the one under it.
    pub fn of_neighbours(size: DeckSize) -> impl Iterator<Item = Self> {
        (1..size.cards() as u8).map(move |lower| Self { shape: Shape::Exchanged { upper: lower - 1, lower }, size })
    }

    /// The rearrangement that turns `before` into `after`, if one does.
    pub fn between(before: &Deck, after: &Deck) -> Option<Self> {
        let mut pairs = before.cards().iter().zip(after.cards());
        let start = pairs.clone().position(|(old, new)| old != new)?;
        let end = pairs.rposition(|(old, new)| old != new)? + 1;
        let old = &before.cards()[start..end];
        let new = &after.cards()[start..end];
        let inner = 1..old.len() - 1;

        // Whatever the shape, the changed stretch now starts with a card from further down it.
        let taken = old.iter().position(|&card| card == new[0])?;
        let shape = if old[inner.clone()] == new[inner] {
            Shape::Exchanged { upper: start as u8, lower: end as u8 - 1 }
        } else if new.starts_with(&old[taken..]) && new.ends_with(&old[..taken]) {
            Shape::Moved {
                start: start as u8,
                middle: (start + taken) as u8,
                end: end as u8,
            }
        } else if old.iter().rev().eq(new) {
            Shape::Reversed { start: start as u8, end: end as u8 }
        } else {
            return None;
        };
        Some(Self { shape, size: before.size() })
    }

    pub fn shape(self) -> Shape {
        self.shape
    }

    /// Whether the deck has all the cards that it moves, as one that has lost a card may not.
    pub fn fits(self, deck: &Deck) -> bool {
        match self.shape {
            Shape::Moved { end, .. } | Shape::Reversed { end, .. } => usize::from(end) <= deck.len(),
            Shape::Exchanged { lower, .. } => usize::from(lower) < deck.len(),
        }
    }

    #[must_use]
    pub fn apply(self, deck: Deck) -> Deck {
        match self.shape {
            Shape::Moved { start, middle, end } => deck.packets_traded(start.into(), middle.into(), end.into()),
            Shape::Reversed { start, end } => deck.reversed(usize::from(start) + 1..=end.into()),
            Shape::Exchanged { upper, lower } => deck.exchanged(usize::from(upper) + 1, usize::from(lower) + 1),
        }
    }

    pub fn family(self) -> Family {
        match self.shape {
            Shape::Exchanged { upper, lower } if upper + 1 == lower => Family::NeighboursExchanged,
            Shape::Exchanged { .. } => Family::CardsExchanged,
            Shape::Moved { start: 0, end, .. } if usize::from(end) + 1 >= self.size.cards() => Family::Cut,
            Shape::Moved { start, middle, end } if middle == start + 1 || middle + 1 == end => Family::CardMoved,
            Shape::Moved { .. } => Family::PacketMoved,
            Shape::Reversed { .. } => Family::PacketReversed,
        }
    }

    /// How many cards are disturbed, counting all of a reversed packet. The fewer they are, the longer the slip can
    /// stay hidden.
    pub fn cards_displaced(self) -> usize {
        match self.shape {
            Shape::Moved { start, end, .. } | Shape::Reversed { start, end } => (end - start).into(),
            Shape::Exchanged { .. } => 2,
        }
    }

    /// Whether it changes the top card or the bottom one, where hands most often fumble.
    pub fn is_at_an_end(self) -> bool {
        match self.shape {
            Shape::Moved { start, end, .. } | Shape::Reversed { start, end } => {
                start == 0 || usize::from(end) == self.size.cards()
            }
            Shape::Exchanged { upper, lower } => upper == 0 || usize::from(lower) + 1 == self.size.cards(),
        }
    }

    pub fn deck_size(self) -> DeckSize {
        self.size
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::testing::paper_deck;

    #[test]
    fn each_rearrangement_is_listed_once_and_found_again_from_its_decks() {
        let deck = paper_deck();
        let all = Rearrangement::all(DeckSize::Full);
        // Three of 55 gaps, less the 53 that exchange neighbours; two of 54 cards; packets of four cards or more.
        assert_eq!(all.len(), (26_235 - 53) + 1_431 + 1_326);
        for rearrangement in all {
            assert_eq!(Rearrangement::between(&deck, &rearrangement.apply(deck)), Some(rearrangement));
        }
    }

    #[test]
    fn no_change_and_two_changes_are_no_rearrangement() {
        let deck = paper_deck();
        assert_eq!(Rearrangement::between(&deck, &deck), None);
        assert_eq!(Rearrangement::between(&deck, &deck.exchanged(1, 9).exchanged(4, 5)), None);
        assert_eq!(Rearrangement::between(&deck, &deck.card_moved(3, 30).reversed(10..=20)), None);
    }
}
