//! A step that is checked from the deck before it, and from nothing else.

use crate::cipher::{Deck, Rules};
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

pub(super) fn check_step(lone: &LoneStep, rules: Rules) -> StepCheck {
    // A deck is the result of the last step. An output is read after all of the steps.
    let mut task = Task::Output;
    let mut earlier = &lone.steps[..];
    if let StepResult::Deck(_) = lone.result
        && let Some((&last, others)) = lone.steps.split_last()
    {
        task = Task::Deck(last);
        earlier = others;
    }
    let mut before = lone.before;
    for step in earlier {
        before = step.apply(before, rules.wrap);
    }
    StepCheck {
        line: lone.line,
        task,
        before,
        is_one_step: earlier.is_empty(),
        fault: fault_in(lone.result, task, before, rules),
    }
}

/// What is wrong with this result of doing the task on `before`, if anything is.
fn fault_in(result: StepResult, task: Task, before: Deck, rules: Rules) -> Option<StepFault> {
    let right = if let Task::Deck(step) = task {
        step.apply(before, rules.wrap)
    } else {
        before
    };
    let slip = match result {
        StepResult::Deck(made) if made == right => return None,
        StepResult::Deck(made) => match recognise(task, Attempt::Deck(made), &before, Neighbours::default(), rules) {
            Some((slip, _)) => Some(slip),
            None => Rearrangement::between(&right, &made).map(Slip::Rearranged),
        },
        StepResult::Output(output) if output.is_from(rules.output(&before), rules) => return None,
        StepResult::Output(output) => Slip::that_reads(output, &before, rules),
    };
    Some(StepFault { result, right, slip })
}
