//! A table of working, with `|` between its cells, as a worksheet has.

use super::fields::Field;
use super::label::Label;

/// The headings of the columns that are read, each with what it gives. Of two that give the same, the first is read.
const COLUMNS: [(&str, Label); 3] =
    [("result", Label::Answer), ("key number", Label::Keystream), ("output card", Label::Keystream)];

#[derive(Default)]
pub struct Table<'a> {
    /// Each row's line and cells. The first row is the heading.
    rows: Vec<(usize, Vec<&'a str>)>,
}

impl<'a> Table<'a> {
    pub fn add(&mut self, line: usize, row: &'a str) {
        // A card may have its value after it, in brackets.
        let cell = |cell: &'a str| cell.split('(').next().unwrap_or(cell).trim();
        self.rows.push((line, row.split('|').map(cell).collect()));
    }

    /// Whether this line follows on from a row, with at most a rule between.
    pub fn is_open(&self, line: usize) -> bool {
        self.rows.last().is_some_and(|(last, _)| line <= last + 2)
    }

    /// Adds the columns that are filled in, unless a labelled line gives the same.
    pub fn complete(&self, fields: &mut Vec<Field>) {
        let Some(((line, headings), rows)) = self.rows.split_first() else { return };
        let filled =
            |fields: &[Field], label| fields.iter().any(|field| field.label == label && !field.value.is_empty());
        let has_both_texts = [Label::Plaintext, Label::Ciphertext].map(|label| filled(fields, label)) == [true; 2];
        for (heading, label) in COLUMNS {
            let Some(column) = headings.iter().position(|own| own.eq_ignore_ascii_case(heading)) else { continue };
            let cells = rows.iter().filter_map(|(_, cells)| cells.get(column).copied());
            let value = Vec::from_iter(cells.filter(|cell| !["", "-", "none"].contains(cell))).join(" ");
            if !(filled(fields, label) || (label == Label::Answer && has_both_texts)) {
                fields.push(Field { line: *line, label, value });
            }
        }
    }
}
