//! Finding the label that a line starts with, however it is set off from its value.

use super::label::Label;
use super::lines::{DELIMITERS, Line};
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

pub fn labelled(line: &Line) -> Option<Labelled> {
    let is_in_bars = line.content().starts_with(['|', '│']);
    let by_colon = by_colon(line.content()).filter(|_| !is_in_bars);
    let whole = by_colon
        .or_else(|| in_cells(line))
        .or_else(|| find_label(line.content()).filter(|_| !is_in_bars));
    let in_a_list = without_list_number(line.content())
        .and_then(find_label)
        .filter(|found| found.label != Label::Row);
    let mut found = match whole {
        Some(found) if found.label != Label::Row => found,
        whole => in_a_list.or(whole)?,
    };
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
            // Too few for a deck, and too many for its size.
            Label::Cards if !is_a_size && (2..28).contains(&value.split_whitespace().count()) => Label::Keystream,
            Label::LettersDone if value.split([' ', ',']).count() >= 6 => Label::Place(None, None),
            label => label,
        }
    }
}

fn by_colon(text: &str) -> Option<Labelled> {
    let (name, value) = text.split_once([':', '='])?;
    // In `Plaintext;the key: here` the label has ended before the colon.
    Labelled::new(name, value).filter(|_| !name.split('(').next().unwrap_or(name).contains(['\t', ';']))
}

fn find_label(text: &str) -> Option<Labelled> {
    let at = |separator: &str| text.split_once(separator).filter(|(name, _)| name.trim().len() > 2);
    let by_dash = || {
        DASHES
            .into_iter()
            .filter_map(at)
            .find_map(|(name, value)| Labelled::new(name, value))
    };
    let by_spaces = || {
        at("  ")
            .filter(|(name, _)| is_no_card(name))
            .and_then(|(name, value)| Labelled::new(name, value))
    };
    let by_verb = || {
        let found = VERBS
            .into_iter()
            .filter_map(at)
            .find_map(|(name, value)| Labelled::new(name, value))?;
        Some(Labelled { may_be_prose: true, ..found })
    };
    let by_first_word = || {
        at(" ")
            .filter(|(name, _)| Label::is_unmistakable(name))
            .and_then(|(name, value)| Labelled::new(name, value))
    };
    by_colon(text)
        .or_else(|| alone(text))
        .or_else(by_dash)
        .or_else(by_spaces)
        .or_else(by_verb)
        .or_else(by_first_word)
}

/// A round's heading, or a word that needs no label.
fn alone(text: &str) -> Option<Labelled> {
    match text.to_lowercase().as_str() {
        "unkeyed" => Labelled::new("key", text),
        "encrypting" | "decrypting" => Labelled::new("mode", text),
        _ => Labelled::new(text, "").filter(|found| matches!(found.label, Label::Place(Some(_), _))),
    }
}

fn in_cells(line: &Line) -> Option<Labelled> {
    DELIMITERS.into_iter().find_map(|delimiter| {
        let cells = line.cells_from_heading(delimiter)?;
        let (name, values) = cells.split_first()?;
        let found = Labelled::new(name, "").filter(|_| name.len() > 2 && (is_no_card(name) || values.len() == 1))?;
        Some(Labelled {
            values: values.iter().filter(|value| !value.is_empty()).cloned().collect(),
            ..found
        })
    })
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
    let after_number = text.trim_start_matches('(').strip_prefix(|c: char| c.is_ascii_digit())?;
    Some(
        after_number
            .trim_start_matches(|c: char| c.is_ascii_digit())
            .trim_start_matches(['.', ')', ':', ' ', '-', '\t']),
    )
}
