//! The questions about someone else's round, and the answers to them.

use crate::cipher::{Letter, Rules, Step};
use crate::engine::{Entry, Puzzle, Question, Tone, Trainer};
use crate::notation::printable;

/// What they did at the step with this index, in a few words.
pub fn step_as_done(puzzle: &Puzzle, index: usize, rules: Rules) -> String {
    let step = Puzzle::STEPS[index];
    if step == Step::Output {
        return format!("{} {}", step.title(), rules.face(puzzle.output));
    }
    if step == Step::Arithmetic {
        let key_number = rules.key(puzzle.output).map_or(0, Letter::value);
        return format!("{} + {key_number} = {}", rules.named(puzzle.text), rules.named(puzzle.written));
    }
    step.title().into()
}

/// The answers to choose among.
pub fn choices(puzzle: &Puzzle, question: Question, rules: Rules) -> Vec<String> {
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
    /// What is said to the choice that was made in this entry.
    pub(super) fn puzzle_answer(&self, entry: &Entry, choice: usize) -> (Tone, String) {
        let rules = self.setup().rules;
        let Some((puzzle, question)) = self.setup().puzzle_at(&entry.before) else {
            return (Tone::Neutral, String::new());
        };
        if entry.is_right() {
            let confirmation = match question {
                Question::WhichStep => format!("Yes, the slip is in step {choice}."),
                Question::WhichSlip => what_they_did(puzzle, rules),
            };
            return (Tone::Right, confirmation);
        }
        let miss = match question {
            Question::WhichStep => format!("Step {choice} is right for the deck that it was done on."),
            Question::WhichSlip => "That would not have had this result.".into(),
        };
        if self.is_kept_back(entry) {
            return (Tone::Wrong, format!("{miss} Try again."));
        }
        let right = puzzle.right_choice(question, rules).unwrap_or_default();
        (Tone::Wrong, format!("{miss} The answer is {right}."))
    }
}

fn what_they_did(puzzle: &Puzzle, rules: Rules) -> String {
    let Some(step) = puzzle.wrong_step(rules) else {
        return String::new();
    };
    let right_answer = step.task.answer(&step.deck, rules);
    match step.slip(rules) {
        Some(slip) => format!("Yes. They {}. {right_answer}", slip.deed(step.task, &step.deck, rules)),
        None => format!("Yes. {right_answer}"),
    }
}
