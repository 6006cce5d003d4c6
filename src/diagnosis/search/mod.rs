//! The search for what happened. `check` runs it against the user's work, and `rescue` against a language.
//!
//! A [`Searcher`] keeps the best story that deserves belief, starting from the story that nothing went wrong. It tries
//! one tactic after another to improve on that, the cheapest first. [`plan`] has their order, and [`belief`] says what
//! deserves belief. The tactics are built from four methods:
//!
//! - a [`beam`] finds any number of catalogued slips in the message;
//! - a [`sweep`] tries every rearrangement of the cards, every lost card, or every slip in keying;
//! - a [`meeting`] runs a deck backwards and compares it with the key run forwards;
//! - [`habits`] are simply played, alone and in sets.
//!
//! The files named `by_*` hold the tactics, which decide where to aim a method and how long to give it. Each ends by
//! handing the stories that it found to [`Searcher::consider`], which plays them in full and keeps the best.
//!
//! Once the search has ended, [`rivals`] finds what else fits as well as each slip.

mod backtrail;
mod beam;
mod belief;
mod by_beam;
mod by_deck;
mod by_habits;
mod by_keying;
mod by_letters;
mod exchange;
mod grouping;
mod habits;
mod letter_sieve;
mod meeting;
mod novelty;
mod plan;
mod prospect;
mod repertoire;
mod rivals;
mod searchable;
mod searcher;
mod several_cards;
mod sweep;
mod trail_sieve;

pub use backtrail::{Moment, Sighting};
pub use belief::rank;
use plan::{Tactic, next_tactic};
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
        let mut tried = Vec::new();
        loop {
            self.watch.stop_if_cancelled()?;
            let next = next_tactic(&self.best, self.is_unfinished(), |tactic, base| {
                self.is_worth_trying(tactic, base, &tried)
            });
            let Some((tactic, base)) = next else {
                self.try_slips_as_habits();
                return Ok(());
            };
            let best_before = self.best.outcome.story.clone();
            self.try_tactic(tactic, &base);
            if self.best.outcome.story != best_before {
                self.search_onwards();
            }
            tried.push((tactic, base.story));
        }
    }

    /// `tried` has each tactic that has been tried already, with the story that it was tried on.
    fn is_worth_trying(&self, tactic: Tactic, base: &Outcome<E::Cursor>, tried: &[(Tactic, Story)]) -> bool {
        // Sets of habits are tried from the start, whatever the story is.
        let ignores_story = matches!(tactic, Tactic::Habits(_));
        let is_tried = tried
            .iter()
            .any(|(earlier, story)| *earlier == tactic && (ignores_story || *story == base.story));
        let is_affordable = self.effort != Effort::Brief || tactic.is_brief();
        is_affordable && !is_tried && self.problem.evidence.worth_left(base) >= tactic.least_worth()
    }

    /// Looks for what `base` lacks.
    fn try_tactic(&mut self, tactic: Tactic, base: &Outcome<E::Cursor>) {
        match tactic {
            Tactic::Meet => self.meet(base),
            Tactic::LostCardNear => self.lose_card_near(base),
            Tactic::LostCardInKeying => self.lose_card_in_keying(base),
            Tactic::AddHabit => self.add_habit(base),
            Tactic::SweepNear(tier) => self.sweep_near(base, tier),
            Tactic::MeetTwo(first) => self.meet_two(base, first),
            Tactic::SweepFar(tier) => self.sweep_far(base, tier),
            Tactic::Widen(level) => self.widen(base, level),
            Tactic::Habits(limits) => self.try_habits(limits),
            Tactic::HabitAndKeyingSlip => self.try_habit_and_keying_slip(base),
            Tactic::TwoKeyingSlips => self.try_two_keying_slips(base),
        }
    }
}
