//! A sheet: a key and work on it, as labelled lines and tables.
//!
//! Reading has two stages. [`gather`] sorts the lines into labelled fields and tables by their look alone. [`reader`]
//! then decides what each is, by its content where the label leaves a doubt. Whatever either stage does not use becomes
//! an [`Unread`], so nothing is dropped in silence.

mod aligned;
mod columns;
mod decks;
mod delimited;
mod direction;
mod error;
mod fields;
mod figures;
mod gather;
mod grid;
mod heading;
mod key;
mod key_numbers;
mod label;
mod labelling;
mod lines;
mod lone_steps;
mod looks;
mod pieces;
mod reader;
mod series;
mod setting;
mod state;
mod table;
mod table_series;
#[cfg(test)]
mod tests;
mod texts;
mod unlabelled;
mod unread;
mod written_sums;

pub use error::SheetError;
use error::SheetFault;
use gather::Gathered;
pub use reader::{Given, SheetReading};
pub use setting::{Setting, read_letter_count};
pub use unread::{Part, Unread};

/// The column at which the values start, in a sheet that we write.
const LABEL_WIDTH: usize = 15;

/// A line of a sheet, with a value of several lines kept in one column.
pub fn labelled(label: &str, value: &str) -> String {
    let indented = value.replace('\n', &format!("\n{:LABEL_WIDTH$}", ""));
    format!("{label:<LABEL_WIDTH$}{indented}").trim_end().into()
}

/// A sheet after the first stage of reading.
#[derive(Debug, Default)]
pub struct Sheet(Gathered);

impl Sheet {
    pub fn read(text: &str) -> Result<Self, SheetError> {
        let gathered = gather::gather(text)?;
        if gathered.is_empty() {
            return Err(SheetError::with_example(SheetFault::NothingLabelled));
        }
        Ok(Self(gathered))
    }

    /// The usual setting, with whatever the sheet changes.
    pub fn setting(&self) -> Result<Setting, SheetError> {
        Setting::stated_in(&self.0.fields)
    }

    /// The key and the work, from the sheet and what is `given` beside it.
    pub fn paper(&self, setting: Setting, given: Given) -> Result<SheetReading, SheetError> {
        reader::read(&self.0, setting, given)
    }
}
