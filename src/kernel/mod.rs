//! The tuned generator, held to [`crate::cipher`] by its tests.
//!
//! It never moves a card. It stores each ordinary card's *rank*, the number of ordinary cards above it, and each
//! joker's index, both from 0. A joker's move then changes no rank, and both cuts together are a few additions and
//! comparisons that are the same for every card, so they run 32 bytes at a time with no shuffle and no branch.
//! [`Decks`] and [`Trials`] spend those bytes on 32 decks, and [`Stream`] on the cards of one.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod bytes;
mod cuts;
mod decks;
mod jokers;
mod lanes;
mod pack;
mod runs;
mod shifts;
mod stream;
#[cfg(test)]
mod tests;
mod trials;

pub use bytes::{LANES, Row};
pub use decks::{Decks, Glimpse, Rule};
pub use jokers::Jokers;
pub use pack::{ORDINARY, Pack};
pub use runs::{LONGEST_RUN, RunCounter, Sequence};
pub use shifts::{Shift, Shifts};
pub use stream::Stream;
pub use trials::{Layout, Trials};

use crate::cipher::Extraction;
use bytes::Bytes;

/// The instructions that the generator runs on. Every backend gives the same results.
#[derive(Clone, Copy, Debug)]
pub enum Backend {
    /// Plain Rust, which the compiler vectorises as the target allows.
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Detected),
}

impl Backend {
    /// The fastest that this processor has.
    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(detected) = avx2::Detected::now() {
            return Self::Avx2(detected);
        }
        Self::Portable
    }

    fn run(self, job: impl Job) {
        match self {
            Self::Portable => job.run::<Row>(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(detected) => detected.run(job),
        }
    }
}

/// A loop that is compiled once for each backend.
///
/// Whatever it calls with a `V` is `#[inline(always)]` and not a closure: code left out of line would be compiled
/// without the backend's instructions.
trait Job {
    fn run<V: Bytes>(self);
}

/// How many times the deck is counted down to find the output card.
pub fn look_ups(extraction: Extraction) -> u8 {
    match extraction {
        Extraction::Standard | Extraction::Sum => 1,
        Extraction::Double => 2,
        Extraction::Triple => 3,
    }
}
