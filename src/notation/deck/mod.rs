//! A deck as people write it.
//!
//! No word of a deck can be understood alone. `A` is an ace before a suit and a joker among numbers, `7` may be a card
//! or the position of the next one, and the numbers may start at 0. What settles these is that one writer keeps to one
//! style, and that a deck holds each card once, which a text read in the wrong style hardly ever does.
//!
//! So nothing is guessed word by word. The text is cut into lines of words ([`line`](mod@line)), and read in full
//! ([`reading`]) once for every size and every [`style`]. If the readings that give a whole deck agree, that is the
//! deck. If they differ the text is refused, since a wrong guess would be a wrong key.
//!
//! If no reading is whole, the one that came nearest is most likely in the writer's style, so it is the one that says
//! what is wrong ([`fault`]).

mod fault;
mod line;
mod options;
mod reading;
mod style;
#[cfg(test)]
mod tests;

pub use fault::DeckError;
use line::{COMMENT_MARKS, DeckLine};
pub use options::DeckOptions;
use reading::DeckReading;
use style::DeckStyle;

use super::Read;
use super::card::words;
use crate::cipher::{Deck, DeckSize, Rules};

/// Far more than any deck needs, comments and all.
const DECK_TEXT_LIMIT_KIB: usize = 64;

const CELL_ENDS: [char; 4] = [',', ';', '\t', '|'];

/// Reads a whole deck, top card first. The notices say what the reading assumed.
pub fn read_deck(text: &str, options: DeckOptions) -> Result<Read<Deck>, DeckError> {
    if text.len() > DECK_TEXT_LIMIT_KIB * 1024 {
        return Err(DeckError::TooLong(DECK_TEXT_LIMIT_KIB));
    }
    if let Some(deck) = read_own_notation(text, options) {
        return Ok(Read::plain(deck));
    }
    if says_bottom_first(text) {
        return Err(DeckError::BottomFirst);
    }
    match read_lines(&DeckLine::split(text, options.lines_above), options) {
        Err(error) if error.found_no_card() => read_comments(text, options).ok_or(error),
        Ok(read) if read.value.is_ordered() && is_empty_form(text) => Err(DeckError::OnlyPositions),
        read => read,
    }
}

/// Whether a text that reads as the ordered deck is really a list of positions, with the cards still to be filled in.
///
/// Each line is then a lone number. Either a heading calls those positions, or each has an empty place after it.
fn is_empty_form(text: &str) -> bool {
    const HEADINGS: [&str; 6] = ["position", "pos", "place", "index", "no", "nr"];
    let lines: Vec<_> = text.split(['\n', '\r']).filter(|line| !words(line).is_empty()).collect();
    let (numbered, titles): (Vec<&str>, Vec<&str>) = lines.iter().partition(|line| is_lone_number(line));
    if numbered.len() <= titles.len() {
        return false;
    }
    let title = titles.last().map_or(Vec::new(), |title| words(&title.to_lowercase()));
    let is_headed_as_positions = title.first().is_some_and(|word| HEADINGS.contains(&word.as_str()));
    // A program's list has a comma after each card too, so a comma shows an empty cell only under two headings.
    let has_two_headings = titles
        .last()
        .is_some_and(|title| title.trim_end_matches(CELL_ENDS).contains(CELL_ENDS));
    let has_empty_places = numbered.iter().all(|line| {
        let line = line.trim_end_matches([' ', '_']);
        line.ends_with(['.', ':', ')']) || (has_two_headings && line.ends_with(CELL_ENDS))
    });
    is_headed_as_positions || has_empty_places
}

fn is_lone_number(line: &str) -> bool {
    matches!(&words(line)[..], [word] if word.parse::<usize>().is_ok())
}

/// A program may print its deck as a comment.
fn read_comments(text: &str, options: DeckOptions) -> Option<Read<Deck>> {
    let mut uncommented = text.replace("*/", " ");
    for mark in COMMENT_MARKS {
        uncommented = uncommented.replace(mark, " ");
    }
    let mut read = read_lines(&DeckLine::split(&uncommented, options.lines_above), options).ok()?;
    read.notices
        .push("the only cards are in a comment, so that was read as the deck".into());
    Some(read)
}

