//! What each series of figures stands for. A heading says so where it can, and the figures themselves where it cannot.

use super::heading::Role;
use super::series::Series;
use super::unread::{Part, Unread};
use crate::cipher::{DeckSize, Direction, Letter};
use crate::work::{Cell, Figure, Output, Quantity};

struct Column {
    series: Series,
    quantity: Option<Quantity>,
}

pub struct Columns {
    columns: Vec<Column>,
    direction: Direction,
    /// What was assumed of columns whose headings do not say.
    pub notices: Vec<String>,
}

impl Columns {
    /// `text` is what is worked from, if a labelled line gives that.
    pub fn new(series: Vec<Series>, direction: Direction, text: &[Letter]) -> Self {
        let counted = series.into_iter().filter(|series| !series.is_numbering());
        let columns = counted
            .map(|series| Column { quantity: by_heading(&series, direction), series })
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
    fn place_letters(&mut self, text: &[Letter]) {
        let is_open = |column: &Column| column.quantity.is_none() && column.series.is_of_letters();
        let first = self
            .columns
            .iter()
            .position(is_open)
            .filter(|_| !self.has_letters_for(Quantity::Text));
        if let Some(index) = first.filter(|&index| text.is_empty() || self.columns[index].series.agrees_with(text)) {
            self.assume(index, Quantity::Text);
        }
        if let Some(index) = self
            .columns
            .iter()
            .rposition(is_open)
            .filter(|_| !self.has_letters_for(Quantity::Result))
        {
            self.assume(index, Quantity::Result);
        }
    }

    fn assume(&mut self, index: usize, quantity: Quantity) {
        let column = &mut self.columns[index];
        column.quantity = Some(quantity);
        let is_plaintext = (quantity == Quantity::Text) == (self.direction == Direction::Encrypt);
        let name = match quantity {
            Quantity::Key => "key numbers",
            Quantity::Sum => "sums",
            _ if is_plaintext => "plaintext",
            _ => "ciphertext",
        };
        if column.series.role.is_none() {
            self.notices.push(format!(
                "\"{}\" on line {} was taken for the {name}",
                column.series.heading, column.series.line
            ));
        }
    }

    /// Takes a text out of the first column that has it in letters, or failing that in numbers.
    pub fn take_letters(&mut self, quantity: Quantity) -> Vec<Letter> {
        let columns = self.columns.iter_mut().filter(|column| column.quantity == Some(quantity));
        columns
            .min_by_key(|column| !column.series.is_of_letters())
            .map_or(Vec::new(), |column| column.series.take_letters())
    }

    /// Explains each remaining column by the first of these that most of its figures agree with.
    pub fn infer(&mut self, candidates: &[(Quantity, &[Letter])]) {
        for index in 0..self.columns.len() {
            let Column { series, quantity } = &self.columns[index];
            let fitting = candidates.iter().find(|(_, letters)| series.agrees_with(letters));
            if let (None, Some(&(quantity, _))) = (quantity, fitting) {
                self.assume(index, quantity);
            }
        }
    }

    pub fn add(&mut self, series: Vec<Series>) {
        self.columns.splice(
            ..0,
            series
                .into_iter()
                .map(|series| Column { series, quantity: Some(Quantity::Key) }),
        );
    }

    /// The key numbers that went into the sums, which are nearer to them than the output cards are.
    pub fn take_keystream(&mut self, size: DeckSize) -> Vec<Output> {
        let is_of_cards = |series: &Series| {
            let has_cards = series
                .items
                .iter()
                .any(|item| matches!(item.figure, Figure::Card(_) | Figure::Number(27..=52)));
            (has_cards, series.heading.to_lowercase().contains("card"))
        };
        let columns = self.columns.iter_mut().filter(|column| column.quantity == Some(Quantity::Key));
        columns
            .min_by_key(|column| is_of_cards(&column.series))
            .map_or(Vec::new(), |column| column.series.take_outputs(size))
    }

    /// The first column of key numbers, which is left where it is.
    pub fn first_keys(&self, size: DeckSize) -> Vec<Letter> {
        let column = self.columns.iter().find(|column| column.quantity == Some(Quantity::Key));
        column.map_or(Vec::new(), |column| {
            column
                .series
                .clone()
                .take_outputs(size)
                .iter()
                .filter_map(|output| output.key())
                .collect()
        })
    }

    /// All that has not been taken out is working. A column that nothing explains is added to `unread`.
    pub fn into_cells(self, unread: &mut Vec<Unread>) -> Vec<Cell> {
        let mut cells = Vec::new();
        for Column { series, quantity } in self.columns {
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

fn by_heading(series: &Series, direction: Direction) -> Option<Quantity> {
    Some(match (series.role?, direction) {
        (Role::TopCard, _) => Quantity::TopCard,
        (Role::BottomCard, _) => Quantity::BottomCard,
        (Role::Sum | Role::Output, _) if series.is_of_letters() && !series.items[0].is_operand => Quantity::Result,
        // "Minus key" may head the key numbers, or what taking them off gave.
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
