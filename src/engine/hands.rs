//! What a move does to the cards, and which of them the eye should follow.

use crate::cipher::{Card, Conventions, Deck, DeckStep};
use crate::slips::Attempt;
use crate::work::{Move, Place, Task};

/// What a move produces, right or wrong.
pub fn attempt(made: Move, deck: &Deck) -> Attempt {
    let position = |card| deck.position(card).unwrap_or(1);
    match made {
        Move::Card(card, place) => {
            let from = position(card);
            let to = match place {
                Place::At(to) => to,
                Place::After(other) => position(other) + usize::from(position(other) < from),
                Place::Before(other) => position(other) - usize::from(position(other) > from),
            };
            Attempt::Deck(deck.card_moved(from, to))
        }
        Move::Swap(card, other) => Attempt::Deck(deck.exchanged(position(card), position(other))),
        Move::Triple { top, bottom } => Attempt::Deck(deck.ends_traded(top, bottom)),
        // A count past the bottom card carries on from the top.
        Move::Cut(count) => Attempt::Deck(deck.cut(count % (deck.len() - 1))),
        Move::Output(card) => Attempt::Output(card),
        Move::Value(number) => Attempt::Value(number),
        Move::Key(number) => Attempt::Key(number),
        Move::Letter(letter) => Attempt::Letter(letter),
    }
}

/// The deck after a move, which may have moved nothing.
pub fn deck_after(made: Move, deck: &Deck) -> Deck {
    if let Attempt::Deck(after) = attempt(made, deck) { after } else { *deck }
}

/// The usual way to make the right move. Joker B may need a second, where it wraps by trading places.
pub fn right_move(task: Task, deck: &Deck, rules: Conventions) -> Move {
    match task {
        Task::Deck(step @ (DeckStep::Joker(joker) | DeckStep::Place(joker, _))) => {
            joker_move(joker.card(), deck, &step.apply(*deck, rules.wrap))
        }
        Task::Deck(DeckStep::TripleCut) => {
            let (top, bottom) = deck.outer_packets();
            Move::Triple { top, bottom }
        }
        Task::Deck(DeckStep::CountCut) => Move::Cut(deck.bottom().count(deck.size()) % (deck.len() - 1)),
        Task::Deck(DeckStep::LetterCut(letter)) => Move::Cut(letter.value().into()),
        Task::Output => Move::Output(deck.output(rules)),
        Task::Value(card) => Move::Value(card.count(deck.size())),
        Task::Key(card) => Move::Key(card.key().map_or(0, |key| key.value().into())),
        Task::Sum { text, key, direction } => Move::Letter(direction.apply(text, key)),
    }
}

/// The move that takes a joker to its place in `after`.
pub fn joker_move(joker: Card, before: &Deck, after: &Deck) -> Move {
    let carried = Move::Card(joker, Place::At(after.position(joker).unwrap_or(1)));
    if deck_after(carried, before) == *after { carried } else { Move::Swap(joker, before.top()) }
}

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
pub struct Marks(Vec<(Card, Mark)>);

impl Marks {
    pub fn on(cards: &[Card], mark: Mark) -> Self {
        Self::default().and(cards, mark)
    }

    /// Later marks cover earlier ones.
    pub fn and(mut self, cards: &[Card], mark: Mark) -> Self {
        self.0.extend(cards.iter().map(|&card| (card, mark)));
        self
    }

    pub fn under(mut self, later: Self) -> Self {
        self.0.extend(later.0);
        self
    }

    pub fn of(&self, card: Card) -> Option<Mark> {
        self.0.iter().rev().find(|marked| marked.0 == card).map(|marked| marked.1)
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

    /// The fewest cards that, taken out of both decks, leave them in the same order.
    pub fn misplaced(made: &Deck, right: &Deck) -> Self {
        let cards = made.cards();
        // When a joker and its neighbour have traded, it is the joker that was moved.
        let worth = |card: Card| if card.joker().is_some() { 99 } else { 100 };
        let mut chains: Vec<(u32, Option<usize>)> = Vec::new();
        for (index, &card) in cards.iter().enumerate() {
            let earlier = (0..index).filter(|&at| right.position(cards[at]) < right.position(card));
            let best = earlier.max_by_key(|&at| chains[at].0);
            chains.push((worth(card) + best.map_or(0, |at| chains[at].0), best));
        }
        let end = (0..cards.len()).max_by_key(|&at| chains[at].0);
        let in_order: Vec<_> = std::iter::successors(end, |&at| chains[at].1).map(|at| cards[at]).collect();
        Self(cards.iter().filter(|card| !in_order.contains(card)).map(|&card| (card, Mark::Misplaced)).collect())
    }
}
