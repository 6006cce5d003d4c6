//! The beam search, which finds any number of catalogued slips in one pass through the message.
//!
//! There are far too many combinations of slips to try each one. So the beam walks a set of stories through the message
//! together, a round at a time, and keeps only those that are doing well. It starts from some *seeds*, such as the
//! story that nothing went wrong and a story for each habit.
//!
//! In each round every story plays on as it is, and the best few are also copied, once for each slip that could be made
//! in that round. A story's score is what the evidence has gained, less the odds against its slips. Stories that the
//! evidence rules out, or that fall far behind the best, are dropped. Where two of one seed reach the same deck at the
//! same place in the evidence, only the better is kept.
//!
//! A slip can stay hidden for many rounds before it spoils a letter. That needs no special care: the story with the
//! slip stays behind the leader by just the slip's cost, and takes the lead when the slip shows.
//!
//! The beam is too slow to try the 29,000 rearrangements at each step, and in keying there are no letters to score
//! stories by. Both of those are left to the sweeps.

use std::cmp::Reverse;
use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rayon::prelude::*;

use super::searchable::{Breadth, Searchable};
use crate::cipher::Round;
use crate::diagnosis::problem::Problem;
use crate::diagnosis::story::Story;
use crate::diagnosis::walker::{State, Walker};
use crate::diagnosis::watch::Watch;
use crate::slips::{BIT, Bits, PlacedSlip};

/// A story is dropped when it is this much further behind the best than [`Breadth::reach`].
const KEPT_BEYOND_REACH: Bits = 30 * BIT;
/// Once one story has finished, the others have this many rounds to do so, as they may have met more jokers.
const ROUNDS_TO_FINISH_IN: usize = 6;
/// The beam gives up after this many rounds of letters in which the best score reaches no new peak.
const PATIENCE: usize = 60;
/// How often the best story is played to the end, to see whether it lacks anything. That is done only for exact
/// evidence, since a language lets any story get to the end.
const ROUNDS_BETWEEN_LOOKS: usize = 4;
/// How many of the stories that finish are passed on.
const MOST_ENDINGS: usize = 150;
/// Handing fewer parents or members than this to another thread costs more than it saves.
const PARENTS_TO_A_THREAD: usize = 2;
const MEMBERS_TO_A_THREAD: usize = 1000;

/// A slip that the beam has added to a seed, linked to those before it so that stories share their earlier parts.
struct AddedSlip {
    slip: PlacedSlip,
    earlier: Option<Arc<AddedSlip>>,
}

/// One story in the beam.
#[derive(Clone)]
struct Member<C> {
    state: State<C>,
    /// The index of the seed that it grew from.
    seed: usize,
    /// The latest slip that has been added to the seed.
    added: Option<Arc<AddedSlip>>,
    /// How many habits and slips it has in all.
    claims: usize,
    /// The odds against all of them.
    cost: Bits,
}

impl<C> Member<C> {
    fn score(&self) -> Bits {
        self.state.gain - self.cost
    }
}

/// The member that has had the best score at any time in a pass.
struct Peak<C> {
    member: Option<Member<C>>,
    /// Only the rounds that have letters left to show are counted.
    rounds_since: usize,
}

/// A greater breadth than the usual one, for the first rounds of a pass.
#[derive(Clone, Copy)]
pub struct Widening {
    pub breadth: Breadth,
    pub last_round: Round,
}

pub struct Beam<'a, E: Searchable> {
    seeds: &'a [Story],
    /// One for each seed.
    walkers: Vec<Walker<'a, E>>,
    /// The slips that are tried in each round, with their costs. Each is moved to the round in which it is tried.
    slips: Vec<(PlacedSlip, Bits)>,
    evidence: &'a E,
    /// How many times the deck is updated for each letter.
    updates: usize,
}

impl<'a, E: Searchable> Beam<'a, E> {
    /// Each seed keeps its own habits and slips, and may be given more slips.
    pub fn new(problem: &Problem<'a, E>, seeds: &'a [Story]) -> Self {
        let any_round = Round::message(1);
        let slips = [problem.walker(&[]).player.listed_slips(any_round), problem.evidence.slips(any_round)].concat();
        Self {
            seeds,
            walkers: seeds.iter().map(|seed| problem.walker(&seed.habits)).collect(),
            slips: slips.into_iter().map(|placed| (placed, placed.cost())).collect(),
            evidence: problem.evidence,
            updates: problem.rules.updates.get().into(),
        }
    }

