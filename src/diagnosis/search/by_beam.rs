//! The attempts that are made with the beam, and with habits.

use super::beam::Beam;
use super::habits::Together;
use super::letter_sieve::LetterSieve;
use super::searchable::Searchable;
use super::searcher::{Effort, Searcher};
use super::sweep::{Sweep, best_leads};
use crate::cipher::Round;
use crate::diagnosis::problem::Outcome;
use crate::diagnosis::story::{Claim, PlacedSlip, Story};
use crate::slips::Bits;

/// A slip can stay hidden, so a beam that looks again starts this many rounds before the trouble.
const LOOK_BACK: usize = 14;
/// A wider one cannot afford as many: it starts this many rounds before, divided by its level squared.
const WIDE_LOOK_BACK: usize = 10;
/// Sets of habits are slow to play to a deck that is more rounds away than this.
const FEW_ROUNDS: usize = 14;
const LOOK_AHEAD: usize = 4;
/// How many rounds of the message a slip in keying is followed for, before the beam takes the best of them over.
const OPENING_ROUNDS: usize = 16;
const MOST_OPENING_SLIPS: usize = 400;
/// How many of the best single habits are tried with a second, before all pairs are.
const PROMISING_HABITS: usize = 4;

impl<E: Searchable> Searcher<'_, E> {
    /// Tries every habit and every catalogued slip, and any number of slips that are some letters apart.
    pub fn first_pass(&mut self) {
        let right = Story::default();
        self.openings = vec![right.clone()];
        self.openings
            .extend(self.habits.iter().map(|&habit| Story::of_habits(&[habit])));

        // A slip that has stayed hidden for long is mostly the same as one that is made later.
        let first = if E::TUNING.is_exact {
            looking_back_from(self.best.outcome.trouble(), LOOK_BACK)
        } else {
            Round::message(1)
        };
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
        let leads = best_leads(Sweep { walker: &walker, sieve, watch: self.watch }.listed(&keying), MOST_OPENING_SLIPS);
        let least = leads.first().map_or(0, |best| best.merit - E::TUNING.lost);
        leads.iter().filter(|lead| lead.merit >= least).map(|lead| lead.slip).collect()
    }

    fn narrow_pass(&mut self, seeds: &[Story], first: Round) {
        let stories = Beam::new(self.problem, seeds).pass(first, |_| E::TUNING.breadths[0], self.watch);
        self.consider(stories);
    }

    /// Looks for catalogued slips in the rest of the work, now that the best story gets further.
    pub(super) fn carry_on(&mut self) {
        if self.is_unfinished() {
            let best = self.best.outcome.clone();
            let first = looking_back_from(best.trouble(), LOOK_BACK);
            self.narrow_pass(&[best.story], first);
        }
    }

    /// Looks again around the trouble, with the beam at a greater breadth.
    pub(super) fn widen(&mut self, base: &Outcome<E::Cursor>, level: usize) {
        let Some(&wide) = E::TUNING.breadths.get(level) else {
            return;
        };
        let first = looking_back_from(base.trouble(), WIDE_LOOK_BACK / level.pow(2));
        let last = Round::message(base.trouble().in_message() + LOOK_AHEAD);

        // The story's latest slips may themselves be what is wrong with it.
        let mut earlier = base.story.clone();
        earlier.slips.retain(|placed| placed.round < first);
        let mut seeds = if earlier.is_empty() && first.number == 1 {
            self.openings.clone()
        } else {
            vec![earlier]
        };
        if !seeds.contains(&base.story) {
            seeds.push(base.story.clone());
        }
        let breadth_in = |round| if round <= last { wide } else { E::TUNING.breadths[0] };
        let stories = Beam::new(self.problem, &seeds).pass(first, breadth_in, self.watch);
        self.consider(stories);
    }

    /// Adds a habit to the story, and to each of the habits that get furthest alone.
    pub(super) fn add_habit(&mut self, base: &Outcome<E::Cursor>) {
        let singles = self.habit_search().add_one(&base.story);
        let mut stories = singles.clone();
        if base.story.is_empty() {
            let promising = singles
                .iter()
                .take(PROMISING_HABITS)
                .filter(|single| self.problem.run(single).merit() >= base.merit());
            stories.extend(promising.flat_map(|single| self.habit_search().add_one(single)));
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
    pub(super) fn try_habits(&mut self, together: Together) {
        // With no letters to rule a set out at once, each has to be played all the way to the deck.
        let evidence = self.problem.evidence;
        let is_slow =
            evidence.letters_left(self.problem.walker(&[]).start().cursor) == 0 && evidence.letters() > FEW_ROUNDS;
        let is_cut_down = is_slow && self.effort != Effort::Thorough;
        self.could_try_harder |= is_cut_down;
        let stories = self.habit_search().together(Together {
            most_rare: together.most_rare - usize::from(is_cut_down),
            ..together
        });
        self.narrow_pass(&stories, Round::message(1));
    }
}

fn looking_back_from(trouble: Round, rounds: usize) -> Round {
    Round::message(trouble.in_message().saturating_sub(rounds).max(1))
}
