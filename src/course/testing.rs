//! Dates, records and exercises for tests.

use jiff::tz::Offset;
use jiff::{SignedDuration, Timestamp};

use super::{Progress, Record, StartTime};
use crate::engine::{Exercise, Goal, Setup, Trainer};

/// Noon, so many days after the first of January 2027.
pub fn day(number: i64) -> Timestamp {
    "2027-01-01T12:00:00Z".parse::<Timestamp>().unwrap() + SignedDuration::from_hours(24 * number)
}

pub fn record_on(trainer: &Trainer, started: Timestamp) -> Record {
    Record::of(trainer, StartTime { instant: started, offset: Some(Offset::UTC) })
}

/// The progress of someone who has done only this session, and has just done it.
pub fn progress_after(trainer: &Trainer) -> Progress {
    Progress::of(&[record_on(trainer, day(0))], day(0))
}

/// The exercises of a session that is made of them.
pub fn exercises(setup: &Setup) -> &[Exercise] {
    let Goal::Exercises(exercises) = &setup.goal else {
        panic!("{setup:?}")
    };
    exercises
}
