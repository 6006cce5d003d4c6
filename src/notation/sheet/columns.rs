//! What each series of figures stands for. A heading says so where it can, and the figures themselves where it cannot.

use super::heading::Role;
use super::series::SheetSeries;
use super::unread::{Part, Unread};
use crate::cipher::{DeckSize, Direction, Letter};
use crate::work::{Cell, Figure, Output, Quantity, keys_of};

struct ExplainedSeries {
    series: SheetSeries,
    /// None while nothing says what it stands for.
    quantity: Option<Quantity>,
}

impl ExplainedSeries {
    fn is_unexplained_letters(&self) -> bool {
        self.quantity.is_none() && self.series.is_of_letters()
    }
}

pub struct Columns {
    columns: Vec<ExplainedSeries>,
    direction: Direction,
    /// What was assumed of columns whose headings do not say.
    pub notices: Vec<String>,
}

impl Columns {
    /// `text` is what is worked from, if a labelled line gives that.
    pub fn new(series: Vec<SheetSeries>, direction: Direction, text: &[Letter]) -> Self {
        let without_numbering = series.into_iter().filter(|series| !series.is_numbering());
        let columns = without_numbering
            .map(|series| ExplainedSeries { quantity: by_heading(&series, direction), series })
            .collect();
        let mut columns = Self { columns, direction, notices: Vec::new() };
        columns.place_letters(text);
        columns
    }

    fn has_letters_for(&self, quantity: Quantity) -> bool {
        self.columns
            .iter()
            .any(|column| column.quantity == Some(quantity) && column.series.is_of_letters())
    }

    /// Of the columns of letters that no heading explains, the first is worked from and the last is the result.
    ///
    /// If a labelled line gives the `text`, the table need not repeat it, so the first column must agree with it.
    fn place_letters(&mut self, text: &[Letter]) {
        if !self.has_letters_for(Quantity::Text)
            && let Some(first) = self.columns.iter().position(ExplainedSeries::is_unexplained_letters)
            && (text.is_empty() || self.columns[first].series.agrees_with(text))
        {
            self.assume(first, Quantity::Text);
        }
        if !self.has_letters_for(Quantity::Result)
            && let Some(last) = self.columns.iter().rposition(ExplainedSeries::is_unexplained_letters)
        {
            self.assume(last, Quantity::Result);
        }
    }

    /// Settles what a column stands for, with a notice if its heading gave no hint at all.
    fn assume(&mut self, index: usize, quantity: Quantity) {
        let column = &mut self.columns[index];
        column.quantity = Some(quantity);
        let name = name_of(quantity, self.direction);
        if column.series.role.is_none() {
            self.notices.push(format!(
                "\"{}\" on line {} was taken for the {name}",
                column.series.heading, column.series.line
            ));
        }
    }

    /// Takes a text out of the first column that has it in letters, or failing that in numbers.
    pub fn take_letters(&mut self, quantity: Quantity) -> Vec<Letter> {
        match self.series_for(quantity).min_by_key(|series| !series.is_of_letters()) {
            Some(series) => series.take_letters(),
            None => Vec::new(),
        }
    }

    fn series_for(&mut self, quantity: Quantity) -> impl Iterator<Item = &mut SheetSeries> {
        self.columns
            .iter_mut()
            .filter(move |column| column.quantity == Some(quantity))
            .map(|column| &mut column.series)
    }

    /// Gives each unexplained column the quantity of the first candidate whose letters most of its figures agree with.
    pub fn infer(&mut self, candidates: &[(Quantity, &[Letter])]) {
        for index in 0..self.columns.len() {
            let column = &self.columns[index];
            if column.quantity.is_none()
                && let Some(&(quantity, _)) = candidates.iter().find(|(_, letters)| column.series.agrees_with(letters))
            {
                self.assume(index, quantity);
            }
        }
    }

