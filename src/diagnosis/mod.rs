//! From a key and evidence to what happened. This room returns data, and `wording` makes the sentences.
//!
//! A *story* is some habits and some slips. The [`walker`] plays a story's rounds against [`evidence`], and the story's
//! merit is how much likelier it makes that evidence than chance does, less the odds against its slips. The [`search`]
//! looks for the best story that deserves belief. For [`check`] the evidence is the user's work, which a story must
//! reproduce exactly. For [`rescue`] it is a ciphertext, and a story is as good as the plaintext that it gives.

pub mod check;
mod evidence;
mod explained;
pub mod forecast;
mod limits;
mod problem;
pub mod repair;
pub mod rescue;
mod search;
mod story;
mod suspect;
#[cfg(test)]
mod tests;
mod walker;
mod watch;

pub use explained::{Cause, ExplainedSlip, Incident};
pub use search::Effort;
pub use suspect::{Span, Stretch};
pub use watch::Watch;
