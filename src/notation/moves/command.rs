//! What a typed line asks for, and a move as it is typed.

use std::path::PathBuf;

use crate::cipher::{Card, Deck, Joker, Letter, Rules};
use crate::notation::letter_word;
use crate::work::{Move, Pace, Place};

/// One line of input to the trainer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    Move(Move),
    /// A joker goes down so many places from wherever it is.
    Down(Joker, isize),
    Hint,
    Show,
    Undo,
    Redo,
    Finish,
    Deck,
    Help,
    Quit,
    /// Write the session to this file, or to a new one in the data folder.
    Save(Option<PathBuf>),
    /// One of a puzzle's choices, from 1.
    Answer(usize),
    /// Try the slips of a finished session again.
    Retry,
    /// Start a lesson afresh.
    Restart,
    // The rest are for real cards.
    Top(Card),
    Letters(Vec<Letter>),
    Held(Deck),
    Look,
    Skip,
    Every(Pace),
}

impl Move {
    /// The move as it is typed.
    pub fn words(self, rules: Rules) -> String {
        match self {
            Self::Card(card, Place::At(position)) => format!("move {:#} {position}", rules.face(card)),
            Self::Card(card, Place::After(other)) => {
                format!("move {:#} after {:#}", rules.face(card), rules.face(other))
            }
            Self::Card(card, Place::Before(other)) => {
                format!("move {:#} before {:#}", rules.face(card), rules.face(other))
            }
            Self::Swap(card, other) => format!("swap {:#} {:#}", rules.face(card), rules.face(other)),
            Self::Triple { top, bottom } => format!("triple {top} {bottom}"),
            Self::Cut(count) => format!("cut {count}"),
            Self::Output(card) => format!("output {:#}", rules.face(card)),
            Self::Value(number) => format!("value {number}"),
            Self::Key(number) => format!("key {number}"),
            Self::Letter(letter) => format!("letter {}", letter_word(letter, rules.alphabet)),
        }
    }
}
