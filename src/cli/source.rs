//! The files that arguments name, or standard input in their place.

use std::fs::File;
use std::io::{self, IsTerminal, Read as _};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result};

use super::console;
use super::error::CliError;
use crate::notation::{FILE_LIMIT, Read, read_exact_text, read_text};
use crate::wording::commands::input::how_to_type_in;

/// Standard input is read to its end, so it can give only one of a command's inputs.
static IS_STDIN_TAKEN: AtomicBool = AtomicBool::new(false);

/// A file argument. `-`, or none, is stdin.
#[derive(Clone, Copy)]
pub struct Source<'a>(Option<&'a Path>);

impl<'a> Source<'a> {
    pub fn new(path: impl Into<Option<&'a Path>>) -> Self {
        Self(path.into().filter(|path| path.as_os_str() != "-"))
    }

    pub fn is_stdin(self) -> bool {
        self.0.is_none()
    }

    /// The source as an error message calls it.
    pub fn name(self) -> String {
        self.0.map_or("standard input".into(), |path| path.display().to_string())
    }

    /// Opens the source of `what`, such as "the deck".
    pub fn open(self, what: &str) -> Result<Box<dyn io::Read>> {
        if let Some(path) = self.0 {
            let file = File::open(path).with_context(|| self.cannot_read(what))?;
            return Ok(Box::new(file));
        }
        if IS_STDIN_TAKEN.swap(true, Ordering::Relaxed) {
            return Err(CliError::StdinInUse { what: what.to_owned() }.into());
        }
        if io::stdin().is_terminal() {
            return Ok(Box::new(io::Cursor::new(typed_in(what)?)));
        }
        Ok(Box::new(io::stdin()))
    }

    /// The whole text of `what`.
    pub fn text(self, what: &str) -> Result<String> {
        read_text(self.open(what)?, FILE_LIMIT).with_context(|| self.cannot_read(what))
    }

    /// As [`Source::text`], for a text that may hold a passphrase.
    pub fn exact_text(self, what: &str) -> Result<Read<String>> {
        let text = read_exact_text(self.open(what)?, FILE_LIMIT).with_context(|| self.cannot_read(what))?;
        Ok(text.about(what))
    }

    pub fn cannot_read(self, what: &str) -> String {
        format!("cannot read {what} from {}", self.name())
    }
}

/// Asks for `what` on the terminal, and takes all that is typed or pasted.
fn typed_in(what: &str) -> Result<Vec<u8>> {
    console::note(&how_to_type_in(what));
    let mut typed = Vec::new();
    io::stdin().read_to_end(&mut typed)?;
    if console::has_line_cut_by_terminal(&typed) {
        return Err(CliError::LineCutByTerminal { what: what.to_owned() }.into());
    }
    Ok(typed)
}
