//! The ways of playing a round that the lab compares.

use crate::cipher::Extraction;

/// How a round is played.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    pub extraction: Extraction,
    pub updates: u8,
}

impl Rule {
    pub const STANDARD: Self = Self { extraction: Extraction::Standard, updates: 1 };
}
