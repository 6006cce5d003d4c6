//! The attempts that sweep slips through the kernel and sift them by the letters.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use rayon::prelude::*;

use super::letter_sieve::LetterSieve;
use super::listed::listed_slips;
use super::repertoire::Tier;
use super::searchable::Searchable;
use super::searcher::{Effort, Searcher};
use super::sweep::{Lead, Sweep, best_leads, likeliest_first};
use crate::cipher::{Phase, Round, Step};
use crate::diagnosis::problem::{Outcome, Reached};
use crate::diagnosis::story::{Claim, PlacedSlip, Story};
use crate::diagnosis::walker::{State, Walker};
use crate::slips::{BIT, Bits, Miscount, Slip, Spot};

/// How many rounds past the trouble a guess is followed for.
const HORIZON: usize = 24;
/// Letters that merely look like a language can go wrong before the slip, so sweeps go this many rounds past that.
const OVERSHOOT: usize = 6;
/// A guess in keying has to be played to the end of keying, so only the last rounds of it count as near for
/// any but the small rearrangements.
const NEAR_IN_KEYING: usize = 2;
/// How many rounds back the far sweeps go, as a rule and in a thorough search.
const FAR: usize = 110;
const FURTHEST: usize = 300;
/// How far back the far sweeps go for someone whose habits the kernel cannot play.
const FAR_WITHOUT_KERNEL: usize = 14;
/// Far sweeps stop to look at their leads after this many rounds.
const ROUNDS_AT_A_TIME: usize = 8;
const MOST_LEADS: usize = 400;

/// Two slips in keying are looked for in this many last rounds: as a rule, and in a thorough search.
const SHORT_KEYING: usize = 24;
const LONG_KEYING: usize = 100;
/// With a keying of up to this many rounds, every habit is tried with a slip in it, and not only the common ones.
const VERY_SHORT_KEYING: usize = 16;
/// The dearest slip that is tried in the first, quick search for two in keying.
const LIKELY: Bits = 12 * BIT;
/// A pair of slips in keying that gains this much more than the odds against it ends the search for one.
const DECISIVE: Bits = 25 * BIT;

