//! What every session shares: the data folder, and whether anything may be written to it.

use jiff::Timestamp;

use crate::course::{LeftOut, Progress, Record};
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

    /// The record of each session, oldest first, and what could not be read.
    pub(super) fn records(&self) -> (Vec<Record>, Option<LeftOut>) {
        let listings = match self.folder.read_all(|saved| Record::of(&saved.trainer, saved.started)) {
            Ok(listings) => listings,
            Err(error) => return (Vec::new(), Some(LeftOut::All(error.to_string()))),
        };
        let files = listings.len();
        let mut records: Vec<_> = listings.into_iter().filter_map(|listing| listing.read.ok()).collect();
        records.sort_by_key(|record| record.started);
        let unreadable = files - records.len();
        (records, (unreadable > 0).then_some(LeftOut::Files(unreadable)))
    }

    pub fn progress(&self) -> Progress {
        let (records, left_out) = self.records();
        let mut progress = Progress::of(&records, Timestamp::now());
        progress.left_out = left_out;
        progress
    }
}
