//! The tactics that sweep for one rearrangement or one lost card, and sift the guesses by the letters.

use super::letter_sieve::LetterSieve;
use super::repertoire::Tier;
use super::searchable::Searchable;
use super::searcher::{Effort, Searcher};
use super::sweep::{Lead, Sweep, best_leads};
use crate::cipher::{Phase, Round};
use crate::diagnosis::problem::{Outcome, Reached};
use crate::diagnosis::story::Story;
use crate::diagnosis::walker::Walker;

/// How many rounds past the trouble a guess is followed for.
const HORIZON: usize = 24;
/// The gain of a language can peak some letters before the slip, so sweeps go this many rounds past the trouble.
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
/// How many of a sweep's leads are played in full.
const MOST_LEADS: usize = 400;

impl<E: Searchable> Searcher<'_, E> {
    /// The rounds in which a further slip could account for the trouble.
    pub(super) fn suspect_rounds(&self, base: &Outcome<E::Cursor>) -> Vec<Reached<E::Cursor>> {
        let last = Round::message(base.trouble().in_message() + OVERSHOOT);
        let mut rounds = self.problem.reach(&base.story);
        rounds.retain(|reached| reached.round() <= last && reached.round() != Round::KEYED);
        rounds.retain(|reached| self.problem.evidence.letters_left(reached.before.cursor) > 0);
        rounds
    }

    /// A sweep for a slip that takes `base` past its trouble.
    pub(super) fn letter_sweep<'w>(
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

    /// The same, but giving guesses up sooner.
    pub(super) fn hasty_letter_sweep<'w>(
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
        let near = self.scaled(E::TUNING.near + past_trouble);
        let count = match tier {
            Tier::Small => near,
            Tier::Simple | Tier::Packets => near.min(in_message + NEAR_IN_KEYING),
        };
        count.min(rounds.len())
    }

    /// Tries a tier of rearrangements in the rounds just before the trouble.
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
        if kernel_can_play(&walker, &in_keying) {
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
        let reach = if kernel_can_play(&walker, &rounds) {
            far_reach(self.effort)
        } else {
            FAR_WITHOUT_KERNEL.saturating_sub(near)
        };
        let skipped = rounds.len().saturating_sub(self.scaled(reach));
        // A thorough search goes further back only where the kernel can play the rounds.
        self.could_try_harder |= skipped > 0 && reach == FAR;

        let rounds = &rounds[skipped..];
        for (done, chunk) in rounds.rchunks(ROUNDS_AT_A_TIME).enumerate() {
            self.watch.report_progress(done * ROUNDS_AT_A_TIME, rounds.len());
            // Moves of a packet are so many that there is no time to follow each one patiently.
            let sweep = if tier == Tier::Packets {
                self.hasty_letter_sweep(&walker, base)
            } else {
                self.letter_sweep(&walker, base)
            };
            let leads = sweep.rearranged(chunk, &self.repertoire, tier);
            if self.consider_leads(&base.story, leads) && self.has_got_past(base.trouble()) {
                return;
            }
        }
    }

    /// Tries each card as lost in the rounds just before the trouble, or as never in the deck.
    pub(super) fn lose_card_near(&mut self, base: &Outcome<E::Cursor>) {
        self.lose_card_in(base, &self.rounds_for_a_near_loss(base));
    }

    pub(super) fn rounds_for_a_near_loss(&self, base: &Outcome<E::Cursor>) -> Vec<Reached<E::Cursor>> {
        let mut rounds = self.rounds_for_a_loss(base);
        rounds.retain(|reached| reached.round() == Round::LAYOUT || reached.round().phase == Phase::Message);
        rounds
    }

    /// Tries each card as lost in keying, which is slower, as each guess is played to the end of keying.
    pub(super) fn lose_card_in_keying(&mut self, base: &Outcome<E::Cursor>) {
        let mut rounds = self.rounds_for_a_loss(base);
        rounds.retain(|reached| reached.round() > Round::LAYOUT && reached.round().phase == Phase::Keying);
        let reach = far_reach(self.effort);
        let skipped = rounds.len().saturating_sub(reach);
        self.could_try_harder |= skipped > 0 && reach == FAR;
        self.lose_card_in(base, &rounds[skipped..]);
    }

    /// A lost card shifts all the cards below it, so it shows within a few rounds of the message. Laying out is kept
    /// in any case: it costs little, and noise can pass for language for longer than that.
    fn rounds_for_a_loss(&self, base: &Outcome<E::Cursor>) -> Vec<Reached<E::Cursor>> {
        let shows_in = base.trouble().in_message();
        let mut rounds = self.suspect_rounds(base);
        let is_near = |round: Round| round.in_message() + self.scaled(E::TUNING.near) >= shows_in;
        rounds.retain(|reached| reached.round() == Round::LAYOUT || is_near(reached.round()));
        rounds
    }

    fn lose_card_in(&mut self, base: &Outcome<E::Cursor>, rounds: &[Reached<E::Cursor>]) {
        let walker = self.problem.walker(&base.story.habits);
        let leads = self.letter_sweep(&walker, base).losses(rounds);
        self.consider_leads(&base.story, leads);
    }

    fn consider_leads(&mut self, base: &Story, leads: Vec<Lead>) -> bool {
        self.consider_slips(base, best_leads(leads, MOST_LEADS).into_iter().map(|lead| lead.slip))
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

/// Whether there are any rounds, and the walker's habits break no rule from the first of them on.
fn kernel_can_play<E: Searchable>(walker: &Walker<E>, rounds: &[Reached<E::Cursor>]) -> bool {
    rounds
        .first()
        .is_some_and(|first| walker.player.is_by_the_rules_from(first.round()))
}

/// How many rounds back a far search goes.
fn far_reach(effort: Effort) -> usize {
    match effort {
        Effort::Brief | Effort::Usual => FAR,
        Effort::Thorough => FURTHEST,
    }
}
