//! The readers for options that take text, each of which guards against being given the name of a file.

use std::convert::Infallible;

use crate::notation::{InDoubt, Read, UnreadableFile, names_a_file, text_as_typed, text_or_file};

/// The value of such an option, and what to tell of how it was taken.
pub type Text = Read<String>;

/// A message, a keystream or a crib. A file's name stands for what is in the file.
pub fn or_file(typed: &str) -> Result<Text, UnreadableFile> {
    text_or_file(typed, InDoubt::Text)
}

#[derive(Debug, thiserror::Error)]
#[error(
    "that is the name of a file; give it with --passphrase-file, or if it is the passphrase itself, leave out its dots \
     and slashes, which do not count"
)]
pub struct PassphraseIsFile;

/// A passphrase may well end in `.key`, and one that was quietly read from a file would give another deck.
pub fn passphrase(typed: &str) -> Result<Text, PassphraseIsFile> {
    if names_a_file(typed) {
        return Err(PassphraseIsFile);
    }
    Ok(text_as_typed(typed).about("the passphrase"))
}

/// A heading is printed as it is, and a file's name is a fair one.
pub fn heading(typed: &str) -> Result<Text, Infallible> {
    Ok(text_as_typed(typed).about("the title"))
}
