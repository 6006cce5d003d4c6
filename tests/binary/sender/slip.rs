//! A slip that the sender is told to make.

/// Stands for the kind where no slip is made.
pub const NO_SLIP: &str = "";

/// How many values are drawn from for a slip's `choice`: a multiple of each number that it is divided by.
pub const CHOICES: usize = 53 * 50;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum When {
    /// At this letter of the passphrase, from 0.
    Keying(usize),
    /// In the first round after this many letters.
    Message(usize),
    /// Every time, as a habit.
    Always,
}

#[derive(Clone, Copy, Debug)]
pub struct Slip {
    pub kind: &'static str,
    pub step: &'static str,
    pub when: When,
    /// Decides whatever the kind leaves open, such as which way a count is off.
    pub choice: usize,
}

impl Slip {
    /// A slip that takes the first choice in whatever its kind leaves open.
    pub fn new(kind: &'static str, step: &'static str, when: When) -> Self {
        Self { kind, step, when, choice: 0 }
    }
}
