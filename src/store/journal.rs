//! A session file held open for writing: private, with one writer, and only ever appended to.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use tempfile::NamedTempFile;

use super::event::write_event;
use super::format::{SIZE_LIMIT, parse, write_session};
use super::writer::{open_as_writer, put_in_place_of, put_where_nothing_is};
use super::{Saved, StoreError, read_session};
use crate::engine::{Event, Setup, Trainer};
use crate::notation::read_bytes;

#[derive(Debug)]
pub struct Journal {
    path: PathBuf,
    file: File,
    /// The file that this one replaced, held only to keep it locked. `put_in_place_of` says why.
    _replaced: Option<File>,
}

impl Journal {
    /// Writes the session so far to a new file. The file appears whole or not at all.
    pub fn create(path: &Path, trainer: &Trainer, started: Timestamp) -> Result<Self, StoreError> {
        let file = match put_where_nothing_is(written_beside(path, &write_session(trainer, started))?, path) {
            Err(StoreError::Io(error)) if error.kind() == ErrorKind::AlreadyExists => return Err(StoreError::Exists),
            placed => placed?,
        };
        sync_folder_of(path);
        Ok(Self { path: path.to_owned(), file, _replaced: None })
    }

    /// Opens a session to go on with it. A file that cannot be read is not touched.
    pub fn resume(path: &Path) -> Result<(Self, Saved), StoreError> {
        let file = open_as_writer(path)?;
        let bytes = read_bytes(&file, SIZE_LIMIT)?;
        let saved = parse(&bytes)?;
        let text = write_session(&saved.trainer, saved.started);
        if bytes == text.as_bytes() {
            #[cfg(unix)]
            // Someone else's file cannot be made private, and may still be worked on.
            let _ = file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600));
            return Ok((Self { path: path.to_owned(), file, _replaced: None }, saved));
        }
        // Torn, saved by an editor, or of an older version: appending to it as it is could spoil it.
        let target = fs::canonicalize(path)?;
        let (file, _replaced) = put_in_place_of(file, written_beside(&target, &text)?, &target)?;
        sync_folder_of(&target);
        Ok((Self { path: path.to_owned(), file, _replaced }, saved))
    }

    /// Returns once the event is on the disk.
    pub fn append(&mut self, event: Event, setup: &Setup) -> Result<(), StoreError> {
        self.file.write_all(write_event(event, setup).as_bytes())?;
        Ok(self.file.sync_data()?)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}

/// Reads a session without taking it over.
pub fn load(path: &Path) -> Result<Saved, StoreError> {
    read_session(File::open(path)?)
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// A temporary file, which only its owner can read, holding `text`.
pub(super) fn written_beside(path: &Path, text: &str) -> Result<NamedTempFile, StoreError> {
    // The temporary file's name would only puzzle whoever reads the error.
    let mut file = NamedTempFile::new_in(folder_of(path)).map_err(|error| std::io::Error::from(error.kind()))?;
    file.as_file_mut().write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    Ok(file)
}

/// Makes a new name last through a power cut, where the system allows it.
fn sync_folder_of(path: &Path) {
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
}
