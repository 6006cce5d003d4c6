//! How a finished lesson, drill or exam went.

use super::record::slips_seen;
use super::retry::retry;
use super::score::is_whole_run;
use super::{Activity, Progress, Score};
use crate::engine::{Setup, Trainer};
use crate::slips::Slip;

/// What a session does for the streak.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StreakEffect {
    /// The daily message has been done so many days running, with this session.
    Days(usize),
    /// It is not a daily message that was begun on its day.
    NotTheDaysMessage,
    /// It would have counted, had it been saved in the data folder.
    NotKept,
}

#[derive(Clone, Debug)]
pub struct Results {
    pub activity: Activity,
    pub score: Score,
    /// Whether the score counts, as it does not for a session that was given up or branched.
    pub is_whole: bool,
    /// The best at the same thing before this session.
    pub best: Option<Score>,
    /// The slips with names, in the order that they were made.
    pub slips: Vec<Slip>,
    pub retry: Option<Setup>,
    pub streak: StreakEffect,
    /// False if the earlier sessions could not be read, and then `best` and `streak` mean nothing.
    pub knows_earlier_sessions: bool,
}

impl Results {
    /// None for a session that is not finished, or that is no kind of test. `before` is the progress without it.
    pub fn of(trainer: &Trainer, before: &Progress, streak: StreakEffect) -> Option<Self> {
        let activity = Activity::of(trainer.setup());
        if activity == Activity::Free {
            return None;
        }
        Some(Self {
            activity,
            score: Score::of(trainer)?,
            is_whole: is_whole_run(trainer),
            best: before.best_at(activity),
            slips: slips_seen(trainer).iter().map(|seen| seen.slip).collect(),
            retry: retry(trainer),
            streak,
            knows_earlier_sessions: before.is_known(),
        })
    }
}
