//! What a person does or writes down, as plain types: a key, a move, a task, a piece of paper work.

mod key;
mod moves;
mod pace;
mod paper;
mod spelling;
mod task;
mod working;

pub use key::{Key, Passphrase};
pub use moves::{Move, Place};
pub use pace::Pace;
pub use paper::{LetterDeck, Output, RoundDeck, RoundOutput, Work, keys_of};
pub use spelling::{Spaces, Spelling, Spellings, Umlauts};
pub use task::Task;
pub use working::{Cell, Figure, LoneStep, Paper, Quantity, StepResult};
