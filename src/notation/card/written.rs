//! A card as it was written, before the rest of the deck has said what it means.

use crate::cipher::{Card, DeckSize, Face, Joker, Suit, SuitOrder, named};

/// A joker's colour, for decks that tell their jokers apart that way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Red,
    Black,
}
named!(Colour { Red = "red", Black = "black" });

/// How a writer marked a joker. Some marks mean nothing until the other joker's is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JokerMark {
    Named(Joker),
    /// Little or big.
    BySize(Joker),
    /// What it counts or its number, with a letter or a star: `53A`, `53*`, `JB54`.
    Counted(usize, Joker),
    Coloured(Colour),
    /// `B` stands for joker B beside an `A`, and for black beside an `R`.
    LetterB,
    /// The character 🃏 is joker A beside 🃟, and black beside a red joker.
    Glyph,
    Unmarked,
}

/// One entry of a deck.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenCard {
    Suited(u8, Suit),
    Joker(JokerMark),
    Number(usize),
    /// A suit with the card's whole value, as in `D26`.
    Valued(usize, Suit),
    /// A number below zero, which is never a card.
    Negative,
    /// It stands for the cards between its neighbours.
    Ellipsis,
}

impl WrittenCard {
    /// The card that it is whatever the rest of the deck says, with numbers counted from 1.
    pub fn card(self, size: DeckSize, order: SuitOrder) -> Option<Card> {
        match self {
            Self::Suited(rank, suit) => order.card(Face::Suited(rank, suit)),
            Self::Number(number) => Card::from_number(number, size),
            Self::Valued(value, suit) => {
                let card = Card::from_number(value, size)?;
                let is_of_that_suit = matches!(order.face(card), Face::Suited(_, own) if own == suit);
                is_of_that_suit.then_some(card)
            }
            Self::Joker(JokerMark::Named(joker) | JokerMark::BySize(joker)) => Some(joker.card()),
            Self::Joker(JokerMark::Counted(count, joker)) => {
                let card = joker.card();
                [card.count(size), card.number(size)].contains(&count).then_some(card)
            }
            Self::Joker(JokerMark::LetterB) => Some(Joker::B.card()),
            Self::Joker(JokerMark::Coloured(_) | JokerMark::Glyph | JokerMark::Unmarked) => None,
            Self::Negative | Self::Ellipsis => None,
        }
    }
}
