//! What the progress screen says.

pub const LADDER_INTRODUCTION: &str =
    "Each rung has one test, and any session that meets it counts. Nothing is locked, so try any rung.";
pub const NO_SLIPS: &str = "None so far.";
