//! Help for someone with a real deck: finding out how it lies, and what happened to it.
//!
//! The program cannot see the cards, so it never concludes anything from what it expects them to be. An [`Inquiry`]
//! makes a forecast of the deck, and in [`Thumbing`] the learner corrects that until it matches. Only then is the deck
//! judged, explained and repaired.

mod inquiry;
mod recent;
mod slips;
#[cfg(test)]
mod tests;
mod thumbing;

pub use inquiry::{Discrepancy, Inquiry, Standing};
pub use slips::{slip_in_reading, slip_in_writing, slip_shown_by};
pub use thumbing::{HalfAnswer, Heard, Objection, Thumbing};
