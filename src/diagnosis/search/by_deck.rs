//! The tactics that work backwards from a deck that was written down.

use rayon::prelude::*;

use super::backtrail::{Backtrail, Moment, Sighting};
use super::meeting::{Approach, Meeting};
use super::plan::FirstSlip;
use super::searchable::Searchable;
use super::searcher::{Effort, Searcher};
use super::sweep::{Sweep, best_leads};
use super::trail_sieve::TrailSieve;
use crate::cipher::Round;
use crate::diagnosis::evidence::NoEvidence;
use crate::diagnosis::problem::{Outcome, Reached};
use crate::diagnosis::story::Story;
use crate::diagnosis::walker::Walker;
use crate::slips::PlacedSlip;

/// How far back from a deck a slip is sought, in rounds of one update.
const FURTHEST_BACK: usize = 2400;
/// How many first slips are looked into for a second.
const MOST_LEADS: usize = 300;
/// How many rounds on each side of the closest approach a second slip with a name is sought in.
const AROUND_APPROACH: usize = 3;
/// What each kind of search may spend on two slips: the sum of [`TrailSieve::effort_from`] over the rounds in which the
/// first is tried. To try all 80 rounds before a keyed deck takes about 4,000.
const BRIEF_EFFORT: usize = 400;
const USUAL_EFFORT: usize = 8_000;
const THOROUGH_EFFORT: usize = 60_000;
/// Listed slips are so few that they can be followed this many times as far as rearrangements.
const LISTED_ADVANTAGE: usize = 40;
/// The search for two slips stops to look at its leads after this many rounds.
const ROUNDS_AT_A_TIME: usize = 12;

/// A deck that a story does not lead to, and the rounds in which the story may lack a slip.
struct MissedDeck<'a, C> {
    sighting: Sighting,
    walker: Walker<'a, NoEvidence>,
    rounds: Vec<Reached<C>>,
}

impl<C> MissedDeck<'_, C> {
    fn trail(&self, sighting: &Sighting) -> Backtrail {
        let first = self.rounds.first().map_or(Round::LAYOUT, Reached::round);
        Backtrail::new(&self.walker.player, sighting, first)
    }

    fn closest_approach(&self) -> Option<Approach> {
        let trail = self.trail(&self.sighting.between_rounds());
        Meeting { walker: &self.walker, trail: &trail }.closest_approach(&self.rounds)
    }
}

