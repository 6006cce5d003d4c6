//! A table as headings and rows of text, however it was written.

use super::lines::SheetLine;

/// A table that has been turned, if need be, so that each row is for a letter.
#[derive(Debug, Default)]
pub struct SheetTable {
    pub headings: Vec<SheetCell>,
    /// A row may be shorter or longer than the headings.
    pub rows: Vec<Vec<SheetCell>>,
    /// How many of the sheet's lines it takes.
    pub height: usize,
}

impl SheetTable {
    /// A table with its headings on one line, and each row on a line of its own.
    pub fn under_headings(headings: Vec<SheetCell>, rows: Vec<Vec<SheetCell>>) -> Self {
        Self { headings, height: 1 + rows.len(), rows }
    }
}

/// What stands in one place of a table.
#[derive(Clone, Debug)]
pub struct SheetCell {
    pub line: usize,
    pub text: String,
}

/// The texts as cells of this line.
pub fn on_line(line: &SheetLine, texts: Vec<String>) -> Vec<SheetCell> {
    texts.into_iter().map(|text| SheetCell { line: line.number, text }).collect()
}
