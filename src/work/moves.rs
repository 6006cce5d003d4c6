//! What the hands did.

use crate::cipher::{Card, Letter};

/// Where a card is put back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// It becomes the card at this position, from 1 at the top.
    At(usize),
    After(Card),
    Before(Card),
}

/// Something done with the cards or the pencil. Its numbers fit the deck that it was read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Card(Card, Place),
    Swap(Card, Card),
    /// A triple cut, by the sizes of the two packets that trade places.
    Triple {
        top: usize,
        bottom: usize,
    },
    /// So many top cards go just above the bottom card.
    Cut(usize),
    Output(Card),
    /// An answer to what a card counts.
    Value(usize),
    /// An answer to what key number a card gives.
    Key(usize),
    Letter(Letter),
}
