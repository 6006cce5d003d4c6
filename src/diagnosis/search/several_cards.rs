//! Whether one mishap that put several cards out of place could be behind what looks like several slips.
//!
//! A few misplaced cards spoil a letter only when one of them is counted by or read, so they look just like a run of
//! wrong sums and miscounts. There are far too many ways to misplace them for a sweep. But each wrong letter comes from
//! one of only three cards, so it is quick to work out which cards would have had to be where, one letter at a time.

use super::exchange::Exchanges;
use super::meeting::Meeting;
use super::searchable::Searchable;
use super::searcher::Searcher;
use crate::cipher::{Card, Round, Step};
use crate::diagnosis::problem::Outcome;
use crate::diagnosis::story::Story;
use crate::diagnosis::suspect::Stretch;
use crate::diagnosis::walker::{State, Walker};

/// With more exchanges than this, the cards would not have stayed hidden.
const MOST_EXCHANGES: usize = 5;
/// How many partial answers are looked into.
const MOST_TRIES: usize = 80;
/// A mishap is looked for this many rounds on each side of the slips that stand for it...
const AROUND: usize = 12;
/// ...wherever it would have parted at most this many more pairs of neighbours than at the likeliest step.
const SLACK: usize = 2;

impl<E: Searchable> Searcher<'_, E> {
    /// The rounds in which one mishap could have done what all of the story's slips do together.
    pub fn rounds_around_slips(&self, story: &Story) -> Option<Stretch> {
        let base = Story::of_habits(&story.habits);
        let rounds = self.problem.reach(&base);
        let first_round = story.slips.first()?.round;
        let last_round = story.slips.last()?.round;
        let first = rounds.partition_point(|reached| reached.round() < first_round);
        let last = rounds.partition_point(|reached| reached.round() < last_round);
        let around = rounds.get(first.saturating_sub(AROUND)..rounds.len().min(last + AROUND))?;
        let end = around.last()?.round().max(last_round);
        let trail = self.own_trail(story, around[0].round(), end)?;
        let meeting = Meeting { walker: &self.walker_without_evidence(story), trail: &trail };
        let mut stretch: Option<Stretch> = None;
        for approach in meeting.close_approaches(around, SLACK) {
            stretch.get_or_insert_default().include(approach.round);
        }
        stretch
    }

    /// If some cards that are out of place at the start of `round` would make `base` fit all of the evidence, the
    /// rounds in which they could have gone there.
    pub fn several_cards_fit(&self, base: &Story, round: Round) -> Option<Stretch> {
        let walker = self.problem.walker(&base.habits);
        let rounds = self.problem.reach(base);
        let own = rounds.iter().position(|reached| reached.round() == round)?;
        let start = rounds[own].before;

        let mut stretch: Option<Stretch> = None;
        // A depth-first search, which adds one exchange for each round that does not fit.
        let mut partial = vec![Exchanges { pairs: Vec::new(), walker: &walker, base }];
        for _ in 0..MOST_TRIES {
            let Some(exchanges) = partial.pop() else { break };
            let outcome = walker.run_from(exchanges.made_on(start), base.clone());
            if outcome.is_done {
                // The cards could have gone astray in any of the earlier rounds that they pass through unseen, or in
                // the round before those.
                let unseen = rounds[..own]
                    .iter()
                    .rev()
                    .take_while(|reached| exchanges.passes_unseen(reached))
                    .count();
                let earliest = (own - unseen).saturating_sub(1);
                for reached in &rounds[earliest..=own] {
                    if reached.round() != Round::KEYED {
                        stretch.get_or_insert_default().include(reached.round());
                    }
                }
            } else if exchanges.pairs.len() < MOST_EXCHANGES
                && self.problem.evidence.letters_left(outcome.end.cursor) > 0
            {
                // Only a wrong letter points to the cards to exchange next. A deck that is missed points to none.
                partial.extend(getting_further(&exchanges, start, &outcome));
            }
        }
        stretch
    }
}

/// Each way to add an exchange that gets past the round in which these stop fitting.
fn getting_further<'a, E: Searchable>(
    exchanges: &Exchanges<'a, E>,
    start: State<E::Cursor>,
    outcome: &Outcome<E::Cursor>,
) -> Vec<Exchanges<'a, E>> {
    let mut found = Vec::new();
    for card in deciding_cards(exchanges.walker, outcome.end) {
        for &other in start.deck.cards().iter().filter(|other| other.joker().is_none()) {
            let extended = exchanges.with_pair([card, other]);
            if gets_past(&extended, start, outcome.end.round) {
                found.push(extended);
            }
        }
    }
    found
}

/// Whether the evidence allows every round from `start` to the end of `round`, with the cards exchanged.
fn gets_past<E: Searchable>(exchanges: &Exchanges<E>, start: State<E::Cursor>, round: Round) -> bool {
    let mut state = exchanges.made_on(start);
    while state.round <= round && exchanges.walker.goes_on(&state) {
        let slips = exchanges.base.slips_in(state.round);
        if exchanges.walker.play(&mut state, slips).is_err() {
            return false;
        }
    }
    true
}

/// The cards that the next round counts by and reads.
fn deciding_cards<E: Searchable>(walker: &Walker<E>, mut state: State<E::Cursor>) -> Vec<Card> {
    let mut cards = Vec::new();
    let rules = walker.player.rules;
    // The evidence may well rule the round out, but the cards have been moved by then.
    let _ = walker.play_observed(&mut state, &[], |step, deck| {
        if step == Step::CountCut {
            cards = vec![deck.bottom(), deck.top(), rules.output(deck)];
        }
    });
    cards.retain(|card| card.joker().is_none());
    cards
}
