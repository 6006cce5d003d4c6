//! What the hands did.

use crate::cipher::{Card, Letter};

/// Where a card is put back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    At(usize),
    After(Card),
    Before(Card),
}

/// Something done with the cards or the pencil. Its numbers fit the deck that it was read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Card(Card, Place),
    Swap(Card, Card),
    Triple { top: usize, bottom: usize },
    Cut(usize),
    Output(Card),
    Value(usize),
    Key(usize),
    Letter(Letter),
}
