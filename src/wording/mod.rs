//! The sentences for verdicts, hints, diagnoses and repairs, made from the data that other rooms return.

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
mod paragraph;
mod prompt;
mod puzzle;
mod real_cards;
mod rearrangement;
mod receipt;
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
mod verdict;
pub mod widgets;

pub use assessment::{assessed_decks, assessment_paragraphs};
pub use check::ShownDecks;
#[cfg(test)]
pub use explained::{Worker, explanation};
pub use json::{CheckJson, RescueJson};
pub use layout::laying_out;
pub use paragraph::Paragraph;
pub use puzzle::{choices, step_as_done};
pub use real_cards::{WHICH_OUTPUT_CARD, right_card, right_deck, right_so_far};
pub use receipt::Receipt;
pub use remedy::advice;
pub use repair::{Instructions, cause, instructions};
pub use rescue::{marked_plaintext, rescue_paragraphs};
pub use results::results_lines;
pub use standing::percent;
pub use thumbing::{
    Purpose, thumbing_example, thumbing_objection, thumbing_question, thumbing_receipt, thumbing_title,
};