impl<'a, E: Searchable> Searcher<'a, E> {
    /// Plays rounds with these habits, whatever the evidence says of them.
    pub(super) fn walker_without_evidence(&self, story: &Story) -> Walker<'a, NoEvidence> {
        self.problem.against(&NoEvidence::ENDLESS).walker(&story.habits)
    }

    /// The next deck that `base` has to account for. None if there is none left.
    fn missed_deck(&self, base: &Outcome<E::Cursor>) -> Option<MissedDeck<'a, E::Cursor>> {
        let walker = self.walker_without_evidence(&base.story);
        let sighting = self.problem.evidence.next_deck(base.end.cursor, &walker.player)?;
        let mut rounds = self.problem.reach(&base.story);
        rounds.retain(|reached| reached.round() <= *sighting.rounds.end());
        // A slip cannot come before an earlier deck that is right, so the rounds that still await one are dropped.
        let evidence = self.problem.evidence;
        let before_this_deck = rounds.partition_point(|reached| {
            evidence
                .next_deck(reached.before.cursor, &walker.player)
                .is_some_and(|next| next.rounds != sighting.rounds)
        });
        // The last of them is kept, as that deck may have been seen in the middle of it.
        rounds.drain(..before_this_deck.saturating_sub(1));
        let furthest = FURTHEST_BACK / usize::from(self.problem.rules.updates.get());
        rounds.drain(..rounds.len().saturating_sub(furthest));
        Some(MissedDeck { sighting, walker, rounds })
    }

    /// The deck that a story has at the end of the round `last`, or as near to that as it gets, run back to `first`.
    pub(super) fn own_trail(&self, story: &Story, first: Round, last: Round) -> Option<Backtrail> {
        let player = self.walker_without_evidence(story).player;
        let played = self.problem.follow(story).into_iter().rfind(|played| played.round() <= last)?;
        let sighting = Sighting::at_end_of(played.round(), player.deck_as_given(played.after.deck));
        Some(Backtrail::new(&player, &sighting, first))
    }

    /// Roughly where a story parts from the next deck, if the two are related at all.
    pub fn parting_round(&self, outcome: &Outcome<E::Cursor>) -> Option<Round> {
        let missed = self.missed_deck(outcome)?;
        let approach = self.closest_approach(&outcome.story, &missed)?;
        Some(approach.round)
    }

    /// The answers are kept, because this is slow for a deck at no stated place and several tactics need it.
    fn closest_approach(&self, story: &Story, missed: &MissedDeck<E::Cursor>) -> Option<Approach> {
        let mut known = self.approaches.lock().expect("no search panics");
        *known.entry(story.clone()).or_insert_with(|| missed.closest_approach())
    }

    /// Looks only for one slip that leads from the key to the first deck that is wrong.
    pub fn meet_from_the_start(&mut self) {
        self.meet(&self.problem.run(&Story::default()));
    }

    /// Looks for one slip that leads from this story to the next deck.
    pub(super) fn meet(&mut self, base: &Outcome<E::Cursor>) {
        let Some(missed) = self.missed_deck(base) else { return };
        // A deck is most likely noted at the end of a round, and that trail is narrower, so it is tried first.
        let mut sightings = vec![missed.sighting.between_rounds()];
        if missed.sighting.moment == Moment::Unknown {
            sightings.push(missed.sighting.clone());
        }
        for sighting in sightings {
            let trail = missed.trail(&sighting);
            let slips = Meeting { walker: &missed.walker, trail: &trail }.joining_slips(&missed.rounds);
            if self.consider_slips(&base.story, slips) {
                return;
            }
        }
    }

    /// Looks for two slips that lead from this story to the next deck: the first by a sweep, and the second by a
    /// meeting.
    pub(super) fn meet_two(&mut self, base: &Outcome<E::Cursor>, first: FirstSlip) {
        let Some(missed) = self.missed_deck(base) else { return };
        // Slips that are close together leave the decks alike, and that tells in which round the deck was seen.
        let mut sighting = missed.sighting.between_rounds();
        sighting.rounds = match self.closest_approach(&base.story, &missed) {
            Some(approach) => approach.seen_in..=approach.seen_in,
            None => sighting.likely_rounds.clone(),
        };
        let trail = missed.trail(&sighting);
        let walker = self.problem.walker(&base.story.habits);
        let unslipped = self
            .problem
            .against(&NoEvidence(sighting.rounds.end().in_message()))
            .reach(&base.story);
        let sieve = TrailSieve::new(&walker.player, &trail, &unslipped);
        let rounds = self.affordable_rounds(&missed.rounds, &sieve, first);
        let sweep = Sweep { walker: &walker, sieve, watch: self.watch };

        for (done, chunk) in rounds.rchunks(ROUNDS_AT_A_TIME).enumerate() {
            self.watch.report_progress(done * ROUNDS_AT_A_TIME, rounds.len());
            let leads = match first {
                FirstSlip::Rearranged(tier) => sweep.rearranged(chunk, &self.repertoire, tier),
                FirstSlip::Listed => sweep.listed(chunk),
            };
            let meeting = Meeting { walker: &missed.walker, trail: &trail };
            let leads = best_leads(leads, MOST_LEADS);
            let stories = leads
                .par_iter()
                .filter_map(|lead| self.with_second_slip(&base.story, lead.slip, &meeting));
            let is_improved = self.consider(stories.collect());
            // Listed slips are quick to try, so they go on in case a likelier pair is still to come.
            if is_improved && first != FirstSlip::Listed {
                return;
            }
        }
    }

    /// As many of the last of these rounds as there is time to follow a first slip from.
    fn affordable_rounds<'r>(
        &mut self,
        rounds: &'r [Reached<E::Cursor>],
        sieve: &TrailSieve,
        first: FirstSlip,
    ) -> &'r [Reached<E::Cursor>] {
        let allowed = match self.effort {
            Effort::Brief => BRIEF_EFFORT,
            Effort::Usual => USUAL_EFFORT,
            Effort::Thorough => THOROUGH_EFFORT,
        };
        let mut left = match first {
            FirstSlip::Listed => self.scaled(allowed * LISTED_ADVANTAGE),
            FirstSlip::Rearranged(_) => self.scaled(allowed),
        };
        for (index, reached) in rounds.iter().enumerate().rev() {
            let Some(rest) = left.checked_sub(sieve.effort_from(reached.round())) else {
                self.could_try_harder |= self.effort == Effort::Usual;
                return &rounds[index + 1..];
            };
            left = rest;
        }
        rounds
    }

    /// The story with `first` added, and then the likeliest slip that joins the trail and gains by it, if one does.
    fn with_second_slip(&self, base: &Story, first: PlacedSlip, meeting: &Meeting) -> Option<Story> {
        let story = base.with_slip(first);
        let mut rounds = self.problem.reach(&story);
        rounds.retain(|reached| reached.round() >= first.round && meeting.trail.covers(reached.round()));
        let mut seconds: Vec<_> = rounds.iter().flat_map(|reached| meeting.accidents(reached)).collect();
        // Named slips are slow to try, so they are tried only where the decks come closest.
        if let Some(approach) = meeting.closest_approach(&rounds) {
            let closest = rounds.partition_point(|reached| reached.round() < approach.round);
            let around = rounds
                .iter()
                .take(closest + AROUND_APPROACH + 1)
                .skip(closest.saturating_sub(AROUND_APPROACH));
            seconds.extend(around.flat_map(|reached| meeting.named(reached)));
        }
        // Only the likeliest is needed. The others that fit are its rivals, which are found later.
        seconds.sort_by_key(PlacedSlip::cost);
        let gain_with_first = self.problem.run(&story).peak.gain;
        seconds
            .into_iter()
            .map(|second| story.with_slip(second))
            .find(|with_both| self.problem.run(with_both).peak.gain > gain_with_first)
    }
}
