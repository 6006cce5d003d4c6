//! The sentences that the screen's widgets show of their own accord.

use crate::cipher::Face;

pub const EMPTY_LOG: &str = "Moves will appear here.";
pub const TOO_LITTLE_TO_CHART: &str = "Too little to chart yet";

/// Something to type while going through a deck, and what it says.
pub struct SampleAnswer {
    pub typed: &'static str,
    pub meaning: &'static str,
}

pub const THUMBING_ANSWERS: [SampleAnswer; 5] = [
    SampleAnswer { typed: "yes", meaning: "Every card matches." },
    SampleAnswer { typed: "9S for KD", meaning: "I hold 9♠ in K♦'s place." },
    SampleAnswer { typed: "17 9S", meaning: "My card 17 is 9♠." },
    SampleAnswer { typed: "back", meaning: "That was a typo." },
    SampleAnswer {
        typed: "held 4D 6C JA …", meaning: "Here is my whole deck."
    },
];

/// The card at the cursor: where it lies, and what it counts.
pub fn card_readout(position: usize, face: Face, count: usize) -> String {
    format!("card {position}: {face} counts {count}")
}
