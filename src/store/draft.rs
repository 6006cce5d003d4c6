//! A file that is written out in full before it takes its name, so that it appears whole or not at all.
//!
//! A session's draft holds its key, and must not outlive a program that is killed. On Linux a draft has no name at all
//! while it is being written, and gets one only for the moment before it is put in place. Elsewhere it has one from
//! the start. Either way its writer holds a lock on it, so a draft that nobody has locked was abandoned, and the next
//! program to write in that folder removes it.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

const PREFIX: &str = ".pontifex-draft-";

/// A locked draft in the same folder as `path`, which holds `text` and which only its owner can read.
pub fn draft_beside(path: &Path, text: &str) -> io::Result<NamedTempFile> {
    remove_abandoned_drafts_beside(path);
    let folder = folder_of(path);
    #[cfg(target_os = "linux")]
    // Not every file system has nameless files. Any other failure comes again below.
    if let Ok(draft) = named_once_written(folder, text) {
        return Ok(draft);
    }
    // If `tempfile` made the file, its errors would give the draft's name, which would only puzzle whoever reads them.
    let draft = Builder::new().prefix(PREFIX).make_in(folder, create_private_file)?;
    fill(draft.as_file(), text)?;
    Ok(draft)
}

/// A new file that only its owner can read.
pub fn create_private_file(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.read(true).write(true).create_new(true).open(path)
}

#[cfg(target_os = "linux")]
fn named_once_written(folder: &Path, text: &str) -> io::Result<NamedTempFile> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
    let file = File::from(open(folder, flags, Mode::RUSR | Mode::WUSR)?);
    fill(&file, text)?;
    let handle = format!("/proc/self/fd/{}", file.as_raw_fd());
    Builder::new().prefix(PREFIX).make_in(folder, |name| {
        linkat(CWD, &handle, CWD, name, AtFlags::SYMLINK_FOLLOW)?;
        file.try_clone()
    })
}

fn fill(mut file: &File, text: &str) -> io::Result<()> {
    // Some network and removable drives have no locks; saving there still beats not saving.
    let _ = file.try_lock();
    file.write_all(text.as_bytes())?;
    file.sync_all()
}

pub fn remove_abandoned_drafts_beside(path: &Path) {
    remove_unlocked_files(folder_of(path), |name| name.starts_with(PREFIX));
}

/// Releases before 0.3.0 gave their drafts a name that other programs use too, so this is only for a folder of our own.
pub fn remove_older_drafts_in(own_folder: &Path) {
    remove_unlocked_files(own_folder, |name| name.len() == ".tmpXXXXXX".len() && name.starts_with(".tmp"));
}

/// This is only tidying, so a failure stops nothing.
fn remove_unlocked_files(folder: &Path, is_draft: impl Fn(&str) -> bool) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(&is_draft)
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && File::open(entry.path()).is_ok_and(|file| file.try_lock().is_ok())
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Makes a new name last through a power cut, where the system allows it.
pub fn sync_folder_of(path: &Path) {
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}
