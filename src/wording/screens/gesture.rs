//! How to go on with a move that is being built with the cursor keys or the mouse. Each must fit one line.

// With empty hands, when the step has not been announced.
pub const RESTING: &str = "Tab picks up a joker. The arrows point at a card, to cut there or read it.";
pub const POINTING: &str = "Space cuts down to this card, and = reads it as the output.";
pub const POINTING_AT_A_JOKER: &str = "Space picks this joker up, and = reads it as the output.";
pub const ON_A_JOKER: &str = "Tab picks up the other joker. Space starts a triple cut here.";

// With empty hands, when it has.
pub const JOKER_WANTED: &str = "Tab picks up a joker.";
pub const TRIPLE_CUT_DUE: &str = "Press Space here, Tab for the other joker, and Enter.";
pub const CUT_DUE_AT_REST: &str = "Point at the packet's last card (arrows, or Space here). Then Space cuts.";
pub const CUT_DUE: &str = "Move the cursor to the packet's last card, and press Space to cut.";
pub const OUTPUT_DUE: &str = "Move the cursor to the output card, and press = to read it.";

// With a joker in the hand.
pub const JUST_PICKED_UP: &str = "↓ carries it down one place. Space starts a triple cut here.";
pub const CARRYING: &str = "↓ and ↑ carry it, and Enter puts it there.";
pub const CARRYING_WHEN_DUE: &str = "↓ carries it down one place, and Enter puts it there.";
pub const CARRIED_TO_THE_BOTTOM: &str = "↓ takes it round to the top. Enter puts it down.";
pub const CARRIED_ROUND: &str = "It has gone round from the bottom. Carry it to the place where it belongs.";

// While marking the middle of a triple cut.
pub const SPAN_BEGUN: &str = "Tab goes to the other joker.";
pub const SPAN_MARKED: &str = "Enter trades the two outer packets.";
