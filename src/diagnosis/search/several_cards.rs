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
        let [first, last] = [story.slips.first()?, story.slips.last()?]
            .map(|placed| rounds.partition_point(|reached| reached.round() < placed.round));
        let around = rounds.get(first.saturating_sub(AROUND)..rounds.len().min(last + AROUND))?;
        let end = around.last()?.round().max(story.slips.last()?.round);
        let trail = self.own_trail(story, around[0].round(), end)?;
        let meeting = Meeting { walker: &self.blind_walker(story), trail: &trail };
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
        let mut partial = vec![Exchanges { pairs: Vec::new(), walker: &walker, base }];
        for _ in 0..MOST_TRIES {
            let Some(exchanges) = partial.pop() else { break };
            let outcome = walker.run_from(exchanges.made_on(start), base.clone());
            if outcome.is_done {
                let unseen = (0..own)
                    .rev()
                    .take_while(|&index| exchanges.passes_unseen(&rounds[index]))
                    .count();
                let possible = rounds[(own - unseen).saturating_sub(1)..=own]
                    .iter()
                    .map(|reached| reached.round());
                for round in possible.filter(|&round| round != Round::KEYED) {
                    stretch.get_or_insert_default().include(round);
                }
            } else if exchanges.pairs.len() < MOST_EXCHANGES
                && self.problem.evidence.letters_left(outcome.end.cursor) > 0
            {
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
    let mut pairs = Vec::new();
    for card in deciding_cards(exchanges.walker, outcome.end) {
        pairs.extend(
            start
                .deck
                .cards()
                .iter()
                .filter(|other| other.joker().is_none())
                .map(|&other| [card, other]),
        );
    }
    let more = pairs.into_iter().map(|pair| Exchanges {
        pairs: [&exchanges.pairs[..], &[pair]].concat(),
        ..*exchanges
    });
    more.filter(|more| gets_past(more, start, outcome.end.round)).collect()
}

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
    let rules = walker.manner.rules;
    // The evidence may well rule the round out, but the cards have been moved by then.
    let _ = walker.play_observed(&mut state, &[], |step, deck| {
        if step == Step::CountCut {
            cards = vec![deck.bottom(), deck.top(), deck.output(rules)];
        }
    });
    cards.retain(|card| card.joker().is_none());
    cards
}
