//! One move of a repair: what it does to a deck, and how much work it is.

use std::ops::Range;

use super::labour::{FIND, LIFT, Labour, REVERSE};
use crate::cipher::{Card, Deck};

/// A packet is lifted out and put back. Cards are named as the deck lies before the move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PacketMove {
    pub first: Card,
    pub last: Card,
    pub is_reversed: bool,
    /// None puts it on top.
    pub under: Option<Card>,
}

/// Which way round a packet is put back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Facing {
    AsItLies,
    Reversed,
}

impl PacketMove {
    /// The indices of the packet's cards.
    pub fn packet(self, deck: &Deck) -> Range<usize> {
        position(deck, self.first) - 1..position(deck, self.last)
    }

    #[must_use]
    pub fn apply(self, mut deck: Deck) -> Deck {
        let packet = self.packet(&deck);
        let gap = self.gap(&deck);
        if self.is_reversed {
            deck = deck.reversed(packet.start + 1..=packet.end);
        }
        if gap <= packet.start {
            deck.packets_traded(gap, packet.start, packet.end)
        } else {
            deck.packets_traded(packet.start, packet.end, gap)
        }
    }

    /// How long the move takes on this deck.
    pub(super) fn labour(self, deck: &Deck) -> Labour {
        let packet = self.packet(deck);
        // The top and bottom of the deck need no finding, and a single card is both ends of its packet.
        let has_cards_above = packet.start > 0;
        let has_cards_below = packet.end < deck.len();
        let ends_to_find = if packet.len() == 1 {
            usize::from(has_cards_above && has_cards_below)
        } else {
            usize::from(has_cards_above) + usize::from(has_cards_below)
        };
        let is_place_at_hand = [0, packet.start, deck.len()].contains(&self.gap(deck));
        let cards_to_find = ends_to_find + usize::from(!is_place_at_hand);
        let reversing = if self.is_reversed { REVERSE * packet.len() } else { 0 };
        FIND * cards_to_find + LIFT + reversing
    }

    /// The gap that the packet is put into, as the number of cards above it.
    fn gap(self, deck: &Deck) -> usize {
        self.under.map_or(0, |card| position(deck, card))
    }

    /// The packet with these indices, put into the gap above the card with index `gap`.
    pub(super) fn of(deck: &Deck, packet: Range<usize>, gap: usize, facing: Facing) -> Self {
        let cards = deck.cards();
        let under = gap.checked_sub(1).map(|index| cards[index]);
        Self {
            first: cards[packet.start],
            last: cards[packet.end - 1],
            is_reversed: facing == Facing::Reversed,
            under,
        }
    }

    /// Moving a packet past some cards is the same as moving those past it. This is the easier of the two.
    pub(super) fn easier_way(self, deck: &Deck) -> Self {
        if self.is_reversed {
            return self;
        }
        let packet = self.packet(deck);
        let gap = self.gap(deck);
        let other = if gap < packet.start {
            Self::of(deck, gap..packet.start, packet.end, Facing::AsItLies)
        } else {
            Self::of(deck, packet.end..gap, packet.start, Facing::AsItLies)
        };
        std::cmp::min_by_key(self, other, |way| (way.labour(deck), way.packet(deck).len()))
    }
}

/// Where a card lies, counting from 1 at the top.
pub fn position(deck: &Deck, card: Card) -> usize {
    deck.position(card).expect("a move names cards of its own deck")
}
