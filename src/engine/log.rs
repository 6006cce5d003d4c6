//! What the engine made of each event.

use super::{Action, Event, Position};
use crate::cipher::Card;
use crate::slips::Slip;
use crate::work::{Move, Task};

/// How much a hint tells: the step's rule, then the cards that decide it, then the move itself.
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
    Undone(Action),
    Redone(Action),
    Finished,
    /// The top card after this round of keying.
    Top {
        card: Card,
        round: usize,
        is_right: bool,
    },
    Held(HeldDeck),
    Answered {
        choice: usize,
        is_right: bool,
    },
    /// Taken as it is, with nothing to judge.
    Noted,
}

/// How a confirmed deck turned out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeldDeck {
    Right,
    /// The report just before it was wrong too, and that has been counted as the mistake.
    WrongAsReported,
    Wrong,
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
    /// No hint, earlier try or undone move had shown the way, nor was the answer on the screen.
    pub unaided: bool,
    /// The same task had been missed already, or its answer shown.
    pub(super) has_had_a_try: bool,
    /// How many moves stood before it.
    pub depth: usize,
}

impl Entry {
    pub fn is_mistake(&self) -> bool {
        match self.verdict {
            Verdict::Top { is_right, .. } | Verdict::Answered { is_right, .. } => !is_right,
            Verdict::Wrong { .. } | Verdict::Held(HeldDeck::Wrong) => true,
            Verdict::Right(..) | Verdict::Held(HeldDeck::Right | HeldDeck::WrongAsReported) => false,
            Verdict::Hinted(..) | Verdict::Undone(_) | Verdict::Redone(_) | Verdict::Finished | Verdict::Noted => false,
        }
    }

    /// Whether it is a right move, report or answer.
    pub fn is_right(&self) -> bool {
        matches!(
            self.verdict,
            Verdict::Right(..) | Verdict::Top { is_right: true, .. } | Verdict::Answered { is_right: true, .. }
        )
    }

    /// Whether it is neither a mistake nor a hint.
    pub fn is_faultless(&self) -> bool {
        !self.is_mistake() && !matches!(self.verdict, Verdict::Hinted(..))
    }

    pub fn is_key_number(&self) -> bool {
        matches!(self.verdict, Verdict::Right(_, Task::Key(_)) | Verdict::Wrong { task: Task::Key(_), .. })
    }
}
