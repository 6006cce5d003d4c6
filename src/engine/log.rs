//! What happened, and what the engine made of it.

use std::time::Duration;

use super::Position;
use crate::cipher::{Card, Deck, Round, SuitOrder};
use crate::notation::Command;
use crate::slips::Slip;
use crate::work::{Move, Pace, Task};

/// Something that the learner did. A session is a list of these, and nothing else about it is saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Move(Move),
    Hint,
    Show,
    Undo,
    Redo,
    Finish,
    /// Answering a puzzle with one of its choices, from 1.
    Answer(usize),
    Cards(RealAction),
}

/// Something that only a learner with real cards does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RealAction {
    /// In keying, naming the top card.
    Top(Card),
    /// Confirming the order of the deck, which is then put right for the end of this round.
    Held(Deck, Round),
    /// Going on from the end of this round without a check.
    Worked(Round),
    Every(Pace),
    /// In a session of format 1, being told the order of the deck. Nobody confirmed it.
    Guessed(Deck),
}

impl Action {
    /// The action as it is typed, but for any deck.
    pub fn words(self, order: SuitOrder) -> String {
        match self {
            Self::Move(made) => made.words(order),
            Self::Hint => "hint".into(),
            Self::Show => "show".into(),
            Self::Undo => "undo".into(),
            Self::Redo => "redo".into(),
            Self::Finish => "finish".into(),
            Self::Answer(choice) => format!("answer {choice}"),
            Self::Cards(RealAction::Top(card)) => format!("top {:#}", order.face(card)),
            Self::Cards(RealAction::Held(..) | RealAction::Guessed(_)) => "held".into(),
            Self::Cards(RealAction::Worked(_)) => "skip".into(),
            Self::Cards(RealAction::Every(pace)) => format!("every {pace}"),
        }
    }

    /// The action that a command asks for, unless it is for the session to deal with.
    pub fn of(command: &Command) -> Option<Self> {
        Some(match *command {
            Command::Move(made) => Self::Move(made),
            Command::Hint => Self::Hint,
            Command::Show => Self::Show,
            Command::Undo => Self::Undo,
            Command::Redo => Self::Redo,
            Command::Finish => Self::Finish,
            Command::Answer(choice) => Self::Answer(choice),
            Command::Retry | Command::Restart => return None,
            Command::Top(card) => Self::Cards(RealAction::Top(card)),
            Command::Every(pace) => Self::Cards(RealAction::Every(pace)),
            Command::Letters(_) | Command::Held(_) | Command::Look | Command::Skip | Command::Down(..) => return None,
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
