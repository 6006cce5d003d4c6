//! What a session holds, and the one way in which an action is taken and saved.

use std::cell::OnceCell;
use std::time::{Duration, Instant};

use super::awaiting::Awaiting;
use super::error::SaveError;
use super::{Desk, Typist};
use crate::course::{Activity, Progress, Record, Results, Slide, StartTime, StreakEffect, is_daily_done, streak};
use crate::engine::{Action, Entry, RealAction, Refusal, Tone, Trainer};
use crate::store::Journal;
use crate::wording::{laying_out, results_lines};

pub struct Session {
    pub(super) trainer: Trainer,
    pub(super) started: StartTime,
    pub(super) desk: Desk,
    pub(super) saving: Saving,
    /// Whether the learner has been stopped from leaving since the last event.
    pub(super) has_warned_of_loss: bool,
    pub(super) last_event: Instant,
    pub(super) awaiting: Option<Box<Awaiting>>,
    pub typist: Typist,
    /// Working the results out means reading every other session, so they are kept until something happens.
    results: OnceCell<Option<Results>>,
}

/// Where a session's events go.
pub enum Saving {
    Off,
    /// A session gets its file with its first event, so that merely looking leaves nothing behind.
    NotYet,
    /// The journal knows whether it is up to date.
    To(Journal),
    /// No file could be made in the data folder.
    NoFile(SaveError),
    /// The session came from a file that cannot be written, which holds so many events.
    ReadOnly {
        cause: SaveError,
        events: usize,
    },
}

impl Session {
    pub(super) fn new(trainer: Trainer, started: StartTime, desk: Desk, saving: Saving) -> Self {
        Self {
            trainer,
            started,
            desk,
            saving,
            has_warned_of_loss: false,
            last_event: Instant::now(),
            awaiting: None,
            typist: Typist::Person,
            results: OnceCell::new(),
        }
    }

    pub fn trainer(&self) -> &Trainer {
        &self.trainer
    }

    /// Takes an action, and has it on disk before this returns.
    pub(super) fn record(&mut self, action: Action) -> Result<Entry, Refusal> {
        self.record_after(action, self.last_event.elapsed())
    }

    pub(super) fn record_after(&mut self, action: Action, took: Duration) -> Result<Entry, Refusal> {
        self.trainer.allows(action)?;
        let entry = self.trainer.act(action, took)?;
        self.forget_results();
        // Whatever was being asked was about the session as it stood. Only a change of pace leaves that as it is.
        if !matches!(action, Action::Cards(RealAction::Every(_))) {
            self.awaiting = None;
        }
        self.keep(entry.event);
        self.restart_clock();
        Ok(entry)
    }

    /// Leaves the time spent reading out of the next move's time.
    pub fn restart_clock(&mut self) {
        self.last_event = Instant::now();
    }

    /// With real cards, how the deck should lie before the learner goes on.
    pub fn preparation(&self) -> Vec<Slide> {
        if !self.trainer.has_real_cards() || self.trainer.is_finished() {
            return Vec::new();
        }
        laying_out(&self.trainer)
    }

    /// None until the session is finished, and for one that is no kind of test.
    pub fn results(&self) -> Option<&Results> {
        if !self.trainer.is_finished() || Activity::of(self.trainer.setup()) == Activity::Free {
            return None;
        }
        self.results.get_or_init(|| self.work_out_results()).as_ref()
    }

    fn work_out_results(&self) -> Option<Results> {
        let (mut records, left_out) = self.desk.records();
        let own = Record::of(&self.trainer, self.started);
        // The streak that is told now must be the one that the data folder gives tomorrow.
        let is_day_kept = own.day_earned.is_some_and(|day| is_daily_done(&records, day));

        // Only earlier sessions count, and this session's own file may be among the records.
        records.retain(|record| record.started < self.started.instant);
        let mut before = Progress::of(&records, self.started.instant);
        before.left_out = left_out;

        let effect = match own.day_earned {
            Some(day) if is_day_kept => {
                records.push(own);
                StreakEffect::Days(streak(&records, day))
            }
            Some(_) => StreakEffect::NotKept,
            None => StreakEffect::NotTheDaysMessage,
        };
        Results::of(&self.trainer, &before, effect)
    }

    /// The results depend on the events, and on where they are saved.
    pub(super) fn forget_results(&mut self) {
        self.results = OnceCell::new();
    }

    /// The results in words.
    pub fn results_lines(&self) -> Vec<(Tone, String)> {
        self.results()
            .map_or(Vec::new(), |results| results_lines(results, &self.trainer))
    }

    pub fn can_retry(&self) -> bool {
        self.results().is_some_and(|results| results.retry.is_some())
    }
}
