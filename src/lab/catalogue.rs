//! The list of experiments.

use crate::cipher::named;

/// In the order of the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Experiment {
    Uniformity,
    Repeats,
    Distance,
    Entropy,
    Credentials,
    Plaintexts,
    Model,
    Mechanisms,
    Mixing,
    Modifications,
    Mend,
    Cycles,
}
named!(Experiment {
    Uniformity = "uniformity",
    Repeats = "repeats",
    Distance = "distance",
    Entropy = "entropy",
    Credentials = "credentials",
    Plaintexts = "plaintexts",
    Model = "model",
    Mechanisms = "mechanisms",
    Mixing = "mixing",
    Modifications = "modifications",
    Mend = "mend",
    Cycles = "cycles",
});

impl Experiment {
    /// Those that have something in the paper to be set beside.
    pub const OF_THE_PAPER: &'static [Self] = &[
        Self::Uniformity,
        Self::Repeats,
        Self::Distance,
        Self::Entropy,
        Self::Credentials,
        Self::Plaintexts,
        Self::Model,
        Self::Mixing,
        Self::Modifications,
        Self::Cycles,
    ];
}
