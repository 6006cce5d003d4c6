//! Someone else's round, with one slip in it to be found.

use crate::cipher::{Card, Deck, DeckStep, Direction, Letter, Rules, Step};
use crate::slips::{Attempt, Neighbours, Slip, recognise};
use crate::work::Task;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Puzzle {
    pub start: Deck,
    /// The deck after each of the four steps.
    pub decks: [Deck; 4],
    pub output: Card,
    /// The letter that was encrypted, and what was written for it.
    pub text: Letter,
    pub written: Letter,
    /// Names of slips to choose among, and which of them is right, from 1.
    pub options: Vec<String>,
    pub right_option: usize,
}

/// Each puzzle asks these two in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    WhichStep,
    WhichSlip,
}

/// One step of a puzzle's round, as it was done.
#[derive(Clone, Copy, Debug)]
pub struct DoneStep {
    /// From 1.
    pub number: usize,
    pub task: Task,
    /// The deck that it was done on.
    pub deck: Deck,
    pub result: Attempt,
}

impl DoneStep {
    /// The slip that explains a wrong result, if one with a name does.
    pub fn slip(self, rules: Rules) -> Option<Slip> {
        recognise(self.task, self.result, &self.deck, Neighbours::default(), rules).map(|(slip, _)| slip)
    }
}

impl Puzzle {
    pub const STEPS: [Step; 6] = [
        Step::JokerA,
        Step::JokerB,
        Step::TripleCut,
        Step::CountCut,
        Step::Output,
        Step::Arithmetic,
    ];

    /// The first step that was not done rightly. A puzzle that has none is refused as damaged.
    pub fn wrong_step(&self, rules: Rules) -> Option<DoneStep> {
        let mut deck = self.start;
        for (number, (step, after)) in (1..).zip(DeckStep::UPDATE.into_iter().zip(self.decks)) {
            if step.apply(deck, rules.wrap) != after {
                return Some(DoneStep {
                    number,
                    task: Task::Deck(step),
                    deck,
                    result: Attempt::Deck(after),
                });
            }
            deck = after;
        }
        if rules.output(&deck) != self.output {
            return Some(DoneStep {
                number: 5,
                task: Task::Output,
                deck,
                result: Attempt::Output(self.output),
            });
        }
        let key = rules.key(self.output)?;
        let task = Task::Sum { text: self.text, key, direction: Direction::Encrypt };
        let is_wrong = rules.alphabet.combine(Direction::Encrypt, self.text, key) != self.written;
        is_wrong.then_some(DoneStep { number: 6, task, deck, result: Attempt::Letter(self.written) })
    }

    pub fn choices(&self, question: Question) -> usize {
        match question {
            Question::WhichStep => Self::STEPS.len(),
            Question::WhichSlip => self.options.len(),
        }
    }

    /// Counted from 1.
    pub fn right_choice(&self, question: Question, rules: Rules) -> Option<usize> {
        match question {
            Question::WhichStep => self.wrong_step(rules).map(|step| step.number),
            Question::WhichSlip => Some(self.right_option),
        }
    }
}
