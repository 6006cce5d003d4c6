//! The one catalogue of wrong moves: what each does, and how to explain it.

mod catalogue;
mod effect;
mod explain;
mod habit;
mod recognise;
pub mod reference;
mod task;
#[cfg(test)]
mod tests;

pub use catalogue::{End, Miscount, Slip};
pub use habit::{Habit, Spot};
pub use recognise::{Attempt, Neighbours, recognise};
pub use task::Task;
