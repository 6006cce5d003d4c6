//! The commands' own refusals. An error from another room passes through as it is, with anyhow's context before it.

use std::path::PathBuf;

use super::console::TERMINAL_LINE_LIMIT;
use crate::cipher::Alphabet;
use crate::notation::{alphabet_in_a_sentence, counted};
use crate::store::StoreError;

#[derive(Debug, thiserror::Error)]
pub enum CliError {
    /// Clap's own message, with its usage and tips.
    #[error("{0}")]
    BadArguments(String),
    #[error("standard input is already in use, so it cannot give {what} too; name a file for one of them")]
    StdinInUse { what: String },
    #[error("the trainer's screen needs a terminal; add --plain to work in lines of text")]
    NoTerminal,

    #[error("no key was given; use --passphrase TEXT, --passphrase-file FILE, --deck FILE or --unkeyed")]
    NoKey,
    #[error("--place-jokers is part of keying by passphrase; leave it out, or give a passphrase")]
    PlaceJokersWithoutPassphrase,
    #[error("--key-by-hand keys the deck with a passphrase; give one with --passphrase, and no --skip")]
    KeyByHandWithoutPassphrase,
    #[error("--seed goes with --shuffle; add that, or leave the seed out")]
    SeedWithoutShuffle,

    #[error(
        "the keystream has {}, and {needed} are needed with any padding; give more of it, since a key number is never \
         used twice",
        counted(*.given, "key number")
    )]
    KeystreamTooShort { given: usize, needed: usize },
    #[error(
        "the terminal passed on only {TERMINAL_LINE_LIMIT} bytes of a long line; give {what} in a file, or in shorter \
         lines"
    )]
    LineCutByTerminal { what: String },
    #[error("the message from {source_name} has no letters; only {} can be enciphered", alphabet_in_a_sentence(*.alphabet))]
    NoLetters { source_name: String, alphabet: Alphabet },
    #[error("the lines around an armored message are made of dashes, which this alphabet has too; leave --armor out")]
    ArmorWithDashes,
    #[error("there is nothing to check; name a sheet, or give --plaintext and --ciphertext, --keystream or --deck-now")]
    NothingToCheck,
    /// The questions that keep work from being called right or wrong.
    #[error("{0}")]
    Unsure(String),
    #[error("--extract, --updates and --third-joker choose a variant for `lab mend`; leave them out here")]
    VariantWithoutMend,

    #[error("there is no session {}; give a key to start one there, or see `pontifex sessions`", .0.display())]
    NoSuchSession(PathBuf),
    #[error(
        "{} exists, and a new session never replaces a file; give --session alone to resume it, or another name",
        .0.display()
    )]
    SessionExists(PathBuf),
    #[error(
        "cannot start a session in {}: {cause}; name a file in a folder that you can write to, or leave --session out",
        .path.display()
    )]
    SessionNotCreated { path: PathBuf, cause: StoreError },
    /// What the session says of the work that is lost.
    #[error("{0}")]
    SessionNotSaved(String),
    #[error("your progress is not known: {0}")]
    ProgressUnknown(String),
}
