//! Finding a table among a sheet's lines.
//!
//! Nothing marks where a table starts, so every line is tried as the first of one. The layouts that leave the least
//! doubt come first: cells with a delimiter between them, then cells that are only aligned with spaces, and last sums
//! that are written out with no headings at all. Each layout says for itself how far down its table goes.
//!
//! A table may have a row or a column to a letter. It is turned here so that it has a row to a letter, and nothing
//! later needs to know how it was written. Its cells stay text, each with its line, since what `AC` means depends on
//! the rest of its column.

use super::aligned::aligned_table;
use super::delimited::{column_to_a_letter, row_to_a_letter};
use super::grid::SheetTable;
use super::lines::{DELIMITERS, SheetLine};
use super::written_sums::written_sums;

/// The table that starts at the first of these lines.
pub fn find_table(lines: &[SheetLine]) -> Option<SheetTable> {
    for delimiter in DELIMITERS {
        if let Some(table) = row_to_a_letter(lines, delimiter).or_else(|| column_to_a_letter(lines, delimiter)) {
            return Some(table);
        }
    }
    aligned_table(lines).or_else(|| written_sums(lines))
}
