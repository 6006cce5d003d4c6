//! What a move does to the cards.

use crate::cipher::{Card, Deck, DeckStep, Rules};
use crate::slips::Attempt;
use crate::work::{Move, Place, Task};

/// What a move produces, right or wrong.
pub fn attempt(made: Move, deck: &Deck) -> Attempt {
    match made {
        Move::Card(card, place) => {
            let from = position(card, deck);
            let to = destination(from, place, deck);
            Attempt::Deck(deck.card_moved(from, to))
        }
        Move::Swap(card, other) => Attempt::Deck(deck.exchanged(position(card, deck), position(other, deck))),
        Move::Triple { top, bottom } => Attempt::Deck(deck.ends_traded(top, bottom)),
        // A count past the bottom card carries on from the top.
        Move::Cut(count) => Attempt::Deck(deck.cut(count % (deck.len() - 1))),
        Move::Output(card) => Attempt::Output(card),
        Move::Value(number) => Attempt::Value(number),
        Move::Key(number) => Attempt::Key(number),
        Move::Letter(letter) => Attempt::Letter(letter),
    }
}

/// A move is read for a deck of one size, so its cards are always there.
fn position(card: Card, deck: &Deck) -> usize {
    deck.position(card).unwrap_or(1)
}

/// Where a card ends up. Taking it out moves every card below it up one place.
fn destination(from: usize, place: Place, deck: &Deck) -> usize {
    match place {
        Place::At(to) => to,
        Place::After(other) => {
            let other = position(other, deck);
            if other < from { other + 1 } else { other }
        }
        Place::Before(other) => {
            let other = position(other, deck);
            if other > from { other - 1 } else { other }
        }
    }
}

/// The deck after a move, which may have moved nothing.
pub fn deck_after(made: Move, deck: &Deck) -> Deck {
    if let Attempt::Deck(after) = attempt(made, deck) {
        after
    } else {
        *deck
    }
}

/// The usual way to make the right move. Joker B may need a second, where it wraps by trading places.
pub fn right_move(task: Task, deck: &Deck, rules: Rules) -> Move {
    match task {
        Task::Deck(step @ (DeckStep::Joker(joker) | DeckStep::Place(joker, _))) => {
            joker_move(joker.card(), deck, &step.apply(*deck, rules.wrap))
        }
        Task::Deck(DeckStep::TripleCut) => {
            let (top, bottom) = deck.outer_packets();
            Move::Triple { top, bottom }
        }
        Task::Deck(DeckStep::CountCut) => Move::Cut(deck.bottom().count(deck.size()) % (deck.len() - 1)),
        Task::Deck(DeckStep::LetterCut(letter)) => Move::Cut(deck.size().count_for(letter)),
        Task::Output => Move::Output(rules.output(deck)),
        Task::Value(card) => Move::Value(card.count(deck.size())),
        Task::Key(card) => Move::Key(rules.key(card).map_or(0, |key| key.value().into())),
        Task::Sum { text, key, direction } => Move::Letter(rules.alphabet.combine(direction, text, key)),
    }
}

/// The move that takes a joker to its place in `after`. If carrying it there does not give that deck, the joker has
/// wrapped by trading places with the top card.
pub fn joker_move(joker: Card, before: &Deck, after: &Deck) -> Move {
    let carried = Move::Card(joker, Place::At(position(joker, after)));
    if deck_after(carried, before) == *after {
        carried
    } else {
        Move::Swap(joker, before.top())
    }
}
