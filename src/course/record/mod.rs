//! What one session says about the learner.

mod slips;
mod topics;

use std::time::Duration;

use jiff::Timestamp;
use jiff::civil::Date;
pub use slips::slips_seen;
use topics::{TopicOutcome, topic_outcomes};

use super::by_letter::letter_seconds;
use super::ladder::rungs_passed;
use super::score::is_whole_run;
use super::{Activity, Rung, Score, Skill, StartTime, daily};
use crate::engine::{Entry, Goal, Level, Trainer, Verdict};
use crate::slips::Slip;

/// A pause that is longer than this is taken for a break. One report from real cards covers a whole round, or two.
const BREAK_ON_SCREEN: Duration = Duration::from_secs(120);
const BREAK_WITH_REAL_CARDS: Duration = Duration::from_secs(600);

/// A first, unhinted try at a task.
#[derive(Clone, Copy, Debug)]
pub struct FirstTry {
    pub skill: Skill,
    pub is_right: bool,
    /// None if the learner seems to have been away.
    pub seconds: Option<f64>,
}

/// The ways of working whose figures can be compared from one day to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Footing {
    Exercises,
    Guided,
    /// Whole rounds in practice or in an exam.
    Unaided,
    RealCards,
}

impl Footing {
    pub const ALL: [Self; 4] = [Self::Exercises, Self::Guided, Self::Unaided, Self::RealCards];
}

#[derive(Clone, Debug)]
pub struct Record {
    pub started: Timestamp,
    /// The day on which it started, where the learner then was.
    pub date: Date,
    /// The date of a daily message that was begun on its day and worked to its end.
    pub day_earned: Option<Date>,
    pub activity: Activity,
    pub is_finished: bool,
    /// None unless the session was worked to its end.
    pub(super) score: Option<Score>,
    pub(super) footing: Footing,
    pub(super) tries: Vec<FirstTry>,
    pub(super) slips: Vec<(Skill, Slip)>,
    pub(super) topics: Vec<TopicOutcome>,
    /// The time for each letter that was worked without a hint, an undo or a break.
    pub(super) letter_seconds: Vec<f64>,
    /// The rungs whose tests this one session passes.
    pub(super) rungs: Vec<Rung>,
    /// The daily message that it was about, even if it was drawn for practice.
    pub(super) message: Option<&'static str>,
}

impl Record {
    pub fn of(trainer: &Trainer, started: StartTime) -> Self {
        // A saved exam may have moves after its debrief. It counts as it stood at the debrief. One that has not
        // reached its debrief has disclosed nothing, and is not rewound.
        let disclosed = trainer.disclosed_log();
        if !disclosed.is_empty() && disclosed.len() < trainer.log().len() {
            return Self::of(&trainer.rewound(disclosed.len()), started);
        }
        let setup = trainer.setup();
        let own_entries = disclosed.get(setup.inherited..).unwrap_or_default();
        let longest_pause = if trainer.has_real_cards() {
            BREAK_WITH_REAL_CARDS
        } else {
            BREAK_ON_SCREEN
        };
        // A report from real cards covers many moves, so it is no try at any one skill.
        let tries = if trainer.has_real_cards() {
            Vec::new()
        } else {
            own_entries.iter().filter_map(|entry| first_try(entry, longest_pause)).collect()
        };
        let slips = slips_seen(trainer);
        let score = if is_whole_run(trainer) {
            Score::of(trainer)
        } else {
            None
        };
        let activity = Activity::of(setup);
        let day_earned = match activity {
            Activity::Daily(date) => (started.is_on(date) && score.is_some()).then_some(date),
            _ => None,
        };
        Self {
            started: started.instant,
            date: started.on_the_clock().date(),
            day_earned,
            activity,
            is_finished: trainer.is_finished(),
            score,
            footing: footing(trainer),
            tries,
            slips: slips.iter().map(|seen| (Skill::of(seen.task), seen.slip)).collect(),
            topics: topic_outcomes(trainer, own_entries, &slips),
            letter_seconds: letter_seconds(own_entries, trainer, longest_pause),
            rungs: rungs_passed(trainer, score),
            message: daily::message_of(trainer),
        }
    }
}

fn footing(trainer: &Trainer) -> Footing {
    let setup = trainer.setup();
    if trainer.has_real_cards() {
        Footing::RealCards
    } else if matches!(setup.goal, Goal::Exercises(_) | Goal::Puzzles(_)) {
        Footing::Exercises
    } else if setup.level == Level::Guided {
        Footing::Guided
    } else {
        Footing::Unaided
    }
}

fn first_try(entry: &Entry, longest_pause: Duration) -> Option<FirstTry> {
    let (Verdict::Right(_, task) | Verdict::Wrong { task, .. }) = entry.verdict else {
        return None;
    };
    if !entry.unaided {
        return None;
    }
    let took = entry.event.took();
    Some(FirstTry {
        skill: Skill::of(task),
        is_right: !entry.is_mistake(),
        seconds: (took < longest_pause).then_some(took.as_secs_f64()),
    })
}
