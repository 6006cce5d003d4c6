//! A log's steps, each checked from the deck that the log has before it.
//!
//! The search explains wrong work only by slips that it knows, and a program can go wrong in any way at all. But where
//! the deck was noted after every step, no search is needed to say which steps are wrong, and whether alike.

use super::lone_steps::{StepCheck, check_step};
use crate::cipher::{Deck, DeckStep, Round, Rules, Step};
use crate::slips::Slip;
use crate::work::{Key, LoneStep, Paper, RoundDeck, StepResult, Task};

/// One step of the cipher that is wrong in some of a log's rounds.
#[derive(Clone, Debug)]
pub struct WrongStep {
    pub step: Step,
    /// How many times the log has it, right or wrong.
    pub times_made: usize,
    /// Each time that it is wrong, in order.
    pub faults: Vec<(Round, StepCheck)>,
    /// A slip that gives every one of those results, if there are several and one does.
    pub same_slip: Option<Slip>,
}

/// The steps that are wrong anywhere, in the order in which they first are.
pub(super) fn wrong_steps(paper: &Paper) -> Vec<WrongStep> {
    let checks = steps_alone(paper);
    let mut wrong: Vec<WrongStep> = Vec::new();
    for (_, first) in checks.iter().filter(|(_, check)| check.fault.is_some()) {
        let step = first.task.step();
        if wrong.iter().any(|known| known.step == step) {
            continue;
        }
        let made = checks.iter().filter(|(_, check)| check.task.step() == step);
        let faults: Vec<_> = made.clone().filter(|(_, check)| check.fault.is_some()).cloned().collect();
        let same_slip = same_slip(&faults, paper.work.rules).filter(|_| faults.len() > 1);
        wrong.push(WrongStep { step, times_made: made.count(), faults, same_slip });
    }
    wrong
}

fn steps_alone(paper: &Paper) -> Vec<(Round, StepCheck)> {
    // With several updates to a round, a step's name does not say which of them it is in.
    let Some(key) = paper.key.as_ref().filter(|_| paper.work.rules.updates.get() == 1) else {
        return Vec::new();
    };
    let mut last = RoundDeck { round: Round::LAYOUT, step: None, deck: key.start() };
    let mut checks = Vec::new();
    for &noted in &paper.work.round_decks {
        let (round, step) = step_after(last, key, paper.work.rules);
        if (noted.round, noted.step) == (round, Some(step.step())) {
            let lone = LoneStep {
                line: None,
                before: last.deck,
                steps: vec![step],
                result: StepResult::Deck(noted.deck),
            };
            checks.push((round, check_step(&lone, paper.work.rules)));
        }
        last = noted;
    }
    checks
}

/// The step that comes after a deck that was noted, and its round.
fn step_after(noted: RoundDeck, key: &Key, rules: Rules) -> (Round, DeckStep) {
    let is_later = |step: &&DeckStep| noted.step.is_some_and(|made| step.step() > made);
    if let Some(&step) = rules.steps(noted.round, key.letters()).iter().find(is_later) {
        return (noted.round, step);
    }
    let next = rules.round_after(noted.round, key.letters());
    (next, rules.steps(next, key.letters())[0])
}

fn same_slip(faults: &[(Round, StepCheck)], rules: Rules) -> Option<Slip> {
    let gives_all = |slip: &Slip| {
        faults.iter().all(|(_, check)| {
            result_of(*slip, check, rules).map(StepResult::Deck) == check.fault.map(|fault| fault.result)
        })
    };
    faults.iter().filter_map(|(_, check)| check.fault?.slip).find(gives_all)
}

fn result_of(slip: Slip, check: &StepCheck, rules: Rules) -> Option<Deck> {
    let Task::Deck(step) = check.task else { return None };
    slip.deck_after(step, check.before, rules)
}