impl<E: Searchable> Searcher<'_, E> {
    /// The rounds in which a further slip could account for the trouble.
    pub(super) fn suspect_rounds(&self, base: &Outcome<E::Cursor>) -> Vec<Reached<E::Cursor>> {
        let last = Round::message(base.trouble().in_message() + OVERSHOOT);
        let mut rounds = self.problem.reach(&base.story);
        rounds.retain(|reached| reached.round() <= last && reached.round() != Round::KEYED);
        rounds.retain(|reached| self.problem.evidence.letters_left(reached.before.cursor) > 0);
        rounds
    }

    fn letter_sweep<'w>(
        &'w self,
        walker: &'w Walker<'w, E>,
        base: &Outcome<E::Cursor>,
    ) -> Sweep<'w, E, LetterSieve<'w, E>> {
        let horizon = Round::message(base.trouble().in_message() + HORIZON);
        Sweep {
            walker,
            sieve: LetterSieve::new(walker, horizon, base.peak.gain),
            watch: self.watch,
        }
    }

    fn hasty_sweep<'w>(
        &'w self,
        walker: &'w Walker<'w, E>,
        base: &Outcome<E::Cursor>,
    ) -> Sweep<'w, E, LetterSieve<'w, E>> {
        let sweep = self.letter_sweep(walker, base);
        Sweep { sieve: sweep.sieve.hasty(), ..sweep }
    }

    /// How many of the last of these rounds are near the trouble, for a tier.
    pub(super) fn near_count(&self, rounds: &[Reached<E::Cursor>], base: &Outcome<E::Cursor>, tier: Tier) -> usize {
        let past_trouble = rounds.iter().filter(|reached| reached.round() > base.trouble()).count();
        let in_message = rounds.iter().filter(|reached| reached.round().phase == Phase::Message).count();
        let count = match tier {
            Tier::Small => self.scaled(E::TUNING.near + past_trouble),
            Tier::Simple | Tier::Packets => self.scaled(E::TUNING.near + past_trouble).min(in_message + NEAR_IN_KEYING),
        };
        count.min(rounds.len())
    }

    pub(super) fn sweep_near(&mut self, base: &Outcome<E::Cursor>, tier: Tier) {
        let rounds = self.suspect_rounds(base);
        let walker = self.problem.walker(&base.story.habits);
        let sweep = self.letter_sweep(&walker, base);
        let near = &rounds[rounds.len() - self.near_count(&rounds, base, tier)..];
        let mut leads = sweep.rearranged(near, &self.repertoire, tier);
        // A slip in keying that the best story has may be a near miss for another in the same round.
        let mut in_keying = rounds;
        in_keying.retain(|reached| {
            let slips = self.best.outcome.story.slips_in(reached.round());
            reached.round() < Round::KEYED && slips.iter().any(|placed| !base.story.slips.contains(placed))
        });
        if in_keying
            .first()
            .is_some_and(|first| walker.manner.is_by_the_rules_from(first.round()))
        {
            leads.extend(sweep.rearranged(&in_keying, &self.repertoire, tier));
        }
        self.consider_leads(&base.story, leads);
    }

    /// Goes back from the near rounds, a few at a time, until something gets past the trouble.
    pub(super) fn sweep_far(&mut self, base: &Outcome<E::Cursor>, tier: Tier) {
        let mut rounds = self.suspect_rounds(base);
        let near = self.near_count(&rounds, base, tier);
        rounds.truncate(rounds.len() - near);
        let shows_in = base.trouble().in_message();
        rounds.retain(|reached| shows_in.saturating_sub(reached.round().in_message()) <= longest_hidden(tier));
        let walker = self.problem.walker(&base.story.habits);
        let has_kernel = rounds
            .first()
            .is_some_and(|first| walker.manner.is_by_the_rules_from(first.round()));
        let reach = match (has_kernel, self.effort) {
            (false, _) => FAR_WITHOUT_KERNEL.saturating_sub(near),
            (true, Effort::Brief | Effort::Usual) => FAR,
            (true, Effort::Thorough) => FURTHEST,
        };
        let skipped = rounds.len().saturating_sub(self.scaled(reach));
        self.could_try_harder |= skipped > 0 && reach == FAR;

        let rounds = &rounds[skipped..];
        for (done, some) in rounds.rchunks(ROUNDS_AT_A_TIME).enumerate() {
            self.watch.reach(done * ROUNDS_AT_A_TIME, rounds.len());
            let sweep = if tier == Tier::Packets {
                self.hasty_sweep(&walker, base)
            } else {
                self.letter_sweep(&walker, base)
            };
            let leads = sweep.rearranged(some, &self.repertoire, tier);
            if self.consider_leads(&base.story, leads) && self.has_got_past(base.trouble()) {
                return;
            }
        }
    }

    fn consider_leads(&mut self, base: &Story, leads: Vec<Lead>) -> bool {
        self.consider_slips(base, best_leads(leads, MOST_LEADS).into_iter().map(|lead| lead.slip))
    }

    /// The story's rounds of keying, if its letters go wrong early enough for a slip there to be the cause.
    fn suspect_keying(&self, base: &Outcome<E::Cursor>, story: &Story) -> Vec<Reached<E::Cursor>> {
        let is_early = base.trouble().in_message() <= E::TUNING.near && base.story.slips.is_empty();
        if !is_early || self.problem.evidence.letters_left(base.peak.cursor) == 0 {
            return Vec::new();
        }
        let mut rounds = self.problem.reach(story);
        rounds.retain(|reached| reached.round() < Round::KEYED);
        rounds
    }

    pub(super) fn try_habit_and_keying_slip(&mut self, base: &Outcome<E::Cursor>) {
        let keying_rounds = self.problem.key.letters().len();
        let is_slow_allowed = keying_rounds <= SHORT_KEYING || self.effort == Effort::Thorough;
        if keying_rounds > LONG_KEYING {
            return;
        }
        let mut stories = Vec::new();
        for &habit in self
            .habits
            .iter()
            .filter(|habit| habit.is_common() || keying_rounds <= VERY_SHORT_KEYING)
        {
            let story = base.story.with(Claim::Habit(habit));
            let walker = self.problem.walker(&story.habits);
            let is_quick = walker.manner.is_by_the_rules_from(Round::LAYOUT);
            if base.story.habits.iter().any(|own| own.excludes(habit)) || !(is_quick || is_slow_allowed) {
                continue;
            }
            let leads = self.letter_sweep(&walker, base).listed(&self.suspect_keying(base, &story));
            stories.extend(best_leads(leads, 2).iter().map(|lead| story.with_slip(lead.slip)));
        }
        self.consider(stories);
    }

    /// Tries every pair of listed slips in keying: first the likely pairs, and then all.
    pub(super) fn try_two_keying_slips(&mut self, base: &Outcome<E::Cursor>) {
        let rounds = self.suspect_keying(base, &base.story);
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

    fn keying_pairs(&self, base: &Outcome<E::Cursor>, rounds: &[Reached<E::Cursor>], dearest: Bits) -> Vec<Story> {
        let walker = self.problem.walker(&base.story.habits);
        let sweep = self.hasty_sweep(&walker, base);
        let mut slips = Vec::new();
        let mut firsts = Vec::new();
        for reached in rounds {
            let mut listed = likeliest_first(listed_slips(&walker.manner, reached.round()));
            listed.retain(|placed| placed.cost() <= dearest);
            firsts.extend(sweep.distinct_results(reached.before, &listed));
            listed.retain(|&placed| !is_seldom_new(placed));
            slips.push((reached.round(), listed));
        }
        // A late first slip leaves few rounds for the second, so those are the quick ones to try.
        firsts.reverse();

        let tried = AtomicUsize::new(0);
        let is_decided = AtomicBool::new(false);
        let pairs = firsts.iter().par_bridge().flat_map_iter(|&(first, after)| {
            if is_decided.load(Ordering::Relaxed) || self.watch.is_cancelled() {
                return Vec::new();
            }
            self.watch
                .reach(tried.fetch_add(1, Ordering::Relaxed).pow(3), firsts.len().pow(3));
            let seconds = best_leads(second_slips(&sweep, after, &slips), 1);
            if seconds
                .iter()
                .any(|second| second.merit - first.cost() > base.peak.gain + DECISIVE)
            {
                is_decided.store(true, Ordering::Relaxed);
            }
            seconds
                .iter()
                .map(|second| base.story.with_slip(first).with_slip(second.slip))
                .collect()
        });
        pairs.collect()
    }
}

