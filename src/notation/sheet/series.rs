//! A figure for each letter, from a column of a table or from labelled lines.
//!
//! People set the same working out in many ways: down a column, along a line, a group of five to a cell, with or
//! without the rounds that gave a joker. A series is what they all come to. It is a heading and a list of figures, each
//! marked with the letter of the message that it is for. A letter may have several figures, as in `K (11)`, or none.
//!
//! A series does not know what it stands for. Its heading gives a hint, and [`columns`](super::columns) decides. If it
//! turns out to be a text or the keystream, one figure for each letter is taken out of it. What stays behind is
//! working, which is checked against what was taken.

use super::heading::Role;
use super::unread::excerpt;
use crate::cipher::{DeckSize, Letter};
use crate::work::{Figure, Output};

#[derive(Clone, Debug)]
pub struct SheetSeries {
    pub heading: String,
    pub line: usize,
    /// None for a heading in words that are not known.
    pub role: Option<Role>,
    pub items: Vec<SeriesItem>,
}

#[derive(Clone, Copy, Debug)]
pub struct SeriesItem {
    pub line: usize,
    /// The index of the letter that it is for. A round whose output is a joker belongs to the next letter.
    pub letter: usize,
    pub figure: Figure,
    /// Whether it is a term of a sum that is written out, and not the total.
    pub is_operand: bool,
}

impl SeriesItem {
    pub fn is_letter(&self) -> bool {
        matches!(self.figure, Figure::Letter(_))
    }

    /// Whether it would be a joker in a keystream, as 53 would.
    pub fn is_joker(&self, size: DeckSize) -> bool {
        self.figure.output(size).is_some_and(Output::is_joker)
    }

    fn number(&self) -> Option<i32> {
        match self.figure {
            Figure::Number(number) => Some(number),
            Figure::Letter(_) | Figure::Card(_) | Figure::Joker => None,
        }
    }
}

impl SheetSeries {
    pub fn new(heading: &str, line: usize) -> Self {
        Self {
            heading: excerpt(heading),
            line,
            role: Role::of_column(heading),
            items: Vec::new(),
        }
    }

    /// Adds figures for the letters after those that it has.
    pub fn extend(&mut self, line: usize, figures: impl IntoIterator<Item = Figure>, size: DeckSize) {
        for figure in figures {
            let letter = match self.items.last() {
                // A joker gives no letter, so the next output is for the same one.
                Some(last) if self.is_headed_as_keystream() && last.is_joker(size) => last.letter,
                Some(last) => last.letter + 1,
                None => 0,
            };
            self.items.push(SeriesItem { line, letter, figure, is_operand: false });
        }
    }

    pub fn is_headed_as_keystream(&self) -> bool {
        self.role.is_some_and(Role::is_keystream)
    }

    pub fn is_headed_as_cards(&self) -> bool {
        self.heading.to_lowercase().contains("card")
    }

    /// Whether its heading leaves open what it stands for.
    pub fn is_vaguely_headed(&self) -> bool {
        matches!(self.role, None | Some(Role::Vague))
    }

    pub fn is_of_letters(&self) -> bool {
        self.items.first().is_some_and(SeriesItem::is_letter)
    }

    /// Whether it only counts the rows. A number may come twice, as it does where a round gave a joker.
    pub fn is_numbering(&self) -> bool {
        let numbers: Option<Vec<_>> = self.items.iter().map(SeriesItem::number).collect();
        let Some(numbers) = numbers else { return false };
        let never_jumps = numbers.windows(2).all(|pair| (0..=1).contains(&(pair[1] - pair[0])));
        // The values of ABC rise by one too, and so may some wrong ones.
        let is_headed_as_values = self.heading.to_lowercase().contains("val");
        self.is_vaguely_headed() && !is_headed_as_values && never_jumps && numbers.first() < numbers.last()
    }

    /// Whether most of its figures are these letters, counted from 1 or from 0.
    pub fn agrees_with(&self, letters: &[Letter]) -> bool {
        self.agrees_when_shifted(0, letters) || self.agrees_when_shifted(1, letters)
    }

    fn agrees_when_shifted(&self, shift: i32, letters: &[Letter]) -> bool {
        let mut compared = 0;
        let mut agreeing = 0;
        for item in &self.items {
            if let Some(own) = item.figure.letter()
                && let Some(&other) = letters.get(item.letter)
            {
                compared += 1;
                if Letter::wrapping(i32::from(own.value()) + shift) == other {
                    agreeing += 1;
                }
            }
        }
        2 * agreeing > compared
    }

    /// Takes out one value for each letter from the first, as far as there is no gap. The rest are left as working.
    pub fn take_letters(&mut self) -> Vec<Letter> {
        let mut letters = Vec::new();
        for item in std::mem::take(&mut self.items) {
            match item.figure.letter() {
                Some(letter) if item.letter == letters.len() => letters.push(letter),
                _ => self.items.push(item),
            }
        }
        letters
    }

    /// As [`SheetSeries::take_letters`], for a keystream with its jokers.
    pub fn take_outputs(&mut self, size: DeckSize) -> Vec<Output> {
        let mut outputs = Vec::new();
        let mut next_letter = 0;
        let mut previous = None;
        for item in std::mem::take(&mut self.items) {
            let is_repeat = previous.is_some_and(|previous| is_joker_and_its_value(previous, item, size));
            match item.figure.output(size) {
                Some(output) if item.letter == next_letter && !is_repeat => {
                    outputs.push(output);
                    if !output.is_joker() {
                        next_letter += 1;
                    }
                }
                _ => self.items.push(item),
            }
            previous = Some(item);
        }
        outputs
    }
}

/// `JA (53)` is one joker, written twice.
fn is_joker_and_its_value(first: SeriesItem, second: SeriesItem, size: DeckSize) -> bool {
    let is_name = first.is_joker(size) && first.number().is_none();
    let is_value = second.is_joker(size) && second.number().is_some();
    is_name && is_value && first.line == second.line
}
