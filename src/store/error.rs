//! Why a session could not be read or written.

use std::io;

use crate::cipher::{Alphabet, NotADeck, RunsDry};
use crate::engine::{NotAnEvent, Refusal};
use crate::notation::{AlphabetError, ReadError, TooLong, alphabet_in_a_sentence, printable};

/// The most bytes in a session file, for reading and writing alike. It is room for the longest message many times over.
pub const SIZE_LIMIT: usize = 32 << 20;

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    #[error("it is not a Pontifex session, or its first line is damaged; `pontifex sessions` lists yours")]
    NotASession,
    #[error(
        "it is damaged at line {line} ({}) and was left untouched; a copy without the lines from there on will open",
        .damage.in_brief()
    )]
    Damaged { line: usize, damage: Damage },
    #[error("it is from a newer version of Pontifex (format {0}) and was left untouched; upgrade to open it")]
    Newer(u64),
    #[error("another trainer has it open; close that one first")]
    InUse,
    #[error("a file or folder of that name exists, and a new session never replaces one; choose another name")]
    Exists,
    #[error("the file or its folder has been moved, deleted or changed by something else")]
    Gone,
    #[error("the disk did not confirm an earlier write")]
    Unconfirmed,
    #[error("the session has outgrown the limit of {} MiB for its file", SIZE_LIMIT >> 20)]
    TooLarge,
    #[error(transparent)]
    RunsDry(#[from] RunsDry),
    #[error("a file or a broken link stands where a folder should be")]
    NotAFolder,
    #[error("there is no home folder to keep sessions in; set PONTIFEX_HOME")]
    NoFolder,
}

/// What is wrong with a line of a session file.
#[derive(Debug, thiserror::Error)]
pub enum Damage {
    #[error(transparent)]
    Json(#[from] serde_json::Error),
    #[error("the start is not a time")]
    StartTime,
    #[error("expected 6 to 54 cards, counting the two jokers")]
    CardCount,
    #[error(transparent)]
    NotADeck(#[from] NotADeck),
    #[error(transparent)]
    TooLong(#[from] TooLong),
    #[error("expected only {}", alphabet_in_a_sentence(*.0))]
    NotLetters(Alphabet),
    #[error(transparent)]
    Alphabet(#[from] AlphabetError),
    #[error("expected one of: 1, 5")]
    Pace,
    #[error("an exercise has no task that fits the deck")]
    Exercise,
    #[error("a puzzle has no answer")]
    Puzzle,
    #[error(transparent)]
    NotAnEvent(#[from] NotAnEvent),
    #[error(transparent)]
    Refused(#[from] Refusal),
}

impl Damage {
    /// The text may quote the file, so it is cut short and made safe. A JSON error's own line number is dropped, since
    /// it counts from the start of the record.
    fn in_brief(&self) -> String {
        const LONGEST: usize = 100;
        let text = self.to_string();
        let cause = text.split(" at line ").next().unwrap_or_default();
        printable(cause).chars().take(LONGEST).collect()
    }
}
