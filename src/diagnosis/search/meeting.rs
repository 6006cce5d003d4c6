//! Finds a slip from a deck alone, by running the key forwards and the deck backwards until they meet.
//!
//! Suppose that one slip was made. Playing the key forwards gives the decks that the person really held, up to the
//! slip. Undoing the steps from the deck that they ended with, which is what a [`Backtrail`] does, gives the decks that
//! they really held after it. At the slip itself, the forward and the backward deck differ by just that slip.
//!
//! So the two are compared at every step. A rearrangement can be read straight off the pair of decks, with no guessing.
//! A named slip is played on the forward deck, to see whether it lands on the trail. This needs no letters, and works
//! however long ago the slip was made.
//!
//! If no one slip joins the two, the step at which they are most alike still says roughly where to look. Decks are
//! alike if few of the cards that are neighbours in one are parted in the other.

use rayon::prelude::*;

use super::backtrail::Backtrail;
use crate::cipher::{Deck, Round};
use crate::diagnosis::evidence::NoEvidence;
use crate::diagnosis::problem::Reached;
use crate::diagnosis::walker::{State, Walker};
use crate::slips::{PlacedSlip, Slip, Spot};

/// The slips that leave the cards right, but change how many letters a deck has given.
const MISCOUNTING_LETTERS: [Slip; 3] = [Slip::KeyDropped, Slip::KeyUsedTwice, Slip::JokerAsLetter];

/// Compares forward rounds with a trail. The walker has the habits of the story that those rounds are from.
pub struct Meeting<'a> {
    pub walker: &'a Walker<'a, NoEvidence>,
    pub trail: &'a Backtrail,
}

/// Where the forward and the backward decks are most alike.
#[derive(Clone, Copy, Debug)]
pub struct Approach {
    pub round: Round,
    /// The round in which the deck was seen, supposing that the likeness is no accident.
    pub seen_in: Round,
    /// How many pairs of neighbours the two decks do not share.
    parted: usize,
}

impl Meeting<'_> {
    /// Every slip in these rounds that puts the forward deck on the trail.
    pub fn joining_slips<C: Sync>(&self, rounds: &[Reached<C>]) -> Vec<PlacedSlip> {
        rounds
            .par_iter()
            .filter(|reached| self.trail.covers(reached.round()))
            .flat_map_iter(|reached| [self.accidents(reached), self.named(reached)].concat())
            .collect()
    }

    /// The accidents in this round that turn the forward deck into one on the trail.
    pub fn accidents<C>(&self, reached: &Reached<C>) -> Vec<PlacedSlip> {
        let mut slips = Vec::new();
        for pause in self.walker.player.pauses(reached.round()) {
            let Some(forward) = reached.deck_at(pause) else {
                continue;
            };
            let backward = self.trail.within(pause.round, pause.steps_made).iter();
            let between = backward.filter_map(|earlier| Slip::between(&forward, &earlier.deck));
            slips.extend(between.map(|slip| pause.place(slip)));
        }
        slips
    }

    /// The named slips in this round that put the forward deck on the trail.
    pub fn named<C>(&self, reached: &Reached<C>) -> Vec<PlacedSlip> {
        let round = reached.round();
        let before = State { round, deck: reached.before.deck, cursor: 0, gain: 0 };
        let plain = self.joins(before, &[]);
        let mut slips = self.walker.player.named_slips(round);
        slips.retain(|&slip| self.joins(before, &[slip]).is_some_and(|deck| Some(deck) != plain));
        // If the round joins the trail with no slip, the cards are right and the count of letters may be what is wrong.
        if plain.is_some() && round > Round::KEYED {
            slips.extend(MISCOUNTING_LETTERS.map(|slip| PlacedSlip::new(round, Spot::Key, slip)));
        }
        slips
    }

    /// The deck that the round ends with, if the round ends on the trail or passes through the deck that was seen.
    fn joins(&self, mut state: State<usize>, slips: &[PlacedSlip]) -> Option<Deck> {
        let mut is_seen = false;
        self.walker
            .play_observed(&mut state, slips, |_, deck| is_seen |= *deck == self.trail.seen)
            .ok()?;
        (is_seen || self.trail.has_round_end(&state.deck)).then_some(state.deck)
    }

    /// None if the decks are nowhere more alike than unrelated ones can be.
    pub fn closest_approach<C>(&self, rounds: &[Reached<C>]) -> Option<Approach> {
        // Where a stretch of rounds is equally close, its middle is the nearest to all of it.
        let closest = self.close_approaches(rounds, 0);
        closest.get(closest.len() / 2).copied()
    }

    /// The steps at which the decks are most alike, and those at which up to `slack` more pairs are parted.
    pub fn close_approaches<C>(&self, rounds: &[Reached<C>], slack: usize) -> Vec<Approach> {
        let mut approaches = Vec::new();
        for reached in rounds {
            for pause in self.walker.player.pauses(reached.round()) {
                let Some(forward) = reached.deck_at(pause) else {
                    continue;
                };
                let neighbours = NeighbourTable::of(&forward);
                let here = self.trail.within(pause.round, pause.steps_made).iter().map(|earlier| Approach {
                    round: pause.round,
                    seen_in: earlier.seen_in,
                    parted: neighbours.parted_in(&earlier.deck),
                });
                approaches.extend(here.min_by_key(|approach| approach.parted));
            }
        }
        // Among very many unrelated decks, the best shares about a quarter of its pairs with a given one. So to share
        // half is well beyond chance.
        approaches.retain(|approach| approach.parted <= self.trail.seen.len() / 2);
        let least = approaches.iter().map(|approach| approach.parted).min().unwrap_or(0);
        approaches.retain(|approach| approach.parted <= least + slack);
        approaches
    }
}

/// Each card's position in one deck, for counting how many of its neighbours another deck has parted.
struct NeighbourTable {
    /// Indexed by the number of the card.
    positions: Vec<u8>,
}

impl NeighbourTable {
    fn of(deck: &Deck) -> Self {
        let mut positions = vec![0; deck.size().cards() + 1];
        for (position, card) in (1..).zip(deck.cards()) {
            positions[card.number(deck.size())] = position;
        }
        Self { positions }
    }

    fn parted_in(&self, deck: &Deck) -> usize {
        let size = deck.size();
        let mut parted = 0;
        for pair in deck.cards().windows(2) {
            let upper = self.positions[pair[0].number(size)];
            let lower = self.positions[pair[1].number(size)];
            parted += usize::from(upper.abs_diff(lower) != 1);
        }
        parted
    }
}
