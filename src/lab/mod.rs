//! The experiments of Daniel Shiu's *Analysis of Solitaire*.
//!
//! An [`Experiment`] counts in batches that depend only on the seed and their own number, and adds them up in whole
//! numbers, so its [`Report`] is the same at any thread count. Reports are plain data for a front end to draw.

mod answers;
mod backwards;
mod batch;
mod catalogue;
mod estimate;
mod experiments;
mod plot;
mod reasons;
mod report;
mod running;
mod story;
mod study;
mod tally;
pub mod text;
mod variant;

pub use catalogue::Experiment;
pub use estimate::Estimate;
pub use experiments::Mechanism;
pub use plot::svg;
pub use report::{Cell, Chart, Finding, Report, Results, Scale, Verdict};
pub use running::Running;
pub use story::{repeat_story, story_deck};
pub use study::Settings;
pub use variant::Variant;
