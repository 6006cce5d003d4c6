//! How a finished lesson, drill or exam went, and the exercises that would try its slips again.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::time::Duration;

use super::record::slips_seen;
use super::{Activity, Progress};
use crate::cipher::{Conventions, Deck};
use crate::engine::{Entry, Exercise, Goal, Level, Setup, Stage, Trainer, Verdict, is_of_the_kind};
use crate::slips::Slip;
use crate::work::Task;

/// More exercises than this would be a chore.
const MOST_RETRIED: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Score {
    /// How many moves or answers were asked for. There is at least one.
    pub tasks: usize,
    /// How many of them were done with no miss and no hint.
    pub right: usize,
    pub took: Duration,
}

impl Score {
    /// None until the session is finished, and if nothing was done in it.
    pub fn of(trainer: &Trainer) -> Option<Self> {
        let own = trainer
            .log()
            .get(trainer.setup().inherited..)
            .filter(|_| trainer.is_finished())?;
        let tried = own.iter().filter(|entry| entry.is_right() || !entry.is_faultless());
        let tasks: BTreeSet<_> = tried.map(|entry| entry.depth).collect();
        let missed: BTreeSet<_> = own
            .iter()
            .filter(|entry| !entry.is_faultless())
            .map(|entry| entry.depth)
            .collect();
        let took = own.iter().map(|entry| entry.event.took).sum();
        (!tasks.is_empty()).then(|| Self { tasks: tasks.len(), right: tasks.len() - missed.len(), took })
    }

    /// Rounded down, so that 100 means no miss at all.
    pub fn percent(self) -> usize {
        100 * self.right / self.tasks
    }

    pub fn seconds_each(self) -> f64 {
        self.took.as_secs_f64() / self.tasks as f64
    }

    /// Being right comes first, and speed only breaks a tie.
    pub fn compare(&self, other: &Self) -> Ordering {
        let accuracy = (self.right * other.tasks).cmp(&(other.right * self.tasks));
        accuracy.then(other.seconds_each().total_cmp(&self.seconds_each()))
    }
}

#[derive(Clone, Debug)]
pub struct Results {
    pub activity: Activity,
    pub score: Score,
    /// Whether the score counts, as it does not for a session that was given up or branched.
    pub is_whole: bool,
    /// The best at the same thing before this session.
    pub best: Option<Score>,
    /// The slips with names, and how often each was made.
    pub slips: Vec<(Slip, usize)>,
    pub retry: Option<Setup>,
    /// How many days running the daily message has been done, with this session.
    pub streak: usize,
}

impl Results {
    /// None for a session that is not finished, or that is no kind of test. `before` is the progress without it.
    pub fn of(trainer: &Trainer, before: &Progress, streak: usize) -> Option<Self> {
        let activity = Some(Activity::of(trainer.setup())).filter(|&activity| activity != Activity::Free)?;
        let mut slips: Vec<(Slip, usize)> = Vec::new();
        for seen in slips_seen(trainer) {
            match slips.iter_mut().find(|(slip, _)| slip.title() == seen.slip.title()) {
                Some((_, count)) => *count += 1,
                None => slips.push((seen.slip, 1)),
            }
        }
        Some(Self {
            activity,
            score: Score::of(trainer)?,
            is_whole: !trainer.is_given_up() && trainer.setup().inherited == 0,
            best: before.best_at(activity),
            slips,
            retry: retry(trainer),
            streak,
        })
    }
}

/// Just what was missed, on the decks that it was missed on.
fn retry(trainer: &Trainer) -> Option<Setup> {
    let setup = trainer.setup();
    let misses = trainer.log().iter().skip(setup.inherited).filter(|entry| !entry.is_faultless());
    let goal = if let Goal::Puzzles(_) = setup.goal {
        let puzzles = misses.filter_map(|entry| Some(setup.puzzle_at(&entry.before)?.0.clone()));
        Goal::Puzzles(distinct(puzzles)?)
    } else if trainer.has_real_cards() {
        let seen = slips_seen(trainer).into_iter();
        let exercises = seen.map(|seen| exercise_for(seen.task, seen.deck, seen.slip.is_of_order(), setup.rules));
        Goal::Exercises(distinct(exercises)?)
    } else {
        Goal::Exercises(distinct(misses.filter_map(|entry| exercise_again(entry, setup)))?)
    };
    let again = Setup::new(Deck::ordered(setup.deck.size()), setup.rules, goal);
    Some(Activity::Retry.marking(Setup { level: Level::Practice, ..again }))
}

/// None if there are no items.
fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Option<Vec<T>> {
    let mut kept = Vec::new();
    for item in items {
        if kept.len() < MOST_RETRIED && !kept.contains(&item) {
            kept.push(item);
        }
    }
    (!kept.is_empty()).then_some(kept)
}

fn exercise_again(entry: &Entry, setup: &Setup) -> Option<Exercise> {
    let at = entry.before;
    if let (Goal::Exercises(exercises), Stage::Exercise { .. }) = (&setup.goal, at.stage) {
        return Some(exercises[at.round - 1].clone());
    }
    match entry.verdict {
        Verdict::Wrong { made, task, .. } => {
            Some(exercise_for(task, at.deck, !is_of_the_kind(made, task), setup.rules))
        }
        Verdict::Hinted(_, task) => Some(exercise_for(task, at.deck, false, setup.rules)),
        _ => None,
    }
}

fn exercise_for(task: Task, deck: Deck, is_of_order: bool, rules: Conventions) -> Exercise {
    if matches!(task, Task::Key(card) if card.joker().is_some()) {
        return Exercise::output(deck, rules);
    }
    // An exercise names its first task, so one of knowing the order needs a whole round.
    if is_of_order {
        Exercise::whole_round(deck)
    } else {
        Exercise { deck, task, then: Vec::new() }
    }
}
