//! A key and the work that was done with it, and the report on that work.

use super::comparison::Comparison;
use super::finding::{self, Conclusion, Finding};
use super::remedy::{CheckedWork, Remedy};
use super::restart::Restart;
use super::right_work::RightWork;
use crate::cipher::Phase;
use crate::diagnosis::limits::{TooMuch, within_limits};
use crate::diagnosis::problem::Problem;
use crate::diagnosis::search::{Effort, Searcher};
use crate::diagnosis::watch::Watch;
use crate::notation::LETTER_LIMIT;
use crate::work::{Key, Paper, Work};

/// The most letters in a row, with nothing written down for them, in which slips are sought. Nothing in such a gap
/// rules a story out, so the search grows with the gap's length.
const LONGEST_GAP: usize = 500;
/// With many updates to a letter, the longest gap is shorter in proportion.
const MOST_UPDATES_IN_A_GAP: usize = 1000;

/// A key, and work on it that can be checked.
#[derive(Clone, Debug)]
pub struct Case {
    pub(super) key: Key,
    pub(super) work: Work,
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
    #[error("the deck to check has {cards} cards, but the key's has {in_key}")]
    OtherSize { cards: usize, in_key: usize },
    #[error("{0} letters are past the limit of {LETTER_LIMIT}")]
    TooFar(usize),
    #[error(
        "something is noted in keying round {noted}, but this key has {in_key}; give the passphrase that was keyed"
    )]
    NoSuchRound { noted: usize, in_key: usize },
    #[error(transparent)]
    TooMuch(#[from] TooMuch),
}

/// What was found in a [`Case`].
#[derive(Clone, Debug)]
pub struct Report {
    pub work: Work,
    pub comparison: Comparison,
    pub finding: Finding,
    /// Whether the deck that the work ended with is known, and not just inferred.
    pub has_final_deck: bool,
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
    pub fn new(key: Key, mut work: Work) -> Result<Self, Uncheckable> {
        work.rules = key.rules(work.rules);
        let rules = work.rules;
        let cards = key.start().len();
        if let Some(deck) = work.decks().find(|deck| deck.len() != cards) {
            return Err(Uncheckable::OtherSize { cards: deck.len(), in_key: cards });
        }
        if work.is_empty() {
            return Err(Uncheckable::Nothing(work.result_name()));
        }
        let keying_rounds = rules.end_of_keying(key.letters()).number;
        let last_keyed = work.noted_rounds().filter(|round| round.phase == Phase::Keying).max();
        if let Some(round) = last_keyed.filter(|round| round.number > keying_rounds) {
            return Err(Uncheckable::NoSuchRound { noted: round.number, in_key: keying_rounds });
        }
        if work.reach() > LETTER_LIMIT {
            return Err(Uncheckable::TooFar(work.reach()));
        }
        within_limits(&key, rules, work.reach().max(1))?;
        Ok(Self { key, work })
    }

    pub fn into_paper(self) -> Paper {
        Paper::new(Some(self.key), self.work)
    }

    pub(super) fn problem(&self) -> Problem<'_, Work> {
        Problem { key: &self.key, rules: self.work.rules, evidence: &self.work }
    }

    pub fn check(&self, effort: Effort, watch: &Watch) -> Report {
        let problem = self.problem();
        let right = RightWork::new(&self.key, &self.work);
        let comparison = Comparison::new(&self.work, &right);
        let Conclusion { finding, story } = self.diagnose(&comparison, effort, watch);

        let checked = CheckedWork {
            problem: &problem,
            right: &right,
            comparison: &comparison,
            finding: &finding,
        };
        let remedy = checked.remedy(story.as_ref());
        let practice = checked.practice();
        let last_letter_round = right.round_of_letter(self.work.letters_given());
        let has_final_deck = self.work.has_final_deck(last_letter_round) && !comparison.is_deck_behind();
        Report {
            work: self.work.clone(),
            comparison,
            finding,
            has_final_deck,
            remedy,
            practice,
        }
    }

    fn diagnose(&self, comparison: &Comparison, effort: Effort, watch: &Watch) -> Conclusion {
        if comparison.is_right() {
            return Conclusion::without_story(Finding::Right);
        }
        let longest_gap = LONGEST_GAP.min(MOST_UPDATES_IN_A_GAP / usize::from(self.work.rules.updates.get()));
        if self.work.longest_gap() > longest_gap {
            return Conclusion::without_story(Finding::OutOfReach(longest_gap));
        }
        let problem = self.problem();
        let mut searcher = Searcher::new(&problem, effort, watch);
        // The deck is a right one, but for another number of letters, so no slip in moving the cards is sought.
        if comparison.deck_out_of_step().is_some() {
            return Conclusion::without_story(finding::out_of_step(&mut searcher));
        }
        if searcher.search().is_err() {
            return Conclusion::without_story(Finding::Interrupted);
        }
        let conclusion = finding::conclude(&searcher);
        // Finding the rivals is a search too, and a list that was cut short would make the story look surer than it is.
        if watch.is_cancelled() {
            return Conclusion::without_story(Finding::Interrupted);
        }
        conclusion
    }
}
