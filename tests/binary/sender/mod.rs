//! Someone who works the cipher by hand and slips to order.
//!
//! The sender is given a passphrase, a plaintext and a list of slips, and hands back what a person would have at the
//! end: the ciphertext, the output cards and the deck. Since a test knows which slips were made and in which rounds,
//! it can judge what `check` and `rescue` say of that work. The sender shares no code with the product and has its
//! own names for the slips, so that an error in the product's idea of a slip cannot hide by being made on both sides.

#![allow(
    dead_code,
    unused_imports,
    reason = "the tests and the benchmark each use a part of it"
)]

mod cards;
mod chance;
mod hands;
mod kinds;
mod mishaps;
mod slip;
mod trial;

pub use cards::{JOKER_A, JOKER_B, face, names};
pub use chance::{Chance, PASSPHRASE_SLIPS, Planned};
pub use hands::{Sent, send, send_from};
pub use kinds::{
    BEYOND, BEYOND_HELD_OUT, CARD_LOST, HABITS, KINDS, Kind, MORE_NAMED, MOVES, UNNAMED, UNNAMED_HELD_OUT,
};
pub use mishaps::make_mishap;
pub use slip::{CHOICES, NO_SLIP, Slip, When};
pub use trial::{Trial, rounds_of, stories};
