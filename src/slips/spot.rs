//! Where in a round a slip is made.

use crate::cipher::Step;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Spot {
    /// Laying the deck out.
    Layout,
    /// Following the passphrase from letter to letter.
    Passphrase,
    /// Making a step that moves cards.
    Cards(Step),
    /// Handling the deck once a step is made, or once the output is read.
    After(Step),
    /// Finding the output card.
    Output,
    /// Taking a key number from it.
    Key,
    /// Writing the key number in a list.
    List,
    /// Working the letter and writing it down.
    Writing,
}

impl Spot {
    /// The step that scripts are told. Laying out has none of its own, so it goes by the step that follows it.
    pub fn step(self) -> Step {
        match self {
            Self::Layout => Step::JokerA,
            Self::Passphrase => Step::LetterCut,
            Self::Cards(step) | Self::After(step) => step,
            Self::Output | Self::Key | Self::List => Step::Output,
            Self::Writing => Step::Arithmetic,
        }
    }
}
