//! The tactics that try habits.

use super::habits::HabitSetLimits;
use super::searchable::Searchable;
use super::searcher::{Effort, Searcher};
use crate::cipher::Round;
use crate::diagnosis::problem::Outcome;
use crate::diagnosis::story::Claim;

/// Sets of habits are slow to play to a deck that is more letters away than this.
const MOST_LETTERS_TO_A_NEAR_DECK: usize = 14;
/// How many of the best single habits are tried with a second, before all pairs are.
const PROMISING_HABITS: usize = 4;

impl<E: Searchable> Searcher<'_, E> {
    /// Adds one habit to the story. If the story is empty, it also adds a second to the habits that do best alone,
    /// provided that they do no worse than no habit at all.
    pub(super) fn add_habit(&mut self, base: &Outcome<E::Cursor>) {
        let singles = self.habit_search().add_one(&base.story);
        let mut stories = singles.clone();
        if base.story.is_empty() {
            for single in singles.iter().take(PROMISING_HABITS) {
                if self.problem.run(single).merit() >= base.merit() {
                    stories.extend(self.habit_search().add_one(single));
                }
            }
        }
        self.consider(stories);
    }

    /// A slip may be a habit that mattered only once, and then that is worth listing too.
    pub(super) fn try_slips_as_habits(&mut self) {
        let story = &self.best.outcome.story;
        let mut stories = Vec::new();
        for &habit in &self.habits {
            let mut rest = story.clone();
            rest.slips.retain(|placed| !habit.repeats(placed.slip));
            if rest.len() < story.len() && !rest.habits.iter().any(|own| own.excludes(habit)) {
                stories.push(rest.with(Claim::Habit(habit)));
            }
        }
        self.consider(stories);
    }

    /// Tries sets of habits, and lets the beam add slips to the best of them.
    pub(super) fn try_habits(&mut self, mut limits: HabitSetLimits) {
        // With no letters to rule a set out at once, each has to be played all the way to the deck.
        let evidence = self.problem.evidence;
        let start = self.problem.walker(&[]).start();
        let is_slow = evidence.letters_left(start.cursor) == 0 && evidence.letters() > MOST_LETTERS_TO_A_NEAR_DECK;
        if is_slow && self.effort != Effort::Thorough {
            limits.most_rare -= 1;
            self.could_try_harder = true;
        }
        let stories = self.habit_search().best_sets(limits);
        self.narrow_pass(&stories, Round::message(1));
    }
}
