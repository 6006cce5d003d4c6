//! What every session shares: the data folder, and whether anything may be written to it.

use jiff::Timestamp;
use jiff::tz::TimeZone;

use crate::course::{Progress, Record};
use crate::store::{Folder, Settings, SettingsError};

#[derive(Clone, Debug)]
pub struct Desk {
    pub folder: Folder,
    pub saves: bool,
}

impl Desk {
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