/// A rearrangement that would have to stay hidden for more rounds of the message than this is not worth looking for.
fn longest_hidden(tier: Tier) -> usize {
    match tier {
        Tier::Small => usize::MAX,
        Tier::Simple => 20,
        Tier::Packets => 8,
    }
}

/// Whether another slip in the same round nearly always leaves the same deck, so that a slow search can leave it out.
fn is_seldom_new(placed: PlacedSlip) -> bool {
    match placed.slip {
        Slip::Rearranged(_) => !matches!(placed.spot, Spot::Layout | Spot::After(Step::LetterCut)),
        Slip::Count(Miscount::Off(_)) => placed.spot == Spot::Cards(Step::CountCut),
        Slip::KeyLetterWrong(_) => true,
        _ => false,
    }
}

/// The leads for a second slip, in the rounds of keying that come after `state`.
fn second_slips<E: Searchable>(
    sweep: &Sweep<E, LetterSieve<E>>,
    mut state: State<E::Cursor>,
    slips: &[(Round, Vec<PlacedSlip>)],
) -> Vec<Lead> {
    let mut leads = Vec::new();
    for (round, slips) in slips {
        if *round < state.round {
            continue;
        }
        leads.extend(sweep.in_round(state, slips));
        if sweep.walker.play(&mut state, &[]).is_err() {
            break;
        }
    }
    leads
}
