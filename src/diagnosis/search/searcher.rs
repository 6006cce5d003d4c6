//! A search in progress, and the best stories that it has found so far.

use std::cmp::Reverse;
use std::sync::Mutex;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::belief::{Belief, rank};
use super::habits::{HabitSearch, possible_habits};
use super::meeting::Approach;
use super::repertoire::Repertoire;
use super::searchable::Searchable;
use crate::cipher::Round;
use crate::diagnosis::problem::{Outcome, Problem};
use crate::diagnosis::story::Story;
use crate::diagnosis::watch::Watch;
use crate::slips::{Habit, PlacedSlip};

/// How many of the stories that account for all of the evidence are kept.
const MOST_ENDINGS: usize = 300;
/// How many of the best new stories are judged claim by claim.
const MOST_JUDGED: usize = 6;
/// A story that fits for more than this many rounds after some trouble is taken to have explained it.
const WELL_PAST: usize = 20;

/// How long a search may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// For someone who is waiting to go on, and whose repair does not depend on the answer.
    Brief,
    Usual,
    Thorough,
}

/// One search, and all that it has found so far.
pub struct Searcher<'a, E: Searchable> {
    pub problem: &'a Problem<'a, E>,
    pub watch: &'a Watch,
    pub(super) effort: Effort,
    pub(super) repertoire: Repertoire,
    /// Every habit that this key and evidence could show.
    pub(super) habits: Vec<Habit>,
    /// What a beam can start from: right work, each habit, and the slips in keying that the first letters favour.
    pub(super) openings: Vec<Story>,
    /// Where each story that has been asked about comes closest to its next deck.
    pub(super) approaches: Mutex<HashMap<Story, Option<Approach>>>,
    /// The best story that deserves belief. It may fit only a part of the evidence.
    pub best: Belief<E::Cursor>,
    /// The best stories that account for all of the evidence, believed or not, the best first.
    pub endings: Vec<Outcome<E::Cursor>>,
    /// Whether something was left untried that a thorough search would try.
    pub could_try_harder: bool,
}

impl<'a, E: Searchable> Searcher<'a, E> {
    pub fn new(problem: &'a Problem<'a, E>, effort: Effort, watch: &'a Watch) -> Self {
        Self {
            problem,
            watch,
            effort,
            repertoire: Repertoire::new(problem.key.start().size()),
            habits: possible_habits(problem),
            openings: Vec::new(),
            approaches: Mutex::default(),
            best: Belief::in_story(problem, &Story::default()),
            endings: Vec::new(),
            could_try_harder: false,
        }
    }

    pub(super) fn habit_search(&self) -> HabitSearch<'_, E> {
        HabitSearch {
            problem: self.problem,
            habits: &self.habits,
            watch: self.watch,
        }
    }

    /// So many rounds, or fewer where each has several updates: it then has more places to slip, and is slower to play.
    pub(super) fn scaled(&self, rounds: usize) -> usize {
        rounds.div_ceil(usize::from(self.problem.rules.updates.get()).pow(2))
    }

    /// Plays the stories in full, and says whether one of them has become the best.
    pub(super) fn consider(&mut self, stories: Vec<Story>) -> bool {
        let mut outcomes: Vec<_> = stories.par_iter().map(|story| self.problem.run(story)).collect();
        outcomes.sort_by_cached_key(best_first::<E>);
        let beliefs = self.judge_the_best(&outcomes);
        self.keep_endings(outcomes);
        self.keep_best(beliefs)
    }

    /// Judging a story plays it several times over, so only the first few of these are judged.
    fn judge_the_best(&self, outcomes: &[Outcome<E::Cursor>]) -> Vec<Belief<E::Cursor>> {
        let contenders: Vec<_> = outcomes
            .iter()
            .take(MOST_JUDGED)
            .filter(|outcome| !outcome.story.is_empty())
            .collect();
        contenders
            .par_iter()
            .map(|outcome| Belief::in_story(self.problem, &outcome.story))
            .collect()
    }

    fn keep_endings(&mut self, outcomes: Vec<Outcome<E::Cursor>>) {
        self.endings.extend(outcomes.into_iter().filter(|outcome| outcome.is_done));
        let mut seen = HashSet::default();
        self.endings.retain(|outcome| seen.insert(outcome.story.clone()));
        self.endings.sort_by_cached_key(best_first::<E>);
        self.endings.truncate(MOST_ENDINGS);
    }

    /// Says whether one of these has become the best.
    fn keep_best(&mut self, beliefs: Vec<Belief<E::Cursor>>) -> bool {
        // A story that is believed just as far as the best one may still offer a next slip to build on.
        if self.best.with_doubted_slip.is_none() {
            self.best.with_doubted_slip = beliefs
                .iter()
                .filter(|belief| belief.outcome.story == self.best.outcome.story)
                .find_map(|belief| belief.with_doubted_slip.clone());
        }
        let best_rank = rank::<E>(&self.best.outcome);
        let better = beliefs.into_iter().filter(|belief| rank::<E>(&belief.outcome) > best_rank);
        let Some(new_best) = better.min_by_key(|belief| best_first::<E>(&belief.outcome)) else {
            return false;
        };
        self.best = new_best;
        true
    }

    /// As [`Searcher::consider`], for one more slip in a story.
    pub(super) fn consider_slips(&mut self, base: &Story, slips: impl IntoIterator<Item = PlacedSlip>) -> bool {
        self.consider(slips.into_iter().map(|slip| base.with_slip(slip)).collect())
    }

    /// Whether the best story has more to account for than could be put down to chance.
    pub fn is_unfinished(&self) -> bool {
        self.problem.evidence.worth_left(&self.best.outcome) > E::TUNING.least_worth
    }

    /// Whether the best story goes on for long enough after this round that there is no need to look there again.
    pub(super) fn has_got_past(&self, round: Round) -> bool {
        !self.is_unfinished() || self.best.outcome.trouble().in_message() > round.in_message() + WELL_PAST
    }
}

/// A key that sorts the best story first. Of equals, the one whose slips come later leaves less to do again.
fn best_first<E: Searchable>(outcome: &Outcome<E::Cursor>) -> impl Ord + use<E> {
    let times: Vec<_> = outcome.story.slips.iter().map(PlacedSlip::time).collect();
    Reverse((rank::<E>(outcome), times))
}
