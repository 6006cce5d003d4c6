//! Bringing back what the learner got wrong: soon at first, and less often as they get it right.
//!
//! Each move belongs to a [`Topic`], such as joker B wrapping. A miss puts its topic at the start of a fixed run of
//! gaps. Getting it right in a later session, once it is due, moves it on to the next gap, and another miss sends it
//! back. Nothing is stored: the schedule is worked out from the sessions, like every other figure.
//!
//! These are Leitner's boxes. A fitted model such as FSRS has its weights from people recalling words, and would claim
//! a precision for card moves that nobody has measured.

#[cfg(test)]
mod tests;

use jiff::{SignedDuration, Timestamp};
use rand::Rng;
use rand::seq::SliceRandom;

use super::exercises::{RUN_LENGTH, practice_run};
use super::topic::Topic;
use super::{Activity, Record};
use crate::engine::{Goal, Setup};

/// The gap after a miss, and after each success since. Days are four hours short, so that a daily habit meets them.
const GAPS: [SignedDuration; 7] = [
    SignedDuration::ZERO,
    SignedDuration::from_mins(10),
    SignedDuration::from_hours(24 - 4),
    SignedDuration::from_hours(2 * 24 - 4),
    SignedDuration::from_hours(5 * 24 - 4),
    SignedDuration::from_hours(14 * 24 - 4),
    SignedDuration::from_hours(40 * 24 - 4),
];
/// Until it has been right this often, a topic gets two exercises in a review, since one can be luck.
const SETTLED: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct ScheduledTopic {
    topic: Topic,
    /// How often it has been right when due, since it was last missed.
    successes: usize,
    due: Timestamp,
}

/// The topics that have been missed and not yet mastered, the one that is due first at the front.
#[derive(Clone, Debug, Default)]
pub struct Schedule {
    topics: Vec<ScheduledTopic>,
}

impl Schedule {
    /// From records in the order that they were made.
    pub fn of(records: &[Record]) -> Self {
        let mut schedule = Self::default();
        for record in records {
            for outcome in &record.topics {
                if outcome.is_right {
                    schedule.note_success(outcome.topic, record.started);
                } else {
                    schedule.reschedule(outcome.topic, 0, record.started);
                }
            }
        }
        schedule.topics.sort_by_key(|scheduled| scheduled.due);
        schedule
    }

    /// Being right counts only for a topic that is due.
    fn note_success(&mut self, topic: Topic, when: Timestamp) {
        if let Some(scheduled) = self.topics.iter().find(|scheduled| scheduled.topic == topic)
            && scheduled.due <= when
        {
            self.reschedule(topic, scheduled.successes + 1, when);
        }
    }

    /// Makes the topic due after the gap for so many successes. Past the last gap it is mastered, and is dropped.
    fn reschedule(&mut self, topic: Topic, successes: usize, when: Timestamp) {
        self.topics.retain(|scheduled| scheduled.topic != topic);
        if let Some(&gap) = GAPS.get(successes)
            && let Ok(due) = when.checked_add(gap)
        {
            self.topics.push(ScheduledTopic { topic, successes, due });
        }
    }

    fn due_at(&self, now: Timestamp) -> impl Iterator<Item = &ScheduledTopic> {
        self.topics.iter().take_while(move |scheduled| scheduled.due <= now)
    }

    pub fn count_due(&self, now: Timestamp) -> usize {
        self.due_at(now).count()
    }

    /// When the next topic falls due, if there is any.
    pub fn next_due(&self) -> Option<Timestamp> {
        self.topics.first().map(|scheduled| scheduled.due)
    }

    /// Exercises on fresh decks for what is due, unless nothing is.
    pub fn review(&self, now: Timestamp, rng: &mut impl Rng) -> Option<Setup> {
        let mut topics: Vec<_> = self.due_at(now).map(|scheduled| scheduled.topic).collect();
        if topics.is_empty() {
            return None;
        }
        // Second exercises go at the end, so that they are the first to be cut.
        let unsettled = self.due_at(now).filter(|scheduled| scheduled.successes < SETTLED);
        topics.extend(unsettled.map(|scheduled| scheduled.topic));
        topics.truncate(RUN_LENGTH);
        topics.shuffle(rng);
        let exercises = topics.into_iter().map(|topic| topic.exercise(rng)).collect();
        Some(practice_run(Goal::Exercises(exercises), Activity::Review))
    }
}
