//! Lessons, drills, the ladder, help with a real deck, and the figures that are derived from session events.
//!
//! Nothing here is stored. A session is marked with its [`Activity`] when it is set up. Each saved session is later
//! boiled down to a [`Record`], and the records together give the learner's [`Progress`]. That in turn decides what is
//! [`Next`], what a mixed drill leans on, and what is due for review.

mod activity;
mod by_letter;
mod calendar;
mod companion;
mod daily;
mod drill;
mod exercises;
mod ladder;
mod lesson;
mod messages;
mod next;
mod progress;
mod puzzles;
mod record;
mod results;
mod retry;
mod review;
mod rung;
mod score;
mod skill;
mod slide;
mod streak;
#[cfg(test)]
pub mod testing;
mod topic;
mod worksheet;

pub use activity::Activity;
pub use calendar::{StartTime, date_here, unknown_zone};
pub use companion::{
    Discrepancy, HalfAnswer, Heard, Inquiry, Objection, Standing, Thumbing, slip_in_reading, slip_in_writing,
};
pub use daily::{daily, message_of};
pub use drill::drill;
pub use lesson::{LESSONS, Lesson};
pub use next::{Next, test_for};
pub use progress::{DayFigures, LeftOut, PUBLISHED_BEGINNER, Progress, SkillFigures, SlipCount, TrendPoint};
pub use puzzles::find_the_slip;
pub use record::{Footing, Record};
pub use results::{Results, StreakEffect};
pub use rung::Rung;
pub use score::Score;
pub use skill::Skill;
pub use slide::Slide;
pub use streak::{is_daily_done, streak};
pub use worksheet::{CheckCards, Checkpoint, Medium, Page, ValuedCard, WorkedRound, Worksheet};
