//! The trainer as lines of text, for screen readers and pipes.
//!
//! Scripts rely on one rule: each move is answered by one line that starts with `ok`, `wrong` or `error`, and no other
//! line starts with those words. `printer` keeps that rule, `input` reads the lines that are typed, and `conversation`
//! decides what to say and when.

mod conversation;
mod input;
mod printer;

pub use conversation::play;
pub use printer::Printer;
