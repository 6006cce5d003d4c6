//! The stages of the conversation about a real deck.

use super::Job;
use crate::cipher::RightRound;
use crate::course::{Inquiry, Thumbing};
use crate::diagnosis::forecast::Forecast;
use crate::wording::Instructions;
use crate::work::Move;

/// What the companion is waiting for, in the order in which they come.
pub enum Awaiting {
    /// The card behind a wrong letter or key number.
    OutputCard(Inquiry, Move),
    /// A search for the ways in which the deck may lie.
    Forecast(Inquiry, Job<Forecast>),
    /// The learner, who is going through their deck beside the likeliest of those.
    Deck(Inquiry, Thumbing),
    /// A search for the cause, and for the moves that put the deck right.
    Repair(RightRound, Job<Instructions>),
    /// The learner again, who is going through the deck after the repair.
    Proof(RightRound, Thumbing),
}
