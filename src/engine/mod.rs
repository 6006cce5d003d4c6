//! The trainer's state machine: state and a move in, a verdict and the next state out.
//!
//! It touches neither files nor the clock. Everything it knows comes from a [`Setup`] and a list of [`Event`]s.

mod disclosure;
mod exam;
mod hands;
mod judge;
mod log;
mod marks;
mod plan;
mod puzzle;
mod refusal;
mod right_rounds;
mod setup;
mod table;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod trainer;
mod tries;

pub use disclosure::{Miss, Told, is_of_the_kind};
pub use exam::ExamResult;
pub use hands::{attempt, deck_after, right_move};
pub use judge::Written;
pub use log::{Action, Entry, Event, HeldDeck, HintStage, RealAction, Tone, Verdict};
pub use marks::{Mark, Marks};
pub use plan::{Plan, Position, Stage};
pub use puzzle::{DoneStep, Puzzle, Question};
pub use refusal::Refusal;
pub use right_rounds::RightRound;
pub use setup::{Exercise, Goal, Hands, Level, Setup, read_task, task_words};
pub use table::{MarkedDeck, TwoWays};
pub use trainer::Trainer;
