//! The one rule for what a level may disclose.
//!
//! | level | before a move | first miss | second miss, or once the task is done |
//! | --- | --- | --- | --- |
//! | guided | the step, values and positions | the slip's name | the right move |
//! | practice | nothing | whether it was the right step | the slip's name and the right move |
//! | exam | nothing | nothing | nothing, until the exam is over |
//!
//! In practice a first miss is not given its name, since most names tell how far off it was. Every sentence, mark,
//! figure and JSON field about a wrong move is made from the [`Miss`] that this file hands out.

use super::{Entry, Hands, Level, Stage, Trainer, Verdict};
use crate::cipher::{DeckStep, Rules};
use crate::slips::Slip;
use crate::work::{Move, Task};

/// As much of a wrong move as may be told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Miss {
    pub made: Move,
    pub disclosure: Disclosure,
}

/// How much is said of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Disclosure {
    /// Not even that it was wrong.
    Nothing,
    /// Only that it was wrong, and whether it was a try at the step that is due.
    Bare { is_right_step: bool },
    /// The slip, if it is a known one, comes with the task to explain it against.
    Named { task: Task, slip: Option<(Slip, Task)> },
    /// As `Named`, with the right move too.
    Answered { task: Task, slip: Option<(Slip, Task)>, right: Move },
    /// A report from real cards, whose cause is not known from the report alone.
    Unseen(Option<(Slip, Task)>),
}

impl Miss {
    pub fn slip(self) -> Option<(Slip, Task)> {
        match self.disclosure {
            Disclosure::Nothing | Disclosure::Bare { .. } => None,
            Disclosure::Named { slip, .. } | Disclosure::Answered { slip, .. } | Disclosure::Unseen(slip) => slip,
        }
    }
}

impl Trainer {
    /// Whether values and positions may be shown beside the cards.
    pub fn shows_values(&self) -> bool {
        self.setup().level == Level::Guided && self.setup().hands == Hands::Screen
    }

    /// Whether an output card's key number is given with it.
    pub fn shows_key_numbers(&self) -> bool {
        self.shows_values() && !self.setup().asks_keys
    }

    /// The next task, if the learner is told it. An exercise has to say what it is about.
    pub fn announced_task(&self) -> Option<Task> {
        let opens_exercise = self.position().stage == Stage::Exercise { task: 0 };
        self.key_wanted()
            .or(self.task())
            .filter(|_| self.shows_values() || opens_exercise || self.has_real_cards())
    }

    /// Whether verdicts are being kept back for the end.
    pub fn is_silent(&self) -> bool {
        self.setup().level == Level::Exam && !self.is_finished()
    }

    /// The entries whose verdicts may be counted. An exam has none until its debrief, and none from after it.
    pub fn disclosed_log(&self) -> &[Entry] {
        match self.setup().level {
            Level::Guided | Level::Practice => self.log(),
            Level::Exam => &self.log()[..self.first_finish().unwrap_or(0)],
        }
    }

    /// None while an exam keeps them back.
    pub fn disclosed_mistakes(&self) -> Option<usize> {
        (!self.is_silent()).then(|| self.mistakes())
    }

    /// Whether the right answer to this entry's task is still to be found by the learner.
    pub fn is_kept_back(&self, entry: &Entry) -> bool {
        !entry.has_had_a_try && !self.has_passed(entry) && !self.is_finished()
    }

    /// What may be told of an entry of this session's log, if it is a wrong move.
    pub fn miss(&self, entry: &Entry) -> Option<Miss> {
        let Verdict::Wrong { made, task, slip } = entry.verdict else {
            return None;
        };
        let disclosure = if self.is_silent() {
            Disclosure::Nothing
        } else if self.has_real_cards() && entry.before.stage == Stage::Output {
            Disclosure::Unseen(slip)
        } else if !self.is_kept_back(entry) {
            Disclosure::Answered { task, slip, right: self.plan.right_move(task, &entry.before) }
        } else if self.setup().level == Level::Guided {
            Disclosure::Named { task, slip }
        } else {
            Disclosure::Bare {
                is_right_step: is_of_the_kind(made, task, self.setup().rules),
            }
        };
        Some(Miss { made, disclosure })
    }
}

/// Whether the move is an attempt at this task, however wrong.
pub fn is_of_the_kind(made: Move, task: Task, rules: Rules) -> bool {
    match task {
        Task::Deck(DeckStep::Joker(joker) | DeckStep::Place(joker, _)) => {
            matches!(made, Move::Card(card, _) | Move::Swap(card, _) if card == joker.card())
        }
        Task::Deck(DeckStep::TripleCut) => matches!(made, Move::Triple { .. }),
        Task::Deck(DeckStep::CountCut | DeckStep::LetterCut(_)) => matches!(made, Move::Cut(_)),
        Task::Output => matches!(made, Move::Output(_)),
        Task::Value(_) => matches!(made, Move::Value(_)),
        Task::Key(card) => rules.key(card).is_some() && matches!(made, Move::Key(_) | Move::Letter(_)),
        Task::Sum { .. } => matches!(made, Move::Letter(_)),
    }
}
