//! Tables with a delimiter between their cells: CSV, TSV and Markdown.

use super::grid::{SheetCell, SheetTable, on_line};
use super::heading::Role;
use super::label::Label;
use super::lines::SheetLine;
use super::looks::{are_headings, has_inner_colon, is_datum, starts_with_label};
use crate::notation::{DeckOptions, read_deck};

/// More rows than any table with a column to a letter has.
const MOST_SERIES: usize = 20;
/// With fewer figures than this after its heading, a line is more likely a labelled value.
const FEWEST_FIGURES: usize = 3;

/// A table with its headings along the top:
///
/// ```text
/// plain,key,cipher
/// S,18,K
/// ```
pub fn row_to_a_letter(lines: &[SheetLine], delimiter: char) -> Option<SheetTable> {
    let headings = lines[0].cells(delimiter)?;
    let first_row = row_cells(lines.get(1)?, delimiter)?;
    if !are_headings(&headings, &first_row) {
        return None;
    }
    let mut rows = Vec::new();
    for line in &lines[1..] {
        let Some(cells) = row_cells(line, delimiter) else { break };
        rows.push(on_line(line, cells));
    }
    Some(SheetTable::under_headings(on_line(&lines[0], headings), rows))
}

/// The line's cells, unless the table has ended before it. After a blank line, only figures go on with a table.
fn row_cells(line: &SheetLine, delimiter: char) -> Option<Vec<String>> {
    let cells = line.cells(delimiter)?;
    let is_labelled = cells.first().is_some_and(|first| starts_with_label(first));
    let goes_on = !line.follows_gap || cells.iter().all(|cell| is_datum(cell));
    (!is_labelled && goes_on).then_some(cells)
}

/// A table with its headings down the side:
///
/// ```text
/// plain,S,O,L
/// key,18,20,6
/// ```
pub fn column_to_a_letter(lines: &[SheetLine], delimiter: char) -> Option<SheetTable> {
    let mut series: Vec<Vec<SheetCell>> = Vec::new();
    for line in lines.iter().take(MOST_SERIES) {
        let Some(cells) = line.cells_from_heading(delimiter).filter(|cells| is_series(cells)) else {
            break;
        };
        // A long message is set out in blocks, and each is a table of its own.
        let repeats_heading = series.iter().any(|earlier| earlier[0].text == cells[0]);
        if repeats_heading || (line.follows_gap && !series.is_empty()) {
            break;
        }
        series.push(on_line(line, cells));
    }
    let has_known_heading = series.iter().any(|cells| Role::of_column(&cells[0].text).is_some());
    // One such line is read as a labelled line, and lines with no known heading could be anything.
    if series.len() < 2 || !has_known_heading {
        return None;
    }
    let width = series.iter().map(Vec::len).max()?;
    Some(SheetTable {
        headings: cells_at(0, &series),
        rows: (1..width).map(|index| cells_at(index, &series)).collect(),
        height: series.len(),
    })
}

/// The cell at this index on each line, or an empty one where a line is too short.
fn cells_at(index: usize, lines: &[Vec<SheetCell>]) -> Vec<SheetCell> {
    let mut column = Vec::new();
    for cells in lines {
        let empty = SheetCell { line: cells[0].line, text: String::new() };
        column.push(cells.get(index).cloned().unwrap_or(empty));
    }
    column
}

/// Whether it is a heading and then a figure for each letter.
fn is_series(cells: &[String]) -> bool {
    let [heading, figures @ ..] = cells else { return false };
    let is_for_letters = match Label::read(heading) {
        // `Key` may also head a whole deck, which is not a figure for each letter.
        Some(Label::Key) => read_deck(&figures.join(" "), DeckOptions::default()).is_err(),
        Some(label) => label.holds_a_series(),
        // A row of a deck starts with a figure. But a known heading, such as `K`, may look like one.
        None => heading.is_empty() || !is_datum(heading) || Role::of_column(heading).is_some(),
    };
    let data = figures.iter().filter(|cell| !cell.is_empty() && is_datum(cell)).count();
    let is_mostly_data = 2 * data > figures.len();
    is_for_letters && !has_inner_colon(heading) && data >= FEWEST_FIGURES && is_mostly_data
}
