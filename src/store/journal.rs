//! A session file held open for writing: private, with one writer, and only ever appended to.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use jiff::civil::DateTime;
use tempfile::NamedTempFile;

use super::draft::{draft_beside, remove_abandoned_drafts_beside, sync_folder_of};
use super::error::SIZE_LIMIT;
use super::event::write_event;
use super::format::{parse, write_session};
use super::writer::{is_at, open_as_writer, put_in_place_of, put_where_nothing_is};
use super::{Saved, StoreError, read_session};
use crate::course::StartTime;
use crate::engine::{Event, Setup, Trainer};
use crate::notation::read_bytes;

/// How a session in the data folder is named, by the learner's clock as it began.
pub(super) const NAME_FORMAT: &str = "%Y%m%d-%H%M%S";

#[derive(Debug)]
pub struct Journal {
    path: PathBuf,
    file: File,
    /// How many bytes the file has taken.
    written: usize,
    /// What it has not yet taken, as when the disk is full. Each later event tries this again.
    waiting: Vec<u8>,
    /// Why it did not take that, if a write failed.
    write_error: Option<String>,
    /// The system may then have dropped what it could not put on the disk, so trying again would prove nothing.
    has_failed_to_sync: bool,
}

impl Journal {
    fn new(path: &Path, file: File, text: &str) -> Self {
        Self {
            path: path.to_owned(),
            file,
            written: text.len(),
            waiting: Vec::new(),
            write_error: None,
            has_failed_to_sync: false,
        }
    }

    /// Fails if there is no writing a file in the folder of `path`. It leaves nothing behind.
    pub fn check_folder_of(path: &Path) -> Result<(), StoreError> {
        session_draft(path, "").map(drop)
    }

    /// Writes the session so far to a new file. The file appears whole or not at all.
    pub fn create(path: &Path, trainer: &Trainer, started: StartTime) -> Result<Self, StoreError> {
        let text = write_session(trainer, started);
        let file = match put_where_nothing_is(session_draft(path, &text)?, path) {
            Err(StoreError::Io(error)) if error.kind() == ErrorKind::AlreadyExists => return Err(StoreError::Exists),
            placed => placed?,
        };
        sync_folder_of(path);
        Ok(Self::new(path, file, &text))
    }

    /// Opens a session to go on with it. A file that cannot be read is not touched.
    pub fn resume(path: &Path) -> Result<(Self, Saved), StoreError> {
        let file = open_as_writer(path)?;
        let bytes = read_bytes(&file, SIZE_LIMIT)?;
        let saved = parse(&bytes)?;
        let text = write_session(&saved.trainer, saved.started);
        let saved = placed_by_name(saved, path);
        let target = fs::canonicalize(path)?;
        if bytes == text.as_bytes() {
            remove_abandoned_drafts_beside(&target);
            make_private(&file);
            return Ok((Self::new(path, file, &text), saved));
        }
        // Torn, saved by an editor, or of an older version: appending to it as it is could spoil it.
        let file = put_in_place_of(file, session_draft(&target, &text)?, &target)?;
        sync_folder_of(&target);
        Ok((Self::new(path, file, &text), saved))
    }

    /// Goes on in the file at `path` if that holds this very session or the start of it. Editors, and programs that
    /// keep folders in step, replace a file with a copy.
    pub fn take_over_copy(path: &Path, trainer: &Trainer, started: StartTime) -> Option<Self> {
        let file = open_as_writer(path).ok()?;
        let copy = String::from_utf8(read_bytes(&file, SIZE_LIMIT).ok()?).ok()?;
        let text = write_session(trainer, started);
        let missing = text.strip_prefix(&copy).filter(|_| !copy.is_empty())?;
        make_private(&file);
        let mut journal = Self::new(path, file, &copy);
        journal.waiting = missing.into();
        journal.catch_up();
        Some(journal)
    }

    /// Puts the event on the disk before it returns, if that can be done. [`Journal::check`] says whether it was.
    pub fn append(&mut self, event: Event, setup: &Setup) {
        self.waiting.extend(write_event(event, setup).as_bytes());
        self.catch_up();
    }

    /// Tries to write whatever is waiting.
    pub fn catch_up(&mut self) {
        if self.waiting.is_empty() || self.check_file().is_err() {
            return;
        }
        self.write_error = self.write_waiting().err().map(|error| error.to_string());
        if self.write_error.is_none() {
            self.has_failed_to_sync = self.file.sync_data().is_err();
        }
    }

    /// A full disk may take a part of an event, so only what was taken stops waiting.
    fn write_waiting(&mut self) -> io::Result<()> {
        while !self.waiting.is_empty() {
            let taken = self.file.write(&self.waiting)?;
            if taken == 0 {
                return Err(ErrorKind::WriteZero.into());
            }
            self.waiting.drain(..taken);
            self.written += taken;
        }
        Ok(())
    }

    /// Whether every event is, at this moment, in the file at the journal's path. Nothing may be called saved without
    /// asking this, since a file that has been deleted goes on taking writes.
    pub fn check(&self) -> Result<(), StoreError> {
        self.check_file()?;
        if self.waiting.is_empty() {
            return Ok(());
        }
        match &self.write_error {
            Some(cause) => Err(io::Error::other(cause.clone()).into()),
            // With no failed write to blame, the file was away when the last event came.
            None => Err(StoreError::Gone),
        }
    }

    /// Whether the file is still fit to be added to.
    fn check_file(&self) -> Result<(), StoreError> {
        if !is_at(&self.file, &self.path)? || self.file.metadata()?.len() != self.written as u64 {
            return Err(StoreError::Gone);
        }
        if self.has_failed_to_sync {
            return Err(StoreError::Unconfirmed);
        }
        if self.written + self.waiting.len() > SIZE_LIMIT {
            return Err(StoreError::TooLarge);
        }
        Ok(())
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}

/// Someone else's file cannot be made private, and may still be worked on.
#[cfg_attr(not(unix), expect(unused_variables, reason = "only Unix has file modes"))]
fn make_private(file: &File) {
    #[cfg(unix)]
    let _ = file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600));
}

fn session_draft(path: &Path, text: &str) -> Result<NamedTempFile, StoreError> {
    if text.len() > SIZE_LIMIT {
        return Err(StoreError::TooLarge);
    }
    Ok(draft_beside(path, text)?)
}

/// Reads a session without taking it over.
pub fn load(path: &Path) -> Result<Saved, StoreError> {
    Ok(placed_by_name(read_session(File::open(path)?)?, path))
}

/// An older session does not hold its offset from UTC, but the name that it was given in the data folder shows it.
fn placed_by_name(mut saved: Saved, path: &Path) -> Saved {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    if let Some(stamp) = name.get(.."20270101-093000".len())
        && let Ok(shown) = DateTime::strptime(NAME_FORMAT, stamp)
    {
        saved.started = saved.started.with_clock_showing(shown);
    }
    saved
}

/// Removes a session, unless a trainer is writing it, and any draft of it that was abandoned.
pub fn delete(path: &Path) -> Result<(), StoreError> {
    super::writer::delete(path)?;
    remove_abandoned_drafts_beside(path);
    Ok(())
}
