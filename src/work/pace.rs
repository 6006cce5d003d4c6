//! How often someone with real cards reports.

use crate::cipher::named;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pace {
    #[default]
    EachLetter,
    FiveLetters,
}
named!(Pace { EachLetter = "1", FiveLetters = "5" });

impl Pace {
    /// How many letters are done by the next report, when `done` of `total` are done now. Groups stay in step with
    /// the fives that a text is written in.
    pub fn next_stop(self, done: usize, total: usize) -> usize {
        let letters = match self {
            Self::EachLetter => 1,
            Self::FiveLetters => 5,
        };
        (done + 1).next_multiple_of(letters).min(total)
    }
}
