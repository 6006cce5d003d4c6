//! Checking work done with paper and cards: where it first goes wrong, why, and how to put it right.

mod accounts;
mod cells;
mod comparison;
mod deck_now;
mod evidence;
mod extent;
mod finding;
mod inspection;
mod lone_steps;
mod remedy;
mod restart;
mod right_work;
mod searchable;
mod sums;

pub use cells::{CellCheck, WrongCell};
pub use comparison::{Comparison, DeckCheck, Mismatch, NotedAt, Series, WrongDeck};
pub use deck_now::Papers;
pub use finding::{Confidence, Finding, Mystery};
pub use inspection::{Assessment, Inspection};
pub use lone_steps::{StepCheck, StepFault};
use remedy::Damage;
pub use remedy::{Correction, Remedy};
pub use restart::Restart;
use right_work::RightWork;
pub use right_work::Whereabouts;
pub use sums::{Sums, WrongSum};

use super::limits::{TooMuch, within_limits};
use super::problem::Problem;
use super::search::{Effort, Searcher};
use super::story::Story;
use super::watch::Watch;
use crate::cipher::{Conventions, Phase, SuitOrder};
use crate::notation::LETTER_LIMIT;
use crate::work::{Key, Work};

/// A deck's trail widens with every round that it could have been seen in, so a longer gap is not searched.
const LONGEST_GAP: usize = 500;
const MOST_UPDATES_IN_A_GAP: usize = 1000;

/// A key, and work on it that can be checked.
#[derive(Clone, Debug)]
pub struct Case {
    key: Key,
    rules: Conventions,
    work: Work,
}

/// Why work cannot be checked.
#[derive(Debug, thiserror::Error)]
pub enum Uncheckable {
    #[error("there is nothing to check; give your {0}, your keystream or the deck now in your hand")]
    Nothing(&'static str),
    #[error(
        "there is no key; give a passphrase or a deck, or give both texts and the keystream to have just the sums checked"
    )]
    NoKey,
    #[error("the keystream has {keys} key numbers for {letters} letters; give the rest of it, or the key")]
    ShortKeystream { keys: usize, letters: usize },
    #[error("the deck to check has {0} cards, but the key's has {1}")]
    OtherSize(usize, usize),
    #[error("{0} letters are past the limit of {LETTER_LIMIT}")]
    TooFar(usize),
    #[error("something is noted in keying round {0}, but this key has {1}; give the passphrase that was keyed")]
    NoSuchRound(usize, usize),
    #[error(transparent)]
    TooMuch(#[from] TooMuch),
}

#[derive(Clone, Debug)]
pub struct Report {
    pub work: Work,
    pub order: SuitOrder,
    pub comparison: Comparison,
    pub finding: Finding,
    /// None for right work, and for a search that was interrupted.
    pub remedy: Option<Remedy>,
    /// The round that went wrong, for doing again in the trainer.
    pub practice: Option<Restart>,
}

impl Report {
    pub fn is_right(&self) -> bool {
        matches!(self.finding, Finding::Right)
    }
}

impl Case {
    pub fn new(key: Key, rules: Conventions, work: Work) -> Result<Self, Uncheckable> {
        let cards = key.start().len();
        if let Some(deck) = work.decks().find(|deck| deck.len() != cards) {
            return Err(Uncheckable::OtherSize(deck.len(), cards));
        }
        if work.is_empty() {
            return Err(Uncheckable::Nothing(work.result_name()));
        }
        let keying_rounds = key.letters().len() + usize::from(rules.place_jokers);
        let last_keyed = work.noted_rounds().filter(|round| round.phase == Phase::Keying).max();
        if let Some(round) = last_keyed.filter(|round| round.number > keying_rounds) {
            return Err(Uncheckable::NoSuchRound(round.number, keying_rounds));
        }
        if work.reach() > LETTER_LIMIT {
            return Err(Uncheckable::TooFar(work.reach()));
        }
        within_limits(&key, rules, work.reach().max(1))?;
        Ok(Self { key, rules, work })
    }

    fn problem(&self) -> Problem<'_, Work> {
        Problem { key: &self.key, rules: self.rules, evidence: &self.work }
    }

    pub fn check(&self, effort: Effort, watch: &Watch) -> Report {
        let problem = self.problem();
        let right = RightWork::new(&problem);
        let comparison = Comparison::new(&self.work, &right);
        let (finding, story) = self.diagnose(&comparison, effort, watch);

        let damage = Damage {
            problem: &problem,
            right: &right,
            comparison: &comparison,
            finding: &finding,
        };
        let is_to_be_mended = !matches!(finding, Finding::Right | Finding::Interrupted);
        let remedy = is_to_be_mended.then(|| damage.remedy(story.as_ref())).flatten();
        let has_round_to_practise = is_to_be_mended && !matches!(finding, Finding::OutOfStep { .. });
        let practice = has_round_to_practise.then(|| damage.practice()).flatten();
        Report {
            work: self.work.clone(),
            order: self.rules.suit_order,
            comparison,
            finding,
            remedy,
            practice,
        }
    }

    /// The finding, and the story that accounts for all of the work, if one does.
    fn diagnose(&self, comparison: &Comparison, effort: Effort, watch: &Watch) -> (Finding, Option<Story>) {
        if comparison.is_right() {
            return (Finding::Right, None);
        }
        let longest_gap = LONGEST_GAP.min(MOST_UPDATES_IN_A_GAP / usize::from(self.rules.updates.get()));
        if self.work.longest_gap() > longest_gap {
            return (Finding::OutOfReach(longest_gap), None);
        }
        let problem = self.problem();
        let mut searcher = Searcher::new(&problem, effort, watch);
        if comparison.deck_out_of_step().is_some() {
            return (finding::out_of_step(&mut searcher), None);
        }
        let concluded = searcher.search().map(|()| finding::conclude(&searcher));
        // Finding the rivals is a search too, and a list that was cut short would make the story look surer than it is.
        concluded
            .ok()
            .filter(|_| !watch.is_cancelled())
            .unwrap_or((Finding::Interrupted, None))
    }
}
