//! The sentences for verdicts, hints, diagnoses and repairs, made from the data that other rooms return.

mod check;
mod comparison;
mod explained;
mod json;
mod paragraph;
mod prompt;
mod rearrangement;
mod remedy;
mod repair;
mod rescue;
mod slip;
mod verdict;

pub use check::{ShownDecks, check_paragraphs, shown_decks};
#[cfg(test)]
pub use explained::{Worker, explanation};
pub use json::{CheckJson, RescueJson};
pub use paragraph::Paragraph;
pub use remedy::advice;
pub use repair::inquiry_slides;
pub use rescue::{marked_plaintext, rescue_paragraphs};
