//! Sessions, settings and worksheets on disk.

mod event;
mod examples;
mod folder;
mod format;
mod journal;
mod puzzle;
mod settings;
#[cfg(test)]
mod tests;
mod worksheets;
mod writer;

use std::io;

pub use examples::EXAMPLES;
pub use folder::{Folder, Listing, Summary};
pub use format::{Saved, read_session};
pub use journal::{Journal, load};
pub use settings::{Settings, SettingsError};
pub use worksheets::write_worksheet;
pub use writer::delete;

use crate::notation::ReadError;

/// Why a session could not be read or written.
#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    #[error("it is not a Pontifex session, or its first line is damaged; `pontifex sessions` lists yours")]
    NotASession,
    #[error(
        "it is damaged at line {line} ({cause}) and was left untouched; a copy without the lines from there on will open"
    )]
    Damaged { line: usize, cause: String },
    #[error("it is from a newer version of Pontifex (format {0}) and was left untouched; upgrade to open it")]
    Newer(u64),
    #[error("another trainer has it open; close that one first")]
    InUse,
    #[error("a file of that name exists, and a new session never replaces one; choose another name")]
    Exists,
    #[error("there is no home folder to keep sessions in; set PONTIFEX_HOME")]
    NoFolder,
}
