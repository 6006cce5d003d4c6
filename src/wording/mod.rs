//! The sentences for verdicts, hints, diagnoses and repairs.

mod check;
mod explained;
mod paragraph;
mod prompt;
mod slip;
mod verdict;

pub use check::Report;
pub use explained::{ExplainedSlip, Who};
pub use paragraph::Paragraph;
