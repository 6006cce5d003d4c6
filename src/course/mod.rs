//! Lessons, drills, the ladder, help with a real deck, and the figures that are derived from session events.

mod activity;
mod companion;
mod daily;
mod drill;
mod ladder;
mod lesson;
mod next;
mod progress;
mod puzzles;
mod record;
mod results;
mod review;
mod skill;
mod slide;
#[cfg(test)]
pub mod testing;
mod worksheet;

pub use activity::{Activity, title_of};
pub use companion::{
    Discrepancy, HalfAnswer, Heard, Inquiry, Objection, Standing, Thumbing, slip_in_reading, slip_in_writing,
};
pub use daily::{daily, message_of, streak};
pub use drill::drill;
pub use ladder::Rung;
pub use lesson::{LESSONS, Lesson};
pub use next::{Next, test_for};
pub use progress::{DayFigures, PUBLISHED_BEGINNER, Progress, SkillFigures, SlipCount};
pub use puzzles::find_the_slip;
pub use record::{Footing, Record};
pub use results::{Results, Score};
pub use skill::Skill;
pub use slide::Slide;
pub use worksheet::{Medium, Page, Worksheet};
