//! The figures that are kept of a session.

use std::time::Duration;

/// What one session came to.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    pub ends_right: bool,
    /// How often the program called a deck right when it was not, or the one in hand wrong when it was right.
    pub false_statements: usize,
    /// In answers about the deck: the output card, and each card that differed.
    pub cards_typed: usize,
    pub packet_moves: usize,
    pub repairs: usize,
    pub is_laid_out_again: bool,
    pub slips_in_mending: usize,
    /// For each line typed, the time until it was answered or work was shown to be going on.
    pub silences: Vec<Duration>,
    /// For each line typed, the time until the next question.
    pub waits: Vec<Duration>,
    pub transcript: String,
}
