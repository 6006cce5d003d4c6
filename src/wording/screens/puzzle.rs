//! What the screen for finding a slip says.

pub const GO_ON: &str = "Press Enter to go on.";
pub const HOW_TO_STEP: &str = "→ and ← go through their round, a step at a time.";
