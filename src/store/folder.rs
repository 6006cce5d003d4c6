//! The data folder, where a learner's own sessions go.

use std::fs::{self, DirBuilder};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use directories::ProjectDirs;
use rayon::prelude::*;

use super::draft::remove_older_drafts_in;
use super::journal::NAME_FORMAT;
use super::{Journal, Saved, StoreError, load};
use crate::course::StartTime;
use crate::engine::Trainer;
use crate::notation::{printable, printable_path};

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

/// Why there is no saying which sessions there are.
#[derive(Debug, thiserror::Error)]
pub enum UnreadableFolder {
    #[error(
        "cannot list {}: {cause}; make it a folder that you can read, or set PONTIFEX_HOME",
        printable_path(.path)
    )]
    Unlistable { path: PathBuf, cause: io::Error },
    #[error(transparent)]
    Nowhere(#[from] StoreError),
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
        match builder.recursive(true).create(self.path()?) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => Err(StoreError::NotAFolder),
            made => Ok(made?),
        }
    }

    /// Saves a session under a name of its own.
    pub fn create(&self, trainer: &Trainer, started: StartTime) -> Result<Journal, StoreError> {
        self.make()?;
        remove_older_drafts_in(self.path()?);
        let stem = started.on_the_clock().strftime(NAME_FORMAT).to_string();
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
    pub fn files(&self) -> Result<Vec<PathBuf>, UnreadableFolder> {
        let path = self.path()?;
        session_files(path).map_err(|cause| UnreadableFolder::Unlistable { path: path.to_owned(), cause })
    }

    /// Reads every session, keeping only what `digest` makes of each. A bad file does not stop the others.
    pub fn read_all<T: Send>(&self, digest: impl Fn(&Saved) -> T + Sync) -> Result<Vec<Listing<T>>, UnreadableFolder> {
        let listings = self.files()?.into_par_iter().map(|path| {
            let read = load(&path).map(|saved| digest(&saved));
            Listing { path, read }
        });
        Ok(listings.collect())
    }
}

fn session_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = match fs::read_dir(folder) {
        // A link that leads nowhere, as to a drive that is not plugged in, is not the empty folder of a first run.
        Err(error) if error.kind() == ErrorKind::NotFound && !folder.ancestors().any(is_broken_link) => {
            return Ok(Vec::new());
        }
        entries => entries?,
    };
    let mut files = Vec::new();
    for entry in entries {
        let path = entry?.path();
        if path.extension().is_none_or(|extension| extension != EXTENSION) {
            continue;
        }
        match fs::metadata(&path) {
            Ok(about) if about.is_file() => files.push((about.modified().ok(), path)),
            Ok(_) => {}
            // It is listed all the same, so that the failure to read it is told.
            Err(_) => files.push((None, path)),
        }
    }
    files.sort();
    Ok(files.into_iter().rev().map(|(_, path)| path).collect())
}

fn is_broken_link(path: &Path) -> bool {
    path.is_symlink() && !path.exists()
}
