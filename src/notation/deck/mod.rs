//! A deck as people write it.
//!
//! The text is read once in each notation, and the notation is the one that gives a whole deck. If none
//! does, the reading that came nearest says what is wrong.

mod fault;
mod reading;
#[cfg(test)]
mod tests;

pub use fault::DeckError;
use reading::{Line, Reading, Style};

use super::Colour;
use crate::cipher::{Deck, DeckSize, SuitOrder};

/// Far more than any deck needs, comments and all.
const DECK_TEXT_LIMIT: usize = 64 << 10;

/// What a deck's text cannot say for itself.
#[derive(Clone, Copy, Debug, Default)]
pub struct DeckOptions {
    pub suit_order: SuitOrder,
    /// The colour of joker A, if the text names its jokers by colour.
    pub joker_a: Option<Colour>,
}

/// Reads a whole deck, top card first.
pub fn read_deck(text: &str, options: DeckOptions) -> Result<Deck, DeckError> {
    if text.len() > DECK_TEXT_LIMIT {
        return Err(DeckError::TooLong(DECK_TEXT_LIMIT >> 10));
    }
    if let Some(deck) = as_written_here(text, options.suit_order) {
        return Ok(deck);
    }
    if says_bottom_first(text) {
        return Err(DeckError::BottomFirst);
    }
    let lines = Line::split(text);
    let readings: Vec<_> = Style::all().map(|style| Reading::new(&lines, style, options)).collect();
    let mut decks = readings.iter().filter_map(Reading::deck);
    match decks.next() {
        Some(deck) if decks.all(|other| other == deck) => Ok(deck),
        Some(_) => Err(DeckError::Ambiguous),
        None => Err(readings.iter().min_by_key(|reading| reading.distance()).map_or(DeckError::Empty, Reading::fault)),
    }
}

/// A trace holds thousands of decks, and its own notation can be read in only one way.
fn as_written_here(text: &str, order: SuitOrder) -> Option<Deck> {
    let ordered = Deck::ordered(DeckSize::Full);
    let names: Vec<_> = ordered.cards().iter().map(|&card| format!("{:#}", order.face(card))).collect();
    let card = |word| names.iter().position(|name| name == word).map(|index| ordered.cards()[index]);
    Deck::from_cards(&text.split_whitespace().map(card).collect::<Option<Vec<_>>>()?).ok()
}

/// Titles and comments are passed over, but not one that turns the deck upside down.
fn says_bottom_first(text: &str) -> bool {
    let text = text.to_lowercase().replace('-', " ");
    ["bottom first", "bottom card first", "bottom to top"].iter().any(|phrase| text.contains(phrase))
}

/// Card names in ASCII, in rows.
pub fn write_cards(deck: &Deck, order: SuitOrder) -> String {
    in_rows(deck.cards().iter().map(|&card| format!("{:>#3}", order.face(card))).collect(), deck.size())
}

/// Card numbers, in rows.
pub fn write_numbers(deck: &Deck) -> String {
    in_rows(deck.numbers().iter().map(|number| format!("{number:>2}")).collect(), deck.size())
}

fn in_rows(cells: Vec<String>, size: DeckSize) -> String {
    let per_row = if size == DeckSize::Full { 9 } else { 7 };
    cells.chunks(per_row).map(|row| row.join(" ")).collect::<Vec<_>>().join("\n")
}
