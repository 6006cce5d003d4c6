//! The sweep, which looks for one more slip by trying every one of a kind at every place.
//!
//! It takes the rounds that a story reaches, and makes each slip at each place in them. Each deck that results is a
//! *guess*. There can be millions, so they are played on the kernel, which moves 32 decks at once, one in each *lane*.
//!
//! The sweep only makes the guesses. A [`Sieve`] plays them on and says which look right: the
//! [letter sieve](super::letter_sieve) by the letters that they give, and the [trail sieve](super::trail_sieve) by how
//! near they come to a deck that was written down. The kernel knows only the rules, so for someone with a habit that
//! breaks them, or who has lost a card, the guesses are played one at a time by the walker, which is far slower.
//!
//! A sweep knows nothing of the story's later slips. So what it gives are only *leads*, to be played in full
//! afterwards.

use std::borrow::Borrow;
use std::cmp::Reverse;

use foldhash::{HashSet, HashSetExt};
use rayon::prelude::*;

use super::novelty::Novelty;
use super::repertoire::{RearrangementBatch, Repertoire, Tier};
use crate::cipher::{Round, Step};
use crate::diagnosis::evidence::Evidence;
use crate::diagnosis::problem::Reached;
use crate::diagnosis::walker::{State, Walker};
use crate::diagnosis::watch::Watch;
use crate::kernel::{LANES, Layout, Trials};
use crate::slips::{Bits, Pause, PlacedSlip, Slip, Spot};

/// Thin evidence lets thousands of slips through, and those past the likeliest few at one place add nothing.
const LEADS_TO_A_PLACE: usize = 24;

/// A slip that is worth playing in full, and how well its sieve thinks of it.
#[derive(Clone, Copy, Debug)]
pub struct Lead {
    pub slip: PlacedSlip,
    pub merit: Bits,
}

/// Keeps the best leads, in order.
pub fn best_leads(mut leads: Vec<Lead>, most: usize) -> Vec<Lead> {
    leads.sort_by_key(|lead| Reverse(lead.merit));
    leads.truncate(most);
    leads
}

/// Where some lanes stand as they are handed to a sieve.
#[derive(Clone, Copy)]
pub struct Launch<C> {
    /// The round whose steps the lanes have made.
    pub round: Round,
    /// Whether that round's output is still to be compared with the evidence.
    pub is_output_unread: bool,
    pub cursor: C,
    pub gain: Bits,
}

/// A test of whether decks are on the right track.
pub trait Sieve<E: Evidence>: Sync {
    /// What can be worked out once for all the lanes that start at one place.
    type Place;

    /// None if the sieve can say nothing of lanes that start there.
    fn prepare(&self, launch: Launch<E::Cursor>) -> Option<Self::Place>;

    /// Plays the lanes on, and calls `keep` with each that looks right and its merit. `costs` has the odds against
    /// the slip in each lane that is in use.
    fn sift(&self, trials: &mut Trials, place: &Self::Place, costs: &[Bits], keep: impl FnMut(usize, Bits));

    /// The merit of one slip, played without the kernel, which knows no habits of the hands.
    fn sift_one(&self, before: State<E::Cursor>, slip: PlacedSlip) -> Option<Bits>;
}

/// A slip, and the state after the round in which it is made.
#[derive(Clone, Copy)]
pub struct SlipResult<C> {
    pub slip: PlacedSlip,
    pub after: State<C>,
}

pub struct Sweep<'a, E, S> {
    pub walker: &'a Walker<'a, E>,
    pub sieve: S,
    pub watch: &'a Watch,
}

