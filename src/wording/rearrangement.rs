//! What happened to the cards, for a slip that has no name.

use std::ops::Range;

use crate::cipher::{Deck, Face, Rules};
use crate::slips::{Family, Rearrangement, Shape};

/// A clause with no capital and no full stop: "8♠ left its place under A♥ and went back under J♦".
pub fn what_moved(rearrangement: Rearrangement, before: &Deck, rules: Rules) -> String {
    let cards = CardNamer { deck: before, rules };
    match rearrangement.shape() {
        Shape::Exchanged { upper, lower } => format!("{} and {} changed places", cards.face(upper), cards.face(lower)),
        Shape::Reversed { start, end } => format!("{} were put back in reverse order", cards.packet(start..end)),
        Shape::Moved { start, middle, end } => {
            let upper = start..middle;
            let lower = middle..end;
            // A cut in which either packet is a single card is plainer when told as a move of that card.
            if rearrangement.family() == Family::Cut && upper.len() > 1 && lower.len() > 1 {
                let place = if usize::from(end) == before.len() {
                    "the bottom"
                } else {
                    "just above the bottom card"
                };
                return format!("{} were cut from the top to {place}", cards.packet(upper));
            }
            // Either packet can be said to have moved, and the smaller is the one that a hand would have moved.
            if upper.len() <= lower.len() {
                cards.moved(upper, end)
            } else {
                cards.moved(lower, start)
            }
        }
    }
}

/// Names the cards and places of a deck by their indices.
struct CardNamer<'a> {
    deck: &'a Deck,
    rules: Rules,
}

impl CardNamer<'_> {
    fn face(&self, index: u8) -> Face {
        self.rules.face(self.deck.cards()[usize::from(index)])
    }

    fn packet(&self, packet: Range<u8>) -> String {
        match packet.len() {
            1 => self.face(packet.start).to_string(),
            count => format!("the {count} cards from {} to {}", self.face(packet.start), self.face(packet.end - 1)),
        }
    }

    /// The gap above the card with this index.
    fn place(&self, gap: u8) -> String {
        if gap == 0 {
            "on top".into()
        } else {
            format!("under {}", self.face(gap - 1))
        }
    }

    fn moved(&self, packet: Range<u8>, to_gap: u8) -> String {
        let whose = if packet.len() == 1 { "its" } else { "their" };
        let from = self.place(packet.start);
        format!("{} left {whose} place {from} and went back {}", self.packet(packet), self.place(to_gap))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::DeckSize;

    #[test]
    fn each_shape_is_told_by_its_cards() {
        let deck = Deck::ordered(DeckSize::Full);
        for (after, told) in [
            (deck.card_moved(47, 25), "8♠ left its place under 7♠ and went back under J♦"),
            (deck.card_moved(1, 4), "A♣ left its place on top and went back under 4♣"),
            (
                deck.packets_traded(0, 13, 16),
                "the 3 cards from A♦ to 3♦ left their place under K♣ and went back on top",
            ),
            (
                deck.cut(5),
                "the 5 cards from A♣ to 5♣ were cut from the top to just above the bottom card",
            ),
            (deck.ends_traded(40, 0), "the 40 cards from A♣ to A♠ were cut from the top to the bottom"),
            (deck.reversed(14..=26), "the 13 cards from A♦ to K♦ were put back in reverse order"),
            (deck.exchanged(2, 53), "2♣ and JA changed places"),
        ] {
            let rearrangement = Rearrangement::between(&deck, &after).unwrap();
            assert_eq!(what_moved(rearrangement, &deck, Rules::default()), told);
        }
    }
}
