//! Why a sheet cannot be used.

use std::fmt;

use crate::cipher::{RunsDry, Step};
use crate::notation::LETTER_LIMIT;
use crate::notation::deck::DeckError;
use crate::notation::passphrase_error::PassphraseError;
use crate::notation::work::{KeystreamError, TextError};

const EXAMPLE: &str = "  Passphrase: cryptonomicon\n  Plaintext: solitaire\n  Ciphertext: KIRAK SFJAN";

/// Why a sheet cannot be used: the line, the cause and the remedy.
#[derive(Debug, thiserror::Error)]
pub struct SheetError {
    /// None if no one line is at fault.
    line: Option<usize>,
    cause: SheetFault,
    has_example: bool,
}

impl SheetError {
    pub fn new(cause: SheetFault) -> Self {
        Self { line: None, cause, has_example: false }
    }

    /// An error that ends with a small sheet, for someone who may not know what one looks like.
    pub fn with_example(cause: SheetFault) -> Self {
        Self { line: None, cause, has_example: true }
    }

    #[must_use]
    pub fn at_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }
}

impl fmt::Display for SheetError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.line, &self.cause) {
            // A deck runs over several lines, and its own error may name one of them.
            (Some(line), SheetFault::Deck(_)) => write!(f, "the deck at line {line}: ")?,
            (Some(line), _) => write!(f, "line {line}: ")?,
            (None, _) => {}
        }
        write!(f, "{}", self.cause)?;
        if self.has_example {
            write!(f, ". A sheet like this can be read:\n{EXAMPLE}")?;
        }
        Ok(())
    }
}

/// The cause of a [`SheetError`]. Where another reader refused a value, its words are passed on.
#[derive(Debug, thiserror::Error)]
pub enum SheetFault {
    #[error("it has no labelled lines and no table")]
    NothingLabelled,
    #[error("\"{written}\" is not a label; did you mean \"{meant}\"?")]
    MisspeltLabel { written: String, meant: &'static str },
    #[error(
        "\"{0}\" looks like work, but has no label that says what it is; give it one, or start it with # if it is a remark"
    )]
    UnlabelledWork(String),

    #[error("line {first_line} says otherwise; keep one of the two")]
    Contradiction { first_line: usize },
    #[error("cannot use \"{value}\"; {expected}")]
    UnusableChoice { value: String, expected: String },

    #[error(
        "line {first_line} gives the key already; if these are key numbers, label them Keystream, and check one message at a time"
    )]
    SecondKey { first_line: usize },
    #[error("the sheet gives a key, and so does an option; keep one of the two")]
    KeyAlsoInOption,
    #[error("the key belongs above the first round, once")]
    MisplacedKey,
    #[error("{0}")]
    Passphrase(PassphraseError),
    #[error("{0}")]
    RunsDry(RunsDry),

    #[error("{0}")]
    Deck(DeckError),
    #[error("{0}")]
    Keystream(KeystreamError),
    #[error("cannot read the keystream: {0}")]
    GivenKeystream(KeystreamError),
    /// The plaintext or the ciphertext cannot be used, or the two do not go together.
    #[error("{0}")]
    Texts(TextError),
    /// The number of a round or of a letter.
    #[error("{0} is past the limit of {LETTER_LIMIT}")]
    PastLimit(usize),

    #[error("a letter cut needs its letter; add a line such as \"Letter: K\"")]
    LetterCutWithoutLetter,
    #[error("{} does not follow on from the deck at line {deck_line}", .step.noun())]
    StepOutOfOrder { step: Step, deck_line: usize },
    #[error("this deck and the one before it differ in size")]
    DeckSizeChanged,
    #[error("nothing follows this deck; give what you got on a line \"{}: ...\"", .0.title())]
    NoStepResult(Step),
    #[error("give one output card or key number for the deck above")]
    NotOneOutput,
}

/// What a choice such as `Mode` or `Skip` should have been.
#[derive(Debug, thiserror::Error)]
pub enum ChoiceError {
    #[error("expected encrypt or decrypt")]
    Direction,
    #[error("expected yes or no")]
    YesOrNo,
    #[error("expected 1 to 255")]
    Updates,
    #[error("expected a number of letters, up to {limit}")]
    LetterCount { limit: usize },
}
