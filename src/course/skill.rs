//! The skills that drills exercise and progress measures.

use crate::cipher::{DeckStep, Direction, Joker, named};
use crate::work::Task;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Skill {
    Values,
    JokerA,
    JokerB,
    TripleCut,
    CountCut,
    Output,
    Adding,
    Subtracting,
    Keying,
}
named!(Skill {
    Values = "values",
    JokerA = "joker-a",
    JokerB = "joker-b",
    TripleCut = "triple-cut",
    CountCut = "count-cut",
    Output = "output",
    Adding = "adding",
    Subtracting = "subtracting",
    Keying = "keying",
});

impl Skill {
    pub fn of(task: Task) -> Self {
        match task {
            Task::Deck(DeckStep::Joker(Joker::A)) => Self::JokerA,
            Task::Deck(DeckStep::Joker(Joker::B)) => Self::JokerB,
            Task::Deck(DeckStep::TripleCut) => Self::TripleCut,
            Task::Deck(DeckStep::CountCut) => Self::CountCut,
            Task::Deck(DeckStep::LetterCut(_) | DeckStep::Place(..)) => Self::Keying,
            Task::Output => Self::Output,
            // Knowing that a joker gives no key number is a part of reading the output.
            Task::Key(card) if card.joker().is_some() => Self::Output,
            Task::Value(_) | Task::Key(_) => Self::Values,
            Task::Sum { direction: Direction::Encrypt, .. } => Self::Adding,
            Task::Sum { direction: Direction::Decrypt, .. } => Self::Subtracting,
        }
    }
}
