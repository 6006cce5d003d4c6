//! The one catalogue of wrong moves: what each does, and how to explain it.

mod catalogue;
mod effect;
mod habit;
mod recognise;
pub mod reference;
#[cfg(test)]
mod tests;

pub use catalogue::{End, Miscount, Slip};
pub use effect::{cut_size, other_end};
pub use habit::{Habit, Spot};
pub use recognise::{Attempt, Neighbours, recognise};
