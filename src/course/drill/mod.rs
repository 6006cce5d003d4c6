//! Drills: a run of exercises in one skill, or a mix that leans on what the learner finds hard.

#[cfg(test)]
mod tests;

use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

use super::exercises::{CASES, RUN_LENGTH, any_exercise, exercise, practice_run, whole_round};
use super::{Activity, Progress, Skill};
use crate::cipher::Rules;
use crate::engine::{Exercise, Goal, Setup};
use crate::slips::Slip;

/// How many exercises of a mixed drill are of the weakest skill.
const OF_WEAKEST_SKILL: usize = RUN_LENGTH / 2;
/// How many of the learner's commonest slips get an exercise each in a mixed drill.
const MOST_SLIPS_INVITED: usize = RUN_LENGTH / 4;
/// How many exercises are built in the hope of one that invites a slip.
const MOST_TRIES: usize = 200;

/// A run of one skill, or with none a mix that leans on the learner's weakest skill and past slips.
pub fn drill(skill: Option<Skill>, progress: &Progress, rng: &mut impl Rng) -> Setup {
    let mut exercises = match skill {
        Some(skill) => exercises_of_skill(skill, RUN_LENGTH, rng),
        None => mixed_exercises(progress, rng),
    };
    exercises.shuffle(rng);
    let activity = skill.map_or(Activity::MixedDrill, Activity::Drill);
    practice_run(Goal::Exercises(exercises), activity)
}

fn mixed_exercises(progress: &Progress, rng: &mut impl Rng) -> Vec<Exercise> {
    let mut exercises = Vec::new();
    if let Some(weakest) = progress.weakest() {
        exercises.extend(exercises_of_skill(weakest, OF_WEAKEST_SKILL, rng));
    }
    for past in progress.slips.iter().take(MOST_SLIPS_INVITED) {
        exercises.push(exercise_inviting(past.slip, past.skill, rng));
    }
    // The rest go round the skills, so that none comes twice until all have come once.
    let mut skills = Skill::ALL.to_vec();
    skills.shuffle(rng);
    let still_wanted = RUN_LENGTH - exercises.len();
    for skill in skills.into_iter().cycle().take(still_wanted) {
        exercises.push(any_exercise(skill, rng));
    }
    exercises
}

/// Goes through the skill's cases in turn, from a random one.
fn exercises_of_skill(skill: Skill, count: usize, rng: &mut impl Rng) -> Vec<Exercise> {
    let first = rng.random_range(0..CASES);
    (first..first + count).map(|case| exercise(skill, case % CASES, rng)).collect()
}

/// An exercise in which this slip would show, or failing that any of its skill.
fn exercise_inviting(slip: Slip, skill: Skill, rng: &mut impl Rng) -> Exercise {
    if slip.is_of_order() {
        return whole_round(rng);
    }
    for _ in 0..MOST_TRIES {
        let exercise = any_exercise(skill, rng);
        if slip.gives_wrong_result(exercise.task, &exercise.deck, Rules::default()) {
            return exercise;
        }
    }
    any_exercise(skill, rng)
}
