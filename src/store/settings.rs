//! The few things that the screen remembers from one run to the next. None of them is a key or a message.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::ErrorKind;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::journal::written_beside;
use super::{Folder, StoreError};
use crate::notation::{FILE_LIMIT, printable, read_text};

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
#[error("{} cannot be read ({cause}), so no settings are kept; mend it or delete it", .path.display())]
pub struct SettingsError {
    path: PathBuf,
    cause: String,
}

fn path_in(folder: &Folder) -> Result<PathBuf, StoreError> {
    Ok(folder.path()?.with_file_name("settings.json"))
}

impl Settings {
    pub fn read(folder: &Folder) -> Result<Self, SettingsError> {
        let Ok(path) = path_in(folder) else {
            return Ok(Self::default());
        };
        let read = match File::open(&path) {
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
                return Ok(Self::default());
            }
            Err(error) => Err(error.to_string()),
            Ok(file) => read_text(file, FILE_LIMIT).map_err(|error| error.to_string()),
        };
        let settings = read.and_then(|text| serde_json::from_str(&text).map_err(|error| error.to_string()));
        settings.map_err(|cause| SettingsError { path, cause: printable(&cause).chars().take(60).collect() })
    }

    /// The file is replaced whole or not at all.
    pub fn write(&self, folder: &Folder) -> Result<(), StoreError> {
        let path = path_in(folder)?;
        folder.make()?;
        let text = serde_json::to_string_pretty(self).expect("settings hold only strings and flags") + "\n";
        written_beside(&path, &text)?.persist(&path).map_err(|failed| failed.error)?;
        Ok(())
    }
}
