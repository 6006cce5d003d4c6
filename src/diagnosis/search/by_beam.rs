//! The tactics that use the beam.

use super::beam::{Beam, Widening};
use super::letter_sieve::LetterSieve;
use super::searchable::Searchable;
use super::searcher::Searcher;
use super::sweep::{Sweep, best_leads};
use crate::cipher::Round;
use crate::diagnosis::problem::Outcome;
use crate::diagnosis::story::Story;
use crate::slips::{Bits, PlacedSlip};

/// A slip can stay hidden, so a beam that looks again starts this many rounds before the trouble.
const LOOK_BACK: usize = 14;
/// A wider one cannot afford as many: it starts this many rounds before, divided by its level squared.
const WIDE_LOOK_BACK: usize = 10;
/// A wider beam goes back to the usual breadth this many rounds after the trouble.
const LOOK_AHEAD: usize = 4;
/// How many rounds of the message a slip in keying is followed for, before the beam takes the best of them over.
const OPENING_ROUNDS: usize = 16;
/// How many slips in keying it may take over.
const MOST_OPENING_SLIPS: usize = 400;

impl<E: Searchable> Searcher<'_, E> {
    /// Tries every habit and every catalogued slip, and any number of slips that are some letters apart.
    pub fn first_pass(&mut self) {
        let right = Story::default();
        self.openings = vec![right.clone()];
        self.openings
            .extend(self.habits.iter().map(|&habit| Story::of_habits(&[habit])));

        // Exact evidence shows where the trouble is, and a slip that has stayed hidden for long before that is mostly
        // the same as one that is made later. A language shows it only roughly, so all of the message is searched.
        let first = if E::TUNING.is_exact {
            looking_back_from(self.best.outcome.trouble(), LOOK_BACK)
        } else {
            Round::message(1)
        };
        // Slips in keying are worth seeding only if the beam is to start from the first round of the message.
        if first == Round::message(1) {
            let slips = self.opening_slips();
            self.openings.extend(slips.into_iter().map(|slip| right.with_slip(slip)));
        }
        self.narrow_pass(&self.openings.clone(), first);
    }

    /// The listed slips in keying that the first letters favour.
    fn opening_slips(&self) -> Vec<PlacedSlip> {
        let mut keying = self.problem.reach(&Story::default());
        keying.retain(|reached| reached.round() < Round::KEYED);
        let walker = self.problem.walker(&[]);
        let sieve = LetterSieve::new(&walker, Round::message(OPENING_ROUNDS), Bits::MIN);
        let sweep = Sweep { walker: &walker, sieve, watch: self.watch };
        let leads = best_leads(sweep.listed(&keying), MOST_OPENING_SLIPS);
        let least = leads.first().map_or(0, |best| best.merit - E::TUNING.give_up_below_peak);
        leads.iter().filter(|lead| lead.merit >= least).map(|lead| lead.slip).collect()
    }

    /// Runs the beam at its usual breadth, from the round `first`.
    pub(super) fn narrow_pass(&mut self, seeds: &[Story], first: Round) {
        let stories = Beam::new(self.problem, seeds).pass(first, None, self.watch);
        self.consider(stories);
    }

    /// Looks for catalogued slips in the rest of the work, after the best story has changed.
    pub(super) fn search_onwards(&mut self) {
        if self.is_unfinished() {
            let best = self.best.outcome.clone();
            let first = looking_back_from(best.trouble(), LOOK_BACK);
            self.narrow_pass(&[best.story], first);
        }
    }

    /// Looks again around the trouble, with the beam at a greater breadth. `level` is that breadth's index, from 1.
    pub(super) fn widen(&mut self, base: &Outcome<E::Cursor>, level: usize) {
        let Some(&breadth) = E::TUNING.breadths.get(level) else {
            return;
        };
        let first = looking_back_from(base.trouble(), WIDE_LOOK_BACK / level.pow(2));
        let last_round = Round::message(base.trouble().in_message() + LOOK_AHEAD);

        // The story's latest slips may themselves be what is wrong with it.
        let mut earlier = base.story.clone();
        earlier.slips.retain(|placed| placed.round < first);
        // A beam that starts afresh at the first letter may as well start from every habit and likely slip in keying.
        let mut seeds = if earlier.is_empty() && first.number == 1 {
            self.openings.clone()
        } else {
            vec![earlier]
        };
        if !seeds.contains(&base.story) {
            seeds.push(base.story.clone());
        }
        let widening = Widening { breadth, last_round };
        let stories = Beam::new(self.problem, &seeds).pass(first, Some(widening), self.watch);
        self.consider(stories);
    }
}

fn looking_back_from(trouble: Round, rounds: usize) -> Round {
    Round::message(trouble.in_message().saturating_sub(rounds).max(1))
}
