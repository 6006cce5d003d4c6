//! Which cards the eye should follow.

use super::right_move;
use crate::cipher::{Card, Deck, Rules};
use crate::work::{Move, Task};

/// What a card adds to a [`Chain`]. A joker adds a little less, so that of two chains of one length the one with fewer
/// jokers wins: when a joker and its neighbour have traded places, it is the joker that was moved.
const CARD_WORTH: u32 = 100;
const JOKER_WORTH: u32 = CARD_WORTH - 1;

/// Why a card stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// In the packet that moves, or the upper of two.
    Packet,
    OtherPacket,
    /// Worth a look.
    Clue,
    Misplaced,
}

/// Marks belong to cards and not to positions, so they travel with a move.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    cards: Vec<(Card, Mark)>,
    /// How many cards are counted off from the top.
    pub counted: usize,
}

impl Marks {
    pub fn on(cards: &[Card], mark: Mark) -> Self {
        Self::default().and(cards, mark)
    }

    /// Later marks cover earlier ones.
    pub fn and(mut self, cards: &[Card], mark: Mark) -> Self {
        self.cards.extend(cards.iter().map(|&card| (card, mark)));
        self
    }

    /// These marks, with the later ones laid over them.
    pub fn under(mut self, later: Self) -> Self {
        self.cards.extend(later.cards);
        self.counted = self.counted.max(later.counted);
        self
    }

    pub fn of(&self, card: Card) -> Option<Mark> {
        self.cards
            .iter()
            .rev()
            .find(|&&(marked, _)| marked == card)
            .map(|&(_, mark)| mark)
    }

    /// The cards that a move takes hold of.
    pub fn of_move(made: Move, deck: &Deck) -> Self {
        let cards = deck.cards();
        match made {
            Move::Card(card, _) | Move::Output(card) => Self::on(&[card], Mark::Packet),
            Move::Swap(card, other) => Self::on(&[card], Mark::Packet).and(&[other], Mark::OtherPacket),
            Move::Triple { top, bottom } => {
                Self::on(&cards[..top], Mark::Packet).and(&cards[cards.len() - bottom..], Mark::OtherPacket)
            }
            Move::Cut(count) => Self::on(&cards[..count.min(cards.len() - 1)], Mark::Packet),
            Move::Value(_) | Move::Key(_) | Move::Letter(_) => Self::default(),
        }
    }

    /// The cards of the right move, and the counting that leads to it.
    pub fn of_working(task: Task, deck: &Deck, rules: Rules) -> Self {
        let right = right_move(task, deck, rules);
        let counted = match right {
            Move::Cut(count) => count,
            Move::Output(_) => rules.extraction.position(deck) - 1,
            Move::Card(..) | Move::Swap(..) | Move::Triple { .. } | Move::Value(_) | Move::Key(_) | Move::Letter(_) => {
                0
            }
        };
        Self { counted, ..Self::of_move(right, deck) }
    }

    /// The fewest cards that, taken out of both decks, leave them in the same order.
    pub fn misplaced(made: &Deck, right: &Deck) -> Self {
        let in_order = most_cards_in_order(made, right);
        // A card that has been lost is among them, so it is the right deck that is gone through.
        let misplaced: Vec<_> = right.cards().iter().copied().filter(|card| !in_order.contains(card)).collect();
        Self::on(&misplaced, Mark::Misplaced)
    }
}

/// The most cards that come in the same order in both decks. This is a longest increasing subsequence.
fn most_cards_in_order(made: &Deck, right: &Deck) -> Vec<Card> {
    let cards = made.cards();
    // For each card, the best chain that ends with it.
    let mut chains: Vec<Chain> = Vec::new();
    for (index, &card) in cards.iter().enumerate() {
        let above_in_both = (0..index).filter(|&at| right.position(cards[at]) < right.position(card));
        let previous = above_in_both.max_by_key(|&at| chains[at].worth);
        let own_worth = if card.joker().is_some() {
            JOKER_WORTH
        } else {
            CARD_WORTH
        };
        chains.push(Chain {
            worth: own_worth + previous.map_or(0, |at| chains[at].worth),
            previous,
        });
    }
    // The best chain of all is followed back from its last card.
    let mut in_order = Vec::new();
    let mut last = (0..cards.len()).max_by_key(|&at| chains[at].worth);
    while let Some(at) = last {
        in_order.push(cards[at]);
        last = chains[at].previous;
    }
    in_order
}

/// Some cards, not always neighbours, that are in their right order among themselves.
struct Chain {
    worth: u32,
    /// The index of the card before the last.
    previous: Option<usize>,
}
