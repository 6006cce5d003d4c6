//! Why a session did not take a line. Nothing changes, and it is no mistake.

use std::path::{Path, PathBuf};

use crate::cipher::Joker;
use crate::notation::{AnswerError, CardError, CommandError, counted, printable_path};
use crate::store::StoreError;

#[derive(Debug, thiserror::Error)]
pub enum LineError {
    #[error(transparent)]
    Command(#[from] CommandError),
    #[error(transparent)]
    Card(#[from] CardError),
    #[error(transparent)]
    Answer(#[from] AnswerError),

    #[error("answer with the number of your choice")]
    NotAChoice,
    #[error("no letter is due; to end here, type \"finish\"")]
    LetterOrFinish,
    #[error("no letter is due; to see the move, type \"show\"")]
    LetterOrShow,
    #[error("no letter is due, and \"{0}\" alone is no move; \"help\" lists the moves")]
    NoLetterDue(char),
    #[error("that takes joker {joker} past the {end}; say where it goes, as \"move J{joker}\" and a position")]
    PastTheEnd { joker: Joker, end: &'static str },
    #[error("type the letter that this gives, and not its number")]
    NumberForLetter,
    #[error("say what the number is for, like \"c14\" to cut, \"t8 21\" for a triple cut or \"k3\" for a key number")]
    NumberForWhat,

    #[error("\"{0}\" is not a move; see \"help\", or if these are letters, type \"letters\" before them")]
    LettersWithoutVerb(String),
    #[error("there is no message in this session; give one key number at a time")]
    NoMessage,
    #[error("that is {given} letters; give at most {}", counted(*.most, "letter"))]
    TooManyLetters { given: usize, most: usize },
    #[error("there is no question to answer yet")]
    NoQuestionYet,
    #[error("there is no question to skip; \"show\" gives the answer")]
    NothingToSkip,

    #[error("there are no slips to retry; that comes at the end of a lesson, drill or exam")]
    NothingToRetry,
    #[error("only a lesson can be restarted; \"undo\" steps back in any session")]
    NotALesson,
    #[error("saving is off; \"save FILE\" writes this session to a file")]
    SavingIsOff,
}

/// Why a session is not on disk.
#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("cannot write {}: {cause}", printable_path(.path))]
    Unwritable { path: PathBuf, cause: StoreError },
    #[error(transparent)]
    Nowhere(StoreError),
}

impl SaveError {
    pub fn new(path: Option<&Path>, cause: StoreError) -> Self {
        match path {
            Some(path) => Self::Unwritable { path: path.to_owned(), cause },
            None => Self::Nowhere(cause),
        }
    }
}
