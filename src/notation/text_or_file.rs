//! A text that someone has typed, which may be the name of a file instead.
//!
//! The letters of `message.txt` make a message like any other, so nothing later would notice the mistake. Every option
//! and field that takes text comes through here.

use std::fs::File;
use std::path::{Path, PathBuf};

use super::path::{is_surely_a_path, looks_like_a_path};
use super::{FILE_LIMIT, Read, ReadError, printable_path, read_exact_text, typed_path};

/// What to take a text for when it could be either: `yes/no` where there is no such file, or `hello` where there is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InDoubt {
    /// For a field that invites a file's name.
    File,
    /// For anything else, with a notice. What a script's option means must not turn on the files that lie beside it.
    Text,
}

#[derive(Debug, thiserror::Error)]
#[error(
    "cannot read the file {}: {cause}; if this is the text itself and no file, leave out its dots and slashes",
    printable_path(.path)
)]
pub struct UnreadableFile {
    path: PathBuf,
    cause: ReadError,
}

/// The text of the file that `typed` names, or else `typed` itself.
pub fn text_or_file(typed: &str, in_doubt: InDoubt) -> Result<Read<String>, UnreadableFile> {
    let could_be_file = looks_like_a_path(typed) || is_file(typed);
    if names_a_file(typed) || is_surely_a_path(typed) || (could_be_file && in_doubt == InDoubt::File) {
        return read_named_file(typed_path(typed));
    }
    Ok(text_as_typed(typed))
}

/// Whether the text both looks like the name of a file and is one.
pub fn names_a_file(typed: &str) -> bool {
    looks_like_a_path(typed) && is_file(typed)
}

/// The text itself, with a notice if it could have been meant for a file. It may be a secret, so it is not quoted.
pub fn text_as_typed(typed: &str) -> Read<String> {
    let mut text = Read::plain(typed.to_owned());
    if is_file(typed) {
        text.notices
            .push("took the text as it is typed, and did not read the file of that name".into());
    } else if looks_like_a_path(typed) {
        text.notices
            .push("took the text as it is typed; it looks like a file's name, but there is no such file".into());
    }
    text
}

/// A pipe counts, such as the one that a shell makes of `<(command)`.
fn is_file(typed: &str) -> bool {
    typed_path(typed).metadata().is_ok_and(|about| !about.is_dir())
}

fn read_named_file(path: PathBuf) -> Result<Read<String>, UnreadableFile> {
    let name = printable_path(&path);
    let mut text = read_file(&path).map_err(|cause| UnreadableFile { path, cause })?.about(&name);
    text.notices.push(format!("read the file {name}"));
    Ok(text)
}

fn read_file(path: &Path) -> Result<Read<String>, ReadError> {
    read_exact_text(File::open(path)?, FILE_LIMIT)
}
