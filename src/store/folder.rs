//! The data folder, where a learner's own sessions go.

use std::fs::{self, DirBuilder};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use directories::ProjectDirs;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use rayon::prelude::*;

use super::{Journal, Saved, StoreError, load};
use crate::engine::Trainer;
use crate::notation::printable;

const EXTENSION: &str = "jsonl";

/// A file in the folder, and what was made of it.
#[derive(Debug)]
pub struct Listing<T> {
    pub path: PathBuf,
    pub read: Result<T, StoreError>,
}

impl<T> Listing<T> {
    /// The name by which commands find it.
    pub fn name(&self) -> String {
        printable(&self.path.file_stem().unwrap_or_default().to_string_lossy())
    }
}

#[derive(Clone, Debug)]
pub struct Folder(Option<PathBuf>);

impl Folder {
    /// `sessions` in `PONTIFEX_HOME`, or in the system's place for a user's data.
    pub fn from_environment() -> Self {
        let chosen = std::env::var_os("PONTIFEX_HOME")
            .filter(|home| !home.is_empty())
            .map(PathBuf::from);
        let home = chosen.or_else(|| Some(ProjectDirs::from("", "", "pontifex")?.data_dir().to_owned()));
        home.map_or(Self(None), |home| Self::within(&home))
    }

    pub fn within(home: &Path) -> Self {
        Self(Some(home.join("sessions")))
    }

    pub fn path(&self) -> Result<&Path, StoreError> {
        self.0.as_deref().ok_or(StoreError::NoFolder)
    }

    /// Makes the folder, for its owner alone, if it is not there.
    pub(super) fn make(&self) -> Result<(), StoreError> {
        let mut builder = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        Ok(builder.recursive(true).create(self.path()?)?)
    }

    /// Saves a session under a name of its own.
    pub fn create(&self, trainer: &Trainer, started: Timestamp) -> Result<Journal, StoreError> {
        self.make()?;
        let stem = started
            .to_zoned_datetime(TimeZone::system())
            .strftime("%Y%m%d-%H%M%S")
            .to_string();
        let mut name = stem.clone();
        for copy in 2.. {
            match Journal::create(&self.path()?.join(name).with_extension(EXTENSION), trainer, started) {
                Err(StoreError::Exists) => name = format!("{stem}-{copy}"),
                created => return created,
            }
        }
        Err(StoreError::Exists)
    }

    /// The file that a path or a listed name stands for. A path that exists comes first.
    pub fn find(&self, given: &Path) -> PathBuf {
        if let Ok(folder) = self.path()
            && given.components().count() == 1
            && !given.exists()
        {
            let listed = [folder.join(given), folder.join(given).with_added_extension(EXTENSION)];
            if let Some(path) = listed.into_iter().find(|path| path.is_file()) {
                return path;
            }
        }
        given.to_owned()
    }

    /// The session files, the one last worked on first.
    pub fn files(&self) -> Result<Vec<PathBuf>, StoreError> {
        let entries = match fs::read_dir(self.path()?) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
            entries => entries?,
        };
        let mut files = Vec::new();
        for path in entries.flatten().map(|entry| entry.path()) {
            if let Some(modified) = session_file_time(&path) {
                files.push((modified, path));
            }
        }
        files.sort();
        Ok(files.into_iter().rev().map(|(_, path)| path).collect())
    }

    /// Reads every session, keeping only what `digest` makes of each. A bad file does not stop the others.
    pub fn read_all<T: Send>(&self, digest: impl Fn(&Saved) -> T + Sync) -> Result<Vec<Listing<T>>, StoreError> {
        let listings = self.files()?.into_par_iter().map(|path| {
            let read = load(&path).map(|saved| digest(&saved));
            Listing { path, read }
        });
        Ok(listings.collect())
    }
}

/// When it was last written, if it is a file with a session's extension.
fn session_file_time(path: &Path) -> Option<SystemTime> {
    if path.extension()? != EXTENSION {
        return None;
    }
    fs::metadata(path).ok().filter(fs::Metadata::is_file)?.modified().ok()
}
