//! What the lab says: each experiment's question, method and answer, and its reports as text.

mod answers;
mod columns;
mod experiments;
mod mechanisms;
mod notes;
mod reasons;
mod text;
mod walks;

pub use answers::{answer, labelled_answer};
pub use columns::{finding_rows, table_rows};
pub use experiments::{INTRODUCTION, question, title};
pub use notes::note;
pub use reasons::{pointer_to_reasons, reason, reason_paragraphs};
pub use text::{INTERVALS, full_report, help, paper_comparison, rounds_and_seed};
pub use walks::{GuidedWalk, MECHANISMS_WALK, STORY_WALK};
