//! A deck as people write it.
//!
//! The text is read once in each notation, and the notation is the one that gives a whole deck. If none
//! does, the reading that came nearest says what is wrong.

mod fault;
mod reading;
#[cfg(test)]
mod tests;

pub use fault::DeckError;
use reading::{COMMENT_MARKS, Line, Reading, Style};

use super::{Colour, Read};
use crate::cipher::{Deck, DeckSize, SuitOrder};

/// Far more than any deck needs, comments and all.
const DECK_TEXT_LIMIT: usize = 64 << 10;

/// What a deck's text cannot say for itself.
#[derive(Clone, Copy, Debug, Default)]
pub struct DeckOptions {
    pub suit_order: SuitOrder,
    /// The colour of joker A, if the text names its jokers by colour.
    pub joker_a: Option<Colour>,
    /// Without this, a deck has 54 or 28 cards.
    pub size: Option<DeckSize>,
}

/// Reads a whole deck, top card first. The notices say what the reading assumed.
pub fn read_deck(text: &str, options: DeckOptions) -> Result<Read<Deck>, DeckError> {
    if text.len() > DECK_TEXT_LIMIT {
        return Err(DeckError::TooLong(DECK_TEXT_LIMIT >> 10));
    }
    if let Some(deck) = as_written_here(text, options) {
        return Ok(Read::plain(deck));
    }
    if says_bottom_first(text) {
        return Err(DeckError::BottomFirst);
    }
    match read_lines(&Line::split(text), options) {
        Err(error) if error.found_no_card() => read_comments(text, options).ok_or(error),
        read => read,
    }
}

/// A program may print its deck as a comment.
fn read_comments(text: &str, options: DeckOptions) -> Option<Read<Deck>> {
    let uncommented = COMMENT_MARKS
        .iter()
        .fold(text.replace("*/", " "), |text, mark| text.replace(mark, " "));
    let mut read = read_lines(&Line::split(&uncommented), options).ok()?;
    read.notices
        .push("the only cards are in a comment, so that was read as the deck".into());
    Some(read)
}

fn read_lines(lines: &[Line], options: DeckOptions) -> Result<Read<Deck>, DeckError> {
    let in_size = |size| Vec::from_iter(Style::all(size, lines).map(|style| Reading::new(lines, style, options)));
    let expected = options.size.as_ref().map_or(DeckSize::ALL, std::slice::from_ref);
    let readings: Vec<_> = expected.iter().copied().flat_map(in_size).collect();
    let mut whole = readings.iter().filter_map(|reading| Some((reading.deck()?, reading)));
    if let Some((deck, reading)) = whole.next() {
        if whole.any(|(other, _)| other != deck) {
            return Err(DeckError::Ambiguous);
        }
        return Ok(Read { value: deck, notices: reading.assumptions() });
    }

    let nearest = readings
        .iter()
        .min_by_key(|reading| reading.distance())
        .ok_or(DeckError::Empty)?;
    let mut other_sizes = DeckSize::of(nearest.entries.len())
        .into_iter()
        .chain(DeckSize::ALL.iter().copied());
    let whole_in = other_sizes.find(|&size| in_size(size).iter().any(|reading| reading.deck().is_some()));
    Err(match (whole_in, options.size) {
        (Some(found), Some(expected)) => DeckError::OtherSize { found, expected },
        (Some(found), None) => DeckError::Short { found, if_not: Box::new(nearest.fault()) },
        (None, _) => nearest.fault(),
    })
}

/// A trace holds thousands of decks, and its own notation can be read in only one way.
fn as_written_here(text: &str, options: DeckOptions) -> Option<Deck> {
    let ordered = Deck::ordered(DeckSize::Full);
    let names: Vec<_> = ordered
        .cards()
        .iter()
        .map(|&card| format!("{:#}", options.suit_order.face(card)))
        .collect();
    let card = |word| names.iter().position(|name| name == word).map(|index| ordered.cards()[index]);
    let cards = text.split_whitespace().map(card).collect::<Option<Vec<_>>>()?;
    options
        .size
        .map_or_else(|| Deck::from_cards(&cards), |size| Deck::sized_from_cards(size, &cards))
        .ok()
}

/// Titles and comments are passed over, but not one that turns the deck upside down.
fn says_bottom_first(text: &str) -> bool {
    let text = text.to_lowercase().replace('-', " ");
    ["bottom first", "bottom card first", "bottom to top"]
        .iter()
        .any(|phrase| text.contains(phrase))
}

/// Card names in ASCII, in rows.
pub fn write_cards(deck: &Deck, order: SuitOrder) -> String {
    in_rows(
        deck.cards().iter().map(|&card| format!("{:>#3}", order.face(card))).collect(),
        deck.size(),
    )
}

/// Card numbers, in rows.
pub fn write_numbers(deck: &Deck) -> String {
    in_rows(deck.numbers().iter().map(|number| format!("{number:>2}")).collect(), deck.size())
}

fn in_rows(cells: Vec<String>, size: DeckSize) -> String {
    let per_row = if size == DeckSize::Classroom { 7 } else { 9 };
    cells.chunks(per_row).map(|row| row.join(" ")).collect::<Vec<_>>().join("\n")
}
