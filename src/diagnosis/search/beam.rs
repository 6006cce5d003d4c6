//! Many stories walked through the message's rounds together.
//!
//! In each round, every story in the beam plays on as it is, and the best few are also played with each slip in the
//! catalogue. A story's score is what the evidence has gained, less the odds against its slips, and those that fall
//! far behind the best are dropped. A slip can stay hidden for many rounds, and the beam copes with that by itself: the
//! story with the slip stays a fixed distance behind until the slip shows, and then takes the lead.
//!
//! This finds any number of catalogued slips in one pass. It is too slow for the 29,000 rearrangements at each step,
//! and it has nothing to steer by in keying; those are left to the sweeps.

use std::cmp::Reverse;
use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rayon::prelude::*;

use super::listed::listed_slips;
use super::searchable::{Breadth, Searchable};
use crate::cipher::Round;
use crate::diagnosis::problem::Problem;
use crate::diagnosis::story::{PlacedSlip, Story};
use crate::diagnosis::walker::{State, Walker};
use crate::diagnosis::watch::Watch;
use crate::slips::{BIT, Bits};

/// A story this far beyond reach is dropped.
const DEPTH: Bits = 30 * BIT;
/// Rounds for other stories to finish in after the first, as they may have met more jokers.
const GRACE: usize = 6;
/// The trail is lost after this many rounds of letters in which the best score does not rise.
const PATIENCE: usize = 60;
/// How often the best story is played to the end, to see whether it lacks anything.
const ROUNDS_BETWEEN_LOOKS: usize = 4;
const MOST_ENDINGS: usize = 150;
/// Handing fewer parents or members than this to another thread costs more than it saves.
const PARENTS_TO_A_THREAD: usize = 2;
const MEMBERS_TO_A_THREAD: usize = 1000;

/// The slips that the beam has added to a seed, latest first. Stories share their earlier parts.
#[derive(Clone, Default)]
struct Added(Option<Arc<(PlacedSlip, Added)>>);

#[derive(Clone)]
struct Member<C> {
    state: State<C>,
    /// The index of the seed that it grew from.
    seed: usize,
    added: Added,
    claims: usize,
    cost: Bits,
}

impl<C> Member<C> {
    fn score(&self) -> Bits {
        self.state.gain - self.cost
    }
}

pub struct Beam<'a, E: Searchable> {
    seeds: &'a [Story],
    /// One for each seed.
    walkers: Vec<Walker<'a, E>>,
    /// What is tried in each round.
    slips: Vec<(PlacedSlip, Bits)>,
    evidence: &'a E,
    updates: usize,
}

impl<'a, E: Searchable> Beam<'a, E> {
    /// Each seed keeps its own habits and slips, and may be given more slips.
    pub fn new(problem: &Problem<'a, E>, seeds: &'a [Story]) -> Self {
        let any_round = Round::message(1);
        let slips = [listed_slips(&problem.walker(&[]).manner, any_round), problem.evidence.slips(any_round)].concat();
        Self {
            seeds,
            walkers: seeds.iter().map(|seed| problem.walker(&seed.habits)).collect(),
            slips: slips.into_iter().map(|placed| (placed, placed.cost())).collect(),
            evidence: problem.evidence,
            updates: problem.rules.updates.get().into(),
        }
    }

