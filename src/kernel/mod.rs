//! The tuned generator, held to [`crate::cipher`] by its tests.
//!
//! It never moves a card. It stores each ordinary card's *rank*, the number of ordinary cards above it, and each
//! joker's index, both from 0. A joker's move then changes no rank, and both cuts together are a few additions and
//! comparisons that are the same for every card, so they run 32 bytes at a time with no shuffle and no branch.
//! [`Decks`] and [`Trials`] spend those bytes on 32 decks, and [`Stream`] on the cards of one.
//!
//! Each hot loop is written once, for any type `V` that does arithmetic on 32 bytes, and a [`Backend`] chooses the
//! `V`. There are no branches within a `V`, so a comparison gives a mask, which is -1 where it holds and 0 elsewhere.
//! Hence the idioms that fill these files: `x.add(mask)` takes one from `x` where the mask holds, `x.sub(mask)` adds
//! one there, and `mask.select(yes, no)` stands for an `if`.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod backend;
mod bytes;
mod cuts;
mod decks;
mod jokers;
mod lanes;
mod pack;
mod rule;
mod runs;
mod shifts;
mod stream;
#[cfg(test)]
mod tests;
mod trials;

pub use backend::Backend;
pub use bytes::{LANES, Row};
pub use decks::{Decks, Glimpse};
pub use jokers::Jokers;
pub use pack::{ORDINARY, Pack};
pub use rule::Rule;
pub use runs::{LONGEST_RUN, RunCounter, Sequence};
pub use shifts::{Shift, Shifts};
pub use stream::Stream;
pub use trials::{Layout, Trials};
