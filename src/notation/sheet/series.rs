//! A figure for each letter, from a column of a table or from labelled lines.

use std::collections::HashMap;

use super::Setting;
use super::figures::{Contents, Form, read_arithmetic, read_cell};
use super::heading::Role;
use super::table::{Table, Text};
use super::unread::{Part, Unread, excerpt};
use crate::cipher::{DeckSize, Letter};
use crate::work::{Figure, Output};

#[derive(Clone, Debug)]
pub struct Series {
    pub heading: String,
    pub line: usize,
    /// None for a heading in words that are not known.
    pub role: Option<Role>,
    pub items: Vec<Item>,
}

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub line: usize,
    /// The index of the letter that it is for. A round whose output is a joker belongs to the next letter.
    pub letter: usize,
    pub figure: Figure,
    pub is_operand: bool,
}

impl Series {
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
            let is_output = matches!(self.role, Some(Role::Key | Role::Output));
            let letter = self
                .items
                .last()
                .map_or(0, |last| last.letter + usize::from(!(is_output && is_joker(last.figure, size))));
            self.items.push(Item { line, letter, figure, is_operand: false });
        }
    }

    pub fn is_of_letters(&self) -> bool {
        self.items.first().is_some_and(|item| matches!(item.figure, Figure::Letter(_)))
    }

    /// Whether it only counts the rows.
    pub fn is_numbering(&self) -> bool {
        let numbers: Option<Vec<_>> = self
            .items
            .iter()
            .map(|item| {
                if let Figure::Number(number) = item.figure {
                    Some(number)
                } else {
                    None
                }
            })
            .collect();
        let counts_up = numbers.is_some_and(|numbers| {
            numbers.windows(2).all(|pair| (0..=1).contains(&(pair[1] - pair[0]))) && numbers.first() < numbers.last()
        });
        counts_up && matches!(self.role, None | Some(Role::Vague))
    }

    /// Whether most of its figures are these letters, counted from 1 or from 0.
    pub fn agrees_with(&self, letters: &[Letter]) -> bool {
        [0, 1].into_iter().any(|shift| {
            let value = |item: &Item| Some(Letter::wrapping(i32::from(item.figure.letter()?.value()) + shift));
            let pairs: Vec<_> = self
                .items
                .iter()
                .filter_map(|item| value(item).zip(letters.get(item.letter).copied()))
                .collect();
            2 * pairs.iter().filter(|(own, other)| own == other).count() > pairs.len()
        })
    }

    /// Takes out one value for each letter from the first, as far as there is no gap. The rest are left as working.
    pub fn take_letters(&mut self) -> Vec<Letter> {
        let mut letters = Vec::new();
        self.items.retain(|item| {
            let next = item.figure.letter().filter(|_| item.letter == letters.len());
            letters.extend(next);
            next.is_none()
        });
        letters
    }

    /// As [`Series::take_letters`], for a keystream with its jokers.
    pub fn take_outputs(&mut self, size: DeckSize) -> Vec<Output> {
        let mut outputs = Vec::new();
        let mut keys = 0;
        let mut last_line = None;
        self.items.retain(|item| {
            // `JA (53)` is one joker, written twice.
            let is_repeat =
                matches!(item.figure, Figure::Number(_)) && last_line == Some(item.line) && is_joker(item.figure, size);
            let next = item.figure.output(size).filter(|_| item.letter == keys && !is_repeat);
            keys += usize::from(next.is_some_and(|output| !output.is_joker()));
            last_line =
                Some(item.line).filter(|_| !matches!(item.figure, Figure::Number(_)) && is_joker(item.figure, size));
            outputs.extend(next);
            next.is_none()
        });
        outputs
    }
}

fn is_joker(figure: Figure, size: DeckSize) -> bool {
    figure.output(size).is_some_and(Output::is_joker)
}

/// The columns of these tables. A table with the same headings as an earlier one goes on from it.
pub fn columns(tables: &[Table], setting: Setting, unread: &mut Vec<Unread>) -> Vec<Series> {
    let mut joined: Vec<Table> = Vec::new();
    let mut places = HashMap::new();
    for table in tables {
        let headings = Vec::from_iter(table.headings.iter().map(|heading| heading.text.to_lowercase()));
        let place = *places.entry(headings).or_insert(joined.len());
        if place == joined.len() {
            joined.push(Table { headings: table.headings.clone(), ..Table::default() });
        }
        joined[place].rows.extend(table.rows.iter().cloned());
    }
    joined.iter().flat_map(|table| columns_of(table, setting, unread)).collect()
}

