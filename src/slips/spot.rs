//! Where in a round a slip is made.

use crate::cipher::Step;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Spot {
    /// Laying the deck out, or in a later round, handling it before the first step.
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
    pub const JOKER_A: Self = Self::Cards(Step::JokerA);
    pub const JOKER_B: Self = Self::Cards(Step::JokerB);
    pub const TRIPLE_CUT: Self = Self::Cards(Step::TripleCut);
    pub const COUNT_CUT: Self = Self::Cards(Step::CountCut);
    pub const LETTER_CUT: Self = Self::Cards(Step::LetterCut);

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
