//! What happened, and what the engine made of it.

use std::time::Duration;

use super::Position;
use crate::cipher::Deck;
use crate::notation::Command;
use crate::slips::Slip;
use crate::work::{Move, Task};

/// Something that the learner did. A session is a list of these, and nothing else about it is saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Move(Move),
    Hint,
    Show,
    Undo,
    Redo,
    Finish,
    /// With real cards, the order that the deck in hand turned out to be in.
    Held(Deck),
}

impl Action {
    /// The action that a command asks for, unless it asks only to be shown something.
    pub fn of(command: &Command) -> Option<Self> {
        Some(match *command {
            Command::Move(made) => Self::Move(made),
            Command::Hint => Self::Hint,
            Command::Show => Self::Show,
            Command::Undo => Self::Undo,
            Command::Redo => Self::Redo,
            Command::Finish => Self::Finish,
            Command::Deck | Command::Help | Command::Quit | Command::Save(_) => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    pub action: Action,
    /// The time since the event before, or since the session was opened.
    pub took: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HintStage {
    Rule,
    Clue,
    Shown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right(Move, Task),
    Wrong {
        made: Move,
        task: Task,
        /// The slip, if it is a known one, and the task to explain it against.
        slip: Option<(Slip, Task)>,
    },
    Hinted(HintStage, Task),
    Undone(Option<Move>),
    Redone(Option<Move>),
    Finished,
    Noted,
}

/// How a line should be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Right,
    Wrong,
    Hint,
    Neutral,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub before: Position,
    pub event: Event,
    pub verdict: Verdict,
    /// No hint, earlier try or undone move had shown the way.
    pub unaided: bool,
}

impl Entry {
    pub fn is_mistake(&self) -> bool {
        matches!(self.verdict, Verdict::Wrong { .. })
    }
}