    /// Walks the seeds through the message, adding slips from the round `first` on.
    ///
    /// Gives the best stories that account for all of the evidence, and the one that had the best score at any time.
    pub fn pass(&self, first: Round, widening: Option<Widening>, watch: &Watch) -> Vec<Story> {
        let mut members: Vec<_> = (0..self.seeds.len())
            .into_par_iter()
            .filter_map(|seed| self.enter(seed, first))
            .collect();
        let mut finished = Vec::new();
        let mut peak = Peak { member: None, rounds_since: 0 };
        let mut is_solved = false;
        let mut rounds_to_finish_in = ROUNDS_TO_FINISH_IN;
        let mut round = first;
        loop {
            finished.extend(members.extract_if(.., |member| self.evidence.is_done(member.state.cursor)));
            let Some(best) = members.iter().max_by_key(|member| member.score()).cloned() else {
                break;
            };
            watch.report_progress(self.evidence.letters_done(best.state.cursor), self.evidence.letters());
            self.update_peak(&mut peak, &best);
            if !finished.is_empty() {
                rounds_to_finish_in -= 1;
            }
            let is_out_of_rounds = rounds_to_finish_in == 0 || round > self.walkers[best.seed].last_round;
            if Self::has_lost_the_way(&peak, &best) || is_out_of_rounds || watch.is_cancelled() {
                break;
            }

            if E::TUNING.is_exact && round.number.is_multiple_of(ROUNDS_BETWEEN_LOOKS) && !is_solved {
                is_solved = self.walkers[best.seed].run_from(best.state, self.story(&best)).is_done;
            }
            let mut breadth = Self::breadth_in(round, widening);
            if is_solved {
                // The best story fits all the rest of the work, so no later slip need be tried.
                breadth.parents = 0;
            }
            self.play_round(&mut members, best.score(), breadth);
            round.number += 1;
        }
        finished.sort_by_key(|member| Reverse(member.score()));
        finished
            .iter()
            .take(MOST_ENDINGS)
            .chain(&peak.member)
            .map(|member| self.story(member))
            .collect()
    }

    fn breadth_in(round: Round, widening: Option<Widening>) -> Breadth {
        if let Some(widening) = widening
            && round <= widening.last_round
        {
            return widening.breadth;
        }
        E::TUNING.breadths[0]
    }

    fn update_peak(&self, peak: &mut Peak<E::Cursor>, best: &Member<E::Cursor>) {
        if peak.member.as_ref().is_none_or(|member| best.score() > member.score()) {
            peak.member = Some(best.clone());
            peak.rounds_since = 0;
        }
        if self.evidence.letters_left(best.state.cursor) > 0 {
            peak.rounds_since += 1;
        }
    }

    /// Whether the best score has fallen so far, or stalled for so long, that it is no use going on.
    fn has_lost_the_way(peak: &Peak<E::Cursor>, best: &Member<E::Cursor>) -> bool {
        let has_fallen = peak
            .member
            .as_ref()
            .is_some_and(|member| best.score() < member.score() - E::TUNING.give_up_below_peak);
        has_fallen || peak.rounds_since > PATIENCE
    }

    /// The seed as it stands before the beam's first round, if it gets that far.
    fn enter(&self, seed: usize, first: Round) -> Option<Member<E::Cursor>> {
        let story = &self.seeds[seed];
        let walker = &self.walkers[seed];
        let mut state = walker.start();
        while state.round < first && walker.goes_on(&state) {
            let slips = story.slips_in(state.round);
            walker.play(&mut state, slips).ok()?;
        }
        Some(Member {
            state,
            seed,
            added: None,
            claims: story.len(),
            cost: story.cost(),
        })
    }

