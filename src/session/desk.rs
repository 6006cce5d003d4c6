//! Where sessions start: the data folder, and whether anything may be written to it.

use std::path::Path;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::{Saving, Session};
use crate::course::{Progress, Record};
use crate::engine::Trainer;
use crate::store::{Folder, Journal, Settings, SettingsError, StoreError, load};

#[derive(Clone, Debug)]
pub struct Desk {
    pub folder: Folder,
    pub saves: bool,
}

impl Desk {
    /// A new session, to be saved in the data folder.
    pub fn start(&self, trainer: Trainer) -> Session {
        let mut session = Session::new(trainer, Timestamp::now(), self.clone(), Saving::Off);
        if self.saves {
            session.saving = Saving::NotYet;
        }
        session
    }

    /// A new session in a file of the caller's choosing. If that cannot be written, the session starts in memory.
    pub fn start_in(&self, path: &Path, trainer: Trainer) -> Result<Session, StoreError> {
        let mut session = self.start(trainer);
        match Journal::create(path, &session.trainer, session.started) {
            Err(StoreError::Exists) => return Err(StoreError::Exists),
            created => session.keep(created, Some(path)),
        }
        Ok(session)
    }

    /// A saved session, and anything that its owner should be told about its file.
    pub fn resume(&self, path: &Path) -> Result<(Session, Option<String>), StoreError> {
        let (saving, saved) = match self.saves.then(|| Journal::resume(path)) {
            None => (Saving::Off, load(path)?),
            Some(Ok((journal, saved))) => (Saving::To(journal), saved),
            // A file that can be read but not written still opens.
            Some(Err(error @ StoreError::Io(_))) => {
                (Saving::Failed(super::cannot_write(Some(path), &error)), load(path)?)
            }
            Some(Err(error)) => return Err(error),
        };
        let notice = saved.notice();
        Ok((Session::new(saved.trainer, saved.started, self.clone(), saving), notice))
    }

    pub fn settings(&self) -> Result<Settings, SettingsError> {
        Settings::read(&self.folder)
    }

    /// Settings are a convenience, so a failure to keep them interrupts nothing. A file that cannot be read is left alone.
    pub fn change_settings(&self, change: impl FnOnce(&mut Settings)) {
        let Some(before) = self.settings().ok().filter(|_| self.saves) else {
            return;
        };
        let mut settings = before.clone();
        change(&mut settings);
        if settings != before {
            let _ = settings.write(&self.folder);
        }
    }

    /// The record of each session, oldest first, and how many files could not be read.
    pub(super) fn records(&self) -> (Vec<Record>, usize) {
        let zone = TimeZone::system();
        let listings = self
            .folder
            .read_all(|saved| Record::of(&saved.trainer, saved.started, &zone))
            .unwrap_or_default();
        let files = listings.len();
        let mut records: Vec<_> = listings.into_iter().filter_map(|listing| listing.read.ok()).collect();
        records.sort_by_key(|record| record.started);
        let unreadable = files - records.len();
        (records, unreadable)
    }

    /// The learner's progress, and how many session files could not be read for it.
    pub fn progress(&self) -> (Progress, usize) {
        let (records, unreadable) = self.records();
        (Progress::of(&records, Timestamp::now()), unreadable)
    }
}
