//! The tactics for a slip in keying that comes with a habit, or with a second such slip.
//!
//! Keying gives no letters, so the two cannot be found one after the other. They have to be guessed together, and each
//! guess played to the end of keying. That makes these tactics slow, and limits them to short passphrases.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use rayon::prelude::*;

use super::letter_sieve::LetterSieve;
use super::searchable::Searchable;
use super::searcher::{Effort, Searcher};
use super::sweep::{Lead, Sweep, best_leads, likeliest_first};
use crate::cipher::{Round, Step};
use crate::diagnosis::problem::{Outcome, Reached};
use crate::diagnosis::story::{Claim, Story};
use crate::diagnosis::walker::State;
use crate::slips::{BIT, Bits, Miscount, PlacedSlip, Slip, Spot};

/// Unless the search is thorough, the slow tactics are kept to a keying of up to this many rounds.
const SHORT_KEYING: usize = 24;
/// No search looks for a pair of slips further than this from the end of keying, or for a habit and a slip in a
/// longer keying.
const LONG_KEYING: usize = 100;
/// With a keying of up to this many rounds, every habit is tried with a slip in it, and not only the common ones.
const VERY_SHORT_KEYING: usize = 16;
/// The dearest slip that is tried in the first, quick search for two in keying.
const LIKELY: Bits = 12 * BIT;
/// A pair of slips in keying that gains this much more than the odds against it ends the search for one.
const DECISIVE: Bits = 25 * BIT;
/// How many of the best slips are played in full with each habit.
const LEADS_TO_A_HABIT: usize = 2;

/// What is tried as the second slip in one round.
struct SecondSlips {
    round: Round,
    slips: Vec<PlacedSlip>,
}

impl<E: Searchable> Searcher<'_, E> {
    /// The rounds of keying as `story` has them, if a slip there could be what `base` lacks. For that, `base` must have
    /// no slip yet, go wrong early in the message, and have letters left to test a guess by.
    fn suspect_keying_rounds(&self, base: &Outcome<E::Cursor>, story: &Story) -> Vec<Reached<E::Cursor>> {
        let is_early = base.trouble().in_message() <= E::TUNING.near && base.story.slips.is_empty();
        if !is_early || self.problem.evidence.letters_left(base.peak.cursor) == 0 {
            return Vec::new();
        }
        let mut rounds = self.problem.reach(story);
        rounds.retain(|reached| reached.round() < Round::KEYED);
        rounds
    }

    /// Sweeps the listed slips through keying once for each habit.
    pub(super) fn try_habit_and_keying_slip(&mut self, base: &Outcome<E::Cursor>) {
        let keying_rounds = self.problem.key.letters().len();
        if keying_rounds > LONG_KEYING {
            return;
        }
        let is_slow_allowed = keying_rounds <= SHORT_KEYING || self.effort == Effort::Thorough;
        let mut stories = Vec::new();
        for &habit in &self.habits {
            let is_too_rare = !habit.is_common() && keying_rounds > VERY_SHORT_KEYING;
            if is_too_rare || base.story.habits.iter().any(|own| own.excludes(habit)) {
                continue;
            }
            let story = base.story.with(Claim::Habit(habit));
            let walker = self.problem.walker(&story.habits);
            // The kernel cannot play a habit that breaks the rules, so each guess would go through the walker.
            let is_slow = !walker.player.is_by_the_rules_from(Round::LAYOUT);
            if is_slow && !is_slow_allowed {
                continue;
            }
            let leads = self
                .letter_sweep(&walker, base)
                .listed(&self.suspect_keying_rounds(base, &story));
            for lead in best_leads(leads, LEADS_TO_A_HABIT) {
                stories.push(story.with_slip(lead.slip));
            }
        }
        self.consider(stories);
    }

    /// Tries every pair of listed slips in keying: first the likely pairs, and then all.
    pub(super) fn try_two_keying_slips(&mut self, base: &Outcome<E::Cursor>) {
        let rounds = self.suspect_keying_rounds(base, &base.story);
        // Laying out is one of these rounds, on top of those of keying itself.
        if rounds.len() > SHORT_KEYING + 1 && self.effort != Effort::Thorough {
            self.could_try_harder = true;
            return;
        }
        let rounds = &rounds[rounds.len().saturating_sub(LONG_KEYING)..];
        for dearest in [LIKELY, Bits::MAX] {
            let stories = self.keying_pairs(base, rounds, dearest);
            if self.consider(stories) && self.has_got_past(base.trouble()) {
                return;
            }
        }
    }

    /// Each first slip in these rounds with the second that suits it best. Neither slip costs more than `dearest`.
    fn keying_pairs(&self, base: &Outcome<E::Cursor>, rounds: &[Reached<E::Cursor>], dearest: Bits) -> Vec<Story> {
        let walker = self.problem.walker(&base.story.habits);
        let sweep = self.hasty_letter_sweep(&walker, base);
        let mut firsts = Vec::new();
        let mut seconds = Vec::new();
        for reached in rounds {
            let mut slips = likeliest_first(walker.player.listed_slips(reached.round()));
            slips.retain(|placed| placed.cost() <= dearest);
            firsts.extend(sweep.distinct_results(reached.before, &slips));
            slips.retain(|&placed| !is_seldom_new(placed));
            seconds.push(SecondSlips { round: reached.round(), slips });
        }
        // A late first slip leaves few rounds for the second, so those are the quick ones to try.
        firsts.reverse();

        let tried = AtomicUsize::new(0);
        let is_decided = AtomicBool::new(false);
        let pairs = firsts.iter().par_bridge().filter_map(|first| {
            if is_decided.load(Ordering::Relaxed) || self.watch.is_cancelled() {
                return None;
            }
            // The work for a first slip grows as the square of the rounds after it, so the total grows as the cube.
            let done = tried.fetch_add(1, Ordering::Relaxed);
            self.watch.report_progress(done.pow(3), firsts.len().pow(3));

            let second = best_second_slip(&sweep, first.after, &seconds)?;
            if second.merit - first.slip.cost() > base.peak.gain + DECISIVE {
                is_decided.store(true, Ordering::Relaxed);
            }
            Some(base.story.with_slip(first.slip).with_slip(second.slip))
        });
        pairs.collect()
    }
}

/// The best lead for a second slip, in the rounds of keying that come after `state`.
fn best_second_slip<E: Searchable>(
    sweep: &Sweep<E, LetterSieve<E>>,
    mut state: State<E::Cursor>,
    seconds: &[SecondSlips],
) -> Option<Lead> {
    let mut leads = Vec::new();
    for SecondSlips { round, slips } in seconds {
        if *round < state.round {
            continue;
        }
        leads.extend(sweep.in_round(state, slips));
        if sweep.walker.play(&mut state, &[]).is_err() {
            break;
        }
    }
    best_leads(leads, 1).pop()
}

/// Whether another slip in the same round nearly always leaves the same deck, so that a slow search can leave it out.
fn is_seldom_new(placed: PlacedSlip) -> bool {
    match placed.slip {
        Slip::Rearranged(_) => !matches!(placed.spot, Spot::Layout | Spot::After(Step::LetterCut)),
        Slip::Count(miscount) => matches!(miscount, Miscount::Off(_)) && placed.spot == Spot::Cards(Step::CountCut),
        Slip::KeyLetterWrong(_) => true,
        // To try a slip needlessly costs only time, so this is a safe answer for a new one.
        _ => false,
    }
}
