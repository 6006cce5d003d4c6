//! What has to be done next.

use crate::cipher::{Card, Deck, DeckStep, Direction, Extraction, Joker, Letter, Rules, Step};

/// One thing to do or work out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Deck(DeckStep),
    Output,
    /// Say what a card counts.
    Value(Card),
    /// Turn an output card into its key number.
    Key(Card),
    Sum {
        text: Letter,
        key: Letter,
        direction: Direction,
    },
}

impl Task {
    /// The step of the cipher that the task belongs to.
    pub fn step(self) -> Step {
        match self {
            Self::Deck(step) => step.step(),
            Self::Output | Self::Value(_) | Self::Key(_) => Step::Output,
            Self::Sum { .. } => Step::Arithmetic,
        }
    }

    /// The step that it makes, if it moves cards.
    pub fn deck_step(self) -> Option<DeckStep> {
        match self {
            Self::Deck(step) => Some(step),
            Self::Output | Self::Value(_) | Self::Key(_) | Self::Sum { .. } => None,
        }
    }

    /// The cards that decide the move.
    pub fn deciding_cards(self, deck: &Deck, rules: Rules) -> Vec<Card> {
        match self {
            Self::Deck(DeckStep::Joker(joker) | DeckStep::Place(joker, _)) => vec![joker.card()],
            Self::Deck(DeckStep::TripleCut) => vec![Joker::A.card(), Joker::B.card()],
            Self::Deck(DeckStep::CountCut) => vec![deck.bottom()],
            Self::Output if rules.extraction == Extraction::Sum => vec![deck.at(1), deck.at(2)],
            Self::Output => vec![deck.top()],
            Self::Value(card) | Self::Key(card) => vec![card],
            Self::Deck(DeckStep::LetterCut(_)) | Self::Sum { .. } => vec![],
        }
    }
}