fn columns_of(table: &Table, setting: Setting, unread: &mut Vec<Unread>) -> Vec<Series> {
    let mut columns: Vec<_> = table.headings.iter().map(Column::new).collect();
    for (index, column) in columns.iter_mut().enumerate() {
        column.look_over(
            table
                .rows
                .iter()
                .filter_map(|row| row.get(index))
                .map(|cell| cell.text.as_str()),
            unread,
        );
    }
    let mut letter = 0;
    for row in &table.rows {
        if let Some(total) = row.iter().find(|cell| is_total(&cell.text)) {
            unread.push(Unread::new(total.line, Part::Line, &total.text));
            continue;
        }
        let spare = row.iter().skip(columns.len()).filter(|cell| !cell.text.is_empty());
        unread.extend(spare.map(|cell| Unread::new(cell.line, Part::Remark, &cell.text)));
        let cells: Vec<_> = columns
            .iter()
            .zip(row)
            .map(|(column, cell)| column.read(cell, setting, unread))
            .collect();
        let width = letters_in_row(&columns, &cells, setting.size());
        for (column, items) in columns.iter_mut().zip(cells) {
            column.add(items, letter, width, setting.size());
        }
        letter += width;
    }
    columns
        .into_iter()
        .map(|column| column.series)
        .filter(|series| !series.items.is_empty())
        .collect()
}

/// In capitals, TOTAL may be a group of the message.
fn is_total(cell: &str) -> bool {
    ["Total", "Totals", "total", "totals", "Sum", "Average", "Mean"].contains(&cell.trim_end_matches(':'))
}

/// A row may be for a group of letters, or for a round that gave only a joker.
fn letters_in_row(columns: &[Column], cells: &[Vec<Item>], size: DeckSize) -> usize {
    let are_outputs = |column: &Column, items: &[Item]| {
        matches!(column.series.role, Some(Role::Key | Role::Output))
            || items.iter().any(|item| item.figure == Figure::Joker)
    };
    let outputs = columns.iter().zip(cells).filter(|(column, items)| are_outputs(column, items));
    let outputs: Vec<_> = outputs.flat_map(|(_, items)| items).collect();
    if !outputs.is_empty() && outputs.iter().all(|item| is_joker(item.figure, size)) {
        return 0;
    }
    let letters = |items: &Vec<Item>| items.iter().filter(|item| matches!(item.figure, Figure::Letter(_))).count();
    let groups = columns.iter().zip(cells).filter(|(column, _)| column.form == Form::Groups);
    groups.map(|(_, items)| letters(items)).max().unwrap_or(1).max(1)
}

struct Column {
    series: Series,
    form: Form,
    is_prose: bool,
}

impl Column {
    fn new(heading: &Text) -> Self {
        Self {
            series: Series::new(&heading.text, heading.line),
            form: Form::OneToACell,
            is_prose: false,
        }
    }

    fn look_over<'a>(&mut self, cells: impl Iterator<Item = &'a str> + Clone, unread: &mut Vec<Unread>) {
        let role = self.series.role;
        let holds_cards = matches!(role, Some(Role::TopCard | Role::BottomCard))
            || self.series.heading.to_lowercase().contains("card");
        self.form = if holds_cards {
            Form::OneToACell
        } else {
            Form::of(cells.clone())
        };
        let has_words = self.form == Form::Groups && cells.clone().any(|cell| cell.contains(char::is_lowercase));
        self.is_prose = role == Some(Role::Remark) || (role.is_none() && has_words);
        if self.is_prose && cells.into_iter().any(|cell| !cell.is_empty()) {
            unread.push(Unread::new(self.series.line, Part::Column, &self.series.heading));
        }
    }

    fn read(&self, cell: &Text, setting: Setting, unread: &mut Vec<Unread>) -> Vec<Item> {
        let (operands, contents) = match self.series.role {
            _ if self.is_prose => (Vec::new(), Contents::default()),
            Some(Role::Sum) if self.form == Form::OneToACell => {
                let arithmetic = read_arithmetic(&cell.text, setting);
                (arithmetic.operands, arithmetic.totals)
            }
            _ => (Vec::new(), read_cell(&cell.text, self.form, setting)),
        };
        if contents.has_remark {
            unread.push(Unread::new(cell.line, Part::Cell, &cell.text));
        }
        let item = |figure, is_operand| Item { line: cell.line, letter: 0, figure, is_operand };
        let operands = operands.into_iter().map(|figure| item(figure, true));
        operands
            .chain(contents.figures.into_iter().map(|figure| item(figure, false)))
            .collect()
    }

    /// In a row for one letter, a cell's figures are all for that letter. In a group they are for one letter each.
    fn add(&mut self, items: Vec<Item>, mut letter: usize, width: usize, size: DeckSize) {
        for item in items {
            self.series.items.push(Item { letter, ..item });
            let is_joker_output = self.series.role == Some(Role::Key) && is_joker(item.figure, size);
            letter += usize::from(width > 1 && !is_joker_output);
        }
    }
}
