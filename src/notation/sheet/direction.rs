//! Whether a sheet encrypts or decrypts.

use super::error::{ChoiceError, SheetError};
use super::fields::Fields;
use super::heading::Role;
use super::label::Label;
use super::series::SheetSeries;
use crate::cipher::Direction;

/// The direction that the sheet states. Failing that, the text that comes first is the one worked from.
pub fn find_direction(fields: &Fields, columns: &[SheetSeries]) -> Result<Direction, SheetError> {
    let stated = fields.choice(Label::Mode, read_direction)?;
    Ok(stated.unwrap_or_else(|| implied_by(&texts_in_order(fields, columns))))
}

/// Two letters are enough, so that `encrypting`, `encipher` and `decode` are all understood.
fn read_direction(value: &str) -> Result<Direction, ChoiceError> {
    match value.get(..2) {
        Some("en") => Ok(Direction::Encrypt),
        Some("de") => Ok(Direction::Decrypt),
        _ => Err(ChoiceError::Direction),
    }
}

fn implied_by(texts: &[Role]) -> Direction {
    // A result is never worked from, wherever it stands.
    let first = texts.iter().copied().find(|&role| role != Role::Result);
    // A "message" is a ciphertext if nothing but a plaintext could have come of it.
    let gives_only_plaintext =
        texts.contains(&Role::Plaintext) && !texts.contains(&Role::Ciphertext) && !texts.contains(&Role::Result);
    if first == Some(Role::Ciphertext) || (first == Some(Role::Message) && gives_only_plaintext) {
        Direction::Decrypt
    } else {
        Direction::Encrypt
    }
}

/// The role of each line and column that holds a text, from the top of the sheet.
fn texts_in_order(fields: &Fields, columns: &[SheetSeries]) -> Vec<Role> {
    let mut texts = Vec::new();
    for field in &fields.all {
        if let Some(role) = field.label.text_role() {
            texts.push((field.line, role));
        }
    }
    // Beside a column of letters, a column of numbers is only their values.
    let has_letters = columns.iter().any(SheetSeries::is_of_letters);
    for column in columns {
        if (column.is_of_letters() || !has_letters)
            && let Some(role) = text_role(column)
        {
            texts.push((column.line, role));
        }
    }
    texts.sort_by_key(|&(line, _)| line);
    texts.into_iter().map(|(_, role)| role).collect()
}

/// Which text the column holds, if any. Letters under a heading such as `Letter` count as a message.
fn text_role(column: &SheetSeries) -> Option<Role> {
    if column.is_vaguely_headed() && column.is_of_letters() {
        return Some(Role::Message);
    }
    column
        .role
        .filter(|role| matches!(role, Role::Plaintext | Role::Ciphertext | Role::Message))
}