impl<E: Evidence, S: Sieve<E>> Sweep<'_, E, S> {
    fn trials(&self) -> Trials {
        Trials::new(self.walker.player.rules)
    }

    /// Tries the listed slips in each of these rounds.
    pub fn listed(&self, rounds: &[Reached<E::Cursor>]) -> Vec<Lead> {
        self.in_each(rounds, |round| self.walker.player.listed_slips(round))
    }

    /// Tries the loss of each card in each of these rounds.
    pub fn losses(&self, rounds: &[Reached<E::Cursor>]) -> Vec<Lead> {
        self.in_each(rounds, |round| self.walker.player.losses(round))
    }

    fn in_each(&self, rounds: &[Reached<E::Cursor>], slips_in: impl Fn(Round) -> Vec<PlacedSlip> + Sync) -> Vec<Lead> {
        rounds
            .par_iter()
            .filter(|_| !self.watch.is_cancelled())
            .flat_map_iter(|reached| {
                let slips = likeliest_first(slips_in(reached.round()));
                best_leads(self.in_round(reached.before, &slips), LEADS_TO_A_PLACE)
            })
            .collect()
    }

    /// Tries these slips in the round that comes next. Of those that leave the same deck, only the first is tried.
    pub fn in_round(&self, before: State<E::Cursor>, slips: &[PlacedSlip]) -> Vec<Lead> {
        let mut made = self.distinct_results(before, slips);
        let are_whole = made.iter().all(|result| result.after.deck.is_whole());
        if !self.walker.player.is_by_the_rules_from(before.round) || !are_whole {
            return made
                .into_iter()
                .filter_map(|result| self.lead_alone(before, result.slip))
                .collect();
        }
        // A word of the passphrase takes several rounds, so not all of them go on from the same one.
        made.sort_by_key(|result| result.after.round);
        let mut leads = Vec::new();
        for alike in made.chunk_by(|one, other| one.after.round == other.after.round) {
            self.sift_results(alike, &mut leads);
        }
        leads
    }

    /// Sifts slips that all go on from the same round.
    fn sift_results(&self, made: &[SlipResult<E::Cursor>], leads: &mut Vec<Lead>) {
        let after = made[0].after;
        let round = self.walker.player.round_before(after.round).unwrap_or(Round::LAYOUT);
        let launch = Launch {
            round,
            is_output_unread: false,
            cursor: after.cursor,
            gain: after.gain,
        };
        let Some(place) = self.sieve.prepare(launch) else {
            return;
        };
        let mut trials = self.trials();
        for batch in made.chunks(LANES) {
            let mut costs = [0; LANES];
            for (lane, result) in batch.iter().enumerate() {
                trials.load(lane, &result.after.deck);
                costs[lane] = result.slip.cost();
            }
            self.sieve.sift(&mut trials, &place, &costs[..batch.len()], |lane, merit| {
                leads.push(Lead { slip: batch[lane].slip, merit });
            });
        }
    }

    /// Plays the next round with each slip. Keeps those that leave a deck which neither right work nor an earlier one
    /// of these slips leaves.
    pub fn distinct_results(&self, before: State<E::Cursor>, slips: &[PlacedSlip]) -> Vec<SlipResult<E::Cursor>> {
        let mut seen = HashSet::with_capacity(slips.len() + 1);
        let mut plain = before;
        if self.walker.play(&mut plain, &[]).is_ok() {
            seen.insert((plain.deck, plain.round));
        }
        let mut made = Vec::with_capacity(slips.len());
        for &slip in slips {
            let mut state = before;
            if self.walker.play(&mut state, &[slip]).is_ok() && seen.insert((state.deck, state.round)) {
                made.push(SlipResult { slip, after: state });
            }
        }
        made
    }

    /// Tries one slip without the kernel.
    fn lead_alone(&self, before: State<E::Cursor>, slip: PlacedSlip) -> Option<Lead> {
        Some(Lead { slip, merit: self.sieve.sift_one(before, slip)? })
    }

    /// Tries a tier of rearrangements at every pause in these rounds.
    pub fn rearranged(&self, rounds: &[Reached<E::Cursor>], repertoire: &Repertoire, tier: Tier) -> Vec<Lead> {
        let mut places = Vec::new();
        for reached in rounds {
            for pause in self.walker.player.pauses(reached.round()) {
                places.push((reached, pause));
            }
        }
        // A packet that is moved between the jokers' moves could as well be moved before or after both, unless it is
        // cut next to each of them. That is seldom, and leaving it out saves a fifth of the work.
        places.retain(|(_, pause)| tier != Tier::Packets || pause.spot != Spot::After(Step::JokerA));
        places
            .into_par_iter()
            .with_max_len(1)
            .filter(|_| !self.watch.is_cancelled())
            .flat_map_iter(|(reached, pause)| {
                // A move is left out only if it is also tried at an earlier pause. For the first of these rounds, that
                // pause may lie outside the sweep.
                let novelty = novelty(reached, pause).filter(|_| reached.round() > rounds[0].round());
                best_leads(self.at_pause(reached, pause, repertoire, tier, novelty), LEADS_TO_A_PLACE)
            })
            .collect()
    }

    /// Tries a tier at one pause, less any moves that `novelty` says have been tried before the last step.
    fn at_pause(
        &self,
        reached: &Reached<E::Cursor>,
        pause: Pause,
        repertoire: &Repertoire,
        tier: Tier,
        novelty: Option<Novelty>,
    ) -> Vec<Lead> {
        // The kernel cannot play a deck that has lost a card, and the walker would take too long over so many.
        if reached.deck_at(pause).is_some_and(|deck| !deck.is_whole()) {
            return Vec::new();
        }
        if !self.walker.player.is_by_the_rules_from(pause.round) {
            let slips = repertoire
                .members(tier)
                .map(|member| pause.place(Slip::Rearranged(member.rearrangement)));
            return slips.filter_map(|slip| self.lead_alone(reached.before, slip)).collect();
        }
        match novelty {
            None => self.sift_batches(reached, pause, repertoire.batches(tier)),
            Some(novelty) => {
                let new = repertoire
                    .members(tier)
                    .filter(|member| novelty.is_new(member.rearrangement.shape()));
                self.sift_batches(reached, pause, RearrangementBatch::all(new))
            }
        }
    }

    fn sift_batches(
        &self,
        reached: &Reached<E::Cursor>,
        pause: Pause,
        batches: impl IntoIterator<Item = impl Borrow<RearrangementBatch>>,
    ) -> Vec<Lead> {
        let Some(place) = self.launch(reached, pause).and_then(|launch| self.sieve.prepare(launch)) else {
            return Vec::new();
        };
        let Some(deck) = reached.deck_at(pause) else {
            return Vec::new();
        };
        let layout = Layout::of(&deck);
        let steps = self.walker.player.steps(pause.round);
        let mut trials = self.trials();
        let mut leads = Vec::new();
        for batch in batches {
            let batch = batch.borrow();
            trials.load_shifted(&layout, &batch.shifts);
            trials.make(&steps[pause.steps_made..]);
            self.sieve.sift(&mut trials, &place, &batch.costs, |lane, merit| {
                leads.push(Lead {
                    slip: pause.place(Slip::Rearranged(batch.members[lane].rearrangement)),
                    merit,
                });
            });
        }
        leads
    }

    /// Where guesses that are made at this pause start from. None if it comes after an output that is ruled out.
    fn launch(&self, reached: &Reached<E::Cursor>, pause: Pause) -> Option<Launch<E::Cursor>> {
        let is_output_read = pause.spot == Spot::After(Step::Output);
        let mut state = reached.before;
        if is_output_read {
            self.walker.play(&mut state, &[]).ok()?;
        }
        let is_output_unread = pause.round > Round::KEYED && !is_output_read;
        Some(Launch {
            round: pause.round,
            is_output_unread,
            cursor: state.cursor,
            gain: state.gain,
        })
    }
}

/// What the step before a pause has done, if it is one of keying.
fn novelty<C>(reached: &Reached<C>, pause: Pause) -> Option<Novelty> {
    let Spot::After(step) = pause.spot else { return None };
    if pause.round >= Round::KEYED {
        return None;
    }
    // The two jokers' moves are taken as one step.
    let steps_before = if step == Step::JokerB { 0 } else { pause.steps_made - 1 };
    let before = reached.deck_at(Pause { steps_made: steps_before, ..pause })?;
    Novelty::of(step, &before, &reached.deck_at(pause)?)
}

/// Of equally likely slips the later comes first, as it leaves less to do again.
pub fn likeliest_first(mut slips: Vec<PlacedSlip>) -> Vec<PlacedSlip> {
    slips.sort_by_cached_key(|placed| (placed.cost(), Reverse(placed.time())));
    slips
}
