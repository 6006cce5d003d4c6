//! A session of just what was missed in another, on the decks that it was missed on.

use super::Activity;
use super::record::slips_seen;
use crate::cipher::{Deck, Rules};
use crate::diagnosis::forecast::SeenSlip;
use crate::engine::{Entry, Exercise, Goal, Level, Puzzle, Setup, Stage, Trainer, Verdict, is_of_the_kind};
use crate::work::Task;

/// More exercises than this would be a chore.
const MOST_RETRIED: usize = 12;

/// What the learner did not know.
#[derive(Clone, Copy)]
enum Lapse {
    WhichStepIsNext,
    HowToDoTheStep,
}

/// None if nothing was missed.
pub fn retry(trainer: &Trainer) -> Option<Setup> {
    let setup = trainer.setup();
    let misses = trainer.log().iter().skip(setup.inherited).filter(|entry| !entry.is_faultless());
    let goal = if let Goal::Puzzles(_) = setup.goal {
        Goal::Puzzles(first_distinct(misses.filter_map(|entry| puzzle_again(entry, setup)))?)
    } else if trainer.has_real_cards() {
        let slips = slips_seen(trainer);
        Goal::Exercises(first_distinct(slips.iter().map(|seen| exercise_for_slip(seen, setup.rules)))?)
    } else {
        Goal::Exercises(first_distinct(misses.filter_map(|entry| exercise_again(entry, setup)))?)
    };
    let again = Setup::new(Deck::ordered(setup.deck.size()), setup.rules, goal);
    Some(Activity::Retry.marking(Setup { level: Level::Practice, ..again }))
}

/// The first [`MOST_RETRIED`] different items. None if there are no items.
fn first_distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Option<Vec<T>> {
    let mut kept = Vec::new();
    for item in items {
        if kept.len() < MOST_RETRIED && !kept.contains(&item) {
            kept.push(item);
        }
    }
    (!kept.is_empty()).then_some(kept)
}

fn puzzle_again(entry: &Entry, setup: &Setup) -> Option<Puzzle> {
    let (puzzle, _) = setup.puzzle_at(&entry.before)?;
    Some(puzzle.clone())
}

fn exercise_again(entry: &Entry, setup: &Setup) -> Option<Exercise> {
    let at = entry.before;
    // An exercise comes back whole, whichever of its tasks was missed.
    if let (Goal::Exercises(exercises), Stage::Exercise { .. }) = (&setup.goal, at.stage) {
        return Some(exercises[at.round - 1].clone());
    }
    let (task, lapse) = match entry.verdict {
        Verdict::Wrong { made, task, .. } if !is_of_the_kind(made, task, setup.rules) => (task, Lapse::WhichStepIsNext),
        Verdict::Wrong { task, .. } | Verdict::Hinted(_, task) => (task, Lapse::HowToDoTheStep),
        _ => return None,
    };
    Some(exercise_for(task, at.deck, lapse, setup.rules))
}

fn exercise_for_slip(seen: &SeenSlip, rules: Rules) -> Exercise {
    let lapse = if seen.slip.is_of_order() {
        Lapse::WhichStepIsNext
    } else {
        Lapse::HowToDoTheStep
    };
    exercise_for(seen.task, seen.deck, lapse, rules)
}

fn exercise_for(task: Task, deck: Deck, lapse: Lapse, rules: Rules) -> Exercise {
    // A joker has no key number to ask for, so the exercise is to find it as the output.
    if matches!(task, Task::Key(card) if rules.key(card).is_none()) {
        return Exercise::output(deck, rules);
    }
    match lapse {
        // An exercise names its first task, so one of knowing the order needs a whole round.
        Lapse::WhichStepIsNext => Exercise::whole_round(deck),
        Lapse::HowToDoTheStep => Exercise { deck, task, then: Vec::new() },
    }
}
