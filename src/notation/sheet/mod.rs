//! A sheet: a key and work on it, as labelled lines and tables.
//!
//! Reading has two stages. [`gather`] sorts the lines into labelled fields and tables by their look alone. [`reader`]
//! then decides what each is, by its content where the label leaves a doubt. Whatever either stage does not use becomes
//! an [`Unread`], so nothing is dropped in silence.

mod aligned;
mod columns;
mod decks;
mod fields;
mod figures;
mod gather;
mod heading;
mod key;
mod label;
mod labelling;
mod lines;
mod pieces;
mod reader;
mod series;
mod setting;
mod table;
#[cfg(test)]
mod tests;
mod texts;
mod unread;

use fields::Fields;
pub use setting::{Setting, read_letter_count};
use table::Table;
pub use unread::{Part, Unread};

use crate::work::{Key, Paper};

const EXAMPLE: &str = "  Passphrase: cryptonomicon\n  Plaintext: solitaire\n  Ciphertext: KIRAK SFJAN";

/// Why a sheet cannot be used: the line, the cause and the remedy.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct SheetError(String);

impl SheetError {
    pub fn with_example(cause: impl std::fmt::Display) -> Self {
        Self(format!("{cause}. A sheet like this can be read:\n{EXAMPLE}"))
    }
}

/// A line of a sheet, with a value of several lines kept in one column.
pub fn labelled(label: &str, value: &str) -> String {
    format!("{label:<15}{}", value.replace('\n', &format!("\n{:15}", "")))
        .trim_end()
        .into()
}

/// What comes from options or a form, beside a sheet.
#[derive(Clone, Copy, Debug, Default)]
pub struct Given<'a> {
    /// As it is before any letters are skipped.
    pub key: Option<&'a Key>,
    pub is_decrypting: bool,
    pub plaintext: Option<&'a str>,
    pub ciphertext: Option<&'a str>,
    pub keystream: Option<&'a str>,
}

#[derive(Debug, Default)]
pub struct Sheet {
    fields: Fields,
    tables: Vec<Table>,
    unread: Vec<Unread>,
}

#[derive(Debug)]
pub struct SheetReading {
    pub paper: Paper,
    pub unread: Vec<Unread>,
    pub notices: Vec<String>,
}

impl Sheet {
    pub fn read(text: &str) -> Result<Self, SheetError> {
        let sheet = gather::gather(text)?;
        if sheet.fields.0.is_empty() && sheet.tables.is_empty() {
            return Err(SheetError::with_example("it has no labelled lines and no table"));
        }
        Ok(sheet)
    }

    /// The usual setting, with whatever the sheet changes.
    pub fn setting(&self) -> Result<Setting, SheetError> {
        Setting::stated_in(&self.fields)
    }

    /// The key and the work, from the sheet and what is `given` beside it.
    pub fn paper(&self, setting: Setting, given: Given) -> Result<SheetReading, SheetError> {
        reader::read(self, setting, given)
    }
}
