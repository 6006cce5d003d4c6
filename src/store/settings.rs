//! The few things that the screen remembers from one run to the next. None of them is a key or a message.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::draft::draft_beside;
use super::{Folder, StoreError};
use crate::notation::{FILE_LIMIT, ReadError, printable, read_text};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub motion: bool,
    /// For each form, the option that was last chosen in each field where that is not the first.
    pub forms: BTreeMap<String, BTreeMap<String, String>>,
    /// For each lesson whose pages were left half read, the page, from 0.
    pub pages: BTreeMap<String, usize>,
    /// What a later release has put in the file, which is kept as it is.
    #[serde(flatten)]
    unknown: BTreeMap<String, serde_json::Value>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            motion: true,
            forms: BTreeMap::new(),
            pages: BTreeMap::new(),
            unknown: BTreeMap::new(),
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("{} cannot be read ({}), so no settings are kept; mend it or delete it", .path.display(), .cause.in_brief())]
pub struct SettingsError {
    path: PathBuf,
    cause: SettingsFault,
}

#[derive(Debug, thiserror::Error)]
enum SettingsFault {
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    #[error(transparent)]
    Json(#[from] serde_json::Error),
}

impl SettingsFault {
    /// The text may quote the file, so it is cut short and made safe.
    fn in_brief(&self) -> String {
        const LONGEST: usize = 60;
        printable(&self.to_string()).chars().take(LONGEST).collect()
    }
}

fn path_in(folder: &Folder) -> Result<PathBuf, StoreError> {
    Ok(folder.path()?.with_file_name("settings.json"))
}

impl Settings {
    pub fn read(folder: &Folder) -> Result<Self, SettingsError> {
        let Ok(path) = path_in(folder) else {
            return Ok(Self::default());
        };
        Self::read_file(&path).map_err(|cause| SettingsError { path, cause })
    }

    fn read_file(path: &Path) -> Result<Self, SettingsFault> {
        let file = match File::open(path) {
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
                return Ok(Self::default());
            }
            opened => opened.map_err(ReadError::Io)?,
        };
        Ok(serde_json::from_str(&read_text(file, FILE_LIMIT)?)?)
    }

    /// The file is replaced whole or not at all.
    pub fn write(&self, folder: &Folder) -> Result<(), StoreError> {
        let path = path_in(folder)?;
        folder.make()?;
        let text = serde_json::to_string_pretty(self).expect("settings hold only strings and flags") + "\n";
        draft_beside(&path, &text)?.persist(&path).map_err(|failed| failed.error)?;
        Ok(())
    }
}
