//! What a reader has to be told in order to understand an experiment's figures.

use super::experiments::Mechanism;

/// The subject of a note under a report. `wording::lab` has its sentences.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LabNote {
    UniformityThreshold,
    RunsOverlap,
    NoiseAtDistance,
    EntropyFormula,
    CredentialAttacks { attacks: u64 },
    PlaintextMessages { messages: u64 },

    SharesOfBias,
    JokersTogether,
    MiddleInPlace,

    Mechanism(Mechanism),
    CountingAssumption,

    MixingModel,

    HandWork,
    WorstOfManyDistances,
    ThirdJoker,
    PractisingVariants,

    WeightOfWork,
    WidenedMargin,
    Frontier,
    LongRuns,
    NoProofOfSecurity,

    RandomMaps,
    ExtrapolatedCycle,
}
