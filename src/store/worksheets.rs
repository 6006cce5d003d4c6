//! A worksheet's pages as files.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::draft::create_private_file;
use crate::course::{Medium, Page, Worksheet};

#[derive(Debug, thiserror::Error)]
pub enum WorksheetError {
    #[error("{} exists, and a worksheet never replaces a file; give another folder", .0.display())]
    Exists(PathBuf),
    #[error("cannot make the folder {}: {cause}", .folder.display())]
    NoFolder { folder: PathBuf, cause: io::Error },
    #[error("cannot write {}: {cause}", .path.display())]
    Unwritable { path: PathBuf, cause: io::Error },
}

/// Writes every page as a new file, the exercise first, or else writes none. A file there may be filled in already.
pub fn write_worksheet(worksheet: &Worksheet, medium: Medium, folder: &Path) -> Result<Vec<PathBuf>, WorksheetError> {
    let paths: Vec<_> = Page::ALL
        .iter()
        .map(|page| folder.join(page.name()).with_extension(medium.extension()))
        .collect();
    if let Some(taken) = paths.iter().find(|path| path.exists()) {
        return Err(WorksheetError::Exists(taken.clone()));
    }
    fs::create_dir_all(folder).map_err(|cause| WorksheetError::NoFolder { folder: folder.to_owned(), cause })?;
    let mut made = Vec::new();
    for (&page, path) in Page::ALL.iter().zip(&paths) {
        if let Err(cause) = write_new(path, &worksheet.render(medium, &[page]), &mut made) {
            // A part of a worksheet is of no use, and would be in the way of the next try.
            for path in made {
                let _ = fs::remove_file(path);
            }
            return Err(WorksheetError::Unwritable { path: path.clone(), cause });
        }
    }
    Ok(paths)
}

/// Notes the file in `made` as soon as it exists. A worksheet holds a key, so only its owner can read it.
fn write_new(path: &Path, contents: &str, made: &mut Vec<PathBuf>) -> io::Result<()> {
    let mut file = create_private_file(path)?;
    made.push(path.to_owned());
    writeln!(file, "{contents}")
}
