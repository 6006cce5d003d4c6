//! The trainer's state machine: state and a move in, a verdict and the next state out.
//!
//! It touches neither files nor the clock. Everything it knows comes from a [`Setup`] and a list of [`Event`]s.

mod hands;
mod judge;
mod log;
mod plan;
mod real_cards;
mod setup;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod trainer;

pub use hands::{Mark, Marks, attempt, deck_after, right_move};
pub use judge::Written;
pub use log::{Action, Entry, Event, HeldDeck, HintStage, RealAction, Tone, Verdict};
pub use plan::{Plan, Position, Stage};
pub use real_cards::RightRound;
pub use setup::{Exercise, Goal, Hands, Level, Setup, read_task, task_words};
pub use trainer::{Refusal, Trainer};
