//! Predicts the order of a real deck from its first cards, so that its owner has to type only a few of them.
//!
//! A deck that has gone wrong is seldom a random one. It is nearly always the right deck after a slip or two. So a
//! [`History`] plays the recent rounds again with each slip that might have been made, and gives thousands of
//! *candidates*: decks that the owner may be holding, each with the odds against it.
//!
//! A [`Forecast`] lets the candidates vote on one card at a time. Each proposes the card that, in its own order,
//! follows the last card that is known. A candidate loses weight for each known card that it would have guessed
//! wrongly, but a wrong guess never disqualifies it. So if the true deck is among the candidates it soon wins. If it is
//! not, the nearest ones still predict each unbroken run of cards from its first card.
//!
//! A forecast is only ever a guess. Nothing is concluded from one until the learner has confirmed it.

mod candidates;
mod history;
#[cfg(test)]
mod tests;
mod vote;

pub use candidates::{Candidate, SeenSlip};
pub use history::{History, Observation, Stint};
pub use vote::Forecast;
