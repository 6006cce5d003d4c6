//! Keeping a session to one writer, while anyone may read it. Unix and Windows need different means.

pub use system::{delete, open_as_writer, put_in_place_of, put_where_nothing_is};

#[cfg(not(windows))]
mod system {
    //! An advisory lock, which follows a file through a change of name.

    use std::fs::{self, File, OpenOptions, TryLockError};
    use std::path::Path;

    use tempfile::NamedTempFile;

    use crate::store::StoreError;

    pub fn open_as_writer(path: &Path) -> Result<File, StoreError> {
        let file = OpenOptions::new().read(true).append(true).open(path)?;
        lock(&file)?;
        Ok(file)
    }

    pub fn put_where_nothing_is(new: NamedTempFile, path: &Path) -> Result<File, StoreError> {
        lock(new.as_file())?;
        Ok(new.persist_noclobber(path).map_err(|failed| failed.error)?)
    }

    /// Returns the new file, and the old one if that has to be kept open. A trainer that opened the old one just now
    /// would write to it unseen, were its lock let go.
    pub fn put_in_place_of(old: File, new: NamedTempFile, path: &Path) -> Result<(File, Option<File>), StoreError> {
        lock(new.as_file())?;
        Ok((new.persist(path).map_err(|failed| failed.error)?, Some(old)))
    }

    /// Removes a session, unless a trainer is writing it.
    pub fn delete(path: &Path) -> Result<(), StoreError> {
        let file = File::open(path)?;
        lock(&file)?;
        Ok(fs::remove_file(path)?)
    }

    fn lock(file: &File) -> Result<(), StoreError> {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => Err(StoreError::InUse),
            // Some network and removable drives have no locks; saving there still beats not saving.
            Ok(()) | Err(TryLockError::Error(_)) => Ok(()),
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

    pub fn put_where_nothing_is(new: NamedTempFile, path: &Path) -> Result<File, StoreError> {
        new.into_temp_path().persist_noclobber(path).map_err(|failed| failed.error)?;
        open_as_writer(path)
    }

    pub fn put_in_place_of(old: File, new: NamedTempFile, path: &Path) -> Result<(File, Option<File>), StoreError> {
        drop(old);
        new.into_temp_path()
            .persist(path)
            .map_err(|failed| in_use_or_other(failed.error))?;
        Ok((open_as_writer(path)?, None))
    }

    /// Removes a session, unless a trainer is writing it.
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
