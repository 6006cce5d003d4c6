//! Where a session's events go.

use std::path::Path;

use jiff::Timestamp;

use super::error::SaveError;
use crate::engine::{Event, Trainer};
use crate::store::{Folder, Journal};

pub enum Saving {
    Off,
    /// A session gets its file with its first event, so that merely looking leaves nothing behind.
    NotYet,
    To(Journal),
    /// The session goes on in memory.
    Failed(SaveError),
}

impl Saving {
    /// Saves an event that the trainer has just taken.
    pub fn keep(&mut self, event: Event, trainer: &Trainer, started: Timestamp, folder: &Folder) {
        match self {
            Self::NotYet => *self = create_in(folder, trainer, started).map_or_else(Self::Failed, Self::To),
            Self::To(journal) => {
                if let Err(cause) = journal.append(event, trainer.setup()) {
                    *self = Self::Failed(SaveError::new(Some(journal.path()), cause));
                }
            }
            Self::Off | Self::Failed(_) => {}
        }
    }
}

pub fn create_in(folder: &Folder, trainer: &Trainer, started: Timestamp) -> Result<Journal, SaveError> {
    folder
        .create(trainer, started)
        .map_err(|cause| SaveError::new(folder.path().ok(), cause))
}

pub fn create_at(path: &Path, trainer: &Trainer, started: Timestamp) -> Result<Journal, SaveError> {
    Journal::create(path, trainer, started).map_err(|cause| SaveError::new(Some(path), cause))
}
