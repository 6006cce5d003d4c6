//! Reading a file of someone's work by its content.
//!
//! There is no end to the ways in which people label their work, but the cipher is the same for all of them. Ten
//! letters that differ from ten others by a phrase's keystream say which is the key, the plaintext and the ciphertext,
//! in any language. So reading has three stages, which [`Sheet::read`] takes in turn.
//!
//! 1. **Scan** ([`scan`]). The file is cut into *runs*: decks, series of figures and stretches of text. Each keeps its
//!    place and the words beside it. Nothing is known yet of what they are.
//! 2. **Assign.** The runs get the roles that the cipher bears out best, scored in bits: first the keys and the texts
//!    ([`assign`]), then the decks ([`noted_decks`]) and then the working ([`working`]). A documented label is binding,
//!    and any other words are a hint ([`label`]).
//! 3. **Account** ([`account`]). A run that looks like work and has no role becomes a [`Question`].
//!
//! The [`verdict`] is given from the checks of the messages and from those questions, and nowhere else.

mod account;
mod assign;
mod chain;
mod decks;
mod direction;
mod extent;
mod facts;
mod flow;
mod hints;
mod keys;
mod label;
mod markup;
mod message;
mod near;
mod noted_decks;
mod odds;
mod page;
mod pairing;
mod paper;
mod parts;
mod passes;
mod pieces;
mod question;
mod role;
mod run;
mod scan;
mod series;
mod setting;
mod sheet;
mod tables;
#[cfg(test)]
mod tests;
mod texts;
mod verbatim;
mod verdict;
mod working;

pub use parts::{MarkedPart, Part, Unread};
pub use question::Question;
pub use role::{Assumption, Role};
pub use sheet::{Given, ReadMessage, Reading, Sheet};
pub use verdict::{CheckedMessage, Outcome, Verdict};
