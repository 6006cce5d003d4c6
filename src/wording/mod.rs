//! The sentences that the program says, made from the data that other rooms return.
//!
//! The files directly here are about the user's work: tasks, verdicts, hints, diagnoses and repairs. The folders hold
//! the prose of the course, the lab, the screens and the commands. Many of these add methods to another room's type,
//! such as `Task::rule`, so that a caller need not know where the words are kept. A room that comes before this one
//! must not call those methods.

mod assessment;
mod check;
pub mod commands;
mod comparison;
pub mod course;
mod ending;
mod explained;
mod json;
pub mod lab;
mod layout;
mod miss;
mod moves;
mod outcome;
mod paragraph;
mod prompt;
mod puzzle;
mod real_cards;
mod rearrangement;
mod receipt;
pub mod reference;
mod remedy;
mod repair;
mod rescue;
mod results;
pub mod screens;
pub mod session;
mod slip;
mod standing;
mod task;
mod thumbing;
mod tidy;
mod verdict;
pub mod widgets;

pub use assessment::{assessed_decks, assessment_paragraphs, unchecked_cells};
pub use check::ShownDecks;
#[cfg(test)]
pub use explained::{Worker, explanation};
pub use json::{CheckJson, RescueJson};
pub use layout::laying_out;
pub use outcome::{asked, closing_paragraph, opening_paragraph, receipt_of_unchecked, summary_paragraph};
pub use paragraph::{Paragraph, capitalised};
pub use puzzle::{choices, step_as_done};
pub use real_cards::{WHICH_OUTPUT_CARD, right_card, right_deck, right_so_far};
pub use receipt::parts_not_read;
pub use remedy::advice;
pub use repair::{Instructions, cause, instructions};
pub use rescue::{marked_plaintext, rescue_paragraphs};
pub use results::results_lines;
pub use standing::{percent, unknown_zone_notice};
pub use thumbing::{
    Purpose, thumbing_example, thumbing_objection, thumbing_question, thumbing_receipt, thumbing_title,
};
pub use tidy::tidy;
