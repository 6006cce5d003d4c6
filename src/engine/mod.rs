//! The trainer's state machine: state and a move in, a verdict and the next state out.
//!
//! It touches neither files nor the clock. Everything it knows comes from a [`Setup`] and a list of [`Event`]s.
//!
//! A [`Plan`] holds what never changes in a session, and knows for any [`Position`] which task is due and where a move
//! leads. A [`Trainer`] holds what does change: the moves that stand, those that can be redone, and a log with a
//! [`Verdict`] for each event. The verdicts are complete; what may be shown of them is settled in `disclosure.rs`.

mod disclosure;
mod event;
mod exam;
mod hands;
mod judge;
mod log;
mod marks;
mod plan;
mod puzzle;
mod refusal;
mod setup;
mod table;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod trainer;
mod tries;
mod unseen_deck;

pub use disclosure::{Disclosure, Miss, is_of_the_kind};
pub use event::{Action, Event, EventFields, NotAnEvent, RealAction};
pub use exam::ExamResult;
pub use hands::{attempt, deck_after, right_move};
pub use judge::WrittenLetter;
pub use log::{Entry, HeldDeck, HintStage, Tone, Verdict};
pub use marks::{Mark, Marks};
pub use plan::{Plan, Position, Stage};
pub use puzzle::{DoneStep, Puzzle, Question};
pub use refusal::Refusal;
pub use setup::{Exercise, Goal, Hands, Level, Setup};
pub use table::{MarkedDeck, TwoWays};
pub use trainer::Trainer;
