//! The one search for what happened. `check` holds it against the user's work, and `rescue` against a language.
//!
//! The search keeps the best story that deserves belief, and tries one thing after another to improve on it, the
//! cheapest first. [`plan`] has the order, and [`belief`] says what deserves belief. There are four methods:
//!
//! - a [`beam`] finds any number of catalogued slips in the message;
//! - a [`sweep`] tries every rearrangement of the cards, or every slip in keying, on the kernel;
//! - a [`meeting`] runs a deck backwards and compares it with the key run forwards;
//! - [`habits`] are simply played, alone and in sets.
//!
//! Once the search has ended, [`rivals`] finds what else fits as well as each slip.

mod backtrail;
mod beam;
mod belief;
mod by_beam;
mod by_deck;
mod by_letters;
mod exchange;
mod habits;
mod letter_sieve;
mod listed;
mod meeting;
mod novelty;
mod plan;
mod repertoire;
mod rivals;
mod searchable;
mod searcher;
mod several_cards;
mod sweep;
mod trail_sieve;

pub use backtrail::{Moment, Sighting};
pub use belief::rank;
#[cfg(test)]
pub use listed::listed_slips;
use plan::{Attempt, next_attempt};
pub use rivals::Rivalry;
pub use searchable::{Breadth, Searchable, Tuning};
pub use searcher::{Effort, Searcher};

use super::problem::Outcome;
use super::story::Story;
use super::watch::Interrupted;

impl<E: Searchable> Searcher<'_, E> {
    /// Searches until nothing is in doubt, or everything has been tried.
    pub fn search(&mut self) -> Result<(), Interrupted> {
        self.first_pass();
        let mut made: Vec<(Attempt, Story)> = Vec::new();
        loop {
            self.watch.go_on()?;
            let next = next_attempt(&self.best, self.is_unfinished(), |attempt, base| {
                // Sets of habits are tried from the start, whatever the story is.
                let is_for_any_story = matches!(attempt, Attempt::Habits(_));
                let is_made = made
                    .iter()
                    .any(|(earlier, story)| *earlier == attempt && (is_for_any_story || *story == base.story));
                let is_affordable = self.effort != Effort::Brief || attempt.is_brief();
                is_affordable && !is_made && self.problem.evidence.worth_left(base) >= attempt.least_worth()
            });
            let Some((attempt, base)) = next else {
                self.try_slips_as_habits();
                return Ok(());
            };
            let best_before = self.best.outcome.story.clone();
            self.make(attempt, &base);
            if self.best.outcome.story != best_before {
                self.carry_on();
            }
            made.push((attempt, base.story));
        }
    }

    fn make(&mut self, attempt: Attempt, base: &Outcome<E::Cursor>) {
        match attempt {
            Attempt::Meet => self.meet(base),
            Attempt::AddHabit => self.add_habit(base),
            Attempt::SweepNear(tier) => self.sweep_near(base, tier),
            Attempt::MeetTwo(tier) => self.meet_two(base, tier),
            Attempt::SweepFar(tier) => self.sweep_far(base, tier),
            Attempt::Widen(level) => self.widen(base, level),
            Attempt::Habits(together) => self.try_habits(together),
            Attempt::HabitAndKeyingSlip => self.try_habit_and_keying_slip(base),
            Attempt::TwoKeyingSlips => self.try_two_keying_slips(base),
        }
    }
}
