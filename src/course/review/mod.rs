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
mod topic;

use jiff::{SignedDuration, Timestamp};
use rand::Rng;
use rand::seq::SliceRandom;
pub use topic::Topic;

use super::drill::{LENGTH, run_of};
use super::{Activity, Record};
use crate::engine::Setup;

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
struct Item {
    topic: Topic,
    successes: usize,
    due: Timestamp,
}

/// The topics that have been missed and not yet mastered, the one that is due first at the front.
#[derive(Clone, Debug, Default)]
pub struct Schedule(Vec<Item>);

impl Schedule {
    /// From records in the order that they were made.
    pub fn of(records: &[Record]) -> Self {
        let mut schedule = Self::default();
        for record in records {
            for outcome in &record.topics {
                schedule.note(outcome.topic, outcome.is_right, record.started);
            }
        }
        schedule.0.sort_by_key(|item| item.due);
        schedule
    }

    fn note(&mut self, topic: Topic, is_right: bool, when: Timestamp) {
        let index = self.0.iter().position(|item| item.topic == topic);
        let successes = match index.map(|index| self.0[index]) {
            _ if !is_right => 0,
            Some(item) if item.due <= when => item.successes + 1,
            Some(_) | None => return,
        };
        self.0.retain(|item| item.topic != topic);
        let due = GAPS.get(successes).and_then(|&gap| when.checked_add(gap).ok());
        self.0.extend(due.map(|due| Item { topic, successes, due }));
    }

    fn due_at(&self, now: Timestamp) -> impl Iterator<Item = &Item> {
        self.0.iter().take_while(move |item| item.due <= now)
    }

    pub fn count_due(&self, now: Timestamp) -> usize {
        self.due_at(now).count()
    }

    /// When the next topic falls due, if there is any.
    pub fn next_due(&self) -> Option<Timestamp> {
        self.0.first().map(|item| item.due)
    }

    /// Exercises on fresh decks for what is due, unless nothing is.
    pub fn review(&self, now: Timestamp, rng: &mut impl Rng) -> Option<Setup> {
        let mut topics: Vec<_> = self.due_at(now).map(|item| item.topic).collect();
        topics.extend(self.due_at(now).filter(|item| item.successes < SETTLED).map(|item| item.topic));
        topics.truncate(LENGTH);
        topics.shuffle(rng);
        let exercises: Vec<_> = topics.into_iter().map(|topic| topic.exercise(rng)).collect();
        (!exercises.is_empty()).then(|| run_of(exercises, Activity::Review))
    }
}
