//! A deck that was written down, run backwards.
//!
//! Every step can be undone. So a deck that was seen tells how the cards lay at each earlier step, back as far as the
//! last slip. Those earlier decks are its *trail*.
//!
//! At each step the trail has a set of decks and not just one, for two reasons. A joker that lies second may have come
//! from the top or from the bottom, and it is often not known in which round the deck was seen. Neither makes the set
//! large. An update can be undone in one way on average, so the set holds about one deck for each round in which the
//! deck could have been seen.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use foldhash::HashSet;

use crate::cipher::{Deck, Round, Step};
use crate::slips::Player;

/// A deck that was written down, and when that may have been.
#[derive(Clone, Debug)]
pub struct Sighting {
    /// Numbered by the suit order that was given.
    pub deck: Deck,
    pub rounds: RangeInclusive<Round>,
    /// The few of those rounds that are worth a slow search.
    pub likely_rounds: RangeInclusive<Round>,
    pub moment: Moment,
}

/// When in a round a deck was seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    End,
    After(Step),
    /// Most likely at the end, but perhaps after any step.
    Unknown,
}

impl Sighting {
    pub fn at_end_of(round: Round, deck: Deck) -> Self {
        Self {
            deck,
            rounds: round..=round,
            likely_rounds: round..=round,
            moment: Moment::End,
        }
    }

    /// The sighting, taken to be at the end of a round unless it is known not to be.
    pub fn between_rounds(&self) -> Self {
        let moment = if self.moment == Moment::Unknown {
            Moment::End
        } else {
            self.moment
        };
        Self { moment, ..self.clone() }
    }
}

/// A deck that leads to the one that was seen.
#[derive(Clone, Copy, Debug)]
pub struct Earlier {
    pub deck: Deck,
    /// The round in which it gets there.
    pub seen_in: Round,
}

/// Every deck, at every step, that leads by the rules to the one that was seen.
pub struct Backtrail {
    /// The deck that was seen. Like all of the trail's, it is numbered as the player numbers it.
    pub seen: Deck,
    /// For each round, the decks after each of its steps; or for a round with no steps, its one set of decks.
    rounds: BTreeMap<Round, Vec<Vec<Earlier>>>,
    round_ends: HashSet<Deck>,
}

impl Backtrail {
    /// The trail back to the round `first`.
    pub fn new(player: &Player, sighting: &Sighting, first: Round) -> Self {
        let mut trail = Self {
            seen: player.deck_as_theirs(sighting.deck),
            rounds: BTreeMap::new(),
            round_ends: HashSet::default(),
        };
        let mut decks = Vec::new();
        let mut next = Some(*sighting.rounds.end());
        while let Some(round) = next
            && round >= first
        {
            decks = trail.add_round(player, sighting, round, decks);
            next = player.round_before(round);
        }
        trail
    }

    /// Undoes one round and records it. Takes the decks that the next round starts with, and gives this round's.
    fn add_round(
        &mut self,
        player: &Player,
        sighting: &Sighting,
        round: Round,
        mut decks: Vec<Earlier>,
    ) -> Vec<Earlier> {
        // The deck itself joins the trail at each moment at which it may have been seen.
        let seen_here = Earlier { deck: self.seen, seen_in: round };
        let may_be_seen = sighting.rounds.contains(&round);
        if may_be_seen && !matches!(sighting.moment, Moment::After(_)) {
            decks.push(seen_here);
        }
        self.round_ends.extend(decks.iter().map(|earlier| earlier.deck));

        let mut after_steps = Vec::new();
        for step in player.steps(round).iter().rev() {
            let may_follow_step = match sighting.moment {
                Moment::End => false,
                Moment::After(seen_after) => seen_after == step.step(),
                // After the last step is the end of the round, where it has been added already.
                Moment::Unknown => !after_steps.is_empty(),
            };
            if may_be_seen && may_follow_step {
                decks.push(seen_here);
            }
            let mut before = Vec::with_capacity(decks.len());
            for earlier in &decks {
                let undone = step.undo(earlier.deck, player.rules.wrap);
                before.extend(undone.into_iter().map(|deck| Earlier { deck, ..*earlier }));
            }
            after_steps.push(decks);
            decks = before;
        }
        after_steps.reverse();
        if after_steps.is_empty() {
            after_steps.push(decks.clone());
        }
        self.rounds.insert(round, after_steps);
        decks
    }

    /// The decks once so many of a round's steps are made.
    pub fn within(&self, round: Round, steps_made: usize) -> &[Earlier] {
        let decks = self
            .rounds
            .get(&round)
            .and_then(|steps| steps.get(steps_made.saturating_sub(1)));
        decks.map_or(&[], Vec::as_slice)
    }

    pub fn at_end_of(&self, round: Round) -> &[Earlier] {
        self.rounds
            .get(&round)
            .and_then(|steps| steps.last())
            .map_or(&[], Vec::as_slice)
    }

    /// Whether any round of the trail ends with this deck.
    pub fn has_round_end(&self, deck: &Deck) -> bool {
        self.round_ends.contains(deck)
    }

    pub fn covers(&self, round: Round) -> bool {
        self.rounds.contains_key(&round)
    }
}