fn read_lines(lines: &[DeckLine], options: DeckOptions) -> Result<Read<Deck>, DeckError> {
    let sizes = match &options.size {
        Some(size) => std::slice::from_ref(size),
        None => DeckSize::ALL,
    };
    let mut readings = Vec::new();
    for &size in sizes {
        readings.extend(read_in_every_style(lines, size, options));
    }

    let mut whole = readings.iter().filter_map(|reading| Some((reading.deck()?, reading)));
    let Some((deck, reading)) = whole.next() else {
        return Err(why_no_deck(lines, &readings, options));
    };
    if whole.any(|(other, _)| other != deck) {
        return Err(DeckError::Ambiguous);
    }
    Ok(Read { value: deck, notices: reading.assumptions() })
}

fn read_in_every_style(lines: &[DeckLine], size: DeckSize, options: DeckOptions) -> Vec<DeckReading> {
    DeckStyle::all(size, lines)
        .into_iter()
        .map(|style| DeckReading::new(lines, style, options))
        .collect()
}

/// What is wrong, when none of the `readings` is a whole deck. The text may yet be a whole deck of another size.
fn why_no_deck(lines: &[DeckLine], readings: &[DeckReading], options: DeckOptions) -> DeckError {
    let Some(nearest) = readings.iter().min_by_key(|reading| reading.distance()) else {
        return DeckError::Empty;
    };
    let size_as_counted = DeckSize::of(nearest.entries.len());
    let mut other_sizes = size_as_counted.into_iter().chain(DeckSize::ALL.iter().copied());
    let Some(found) = other_sizes.find(|&size| is_whole_deck(lines, size, options)) else {
        return nearest.fault();
    };
    match options.size {
        Some(expected) => DeckError::OtherSize { found, expected },
        None => DeckError::Short { found, if_not: Box::new(nearest.fault()) },
    }
}

fn is_whole_deck(lines: &[DeckLine], size: DeckSize, options: DeckOptions) -> bool {
    let readings = read_in_every_style(lines, size, options);
    readings.iter().any(|reading| reading.deck().is_some())
}

/// A short cut for what [`write_cards`] writes, which can be read in only one way. A trace holds thousands of decks.
fn read_own_notation(text: &str, options: DeckOptions) -> Option<Deck> {
    let ordered = Deck::ordered(DeckSize::Full);
    let names: Vec<_> = ordered
        .cards()
        .iter()
        .map(|&card| format!("{:#}", options.suit_order.face(card)))
        .collect();
    let mut cards = Vec::new();
    for word in text.split_whitespace() {
        let index = names.iter().position(|name| name == word)?;
        cards.push(ordered.cards()[index]);
    }
    match options.size {
        Some(size) => Deck::sized_from_cards(size, &cards).ok(),
        None => Deck::from_cards(&cards).ok(),
    }
}

/// Titles and comments are passed over, but not one that turns the deck upside down.
fn says_bottom_first(text: &str) -> bool {
    let text = text.to_lowercase().replace('-', " ");
    ["bottom first", "bottom card first", "bottom to top"]
        .iter()
        .any(|phrase| text.contains(phrase))
}

/// Card names in ASCII, in rows.
pub fn write_cards(deck: &Deck, rules: Rules) -> String {
    let names = deck.cards().iter().map(|&card| format!("{:>#3}", rules.face(card)));
    in_rows(names.collect(), deck.size())
}

/// Card numbers, in rows.
pub fn write_numbers(deck: &Deck) -> String {
    in_rows(deck.numbers().iter().map(|number| format!("{number:>2}")).collect(), deck.size())
}

fn in_rows(cells: Vec<String>, size: DeckSize) -> String {
    let per_row = if size == DeckSize::Classroom { 7 } else { 9 };
    let rows: Vec<_> = cells.chunks(per_row).map(|row| row.join(" ")).collect();
    rows.join("\n")
}
