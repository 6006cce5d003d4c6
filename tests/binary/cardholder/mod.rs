//! Someone with real cards who slips, and who knows only what `--plain` prints.
//!
//! With real cards the trainer cannot see the deck, and has to work out what became of it from the answers that it
//! gets. The cardholder keeps that hidden deck: it works the letters with the sender's hands, makes the slips of a
//! [`Plan`], answers questions about its cards and follows the repairs, sometimes wrongly. Because it knows the true
//! deck, it can count whether the session ends right and whether the trainer ever says something false. It shares no
//! code with the product, so it follows an instruction only as far as the printed words allow.

#![allow(
    dead_code,
    unused_imports,
    reason = "the tests and the benchmark each use a part of it"
)]

mod mending;
mod plan;
mod play;
mod printed;
mod tally;
mod terminal;

pub use plan::{Mix, Plan};
pub use play::play;
pub use printed::first_deck;
pub use tally::Tally;
