//! The one catalogue of wrong moves: what each does, and how likely it is.
//!
//! A [`Slip`] is one way to go wrong, made once. A [`Habit`] is a slip that is made every time, or someone else's rules
//! followed by mistake. A [`Rearrangement`] is whatever else the hands may do to a deck. The trainer, the drills,
//! `check`, `rescue` and the companion all work from these, so a slip that is added here is known to all of them.
//! The [`Player`] works a round with any of them in it.
//!
//! To add one, give it a variant in `catalogue.rs`. The compiler then asks for its effect, its names, its odds and its
//! words, and a test fails until it is in one of the catalogue's lists.

mod catalogue;
mod effect;
mod habit;
mod habit_list;
mod listed;
mod misreading;
mod names;
mod odds;
mod paper_effect;
mod placed;
mod player;
mod rearrangement;
mod recognise;
mod spot;
#[cfg(test)]
mod tests;

pub use catalogue::{End, Miscount, Slip};
pub use effect::{cut_size, other_end};
pub use habit::Habit;
pub use listed::Pause;
pub use misreading::Misreading;
pub use odds::{BIT, Bits, letter_worth, one_in};
pub use paper_effect::{Copying, PaperEffect};
pub use placed::{PlacedSlip, slip_at};
pub use player::{Drawn, Observer, Player, RuledOut};
pub use rearrangement::{Family, Rearrangement, Shape};
pub use recognise::{Attempt, Neighbours, recognise};
pub use spot::Spot;
