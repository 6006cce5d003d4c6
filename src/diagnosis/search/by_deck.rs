//! The attempts that work backwards from a deck.

use rayon::prelude::*;

use super::backtrail::{Backtrail, Moment, Sighting};
use super::meeting::{Approach, Meeting};
use super::repertoire::Tier;
use super::searchable::Searchable;
use super::searcher::{Effort, Searcher};
use super::sweep::{Sweep, best_leads};
use super::trail_sieve::TrailSieve;
use crate::cipher::Round;
use crate::diagnosis::evidence::Unseen;
use crate::diagnosis::problem::{Outcome, Reached};
use crate::diagnosis::story::{PlacedSlip, Story};
use crate::diagnosis::walker::Walker;

/// How far back from a deck a slip is sought, in rounds of one update.
const FURTHEST_BACK: usize = 2400;
/// How many first slips are looked into for a second.
const MOST_LEADS: usize = 300;
/// How many rounds on each side of the closest approach a second slip with a name is sought in.
const AROUND_APPROACH: usize = 3;
/// The rounds' work that may go on following one first slip from each round, for each kind of search.
/// A keyed deck after 80 rounds takes about 4,000.
const BRIEF_EFFORT: usize = 400;
const USUAL_EFFORT: usize = 8_000;
const THOROUGH_EFFORT: usize = 60_000;
/// Listed slips are so few that they can be followed this many times as far as rearrangements.
const LISTED_ADVANTAGE: usize = 40;
/// The search for two slips stops to look at its leads after this many rounds.
const ROUNDS_AT_A_TIME: usize = 12;

/// A story that does not lead to a deck, and the rounds in which it may lack a slip.
struct Gap<'a, C> {
    sighting: Sighting,
    walker: Walker<'a, Unseen>,
    rounds: Vec<Reached<C>>,
}

impl<C> Gap<'_, C> {
    fn trail(&self, sighting: &Sighting) -> Backtrail {
        let first = self.rounds.first().map_or(Round::LAYOUT, Reached::round);
        Backtrail::new(&self.walker.manner, sighting, first)
    }

    fn closest_approach(&self) -> Option<Approach> {
        let trail = self.trail(&self.sighting.between_rounds());
        Meeting { walker: &self.walker, trail: &trail }.closest_approach(&self.rounds)
    }
}

