//! Trying habits, alone and together.
//!
//! Someone with a passphrase could have about 400 habits, so there are 80,000 pairs of them. Nearly all of the time
//! goes on keying, so each set of habits that affect keying is keyed once, and the habits that matter only in the
//! message are then tried on that one deck.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::prospect::Prospect;
use super::searchable::Searchable;
use crate::cipher::{Phase, Round};
use crate::diagnosis::problem::Problem;
use crate::diagnosis::story::{Claim, Story};
use crate::diagnosis::walker::State;
use crate::diagnosis::watch::Watch;
use crate::slips::{Bits, Habit};
use crate::work::{Spaces, Spelling, Umlauts};

/// How many of the best sets are passed on.
const MOST_SETS: usize = 60;

/// Every habit that this key and evidence could show.
pub fn possible_habits<E: Searchable>(problem: &Problem<E>) -> Vec<Habit> {
    let mut habits = [Habit::all(problem.key, problem.rules), problem.evidence.habits()].concat();
    let agreed = problem.evidence.spelling();
    for &spaces in Spaces::ALL.iter().filter(|&&spaces| spaces != agreed.spaces) {
        let scopes = spelling_scopes(problem, Spelling { spaces, ..agreed });
        habits.extend(scopes.iter().map(|&only| Habit::Spaces(spaces, only)));
    }
    for &umlauts in Umlauts::ALL.iter().filter(|&&umlauts| umlauts != agreed.umlauts) {
        let scopes = spelling_scopes(problem, Spelling { umlauts, ..agreed });
        habits.extend(scopes.iter().map(|&only| Habit::Umlauts(umlauts, only)));
    }
    habits
}

/// The phases to try another spelling in, where None is both. It is worth trying in one phase alone only if it changes
/// both the passphrase and the plaintext.
fn spelling_scopes<E: Searchable>(problem: &Problem<E>, spelling: Spelling) -> &'static [Option<Phase>] {
    let passphrase = problem.key.passphrase();
    let changes_passphrase = passphrase.is_some_and(|passphrase| passphrase.spelled(spelling) != passphrase.agreed());
    let changes_plaintext = problem.evidence.is_changed_by(spelling);
    if changes_passphrase && changes_plaintext {
        &[None, Some(Phase::Keying), Some(Phase::Message)]
    } else if changes_passphrase || changes_plaintext {
        &[None]
    } else {
        &[]
    }
}

/// How many habits are tried together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HabitSetLimits {
    pub size: usize,
    /// How many of them may be other than the common ones.
    pub most_rare: usize,
}

impl HabitSetLimits {
    pub const ANY_TWO: Self = Self { size: 2, most_rare: 2 };
    pub const THREE: Self = Self { size: 3, most_rare: 1 };

    /// Every way to make `set` up to `size` from `habits`.
    fn completions(self, set: &[Habit], habits: &[Habit], size: usize) -> Vec<Vec<Habit>> {
        if set.len() == size {
            return vec![set.to_vec()];
        }
        let is_rare_allowed = set.iter().filter(|habit| !habit.is_common()).count() < self.most_rare;
        let mut sets = Vec::new();
        for (index, &habit) in habits.iter().enumerate() {
            if (is_rare_allowed || habit.is_common()) && !set.iter().any(|own| own.excludes(habit)) {
                sets.extend(self.completions(&[set, &[habit]].concat(), &habits[index + 1..], size));
            }
        }
        sets
    }
}

/// Scores stories that are made from some possible habits.
pub struct HabitSearch<'a, E> {
    pub problem: &'a Problem<'a, E>,
    pub habits: &'a [Habit],
    pub watch: &'a Watch,
}

impl<E: Searchable> HabitSearch<'_, E> {
    /// The best of the stories that add one habit to this one.
    pub fn add_one(&self, base: &Story) -> Vec<Story> {
        let possible = self
            .habits
            .par_iter()
            .filter(|habit| !base.habits.iter().any(|own| own.excludes(**habit)));
        let scored = possible.map(|&habit| {
            let story = base.with(Claim::Habit(habit));
            (self.problem.run(&story).merit(), story)
        });
        best_stories(scored.collect())
    }

    /// The best of the sets of habits.
    pub fn best_sets(&self, limits: HabitSetLimits) -> Vec<Story> {
        let (of_keying, of_message): (Vec<Habit>, Vec<Habit>) =
            self.habits.iter().partition(|habit| habit.affects_keying());
        let keying_sets: Vec<_> = (0..=limits.size)
            .flat_map(|size| limits.completions(&[], &of_keying, size))
            .collect();
        let scored = keying_sets
            .par_iter()
            .filter(|_| !self.watch.is_cancelled())
            .flat_map_iter(|keying_set| {
                let sets = limits.completions(keying_set, &of_message, limits.size);
                self.score_on_one_deck(keying_set, sets)
            });
        best_stories(scored.collect())
    }

    /// The merit of each set. They all have the same habits in keying.
    fn score_on_one_deck(&self, keying_set: &[Habit], sets: Vec<Vec<Habit>>) -> Vec<(Bits, Story)> {
        let keyer = self.problem.walker(keying_set);
        let mut keyed = keyer.start();
        while keyed.round < Round::KEYED {
            if keyer.play(&mut keyed, &[]).is_err() {
                return Vec::new();
            }
        }
        let is_evidence_untouched = keyed.cursor == keyer.start().cursor;
        let mut scored = Vec::with_capacity(sets.len());
        for habits in sets {
            let story = Story { habits, slips: Vec::new() };
            let walker = self.problem.walker(&story.habits);
            // A habit of spelling changes the cursor that a story starts with, so each set takes its own. But if keying
            // has met a noted deck, the keyed cursor is kept, as it records that.
            let state = if is_evidence_untouched {
                State { cursor: walker.start().cursor, ..keyed }
            } else {
                keyed
            };
            let prospect = Prospect::of(&walker, state, &story, walker.last_round);
            scored.push((prospect.peak - story.cost(), story));
        }
        scored
    }
}

fn best_stories(mut scored: Vec<(Bits, Story)>) -> Vec<Story> {
    scored.sort_by_key(|(merit, _)| Reverse(*merit));
    scored.into_iter().take(MOST_SETS).map(|(_, story)| story).collect()
}
