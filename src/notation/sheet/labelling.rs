//! Finding the label that a line starts with, however it is set off from its value.

use super::heading::before_bracket;
use super::label::Label;
use super::lines::{DELIMITERS, SheetLine};
use crate::cipher::Step;
use crate::notation::Colour;

/// A label, and what follows it.
#[derive(Debug)]
pub struct Labelled {
    pub label: Label,
    pub heading: String,
    /// One, unless the line is a row of cells.
    pub values: Vec<String>,
    /// Whether only a word such as "is" sets the label off, so that the line may be a sentence.
    pub may_be_prose: bool,
}

const DASHES: [&str; 6] = [" -> ", " → ", " -- ", " - ", "–", "—"];
const VERBS: [&str; 6] = [" came out as ", " comes out as ", " is ", " was ", " are ", " were "];

/// Under `Cards`, this many words are too few for a deck and too many for its size, so they are output cards.
const OUTPUT_CARD_COUNTS: std::ops::Range<usize> = 2..28;
/// Under `After`, this many words are a deck and not a number of letters.
const FEWEST_WORDS_IN_A_DECK: usize = 6;

/// The label that the line starts with, and its value.
pub fn read_label(line: &SheetLine) -> Option<Labelled> {
    let mut found = in_whole_line(line);
    // `1: Passphrase: foo` starts like a row of a deck, but is an item of a list.
    if found.as_ref().is_none_or(|found| found.label == Label::Row) {
        found = in_list_item(line.content()).or(found);
    }
    let mut found = found?;
    found.label = found.label_by_value();
    Some(found)
}

impl Labelled {
    /// For a line whose place says what it is.
    pub fn of(label: Label, value: &str) -> Self {
        Self {
            label,
            heading: label.name().into(),
            values: vec![value.into()],
            may_be_prose: false,
        }
    }

    fn new(heading: &str, value: &str) -> Option<Self> {
        let value = value.trim().trim_start_matches("**").trim().into();
        let heading = heading.trim_matches(|c: char| c.is_whitespace() || "-*|:".contains(c));
        Some(Self {
            label: Label::read(heading)?,
            heading: heading.into(),
            values: vec![value],
            may_be_prose: false,
        })
    }

    /// A few labels have two meanings.
    fn label_by_value(&self) -> Label {
        let value = self.values.join(" ");
        let is_a_size = value.trim_end_matches("cards").trim().parse::<usize>().is_ok();
        match self.label {
            Label::Place(None, Some(Step::JokerA)) if value.parse::<Colour>().is_ok() => Label::JokerColour,
            Label::Cards if !is_a_size && OUTPUT_CARD_COUNTS.contains(&value.split_whitespace().count()) => {
                Label::Keystream
            }
            Label::LettersDone if value.split([' ', ',']).count() >= FEWEST_WORDS_IN_A_DECK => Label::Place(None, None),
            label => label,
        }
    }
}

fn in_whole_line(line: &SheetLine) -> Option<Labelled> {
    let text = line.content();
    // In a row with a border, a colon is part of a cell and does not end a label.
    if text.starts_with(['|', '│']) {
        return in_cells(line);
    }
    by_colon(text).or_else(|| in_cells(line)).or_else(|| in_text(text))
}

/// `2. Plaintext: solitaire`.
fn in_list_item(text: &str) -> Option<Labelled> {
    in_text(without_list_number(text)?).filter(|found| found.label != Label::Row)
}

/// Tries each way of setting a label off, from the surest to the least sure.
fn in_text(text: &str) -> Option<Labelled> {
    by_colon(text)
        .or_else(|| alone(text))
        .or_else(|| by_any_of(&DASHES, text))
        .or_else(|| by_spaces(text))
        .or_else(|| by_verb(text))
        .or_else(|| by_first_word(text))
}

/// `Plaintext: solitaire`, or `Plaintext = solitaire`.
fn by_colon(text: &str) -> Option<Labelled> {
    let (name, value) = text.split_once([':', '='])?;
    // In `Plaintext;the key: here` the label has ended before the colon.
    if before_bracket(name).contains(['\t', ';']) {
        return None;
    }
    Labelled::new(name, value)
}

/// The name before the separator, and the value after it. A name of one or two characters may be a card.
fn split_name<'a>(text: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    text.split_once(separator).filter(|(name, _)| name.trim().len() > 2)
}

fn by_any_of(separators: &[&str], text: &str) -> Option<Labelled> {
    separators.iter().find_map(|separator| {
        let (name, value) = split_name(text, separator)?;
        Labelled::new(name, value)
    })
}

/// `plain   S O L I T A I R E`.
fn by_spaces(text: &str) -> Option<Labelled> {
    let (name, value) = split_name(text, "  ").filter(|(name, _)| is_no_card(name))?;
    Labelled::new(name, value)
}

/// `My answer is KIRAK`.
fn by_verb(text: &str) -> Option<Labelled> {
    let found = by_any_of(&VERBS, text)?;
    Some(Labelled { may_be_prose: true, ..found })
}

/// `Passphrase cryptonomicon`.
fn by_first_word(text: &str) -> Option<Labelled> {
    let (name, value) = split_name(text, " ").filter(|(name, _)| Label::is_unmistakable(name))?;
    Labelled::new(name, value)
}

/// A round's heading, or a word that needs no label.
fn alone(text: &str) -> Option<Labelled> {
    match text.to_lowercase().as_str() {
        "unkeyed" => Labelled::new("key", text),
        "encrypting" | "decrypting" => Labelled::new("mode", text),
        _ => Labelled::new(text, "").filter(|found| matches!(found.label, Label::Place(Some(_), _))),
    }
}

/// `plaintext,solitaire`, or `| Plaintext | solitaire |`.
fn in_cells(line: &SheetLine) -> Option<Labelled> {
    DELIMITERS
        .into_iter()
        .find_map(|delimiter| by_first_cell(&line.cells_from_heading(delimiter)?))
}

fn by_first_cell(cells: &[String]) -> Option<Labelled> {
    let (name, values) = cells.split_first()?;
    let found = Labelled::new(name, "")?;
    // `Joker A,7,12` is a row of cards, but `Joker A,red` is labelled. A name of one or two characters may be a card.
    let may_start_row_of_cards = !is_no_card(name) && values.len() != 1;
    if name.len() <= 2 || may_start_row_of_cards {
        return None;
    }
    let values = values.iter().filter(|value| !value.is_empty()).cloned().collect();
    Some(Labelled { values, ..found })
}

/// Without a colon, a number or "Joker A" may be the first card of a deck's row.
fn is_no_card(name: &str) -> bool {
    !matches!(
        Label::read(name),
        Some(Label::Row | Label::Place(None, Some(Step::JokerA | Step::JokerB)))
    )
}

/// What follows `1.`, `2)` or `(3)`.
fn without_list_number(text: &str) -> Option<&str> {
    let after_first_digit = text.trim_start_matches('(').strip_prefix(|c: char| c.is_ascii_digit())?;
    let after_number = after_first_digit.trim_start_matches(|c: char| c.is_ascii_digit());
    Some(after_number.trim_start_matches(['.', ')', ':', ' ', '-', '\t']))
}
