//! How a command ends.

/// How a command that could use its input ended. One that could not returns an error instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExitStatus {
    Success,
    /// The work checked is wrong, or the message was not recovered.
    Wrong,
}
