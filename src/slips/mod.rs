//! The one catalogue of wrong moves: what each does, and how likely it is.

mod catalogue;
mod effect;
mod habit;
mod misreading;
mod odds;
mod rearrangement;
mod recognise;
pub mod reference;
mod spot;
#[cfg(test)]
mod tests;

pub use catalogue::{End, Miscount, Slip};
pub use effect::{cut_size, other_end};
pub use habit::Habit;
pub use misreading::Misreading;
pub use odds::{BIT, Bits, LETTER, one_in};
pub use rearrangement::{Family, Rearrangement, Shape};
pub use recognise::{Attempt, Neighbours, recognise};
pub use spot::Spot;