    /// Gives the best stories that account for all of the evidence, and the one that had the best score at any time.
    pub fn pass(&self, first: Round, breadth_in: impl Fn(Round) -> Breadth, watch: &Watch) -> Vec<Story> {
        let mut members: Vec<_> = (0..self.seeds.len())
            .into_par_iter()
            .filter_map(|seed| self.enter(seed, first))
            .collect();
        let mut finished = Vec::new();
        let mut peak: Option<Member<E::Cursor>> = None;
        let mut rounds_since_peak = 0;
        // Once the best story fits all the rest of the work, no later slip need be tried.
        let mut is_solved = false;
        let mut grace = GRACE;
        let mut round = first;
        loop {
            finished.extend(members.extract_if(.., |member| self.evidence.is_done(member.state.cursor)));
            let Some(best) = members.iter().max_by_key(|member| member.score()).cloned() else {
                break;
            };
            watch.reach(self.evidence.letters_done(best.state.cursor), self.evidence.letters());
            let peak_score = peak.as_ref().map_or(Bits::MIN / 2, Member::score);
            if best.score() > peak_score {
                peak = Some(best.clone());
                rounds_since_peak = 0;
            }
            rounds_since_peak += usize::from(self.evidence.letters_left(best.state.cursor) > 0);
            grace -= usize::from(!finished.is_empty());
            let is_lost = best.score() < peak_score - E::TUNING.lost || rounds_since_peak > PATIENCE;
            if is_lost || grace == 0 || round > self.walkers[best.seed].last_round || watch.is_cancelled() {
                break;
            }
            if E::TUNING.is_exact && round.number.is_multiple_of(ROUNDS_BETWEEN_LOOKS) && !is_solved {
                is_solved = self.walkers[best.seed].run_from(best.state, self.story(&best)).is_done;
            }
            let breadth = if is_solved {
                Breadth { parents: 0, ..breadth_in(round) }
            } else {
                breadth_in(round)
            };
            self.play_round(&mut members, best.score(), breadth);
            round.number += 1;
        }
        finished.sort_by_key(|member| Reverse(member.score()));
        finished
            .iter()
            .take(MOST_ENDINGS)
            .chain(&peak)
            .map(|member| self.story(member))
            .collect()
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
            added: Added::default(),
            claims: story.len(),
            cost: story.cost(),
        })
    }

    fn play_round(&self, members: &mut Vec<Member<E::Cursor>>, best_score: Bits, breadth: Breadth) {
        // Many seeds are let go by degrees, as evidence comes in.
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

        let least = members.iter().map(Member::score).max().unwrap_or_default() - breadth.reach - DEPTH;
        members.retain(|member| member.score() >= least);
        merge(members);
        if members.len() > width {
            members.select_nth_unstable_by_key(width, |member| Reverse(member.score()));
            members.truncate(width);
        }
    }

    fn parents<'m>(
        &self,
        members: &'m [Member<E::Cursor>],
        best_score: Bits,
        breadth: Breadth,
    ) -> Vec<&'m Member<E::Cursor>> {
        let mut parents: Vec<_> = members
            .iter()
            .filter(|member| member.score() >= best_score - breadth.reach && member.claims < E::TUNING.most_slips)
            // Past the last letter only a deck can show a slip, and working backwards from it is far quicker.
            .filter(|member| self.evidence.letters_left(member.state.cursor) > 0)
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
            if walker.play(&mut state, &[placed]).is_err() || (is_plain_allowed && have_one_future(&state, &plain)) {
                continue;
            }
            let added = Added(Some(Arc::new((placed, parent.added.clone()))));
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
        while let Some((placed, earlier)) = added.0.as_deref() {
            story.slips.push(*placed);
            added = earlier;
        }
        story.slips.sort_by_key(PlacedSlip::time);
        story
    }
}

fn have_one_future<C: Eq>(one: &State<C>, other: &State<C>) -> bool {
    one.deck == other.deck && one.cursor == other.cursor
}

/// Of the members in one state, keeps the likeliest. Of equals it keeps the later slip, which leaves less to do again.
fn merge<C: Eq + std::hash::Hash>(members: &mut Vec<Member<C>>) {
    let mut kept: Vec<Member<C>> = Vec::with_capacity(members.len());
    let mut seen = HashTable::<(u64, usize)>::with_capacity(members.len());
    for member in members.drain(..) {
        let hash = FixedState::default().hash_one((&member.state.deck, &member.state.cursor, member.seed));
        let entry = seen.entry(
            hash,
            |&(_, index)| kept[index].seed == member.seed && have_one_future(&kept[index].state, &member.state),
            |&(hash, _)| hash,
        );
        match entry {
            Entry::Vacant(vacant) => {
                vacant.insert((hash, kept.len()));
                kept.push(member);
            }
            Entry::Occupied(occupied) => {
                let &(_, index) = occupied.get();
                if member.score() >= kept[index].score() {
                    kept[index] = member;
                }
            }
        }
    }
    *members = kept;
}
