//! Sifting guesses by how near they come to a deck that is run backwards.
//!
//! This finds the first of two slips from a deck alone. With the first slip made, the forward decks are the real ones
//! up to the second, and there they share all but a few pairs of neighbours with the backward deck.

use std::collections::BTreeMap;

use super::backtrail::Backtrail;
use super::sweep::{Launch, Sieve};
use crate::cipher::Round;
use crate::diagnosis::evidence::Evidence;
use crate::diagnosis::manner::Manner;
use crate::diagnosis::problem::Reached;
use crate::diagnosis::story::PlacedSlip;
use crate::diagnosis::walker::State;
use crate::kernel::{LANES, Layout, Trials};
use crate::slips::{BIT, Bits};

/// Each costs about as much as playing the round, so a trail that is wider than this is cut down.
const MOST_DECKS: usize = 12;
/// What one more shared pair of neighbours is worth in a lead's merit.
const PAIR: Bits = 4 * BIT;

pub struct TrailSieve<'a> {
    manner: &'a Manner<'a>,
    rounds: BTreeMap<Round, Target>,
}

/// The trail at the end of one round.
struct Target {
    decks: Vec<Layout>,
    /// A guess is near if it has parted fewer pairs than this.
    limit: u8,
}

impl<'a> TrailSieve<'a> {
    /// `unslipped` has the rounds as they go with no guess made. A guess must come nearer than they do.
    pub fn new<C>(manner: &'a Manner<'a>, trail: &Backtrail, unslipped: &[Reached<C>]) -> Self {
        // A slip parts up to four pairs, and the rest of its round about as many again as a round does.
        let most_parted = (manner.start.len() / 4) as u8;
        let mut trials = Trials::new(manner.start.size(), manner.rules);
        let mut rounds = BTreeMap::new();
        for reached in unslipped.iter().filter(|reached| trail.covers(reached.round())) {
            let backward = trail.at_end_of(reached.round()).iter().take(MOST_DECKS);
            let decks: Vec<_> = backward.map(|earlier| Layout::of(&earlier.deck)).collect();
            trials.load(0, reached.steps.last().map_or(&reached.before.deck, |made| &made.deck));
            let limit = decks
                .iter()
                .map(|deck| trials.parted_neighbours(deck)[0])
                .fold(most_parted, u8::min);
            rounds.insert(reached.round(), Target { decks, limit });
        }
        Self { manner, rounds }
    }

    /// About how many rounds' work it takes to follow a guess from this round to the trail's end.
    pub fn effort_from(&self, round: Round) -> usize {
        self.rounds.range(round..).map(|(_, target)| 1 + target.decks.len() / 2).sum()
    }
}

impl<E: Evidence> Sieve<E> for TrailSieve<'_> {
    /// The round whose steps the lanes have made.
    type Place = Round;

    fn prepare(&self, launch: Launch<E::Cursor>) -> Option<Round> {
        Some(launch.round)
    }

    fn sift(&self, trials: &mut Trials, &launched_in: &Round, costs: &[Bits], mut keep: impl FnMut(usize, Bits)) {
        let mut nearest = [u8::MAX; LANES];
        for (&round, target) in self.rounds.range(launched_in..) {
            if round > launched_in {
                self.manner.with_steps(round, |steps| trials.make(steps));
            }
            for deck in &target.decks {
                for (nearest, parted) in nearest.iter_mut().zip(trials.parted_neighbours(deck)) {
                    *nearest = (*nearest).min(if parted < target.limit { parted } else { u8::MAX });
                }
            }
        }
        for (lane, &cost) in costs.iter().enumerate() {
            if nearest[lane] < u8::MAX {
                keep(lane, -PAIR * Bits::from(nearest[lane]) - cost);
            }
        }
    }

    /// The trail is undone by the rules, so it says nothing of someone whose habits break them.
    fn sift_one(&self, _: State<E::Cursor>, _: PlacedSlip) -> Option<Bits> {
        None
    }
}
