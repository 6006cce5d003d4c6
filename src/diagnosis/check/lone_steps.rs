//! A step that is checked from the deck before it, and from nothing else.

use crate::cipher::{Conventions, Deck};
use crate::slips::{Attempt, Neighbours, Rearrangement, Slip, recognise};
use crate::work::{LoneStep, StepResult, Task};

#[derive(Clone, Debug)]
pub struct StepCheck {
    pub line: Option<usize>,
    /// The last step that the result is given after.
    pub task: Task,
    /// The deck that this step should have been made on.
    pub before: Deck,
    /// Whether that deck was given, and not worked out through earlier steps.
    pub is_one_step: bool,
    pub fault: Option<StepFault>,
}

#[derive(Clone, Copy, Debug)]
pub struct StepFault {
    pub result: StepResult,
    /// What the deck should be afterwards.
    pub right: Deck,
    /// A slip in the last step that gives this result.
    pub slip: Option<Slip>,
}

pub(super) fn check_step(lone: &LoneStep, rules: Conventions) -> StepCheck {
    let (task, earlier) = match (lone.result, lone.steps.split_last()) {
        (StepResult::Deck(_), Some((&last, earlier))) => (Task::Deck(last), earlier),
        _ => (Task::Output, &lone.steps[..]),
    };
    let before = earlier.iter().fold(lone.before, |deck, step| step.apply(deck, rules.wrap));
    let right = if let Task::Deck(step) = task {
        step.apply(before, rules.wrap)
    } else {
        before
    };
    let (is_right, slip) = match lone.result {
        StepResult::Deck(made) => {
            let named =
                recognise(task, Attempt::Deck(made), &before, Neighbours::default(), rules).map(|(slip, _)| slip);
            (
                made == right,
                named.or_else(|| Rearrangement::between(&right, &made).map(Slip::Rearranged)),
            )
        }
        StepResult::Output(output) => (output.is_from(before.output(rules)), Slip::that_reads(output, &before, rules)),
    };
    let fault = (!is_right).then_some(StepFault { result: lone.result, right, slip });
    StepCheck {
        line: lone.line,
        task,
        before,
        is_one_step: earlier.is_empty(),
        fault,
    }
}
