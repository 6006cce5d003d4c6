//! What is said about a slip or a habit, as data for `wording` to make sentences from.

use crate::cipher::{Deck, Face, Letter, Round, Rules, Step};
use crate::diagnosis::suspect::Stretch;
use crate::slips::{Habit, Slip, Spot};
use crate::work::Task;

/// One slip or habit of a story, with all that is needed to describe it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExplainedSlip {
    pub cause: Cause,
    /// Where it was most likely made, or for a habit where it first mattered.
    pub round: Round,
    pub step: Step,
    /// The rounds that fit as well.
    pub stretch: Stretch,
    /// None if it left the cards as they should be.
    pub decks: Option<DeckPair>,
}

/// What went wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Once(Incident),
    /// One of many rearrangements, which are not told apart.
    SomeRearrangement,
    /// One of these cards was lost, and the work does not say which.
    SomeCardMissing(Vec<Face>),
    /// A mishap that put several cards out of place at once, and that is the story's last.
    SeveralCards,
    Habit {
        habit: Habit,
        /// Whether an option makes it the right way to work.
        is_an_option: bool,
        /// None for a habit that is a convention, and not a slip.
        first_case: Option<Incident>,
        /// For a habit that is kept at several spots, the first time that it went wrong at each of the others.
        other_cases: Vec<(Round, Incident)>,
    },
}

/// The deck that a step should have left and the one that it did, numbered by the suit order that was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DeckPair {
    pub right: Deck,
    pub made: Deck,
}

/// One making of a slip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Incident {
    pub slip: Slip,
    pub spot: Spot,
    /// What was to be done, or had just been done.
    pub task: Task,
    /// The deck on which the slip was made, and the rules by which its cards are numbered.
    pub deck: Deck,
    pub rules: Rules,
    /// The letter of the message that was being worked, from 1.
    pub letter: usize,
    /// In keying, the letters of the passphrase that it concerns.
    pub key_letters: Vec<Letter>,
}

impl ExplainedSlip {
    pub fn is_missing_card(&self) -> bool {
        matches!(
            self.cause,
            Cause::SomeCardMissing(_) | Cause::Once(Incident { slip: Slip::CardMissing(_), .. })
        )
    }

    pub(in crate::diagnosis) fn several_cards(stretch: Stretch) -> Self {
        Self {
            cause: Cause::SeveralCards,
            round: stretch.last(),
            step: Step::CountCut,
            stretch,
            decks: None,
        }
    }
}

impl DeckPair {
    /// None if the two decks are the same.
    pub(super) fn if_unlike(right: Deck, made: Deck) -> Option<Self> {
        (right != made).then_some(Self { right, made })
    }
}