    /// Plays every member on by a round, adds the children of the best ones, and thins the beam out again.
    fn play_round(&self, members: &mut Vec<Member<E::Cursor>>, best_score: Bits, breadth: Breadth) {
        // A beam that starts with more seeds than its width narrows by a third each round, as evidence comes in.
        let width = breadth.width.max(members.len() * 2 / 3);
        let parents = self.parents(members, best_score, breadth);
        let children: Vec<_> = parents
            .par_iter()
            .with_min_len(PARENTS_TO_A_THREAD)
            .flat_map_iter(|parent| self.children(parent))
            .collect();
        let played = members
            .par_drain(..)
            .with_min_len(MEMBERS_TO_A_THREAD)
            .filter_map(|mut member| {
                let slips = self.seeds[member.seed].slips_in(member.state.round);
                self.walkers[member.seed].play(&mut member.state, slips).ok()?;
                Some(member)
            });
        *members = played.collect();
        members.extend(children);

        let top_score = members.iter().map(Member::score).max().unwrap_or_default();
        let least = top_score - breadth.reach - KEPT_BEYOND_REACH;
        members.retain(|member| member.score() >= least);
        merge_duplicates(members);
        if members.len() > width {
            members.select_nth_unstable_by_key(width, |member| Reverse(member.score()));
            members.truncate(width);
        }
    }

    /// The members that are to be given a further slip in this round.
    fn parents<'m>(
        &self,
        members: &'m [Member<E::Cursor>],
        best_score: Bits,
        breadth: Breadth,
    ) -> Vec<&'m Member<E::Cursor>> {
        let mut parents: Vec<_> = members
            .iter()
            .filter(|member| member.score() >= best_score - breadth.reach && member.claims < E::TUNING.most_claims)
            // Past the last letter only a deck can show a slip, and working backwards from it is far quicker.
            .filter(|member| self.evidence.letters_left(member.state.cursor) > 0)
            // A child plays the round with its new slip alone, which would leave out one that the seed has there.
            .filter(|member| self.seeds[member.seed].slips_in(member.state.round).is_empty())
            .collect();
        parents.sort_by_key(|parent| Reverse(parent.score()));
        // With more updates a round has more slips, and each takes longer to play.
        parents.truncate(breadth.parents.div_ceil(self.updates * self.updates));
        parents
    }

    /// The parent's next round with each slip that makes a difference and that the evidence allows.
    fn children(&self, parent: &Member<E::Cursor>) -> Vec<Member<E::Cursor>> {
        let walker = &self.walkers[parent.seed];
        let mut plain = parent.state;
        let is_plain_allowed = walker.play(&mut plain, &[]).is_ok();
        let mut children = Vec::new();
        for &(placed, cost) in &self.slips {
            let placed = PlacedSlip { round: parent.state.round, ..placed };
            let mut state = parent.state;
            if walker.play(&mut state, &[placed]).is_err() || (is_plain_allowed && have_same_future(&state, &plain)) {
                continue;
            }
            let added = Some(Arc::new(AddedSlip { slip: placed, earlier: parent.added.clone() }));
            children.push(Member {
                state,
                seed: parent.seed,
                added,
                claims: parent.claims + 1,
                cost: parent.cost + cost,
            });
        }
        children
    }

    fn story(&self, member: &Member<E::Cursor>) -> Story {
        let mut story = self.seeds[member.seed].clone();
        let mut added = &member.added;
        while let Some(link) = added {
            story.slips.push(link.slip);
            added = &link.earlier;
        }
        story.slips.sort_by_key(PlacedSlip::time);
        story
    }
}

/// Whether two states with the same habits will fare alike from here on.
fn have_same_future<C: Eq>(one: &State<C>, other: &State<C>) -> bool {
    one.deck == other.deck && one.cursor == other.cursor
}

/// Where a member is in the list of those kept. The table holds this, and not a copy of the member's state.
struct KeptMember {
    hash: u64,
    index: usize,
}

/// Of the members of one seed that have the same future, keeps the likeliest. Of equals it keeps the one with the
/// later slip, which leaves less to do again.
fn merge_duplicates<C: Eq + Hash>(members: &mut Vec<Member<C>>) {
    let mut kept: Vec<Member<C>> = Vec::with_capacity(members.len());
    let mut seen = HashTable::<KeptMember>::with_capacity(members.len());
    for member in members.drain(..) {
        let hash = FixedState::default().hash_one((&member.state.deck, &member.state.cursor, member.seed));
        let entry = seen.entry(
            hash,
            |other| {
                let other = &kept[other.index];
                other.seed == member.seed && have_same_future(&other.state, &member.state)
            },
            |other| other.hash,
        );
        match entry {
            Entry::Vacant(vacant) => {
                vacant.insert(KeptMember { hash, index: kept.len() });
                kept.push(member);
            }
            Entry::Occupied(occupied) => {
                let index = occupied.get().index;
                if member.score() >= kept[index].score() {
                    kept[index] = member;
                }
            }
        }
    }
    *members = kept;
}
