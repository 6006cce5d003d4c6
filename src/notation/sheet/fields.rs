//! A sheet's lines, gathered under their labels.

use super::SheetError;
use super::label::Label;
use super::pieces::{Kind, Piece, joined};
use super::unread::excerpt;

#[derive(Clone, Debug)]
pub struct Field {
    pub line: usize,
    pub label: Label,
    /// The label as it was written.
    pub heading: String,
    pub pieces: Vec<Piece>,
}

impl Field {
    /// All of it but its `#` tails.
    pub fn value(&self) -> String {
        joined(self.pieces.iter().filter(|piece| piece.kind != Kind::Tail))
            .trim()
            .into()
    }

    pub fn is_filled(&self) -> bool {
        self.pieces
            .iter()
            .any(|piece| piece.kind != Kind::Tail && !piece.text.trim().is_empty())
    }

    pub fn error(&self, cause: impl ToString) -> SheetError {
        SheetError(format!("line {}: {}", self.line, cause.to_string()))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Fields(pub Vec<Field>);

impl Fields {
    pub fn filled(&self, label: Label) -> impl Iterator<Item = &Field> {
        self.0.iter().filter(move |field| field.label == label && field.is_filled())
    }

    /// The value of a label that may stand once.
    pub fn choice<T>(&self, label: Label, read: impl Fn(&str) -> Result<T, String>) -> Result<Option<T>, SheetError> {
        let mut fields = self.filled(label);
        let Some(field) = fields.next() else { return Ok(None) };
        let value = field.value();
        if let Some(again) = fields.find(|again| !again.value().eq_ignore_ascii_case(&value)) {
            return Err(again.error(format!("line {} says otherwise; keep one of the two", field.line)));
        }
        match read(&value.trim_matches([',', ';', '"', '.', ' ']).to_lowercase()) {
            Ok(chosen) => Ok(Some(chosen)),
            Err(expected) => Err(field.error(format!("cannot use \"{}\"; {expected}", excerpt(&value)))),
        }
    }

    /// How many come before the first round's heading.
    pub fn before_rounds(&self) -> usize {
        self.0
            .iter()
            .take_while(|field| !matches!(field.label, Label::Place(Some(_), _) | Label::Before(Some(_), _)))
            .count()
    }
}