    /// Puts keystreams from labelled lines first, so that they are preferred to a table's.
    pub fn add_keystreams(&mut self, keystreams: Vec<SheetSeries>) {
        let explained = keystreams
            .into_iter()
            .map(|series| ExplainedSeries { series, quantity: Some(Quantity::Key) });
        self.columns.splice(..0, explained);
    }

    /// Takes out the keystream. Key numbers are preferred to output cards, since they are what went into the sums.
    pub fn take_keystream(&mut self, size: DeckSize) -> Vec<Output> {
        let keystreams = self.series_for(Quantity::Key);
        match keystreams.min_by_key(|series| (has_cards(series), series.is_headed_as_cards())) {
            Some(series) => series.take_outputs(size),
            None => Vec::new(),
        }
    }

    /// The first column of key numbers, which is left where it is.
    pub fn first_keys(&self, size: DeckSize) -> Vec<Letter> {
        match self.columns.iter().find(|column| column.quantity == Some(Quantity::Key)) {
            Some(column) => keys_of(&column.series.clone().take_outputs(size)),
            None => Vec::new(),
        }
    }

    /// All that has not been taken out is working. A column that nothing explains is added to `unread`.
    pub fn into_cells(self, unread: &mut Vec<Unread>) -> Vec<Cell> {
        let mut cells = Vec::new();
        for ExplainedSeries { series, quantity } in self.columns {
            let Some(quantity) = quantity else {
                unread.push(Unread::new(series.line, Part::Column, &series.heading));
                continue;
            };
            cells.extend(series.items.iter().map(|item| Cell {
                line: item.line,
                heading: series.heading.clone(),
                letter: item.letter,
                quantity: if item.is_operand { Quantity::Operand } else { quantity },
                figure: item.figure,
            }));
        }
        cells.sort_by_key(|cell| cell.letter);
        cells
    }
}

/// Whether it has a card, by its name or by a value that no key number has.
fn has_cards(series: &SheetSeries) -> bool {
    series
        .items
        .iter()
        .any(|item| matches!(item.figure, Figure::Card(_) | Figure::Number(27..=52)))
}

/// What a notice calls a column of this quantity.
fn name_of(quantity: Quantity, direction: Direction) -> &'static str {
    match (quantity, direction) {
        (Quantity::Text, Direction::Encrypt) | (Quantity::Result, Direction::Decrypt) => "plaintext",
        (Quantity::Text, Direction::Decrypt) | (Quantity::Result, Direction::Encrypt) => "ciphertext",
        (Quantity::Key, _) => "key numbers",
        (Quantity::Sum, _) => "sums",
        (Quantity::Operand, _) => "operands",
        (Quantity::TopCard, _) => "top cards",
        (Quantity::BottomCard, _) => "bottom cards",
    }
}

/// What a series stands for, if its heading is enough to tell.
fn by_heading(series: &SheetSeries, direction: Direction) -> Option<Quantity> {
    Some(match (series.role?, direction) {
        (Role::TopCard, _) => Quantity::TopCard,
        (Role::BottomCard, _) => Quantity::BottomCard,
        // Letters under such a heading are the result, unless they are the terms of a sum such as `S + R`.
        (Role::Sum | Role::Output, _) if series.is_of_letters() && !series.items[0].is_operand => Quantity::Result,
        // "Plus key" or "Minus key" may head the key numbers, or what adding or subtracting them gave.
        (Role::Sum, _) if series.heading.to_lowercase().ends_with("us key") => return None,
        (Role::Sum, _) => Quantity::Sum,
        (Role::Key | Role::Output, _) => Quantity::Key,
        (Role::Plaintext, Direction::Encrypt) | (Role::Ciphertext, Direction::Decrypt) | (Role::Message, _) => {
            Quantity::Text
        }
        (Role::Plaintext | Role::Ciphertext | Role::Result, _) => Quantity::Result,
        (Role::Remark | Role::Vague, _) => return None,
    })
}
