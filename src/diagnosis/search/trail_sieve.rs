//! The sieve that judges a sweep's guesses by how near they come to a deck that is run backwards.
//!
//! This finds the first of two slips from a deck alone. With a right guess at the first slip, the decks that are played
//! forwards are the real ones as far as the second slip. The decks on the [`Backtrail`] are the real ones from there
//! on. So around the second slip the two are nearly alike, where a wrong guess is unlikely to come close anywhere.
//!
//! How near two decks are is measured by how many pairs of neighbouring cards in one are *parted* in the other. A cut
//! or a moved packet shifts many cards, but parts only the few pairs at its edges. A guess is kept if it comes near the
//! trail at the end of any round, and nearer than the deck with no guess made.

use std::collections::BTreeMap;

use super::backtrail::Backtrail;
use super::sweep::{Launch, Sieve};
use crate::cipher::Round;
use crate::diagnosis::evidence::Evidence;
use crate::diagnosis::problem::Reached;
use crate::diagnosis::walker::State;
use crate::kernel::{LANES, Layout, Trials};
use crate::slips::{BIT, Bits, PlacedSlip, Player};

/// Comparing with a deck is reckoned at half the cost of playing a round, so only this many are compared in each.
const MOST_DECKS: usize = 12;
/// What one more shared pair of neighbours is worth in a lead's merit.
const PAIR_WORTH: Bits = 4 * BIT;
/// Stands for the number of parted pairs, in a lane that has not come near the trail.
const NOT_NEAR: u8 = u8::MAX;

pub struct TrailSieve<'a> {
    player: &'a Player<'a>,
    rounds: BTreeMap<Round, TrailRound>,
}

/// The trail at the end of one round.
struct TrailRound {
    decks: Vec<Layout>,
    /// A guess is near if it has parted fewer pairs than this.
    limit: u8,
}

impl<'a> TrailSieve<'a> {
    /// `unslipped` has the rounds as they go with no guess made. A guess must come nearer than they do.
    pub fn new<C>(player: &'a Player<'a>, trail: &Backtrail, unslipped: &[Reached<C>]) -> Self {
        // The decks are compared only at the ends of rounds. So the limit allows for the second slip, which parts up to
        // four pairs, and for those that the rest of its round then parts.
        let most_parted = (player.start.len() / 4) as u8;
        let mut trials = Trials::new(player.rules);
        let mut rounds = BTreeMap::new();
        for reached in unslipped.iter().filter(|reached| trail.covers(reached.round())) {
            let backward = trail.at_end_of(reached.round()).iter().take(MOST_DECKS);
            let decks: Vec<_> = backward.map(|earlier| Layout::of(&earlier.deck)).collect();
            let unslipped_deck = reached.steps.last().map_or(&reached.before.deck, |made| &made.deck);
            trials.load(0, unslipped_deck);
            let mut limit = most_parted;
            for deck in &decks {
                limit = limit.min(trials.parted_neighbours(deck)[0]);
            }
            rounds.insert(reached.round(), TrailRound { decks, limit });
        }
        Self { player, rounds }
    }

    /// About how many rounds' work it takes to follow a guess from this round to the trail's end.
    pub fn effort_from(&self, round: Round) -> usize {
        self.rounds
            .range(round..)
            .map(|(_, trail_round)| 1 + trail_round.decks.len() / 2)
            .sum()
    }
}

impl<E: Evidence> Sieve<E> for TrailSieve<'_> {
    /// The round whose steps the lanes have made.
    type Place = Round;

    fn prepare(&self, launch: Launch<E::Cursor>) -> Option<Round> {
        Some(launch.round)
    }

    fn sift(&self, trials: &mut Trials, &launched_in: &Round, costs: &[Bits], mut keep: impl FnMut(usize, Bits)) {
        let mut nearest = [NOT_NEAR; LANES];
        for (&round, trail_round) in self.rounds.range(launched_in..) {
            if round > launched_in {
                trials.make(&self.player.steps(round));
            }
            for deck in &trail_round.decks {
                for (nearest, parted) in nearest.iter_mut().zip(trials.parted_neighbours(deck)) {
                    let distance = if parted < trail_round.limit { parted } else { NOT_NEAR };
                    *nearest = (*nearest).min(distance);
                }
            }
        }
        for (lane, &cost) in costs.iter().enumerate() {
            if nearest[lane] < NOT_NEAR {
                keep(lane, -PAIR_WORTH * Bits::from(nearest[lane]) - cost);
            }
        }
    }

    /// The trail is undone by the rules, so it says nothing of someone whose habits break them.
    fn sift_one(&self, _: State<E::Cursor>, _: PlacedSlip) -> Option<Bits> {
        None
    }
}