impl<'a, E: Searchable> Searcher<'a, E> {
    /// Plays rounds with these habits, whatever the evidence says of them.
    pub(super) fn blind_walker(&self, story: &Story) -> Walker<'a, Unseen> {
        self.problem.against(&Unseen::ENDLESS).walker(&story.habits)
    }

    fn gap(&self, base: &Outcome<E::Cursor>) -> Option<Gap<'a, E::Cursor>> {
        let walker = self.blind_walker(&base.story);
        let sighting = self.problem.evidence.next_deck(base.end.cursor, &walker.manner)?;
        let mut rounds = self.problem.reach(&base.story);
        rounds.retain(|reached| reached.round() <= *sighting.rounds.end());
        // A slip cannot come before an earlier deck that is right.
        let evidence = self.problem.evidence;
        let before_this_deck = rounds.partition_point(|reached| {
            evidence
                .next_deck(reached.before.cursor, &walker.manner)
                .is_some_and(|next| next.rounds != sighting.rounds)
        });
        // That deck may have been seen in the middle of its round.
        rounds.drain(..before_this_deck.saturating_sub(1));
        let furthest = FURTHEST_BACK / usize::from(self.problem.rules.updates.get());
        rounds.drain(..rounds.len().saturating_sub(furthest));
        Some(Gap { sighting, walker, rounds })
    }

    /// The deck that a story has at the end of the round `last`, or as near to that as it gets, run back to `first`.
    pub(super) fn own_trail(&self, story: &Story, first: Round, last: Round) -> Option<Backtrail> {
        let manner = self.blind_walker(story).manner;
        let played = self.problem.follow(story).into_iter().rfind(|played| played.round() <= last)?;
        Some(Backtrail::new(
            &manner,
            &Sighting::at_end_of(played.round(), manner.deck_as_given(played.after.deck)),
            first,
        ))
    }

    /// Roughly where a story parts from the next deck, if the two are related at all.
    pub fn parting_round(&self, outcome: &Outcome<E::Cursor>) -> Option<Round> {
        Some(self.closest_approach(&outcome.story, &self.gap(outcome)?)?.round)
    }

    /// This is slow for a deck at no stated place, and several attempts on one story need it.
    fn closest_approach(&self, story: &Story, gap: &Gap<E::Cursor>) -> Option<Approach> {
        let mut known = self.approaches.lock().expect("no search panics");
        *known.entry(story.clone()).or_insert_with(|| gap.closest_approach())
    }

    /// Looks only for one slip that leads from the key to the first deck that is wrong.
    pub fn meet_from_the_start(&mut self) {
        self.meet(&self.problem.run(&Story::default()));
    }

    pub(super) fn meet(&mut self, base: &Outcome<E::Cursor>) {
        let Some(gap) = self.gap(base) else { return };
        let mut sightings = vec![gap.sighting.between_rounds()];
        if gap.sighting.moment == Moment::Unknown {
            sightings.push(gap.sighting.clone());
        }
        for sighting in sightings {
            let trail = gap.trail(&sighting);
            let slips = Meeting { walker: &gap.walker, trail: &trail }.joining_slips(&gap.rounds);
            if self.consider_slips(&base.story, slips) {
                return;
            }
        }
    }

    /// Looks for two slips, of which the first is a listed one or a rearrangement of this tier.
    pub(super) fn meet_two(&mut self, base: &Outcome<E::Cursor>, tier: Option<Tier>) {
        let Some(gap) = self.gap(base) else { return };
        // Slips that are close together leave the decks alike, and that tells in which round the deck was seen.
        let mut sighting = gap.sighting.between_rounds();
        sighting.rounds = match self.closest_approach(&base.story, &gap) {
            Some(approach) => approach.seen_in..=approach.seen_in,
            None => sighting.likely_rounds.clone(),
        };
        let trail = gap.trail(&sighting);
        let walker = self.problem.walker(&base.story.habits);
        let unslipped = self
            .problem
            .against(&Unseen(sighting.rounds.end().in_message()))
            .reach(&base.story);
        let sieve = TrailSieve::new(&walker.manner, &trail, &unslipped);
        let rounds = self.affordable(&gap.rounds, &sieve, tier);
        let sweep = Sweep { walker: &walker, sieve, watch: self.watch };

        for (done, some) in rounds.rchunks(ROUNDS_AT_A_TIME).enumerate() {
            self.watch.reach(done * ROUNDS_AT_A_TIME, rounds.len());
            let leads = match tier {
                Some(tier) => sweep.rearranged(some, &self.repertoire, tier),
                None => sweep.listed(some),
            };
            let meeting = Meeting { walker: &gap.walker, trail: &trail };
            let leads = best_leads(leads, MOST_LEADS);
            let stories = leads
                .par_iter()
                .flat_map_iter(|lead| self.second_slips(&base.story, lead.slip, &meeting));
            // Listed slips are quick to try, and a likelier pair may be still to come.
            if self.consider(stories.collect()) && tier.is_some() {
                return;
            }
        }
    }

    /// As many of the last of these rounds as there is time to follow a first slip from.
    fn affordable<'r>(
        &mut self,
        rounds: &'r [Reached<E::Cursor>],
        sieve: &TrailSieve,
        tier: Option<Tier>,
    ) -> &'r [Reached<E::Cursor>] {
        let allowed = match self.effort {
            Effort::Brief => BRIEF_EFFORT,
            Effort::Usual => USUAL_EFFORT,
            Effort::Thorough => THOROUGH_EFFORT,
        };
        let mut left = self.scaled(allowed * if tier.is_some() { 1 } else { LISTED_ADVANTAGE });
        for (index, reached) in rounds.iter().enumerate().rev() {
            let Some(rest) = left.checked_sub(sieve.effort_from(reached.round())) else {
                self.could_try_harder |= self.effort == Effort::Usual;
                return &rounds[index + 1..];
            };
            left = rest;
        }
        rounds
    }

    /// The stories that add `first` and then one more slip, and so join the trail.
    fn second_slips(&self, base: &Story, first: PlacedSlip, meeting: &Meeting) -> Vec<Story> {
        let story = base.with_slip(first);
        let mut rounds = self.problem.reach(&story);
        rounds.retain(|reached| reached.round() >= first.round && meeting.trail.covers(reached.round()));
        let mut seconds: Vec<_> = rounds.iter().flat_map(|reached| meeting.rearrangements(reached)).collect();
        // Named slips are slow to try, so they are tried only where the decks come closest.
        if let Some(approach) = meeting.closest_approach(&rounds) {
            let closest = rounds.partition_point(|reached| reached.round() < approach.round);
            let around = rounds
                .iter()
                .take(closest + AROUND_APPROACH + 1)
                .skip(closest.saturating_sub(AROUND_APPROACH));
            seconds.extend(around.flat_map(|reached| meeting.named(reached)));
        }
        // The others that fit are its rivals, which are found later.
        seconds.sort_by_key(PlacedSlip::cost);
        let stories = seconds.into_iter().map(|second| story.with_slip(second));
        let before = self.problem.run(&story).peak.gain;
        stories
            .filter(|story| self.problem.run(story).peak.gain > before)
            .take(1)
            .collect()
    }
}
