//! The columns of a sheet's tables, as series of figures.

use std::collections::HashMap;

use super::figures::{CellForm, read_cell, read_sum};
use super::grid::{SheetCell, SheetTable};
use super::heading::Role;
use super::looks::has_lower_case;
use super::series::{SeriesItem, SheetSeries};
use super::setting::Setting;
use super::unread::{Part, Unread};
use crate::cipher::DeckSize;
use crate::work::Figure;

/// A series for each column of these tables that has any figures.
pub fn series_in_tables(tables: &[SheetTable], setting: Setting, unread: &mut Vec<Unread>) -> Vec<SheetSeries> {
    let mut series = Vec::new();
    for table in join_continued(tables) {
        series.extend(series_in_table(&table, setting, unread));
    }
    series
}

/// A table with the same headings as an earlier one goes on from it.
fn join_continued(tables: &[SheetTable]) -> Vec<SheetTable> {
    let mut joined: Vec<SheetTable> = Vec::new();
    let mut index_by_headings = HashMap::new();
    for table in tables {
        let headings: Vec<_> = table.headings.iter().map(|heading| heading.text.to_lowercase()).collect();
        let index = *index_by_headings.entry(headings).or_insert(joined.len());
        if index == joined.len() {
            joined.push(SheetTable { headings: table.headings.clone(), ..SheetTable::default() });
        }
        joined[index].rows.extend(table.rows.iter().cloned());
    }
    joined
}

fn series_in_table(table: &SheetTable, setting: Setting, unread: &mut Vec<Unread>) -> Vec<SheetSeries> {
    let mut columns: Vec<_> = (0..table.headings.len())
        .map(|index| ColumnReader::new(table, index, unread))
        .collect();
    let mut next_letter = 0;
    for row in &table.rows {
        if let Some(total) = row.iter().find(|cell| is_total(&cell.text)) {
            unread.push(Unread::new(total.line, Part::Line, &total.text));
            continue;
        }
        for spare in row.iter().skip(columns.len()).filter(|cell| !cell.text.is_empty()) {
            unread.push(Unread::new(spare.line, Part::Remark, &spare.text));
        }
        let cells: Vec<_> = columns
            .iter()
            .zip(row)
            .map(|(column, cell)| column.read(cell, setting, unread))
            .collect();
        let letters = letters_in_row(&columns, &cells, setting.size());
        for (column, items) in columns.iter_mut().zip(cells) {
            column.add(items, next_letter, letters, setting.size());
        }
        next_letter += letters;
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

/// How many letters a row is for: one, or a group, or none if its round gave only a joker.
fn letters_in_row(columns: &[ColumnReader], cells: &[Vec<SeriesItem>], size: DeckSize) -> usize {
    let mut outputs: Vec<&SeriesItem> = Vec::new();
    let mut letters = 1;
    for (column, items) in columns.iter().zip(cells) {
        // A joker by name shows a column to be of outputs, whatever its heading.
        if column.series.is_headed_as_keystream() || items.iter().any(|item| item.figure == Figure::Joker) {
            outputs.extend(items);
        }
        if column.form == CellForm::Groups {
            letters = letters.max(items.iter().filter(|item| item.is_letter()).count());
        }
    }
    let is_only_jokers = !outputs.is_empty() && outputs.iter().all(|item| item.is_joker(size));
    if is_only_jokers { 0 } else { letters }
}

/// Builds the series of one column, row by row.
struct ColumnReader {
    series: SheetSeries,
    form: CellForm,
    /// Whether it holds remarks, and so gives no figures.
    is_prose: bool,
}

impl ColumnReader {
    /// Looks the whole column over to see how its cells are to be read. A column of remarks is added to `unread`.
    fn new(table: &SheetTable, index: usize, unread: &mut Vec<Unread>) -> Self {
        let heading = &table.headings[index];
        let series = SheetSeries::new(&heading.text, heading.line);
        let cells: Vec<_> = table
            .rows
            .iter()
            .filter_map(|row| row.get(index))
            .map(|cell| cell.text.as_str())
            .collect();

        // The name of a card, such as `king of clubs`, would pass for a group of letters.
        let holds_cards = matches!(series.role, Some(Role::TopCard | Role::BottomCard)) || series.is_headed_as_cards();
        let form = if holds_cards {
            CellForm::OneToACell
        } else {
            CellForm::of(&cells)
        };
        // Under a heading that is not known, groups with lower case in them are taken for ordinary words.
        let has_words = form == CellForm::Groups && cells.iter().any(|cell| has_lower_case(cell));
        let is_prose = series.role == Some(Role::Remark) || (series.role.is_none() && has_words);
        if is_prose && cells.iter().any(|cell| !cell.is_empty()) {
            unread.push(Unread::new(series.line, Part::Column, &series.heading));
        }
        Self { series, form, is_prose }
    }

    /// The cell's figures. Which letters they are for is left to [`ColumnReader::add`].
    fn read(&self, cell: &SheetCell, setting: Setting, unread: &mut Vec<Unread>) -> Vec<SeriesItem> {
        if self.is_prose {
            return Vec::new();
        }
        let contents = if self.series.role == Some(Role::Sum) && self.form == CellForm::OneToACell {
            read_sum(&cell.text, setting)
        } else {
            read_cell(&cell.text, self.form, setting)
        };
        if contents.has_remark {
            unread.push(Unread::new(cell.line, Part::Cell, &cell.text));
        }
        let mut items = Vec::new();
        for figure in contents.operands {
            items.push(SeriesItem { line: cell.line, letter: 0, figure, is_operand: true });
        }
        for figure in contents.figures {
            items.push(SeriesItem { line: cell.line, letter: 0, figure, is_operand: false });
        }
        items
    }

    /// In a row for one letter, a cell's figures are all for that letter. In a group they are for one letter each.
    fn add(&mut self, items: Vec<SeriesItem>, first_letter: usize, letters_in_row: usize, size: DeckSize) {
        let mut letter = first_letter;
        for item in items {
            self.series.items.push(SeriesItem { letter, ..item });
            let is_joker_output = self.series.is_headed_as_keystream() && item.is_joker(size);
            if letters_in_row > 1 && !is_joker_output {
                letter += 1;
            }
        }
    }
}
