//! A sheet's lines, gathered under their labels.

use std::fmt::Display;

use super::error::{SheetError, SheetFault};
use super::label::Label;
use super::pieces::{Piece, joined_without_tails};
use super::unread::excerpt;

/// A labelled line, and the lines that go on from it.
#[derive(Clone, Debug)]
pub struct SheetField {
    pub line: usize,
    pub label: Label,
    /// The label as it was written.
    pub heading: String,
    pub pieces: Vec<Piece>,
}

impl SheetField {
    /// All of it but its `#` tails.
    pub fn value(&self) -> String {
        joined_without_tails(&self.pieces).trim().into()
    }

    pub fn is_filled(&self) -> bool {
        self.pieces
            .iter()
            .any(|piece| !piece.is_tail() && !piece.text.trim().is_empty())
    }

    pub fn error(&self, cause: SheetFault) -> SheetError {
        SheetError::new(cause).at_line(self.line)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Fields {
    /// In the order of the sheet.
    pub all: Vec<SheetField>,
}

impl Fields {
    pub fn filled(&self, label: Label) -> impl Iterator<Item = &SheetField> {
        self.all.iter().filter(move |field| field.label == label && field.is_filled())
    }

    /// The value of a label that may have only one. `read` gets it in lower case, and its error says what it expected.
    pub fn choice<T, E: Display>(
        &self,
        label: Label,
        read: impl Fn(&str) -> Result<T, E>,
    ) -> Result<Option<T>, SheetError> {
        let mut fields = self.filled(label);
        let Some(field) = fields.next() else { return Ok(None) };
        let value = field.value();
        if let Some(again) = fields.find(|again| !again.value().eq_ignore_ascii_case(&value)) {
            return Err(again.error(SheetFault::Contradiction { first_line: field.line }));
        }
        match read(&value.trim_matches([',', ';', '"', '.', ' ']).to_lowercase()) {
            Ok(chosen) => Ok(Some(chosen)),
            Err(expected) => {
                Err(field.error(SheetFault::UnusableChoice { value: excerpt(&value), expected: expected.to_string() }))
            }
        }
    }

    /// Those above the first round's heading, which are about the whole sheet.
    pub fn above_rounds(&self) -> &[SheetField] {
        let first_round = self.all.iter().position(|field| field.label.round().is_some());
        &self.all[..first_round.unwrap_or(self.all.len())]
    }

    /// The line of the first round's heading, or a number past every line.
    pub fn first_round_line(&self) -> usize {
        let first_round = self.all.get(self.above_rounds().len());
        first_round.map_or(usize::MAX, |field| field.line)
    }

    /// The index of the first filled field above the rounds that has one of these labels.
    pub fn position_above_rounds(&self, labels: &[Label]) -> Option<usize> {
        self.above_rounds()
            .iter()
            .position(|field| labels.contains(&field.label) && field.is_filled())
    }

    /// Takes out the field that [`Fields::position_above_rounds`] finds.
    pub fn take_above_rounds(&mut self, labels: &[Label]) -> Option<SheetField> {
        let index = self.position_above_rounds(labels)?;
        Some(self.all.remove(index))
    }

    /// Takes out every filled field that is wanted.
    pub fn take_where(&mut self, is_wanted: impl Fn(&SheetField) -> bool) -> Vec<SheetField> {
        self.all.extract_if(.., |field| field.is_filled() && is_wanted(field)).collect()
    }
}
