//! The questions about someone else's round, and the answers to them.

use crate::cipher::{Conventions, Letter};
use crate::engine::{Entry, Puzzle, Question, Tone, Trainer};
use crate::notation::printable;

/// What they did at the step with this index, in a few words.
pub fn step_as_done(puzzle: &Puzzle, index: usize, rules: Conventions) -> String {
    let title = Puzzle::STEPS[index].title();
    match index {
        4 => format!("{title} {}", rules.suit_order.face(puzzle.output)),
        5 => format!("{} + {} = {}", puzzle.text, puzzle.output.key().map_or(0, Letter::value), puzzle.written),
        _ => title.into(),
    }
}

pub fn choices(puzzle: &Puzzle, question: Question, rules: Conventions) -> Vec<String> {
    match question {
        Question::WhichStep => (0..Puzzle::STEPS.len())
            .map(|index| step_as_done(puzzle, index, rules))
            .collect(),
        Question::WhichSlip => puzzle.options.iter().map(|option| printable(option)).collect(),
    }
}

pub(super) fn question(question: Question) -> &'static str {
    match question {
        Question::WhichStep => "Someone made one slip in this round. In which step? Give its number.",
        Question::WhichSlip => "What went wrong in that step? Give its number.",
    }
}

impl Trainer {
    pub(super) fn puzzle_answer(&self, entry: &Entry, choice: usize) -> (Tone, String) {
        let rules = self.setup().rules;
        let Some((puzzle, question)) = self.setup().puzzle_at(&entry.before) else {
            return (Tone::Neutral, String::new());
        };
        let miss = match question {
            _ if entry.is_right() => None,
            Question::WhichStep => Some(format!("Step {choice} is right for the deck that it was done on.")),
            Question::WhichSlip => Some("That would not have had this result.".into()),
        };
        let right = puzzle.right_choice(question, rules).unwrap_or_default();
        match (miss, question) {
            (Some(miss), _) if self.is_kept_back(entry) => (Tone::Wrong, format!("{miss} Try again.")),
            (Some(miss), _) => (Tone::Wrong, format!("{miss} The answer is {right}.")),
            (None, Question::WhichStep) => (Tone::Right, format!("Yes, the slip is in step {choice}.")),
            (None, Question::WhichSlip) => (Tone::Right, what_they_did(puzzle, rules)),
        }
    }
}

fn what_they_did(puzzle: &Puzzle, rules: Conventions) -> String {
    let Some(step) = puzzle.wrong_step(rules) else {
        return String::new();
    };
    let deed = step
        .slip(rules)
        .map(|slip| format!(" They {}.", slip.deed(step.task, &step.deck, rules)));
    format!("Yes.{} {}", deed.unwrap_or_default(), step.task.answer(&step.deck, rules))
}
