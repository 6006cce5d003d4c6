//! Checking work done with paper and cards: where it first goes wrong, why, and how to put it right.
//!
//! Whether work is wrong and why it is wrong are kept apart, since the first is certain and the second is a guess. A
//! [`Case`] is a key and the work that was done with it. To check it, the rounds are first played as they should have
//! gone (`right_work`), and the work is laid beside them (`comparison`). That alone decides whether it is right.
//!
//! Only wrong work is searched for a cause. The work is then the evidence (`evidence`, `searchable`), and a story fits
//! if it reproduces all of it. With enough slips any work can be reproduced, so `finding` decides whether the best
//! story deserves belief and how sure the report may be, and `accounts` lists the other stories that fit. Last,
//! `remedy` says which letters to change, or which deck to lay out and go on from.
//!
//! A paper may also hold things that need no search, because each can be checked by itself: sums whose key numbers
//! are given (`sums`), a table of working (`cells`), single steps (`lone_steps`) and the steps of a log (`log`). An
//! [`Inspection`] takes in these and the case, and gives one [`Assessment`] of the whole paper.

mod accounts;
mod case;
mod cells;
mod comparison;
mod cursor;
mod deck_now;
mod evidence;
mod extent;
mod finding;
mod inspection;
mod log;
mod lone_steps;
mod remedy;
mod restart;
mod right_work;
mod searchable;
mod sums;

pub use case::{Case, Report};
pub use cells::{CellCheck, WrongCell};
pub use comparison::{DeckCheck, MiscountedDeck, Mismatch, NotedAt, SeriesCheck, WrongDeck};
pub use deck_now::Papers;
pub use finding::{Confidence, Finding, Mystery};
pub use inspection::{Assessment, Inspection};
pub use log::WrongStep;
pub use lone_steps::{StepCheck, StepFault};
pub use remedy::{Correction, Remedy};
pub use restart::Restart;
pub use right_work::Whereabouts;
pub use sums::{Sums, WrongSum};
