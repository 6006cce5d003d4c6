//! What the screen for finding a slip says.

pub const GO_ON: &str = "Press Enter to go on.";
pub const HOW_TO_STEP: &str = "→ and ← go through their round, a step at a time.";
pub const LEAVING_LOSES_THE_ANSWERS: &str =
    "Leaving now loses the answers that are not saved. Do the same again to leave.";
