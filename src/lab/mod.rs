//! The experiments of Daniel Shiu's *Analysis of Solitaire*.
//!
//! An [`Experiment`] counts in batches that depend only on the seed and their own number, and adds them up in whole
//! numbers, so its [`LabReport`] is the same at any thread count.
//!
//! Each experiment is a `Study`, in a file of its own under `experiments`. Its `count` plays one batch into a tally,
//! and its `results` turns the tally of all batches so far into findings, tables and a chart. A report is plain data
//! with short labels; the sentences about it are in `wording::lab`.

mod backwards;
mod batch;
mod catalogue;
mod chart;
mod estimate;
mod experiments;
mod finding;
mod letters;
mod note;
mod plot;
mod report;
mod running;
mod story;
mod study;
mod table;
mod tally;
mod variant;

pub use catalogue::Experiment;
pub use chart::{Chart, Scale};
pub use estimate::Estimate;
pub use experiments::{Mechanism, run_experiment};
pub use finding::{Agreement, DifferenceReason, LabFinding, PaperClaim};
pub use letters::CHANCE;
pub use note::LabNote;
pub use plot::svg;
pub use report::{LabReport, LabResults};
pub use running::Running;
pub use story::{RepeatStory, repeat_story, story_deck};
pub use study::LabSettings;
pub use table::{LabTable, TableCell};
pub use variant::Variant;
