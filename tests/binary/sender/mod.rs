//! Someone who works the cipher by hand and slips to order. It shares no code with the product.

#![allow(
    dead_code,
    unused_imports,
    reason = "the tests and the benchmark each use a part of it"
)]

mod hands;
mod kinds;
mod mishaps;
mod trial;

pub use hands::{Sent, Slip, When, names, send, send_from};
pub use kinds::{BEYOND, BEYOND_HELD_OUT, HABITS, KINDS, Kind, MORE_NAMED, MOVES, UNNAMED, UNNAMED_HELD_OUT};
pub use mishaps::befall;
pub use trial::{Chance, PASSPHRASE_SLIPS, Planned, Trial, rounds_of, stories};
