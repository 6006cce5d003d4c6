//! What the trainer's screen knows, and what follows from that.

use super::gesture::Gesture;
use super::history::LineHistory;
use crate::course::{Activity, Next};
use crate::engine::{Entry, Stage, Tone, Trainer, Verdict};
use crate::session::Session;
use crate::tui::widgets::arithmetic::Arithmetic;
use crate::tui::widgets::flip::Flip;
use crate::tui::widgets::line_editor::LineEditor;
use crate::tui::widgets::scroll::Scroll;
use crate::wording::screens::notice::note;
use crate::work::Move;

/// What Enter leads to once the session is finished.
#[derive(Clone, Copy)]
pub enum Sequel {
    /// The next lesson, or another run of the same kind.
    Course(Next),
    /// Whatever the ladder has next.
    BestNext,
    Replay,
}

/// Something that stays in view, in place of the deck as it stands, until the learner goes on.
pub enum Interlude {
    WrongMove(Box<Flip>),
    /// The entry that finished an exercise.
    ExerciseDone(Box<Entry>),
}

pub struct Train {
    pub(super) session: Session,
    pub(super) line: LineEditor,
    /// A line that was not understood stays, to be mended. Typing without mending it starts afresh.
    pub(super) is_line_refused: bool,
    pub(super) history: LineHistory,
    pub(super) gesture: Gesture,
    pub(super) said: Option<(Tone, String)>,
    pub(super) interlude: Option<Interlude>,
    /// How many of the latest entries the log is scrolled back past.
    pub(super) log_back: usize,
    pub(super) results_scroll: Scroll,
}

impl Train {
    pub fn new(session: Session, notices: &[String]) -> Self {
        let said = (!notices.is_empty()).then(|| (Tone::Neutral, note(&notices.join("; "))));
        Self {
            gesture: Gesture::ready_for(session.trainer()),
            session,
            line: LineEditor::default(),
            is_line_refused: false,
            history: LineHistory::default(),
            said,
            interlude: None,
            log_back: 0,
            results_scroll: Scroll::default(),
        }
    }

    pub(super) fn trainer(&self) -> &Trainer {
        self.session.trainer()
    }

    pub(super) fn is_typing(&self) -> bool {
        !self.line.text().is_empty()
    }

    /// Whether the cursor and the mouse can build a move on the deck now.
    pub(super) fn has_hands_on_deck(&self) -> bool {
        let is_deck_in_play = !self.trainer().has_real_cards() && !self.trainer().is_finished();
        is_deck_in_play && self.interlude.is_none() && !self.is_typing() && self.arithmetic().is_none()
    }

    /// Whether a move is half built on the deck, for Esc to cancel.
    pub(super) fn is_building_a_move(&self) -> bool {
        self.has_hands_on_deck() && !self.gesture.is_idle()
    }

    /// Whether one exercise is done, and the next is waiting for Enter.
    pub(super) fn is_between_exercises(&self) -> bool {
        matches!(self.interlude, Some(Interlude::ExerciseDone(_))) && !self.trainer().is_finished()
    }

    /// The wrong move that is being kept in view, if one is.
    pub(super) fn wrong_move(&self) -> Option<&Flip> {
        match self.interlude.as_ref()? {
            Interlude::WrongMove(flip) => Some(flip),
            Interlude::ExerciseDone(_) => None,
        }
    }

    /// The move that is being typed or built.
    pub(super) fn draft(&self) -> Option<Move> {
        if self.is_typing() {
            return self.session.preview(self.line.text());
        }
        if !self.has_hands_on_deck() {
            return None;
        }
        self.gesture.offers().first().map(|offer| offer.made)
    }

    /// The sum or card's value that is shown in place of the deck: that of the exercise just done, with its answer, or
    /// else the announced task, with what has been typed so far.
    pub(super) fn arithmetic(&self) -> Option<Arithmetic> {
        let trainer = self.trainer();
        let (task, answer) = match &self.interlude {
            Some(Interlude::ExerciseDone(entry)) if let Verdict::Right(made, task) = entry.verdict => {
                (task, Some(made))
            }
            Some(Interlude::ExerciseDone(_) | Interlude::WrongMove(_)) => return None,
            None => (trainer.announced_task()?, self.session.preview(self.line.text())),
        };
        if !Arithmetic::is_for(task) || trainer.has_real_cards() {
            return None;
        }
        let card = if let Stage::Letter(card) = trainer.position().stage {
            Some(card)
        } else {
            None
        };
        Some(Arithmetic {
            task,
            card,
            answer,
            shows_values: trainer.shows_values(),
            rules: trainer.setup().rules,
        })
    }

    pub(super) fn sequel(&self) -> Option<Sequel> {
        if !self.trainer().is_finished() || self.session.is_inquiring() {
            return None;
        }
        Some(match Activity::of(self.trainer().setup()) {
            Activity::Lesson(lesson) => match lesson.next() {
                Some(next) => Sequel::Course(Next::Lesson(next)),
                None => Sequel::BestNext,
            },
            Activity::Drill(skill) => Sequel::Course(Next::Drill(skill)),
            Activity::MixedDrill => Sequel::Course(Next::MixedDrill),
            Activity::FindTheSlip => Sequel::Course(Next::FindTheSlip),
            Activity::Review | Activity::Retry | Activity::Daily(_) | Activity::UnseenMessage => Sequel::BestNext,
            Activity::Exam(_) | Activity::Free => Sequel::Replay,
        })
    }

    /// Drops any move that is half built.
    pub(super) fn reset_gesture(&mut self) {
        self.gesture = Gesture::ready_for(self.trainer());
    }

    /// Keeps the last entry in view, if it was a wrong move that can be shown and the session goes on.
    pub(super) fn show_last_wrong_move(&mut self) {
        let trainer = self.trainer();
        if !trainer.is_finished()
            && let Some(entry) = trainer.log().last()
            && let Some(ways) = trainer.two_ways(entry)
        {
            self.interlude = Some(Interlude::WrongMove(Box::new(Flip::new(ways))));
        }
    }
}
