//! Saving a session's events, and what may truthfully be said about that.
//!
//! A session holds a key, so it is written only where it was meant to go: the file that was named for it, or else the
//! data folder. If that fails, the session goes on in memory, and each later event tries the same place again. It goes
//! anywhere else only when the learner types `save`.

use std::path::{Path, PathBuf};

use super::error::{LineError, SaveError};
use super::state::Saving;
use super::{Reply, Session};
use crate::engine::Event;
use crate::store::{Journal, StoreError};
use crate::wording::session::{already_saved, how_to_go_on, how_to_replay, left_unsaved, newly_saved, not_saved};

impl Session {
    /// Saves an event that the trainer has just taken.
    pub(super) fn keep(&mut self, event: Event) {
        self.has_warned_of_loss = false;
        match &mut self.saving {
            Saving::NotYet | Saving::NoFile(_) => self.start_file_in_data_folder(),
            Saving::To(journal) => journal.append(event, self.trainer.setup()),
            Saving::Off | Saving::ReadOnly { .. } => {}
        }
        self.go_on_in_any_copy();
    }

    fn start_file_in_data_folder(&mut self) {
        self.saving = self.create_in_data_folder().map_or_else(Saving::NoFile, Saving::To);
    }

    fn create_in_data_folder(&self) -> Result<Journal, SaveError> {
        let folder = &self.desk.folder;
        folder
            .create(&self.trainer, self.started)
            .map_err(|cause| SaveError::new(folder.path().ok(), cause))
    }

    fn create_at(&self, path: &Path) -> Result<Journal, SaveError> {
        Journal::create(path, &self.trainer, self.started).map_err(|cause| SaveError::new(Some(path), cause))
    }

    /// The path of the session's file, if that no longer leads to the file that was being written.
    fn path_of_lost_file(&self) -> Option<PathBuf> {
        let Saving::To(journal) = &self.saving else { return None };
        matches!(journal.check(), Err(StoreError::Gone)).then(|| journal.path().to_owned())
    }

    fn go_on_in_any_copy(&mut self) {
        if let Some(path) = self.path_of_lost_file()
            && let Some(journal) = Journal::take_over_copy(&path, &self.trainer, self.started)
        {
            self.saving = Saving::To(journal);
        }
    }

    /// Tries once more to get the whole session to where it was meant to go, even if its file has been deleted.
    pub fn try_saving_again(&mut self) {
        match &mut self.saving {
            Saving::To(journal) => journal.catch_up(),
            Saving::NoFile(_) => self.start_file_in_data_folder(),
            Saving::Off | Saving::NotYet | Saving::ReadOnly { .. } => {}
        }
        self.go_on_in_any_copy();
        let Some(path) = self.path_of_lost_file() else { return };
        let created = if self.desk.folder.path().ok() == path.parent() {
            self.create_in_data_folder()
        } else {
            self.create_at(&path)
        };
        if let Ok(journal) = created {
            self.saving = Saving::To(journal);
        }
    }

    /// Writes the whole session to a new file and goes on saving there. With no path, that is needed only if its own
    /// file will not do, and the new one is in the data folder.
    pub(super) fn save(&mut self, path: Option<&Path>) -> Reply {
        self.forget_results();
        if let Some(path) = path {
            return self.go_on_saving_to(self.create_at(path));
        }
        if matches!(self.saving, Saving::Off) {
            return Reply::refused(LineError::SavingIsOff);
        }
        if let Some(path) = self.saved_in() {
            return Reply::Said(already_saved(path));
        }
        self.try_saving_again();
        match self.saved_in() {
            Some(path) => Reply::Said(newly_saved(path)),
            None => self.go_on_saving_to(self.create_in_data_folder()),
        }
    }

    fn go_on_saving_to(&mut self, created: Result<Journal, SaveError>) -> Reply {
        match created {
            Ok(journal) => {
                let said = newly_saved(journal.path());
                self.saving = Saving::To(journal);
                Reply::Said(said)
            }
            Err(error) => Reply::refused(error),
        }
    }

    /// The file that holds every event at this moment, and will take the next.
    fn saved_in(&self) -> Option<&Path> {
        let Saving::To(journal) = &self.saving else { return None };
        journal.check().is_ok().then(|| journal.path())
    }

    /// Why events are not getting to the disk, when they are meant to.
    fn failure(&self) -> Option<String> {
        match &self.saving {
            Saving::To(journal) => Some(SaveError::new(Some(journal.path()), journal.check().err()?).to_string()),
            Saving::NoFile(cause) | Saving::ReadOnly { cause, .. } => Some(cause.to_string()),
            Saving::Off | Saving::NotYet => None,
        }
    }

    /// A warning to show for as long as it holds.
    pub fn trouble(&self) -> Option<String> {
        self.failure().map(not_saved)
    }

    /// What to say if leaving now would lose work that was meant to be saved.
    pub fn loss(&self) -> Option<String> {
        if matches!(self.saving, Saving::ReadOnly { events, .. } if events == self.trainer.log().len()) {
            return None;
        }
        self.failure().map(left_unsaved)
    }

    /// False if leaving would lose work even after one more try at saving, and the caller must then say so. Someone who
    /// asks again, with no event between, means it.
    pub fn may_leave(&mut self) -> bool {
        self.try_saving_again();
        if self.loss().is_none() || self.has_warned_of_loss {
            return true;
        }
        self.has_warned_of_loss = true;
        false
    }

    /// Where the session can be found again, or why it cannot.
    pub fn farewell(&self) -> Option<String> {
        let Some(path) = self.saved_in() else {
            return self.loss();
        };
        if self.trainer.is_finished() {
            Some(how_to_replay(path))
        } else {
            Some(how_to_go_on(path))
        }
    }
}
