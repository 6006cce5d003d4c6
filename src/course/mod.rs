//! Lessons, drills, help with a real deck, and skill figures derived from session events.

mod companion;
mod drill;
mod lesson;
mod progress;
mod record;
mod skill;
mod slide;
mod worksheet;

pub use companion::{
    Claim, HalfAnswer, Heard, Inquiry, Objection, Standing, Thumbing, slip_in_reading, slip_in_writing,
};
pub use drill::{drill, drilled};
pub use lesson::{LESSONS, Lesson, title_of};
pub use progress::{Next, Progress};
pub use record::Record;
pub use skill::Skill;
pub use slide::Slide;
pub use worksheet::{Medium, Page, Worksheet};
