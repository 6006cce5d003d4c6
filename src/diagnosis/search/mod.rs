//! The one search over slips. `check` scores it against the user's work, and `rescue` against a language.
//!
//! A [`Story`] is some habits and some slips. Its score is how much likelier it makes the [`Evidence`] than chance
//! does, less the odds against its slips. A beam of stories is walked through the rounds together.

mod beam;
mod evidence;
mod manner;
mod odds;
mod story;
#[cfg(test)]
mod tests;
mod walk;
mod watch;
mod widening;

pub use beam::{Breadth, Ending, Found};
pub use evidence::{Drawn, Evidence, Unseen};
pub use manner::Manner;
pub use odds::{BIT, Bits, LETTER};
pub use story::{Fault, Story};
pub use walk::{Played, State, Walk};
pub use watch::Watch;
pub use widening::TooMuch;
