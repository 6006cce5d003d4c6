//! Keeping a session to one writer, while anyone may read it. Unix and Windows need different means.

pub use system::{delete, is_at, open_as_writer, put_in_place_of, put_where_nothing_is};

#[cfg(not(windows))]
mod system {
    //! An advisory lock, which follows a file through a change of name. A draft comes already locked.

    use std::fs::{self, File, OpenOptions, TryLockError};
    use std::io::{self, ErrorKind};
    use std::os::unix::fs::MetadataExt;
    use std::path::Path;

    use tempfile::NamedTempFile;

    use crate::store::StoreError;

    pub fn open_as_writer(path: &Path) -> Result<File, StoreError> {
        open_locked(path, || OpenOptions::new().read(true).append(true).open(path))
    }

    /// Another trainer may replace the file between our opening it and our locking it. The lock would then be on a
    /// file that has no name, and whose moves are out of date, so the one that has the name is opened instead.
    fn open_locked(path: &Path, mut open: impl FnMut() -> io::Result<File>) -> Result<File, StoreError> {
        const MOST_TRIES: usize = 10;
        for _ in 0..MOST_TRIES {
            let file = open()?;
            lock(&file)?;
            if is_at(&file, path)? {
                return Ok(file);
            }
        }
        Err(StoreError::InUse)
    }

    /// Whether the path still leads to this very file.
    pub fn is_at(file: &File, path: &Path) -> io::Result<bool> {
        let held = file.metadata()?;
        match fs::metadata(path) {
            Ok(named) => Ok(named.dev() == held.dev() && named.ino() == held.ino()),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
            Err(error) => Err(error),
        }
    }

    pub fn put_where_nothing_is(draft: NamedTempFile, path: &Path) -> Result<File, StoreError> {
        Ok(draft.persist_noclobber(path).map_err(|failed| failed.error)?)
    }

    /// The old file stays locked until the draft has its name.
    pub fn put_in_place_of(_old: File, draft: NamedTempFile, path: &Path) -> Result<File, StoreError> {
        Ok(draft.persist(path).map_err(|failed| failed.error)?)
    }

    pub fn delete(path: &Path) -> Result<(), StoreError> {
        let _locked = open_locked(path, || File::open(path))?;
        Ok(fs::remove_file(path)?)
    }

    fn lock(file: &File) -> Result<(), StoreError> {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => Err(StoreError::InUse),
            // Some network and removable drives have no locks; saving there still beats not saving.
            Ok(()) | Err(TryLockError::Error(_)) => Ok(()),
        }
    }

    #[cfg(test)]
    mod tests {
        use super::*;

        #[test]
        fn a_file_that_is_replaced_before_it_is_locked_gives_way_to_the_new_one() {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("session");
            let migrated = folder.path().join("migrated");
            fs::write(&path, "one move").unwrap();
            fs::write(&migrated, "two moves").unwrap();
            let open_and_be_overtaken = || {
                let file = File::open(&path);
                let _ = fs::rename(&migrated, &path);
                file
            };
            let locked = open_locked(&path, open_and_be_overtaken).unwrap();
            assert_eq!(io::read_to_string(locked).unwrap(), "two moves");
        }
    }
}

#[cfg(windows)]
mod system {
    //! A lock would shut readers out too, so the file is opened to be shared only with them. It then cannot be renamed
    //! or replaced, so it is closed for that and opened again.

    use std::fs::{self, File, OpenOptions};
    use std::io;
    use std::os::windows::fs::OpenOptionsExt;
    use std::path::Path;

    use tempfile::NamedTempFile;

    use crate::store::StoreError;

    const FILE_SHARE_READ: u32 = 1;
    const ERROR_SHARING_VIOLATION: i32 = 32;

    pub fn open_as_writer(path: &Path) -> Result<File, StoreError> {
        OpenOptions::new()
            .read(true)
            .append(true)
            .share_mode(FILE_SHARE_READ)
            .open(path)
            .map_err(in_use_or_other)
    }

    /// Nothing can move or replace a file that is open in this way, but its drive may be taken out.
    pub fn is_at(_file: &File, path: &Path) -> io::Result<bool> {
        path.try_exists()
    }

    pub fn put_where_nothing_is(draft: NamedTempFile, path: &Path) -> Result<File, StoreError> {
        draft.into_temp_path().persist_noclobber(path).map_err(|failed| failed.error)?;
        open_as_writer(path)
    }

    pub fn put_in_place_of(old: File, draft: NamedTempFile, path: &Path) -> Result<File, StoreError> {
        let draft = draft.into_temp_path();
        drop(old);
        draft.persist(path).map_err(|failed| in_use_or_other(failed.error))?;
        open_as_writer(path)
    }

    pub fn delete(path: &Path) -> Result<(), StoreError> {
        fs::remove_file(path).map_err(in_use_or_other)
    }

    fn in_use_or_other(error: io::Error) -> StoreError {
        if error.raw_os_error() == Some(ERROR_SHARING_VIOLATION) {
            StoreError::InUse
        } else {
            error.into()
        }
    }
}
