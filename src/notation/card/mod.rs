//! The ways in which people write a card.
//!
//! A line is first cut into [`words`]. [`next_cards`] then takes a card from the start of those words, as a
//! [`WrittenCard`], which may still be open to doubt: "the red joker" means nothing until it is known which joker is A.

mod names;
mod recognise;
mod words;
mod written;

pub use recognise::{NameOrder, next_cards};
pub use words::{ELLIPSIS, is_minus_sign, words};
pub use written::{Colour, JokerMark, WrittenCard};

use super::printable;
use crate::cipher::{Card, DeckSize, Face, Rules};

/// Why some words are not a card that is in play.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CardError {
    #[error("say which joker: JA or JB")]
    WhichJoker,
    #[error("{face} is not in the {size}-card deck")]
    NotInDeck { face: Face, size: DeckSize },
    #[error("\"{}\" is not a card; write cards like AC, 10H, KS or JA", printable(.0))]
    NotACard(String),
}

/// Whether the word is a suit's name in any language that cards are read in, and more than its initial.
pub fn is_suit_name(word: &str) -> bool {
    word.len() > 2
        && words(word)
            .first()
            .is_some_and(|word| names::suit(&word.to_lowercase()).is_some())
}

/// One card by its name or number, as typed in a move or a form.
pub fn read_card(text: &str, rules: Rules) -> Result<Card, CardError> {
    let size = rules.size;
    let words = words(text);
    let written = only_card(&words, NameOrder::RankFirst).or_else(|| only_card(&words, NameOrder::SuitFirst));
    if let Some(WrittenCard::Joker(JokerMark::Coloured(_) | JokerMark::Glyph | JokerMark::Unmarked)) = written {
        return Err(CardError::WhichJoker);
    }
    let Some(card) = written.and_then(|written| written.card(size, rules.suit_order)) else {
        return Err(CardError::NotACard(text.into()));
    };
    // A suited card that is too high for this size is numbered as joker A is, so it does not come back as itself.
    let is_in_deck = Card::from_number(card.number(size), size) == Some(card);
    if !is_in_deck {
        return Err(CardError::NotInDeck { face: rules.face(card), size });
    }
    Ok(card)
}

/// The card that the words name, if they name one and nothing else.
fn only_card(words: &[String], name_order: NameOrder) -> Option<WrittenCard> {
    let (cards, used) = next_cards(words, Some(name_order))?;
    match cards[..] {
        [card] if used == words.len() => Some(card),
        _ => None,
    }
}
