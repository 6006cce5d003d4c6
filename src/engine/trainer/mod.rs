//! The state of a session, built up event by event.

mod real_cards;
mod state;

pub use state::Trainer;
