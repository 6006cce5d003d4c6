//! Drills, on decks built to hit the cases that ordinary play rarely meets.

mod cases;
#[cfg(test)]
mod tests;

use cases::{CASES, exercise};
pub use cases::{any_exercise, whole_round};
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

use super::{Activity, Progress, Skill};
use crate::cipher::{Conventions, Deck, DeckSize};
use crate::engine::{Exercise, Goal, Level, Setup};
use crate::slips::Slip;

pub const LENGTH: usize = 12;
/// How many exercises are built in the hope of one that invites a slip.
const MOST_TRIES: usize = 200;

/// A run of one skill, or with none a mix that leans on the learner's weakest skill and past slips.
pub fn drill(skill: Option<Skill>, progress: &Progress, rng: &mut impl Rng) -> Setup {
    let mut exercises = match skill {
        Some(skill) => of_skill(skill, LENGTH, rng),
        None => mixed(progress, rng),
    };
    exercises.shuffle(rng);
    run_of(exercises, skill.map_or(Activity::MixedDrill, Activity::Drill))
}

/// A session of exercises on the full deck, by the usual rules and with nothing shown.
pub fn run_of(exercises: Vec<Exercise>, activity: Activity) -> Setup {
    let setup = Setup::new(Deck::ordered(DeckSize::Full), Conventions::default(), Goal::Exercises(exercises));
    activity.marking(Setup { level: Level::Practice, ..setup })
}

fn mixed(progress: &Progress, rng: &mut impl Rng) -> Vec<Exercise> {
    let mut exercises = progress.weakest().map_or(Vec::new(), |skill| of_skill(skill, LENGTH / 2, rng));
    exercises.extend(
        progress
            .slips
            .iter()
            .take(LENGTH / 4)
            .map(|past| inviting(past.slip, past.skill, rng)),
    );
    let mut others = Skill::ALL.to_vec();
    others.shuffle(rng);
    for skill in others.into_iter().cycle().take(LENGTH - exercises.len()) {
        exercises.push(any_exercise(skill, rng));
    }
    exercises
}

/// Goes through the skill's cases in turn, from a random one.
fn of_skill(skill: Skill, count: usize, rng: &mut impl Rng) -> Vec<Exercise> {
    let first = rng.random_range(0..CASES);
    (first..first + count).map(|case| exercise(skill, case % CASES, rng)).collect()
}

/// An exercise in which this slip would show.
fn inviting(slip: Slip, skill: Skill, rng: &mut impl Rng) -> Exercise {
    if slip.is_of_order() {
        return whole_round(rng);
    }
    let mut exercises = (0..MOST_TRIES).map(|_| any_exercise(skill, rng));
    let found = exercises.find(|exercise| slip.bites(exercise.task, &exercise.deck, Conventions::default()));
    found.unwrap_or_else(|| any_exercise(skill, rng))
}
