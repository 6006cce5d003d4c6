//! One pass through the rounds with a beam of stories.

use std::cmp::Reverse;

use foldhash::fast::FixedState;
use indexmap::IndexMap;
use indexmap::map::Entry;

use super::story::Trail;
use super::walk::State;
use super::{BIT, Bits, Evidence, Fault, Manner, Story, Walk, Watch, odds};
use crate::cipher::{Deck, Phase, Round};
use crate::slips::Habit;

/// How many stories are tried.
#[derive(Clone, Copy, Debug)]
pub struct Breadth {
    /// A story is given a further slip only if it is this near to the best...
    pub reach: Bits,
    /// ...and among this many of the best.
    pub parents: usize,
    /// How many stories are carried from round to round.
    pub width: usize,
}

/// A story this far beyond reach is dropped.
const DEPTH: Bits = 30 * BIT;
/// Keying brings no evidence to choose by, so every story is carried through it, up to this many.
const WIDEST: usize = 300_000;
/// Rounds for other stories to finish in after the first, as they may have met more jokers.
const GRACE: usize = 6;
/// The most stories that are told for one ending.
const MOST_EQUALS: usize = 150;

/// The stories that lead to one deck.
#[derive(Clone, Debug)]
pub struct Ending {
    /// The likeliest first.
    pub stories: Vec<Story>,
    /// Of the likeliest.
    pub score: Bits,
    pub deck: Deck,
}

#[derive(Clone, Debug)]
pub struct Found {
    /// Those that account for all of the evidence, the best first.
    pub endings: Vec<Ending>,
    /// The story that had the best score at any time, and the round in which it had it.
    pub peak: (Round, Ending),
}

#[derive(Clone)]
struct Path {
    score: Bits,
    slips: usize,
    trail: Trail,
}

/// A state, and the index of the manner that it is worked in.
type Place<C> = (State<C>, usize);

pub(super) struct Beam<'a, E: Evidence> {
    walk: &'a Walk<'a>,
    evidence: &'a E,
    manners: Vec<(Vec<Habit>, Manner)>,
    /// The slips of a round of the message.
    faults: Vec<Fault>,
    /// Rounds played so far, over all stories and passes.
    pub effort: usize,
}

impl<'a, E: Evidence> Beam<'a, E> {
    pub fn new(walk: &'a Walk<'a>, evidence: &'a E, habits: Vec<Vec<Habit>>) -> Self {
        let with_manner = |habits: Vec<Habit>| (habits.clone(), walk.manner(&habits));
        let manners = std::iter::once(Vec::new()).chain(habits).map(with_manner).collect();
        let faults = [walk.faults(Round::message(1)), evidence.faults()].concat();
        Self { walk, evidence, manners, faults, effort: 0 }
    }

    /// Stops early if the trail is lost, `watch` says so, or the effort passes `most_effort`.
    pub fn pass(&mut self, breadth_in: impl Fn(Round) -> Breadth, most_effort: usize, watch: &Watch) -> Found {
        let start = |(index, (habits, manner)): (usize, &(Vec<Habit>, Manner))| {
            let score = -habits.iter().map(odds::of_habit).sum::<Bits>();
            let state = State { deck: manner.start, cursor: E::Cursor::default() };
            ((state, index), Path { score, slips: habits.len(), trail: Trail::default() })
        };
        let mut beam: Vec<_> = self.manners.iter().enumerate().map(start).collect();
        let (mut next, mut finished) = (IndexMap::with_hasher(FixedState::default()), Vec::new());
        let (mut peak, mut grace) = ((Round::KEYED, beam[0].clone()), GRACE);
        for round in self.walk.rounds(self.evidence.letters()) {
            let (breadth, carried) = (breadth_in(round), beam.len());
            self.extend(&mut beam, &mut next, round, breadth);
            beam.clear();
            for member in next.drain(..) {
                if self.evidence.is_done(member.0.0.cursor) { &mut finished } else { &mut beam }.push(member);
            }
            let Some(best) = beam.iter().min_by_key(|(_, path)| Reverse(path.score)).cloned() else { break };
            watch.reach(self.evidence.letters_done(best.0.0.cursor), self.evidence.letters());
            // The stories from keying are let go by degrees, as evidence comes in.
            let width = if round <= Round::KEYED { WIDEST } else { breadth.width.max(carried * 2 / 3) };
            beam.retain(|(_, path)| path.score >= best.1.score - breadth.reach - DEPTH);
            keep_first(&mut beam, width);
            beam.truncate(width);
            let is_lost = best.1.score < peak.1.1.score - E::LOST;
            if best.1.score > peak.1.1.score {
                peak = (round, best);
            }
            grace -= usize::from(!finished.is_empty());
            if is_lost || grace == 0 || self.effort > most_effort || watch.is_cancelled() {
                break;
            }
        }
        finished.sort_by_key(|(_, path)| Reverse(path.score));
        let endings = finished.iter().take(MOST_EQUALS).map(|member| self.ending(member)).collect();
        Found { endings, peak: (peak.0, self.ending(&peak.1)) }
    }

    /// Plays a round for each story as it is, and with each slip for the best of them.
    fn extend(
        &mut self,
        beam: &mut [(Place<E::Cursor>, Path)],
        next: &mut IndexMap<Place<E::Cursor>, Path, FixedState>,
        round: Round,
        breadth: Breadth,
    ) {
        let own_faults = (round <= Round::KEYED).then(|| self.walk.faults(round));
        let faults = own_faults.as_deref().unwrap_or(&self.faults);
        let best = beam.iter().map(|(_, path)| path.score).max().unwrap_or_default();
        let updates = if round.phase == Phase::Message { usize::from(self.walk.rules.updates.get()) } else { 1 };
        let parents = breadth.parents.div_ceil(updates * updates);
        keep_first(beam, parents);
        for (rank, &((state, index), ref path)) in beam.iter().enumerate() {
            let advance =
                |fault| self.walk.advance(self.evidence, &self.manners[index].1, (round, fault), state, |_, _| {});
            let plain = advance(None);
            if let Some((after, gain, _)) = plain {
                Self::add(next, (after, index), Path { score: path.score + gain, ..path.clone() });
            }
            let is_parent = rank < parents && path.score >= best - breadth.reach && path.slips < E::MOST_SLIPS;
            for &fault in faults.iter().take_while(|_| is_parent) {
                let made_a_difference = |next: &(State<_>, _, _)| plain.is_none_or(|plain| plain.0 != next.0);
                if let Some((after, gain, _)) = advance(Some(fault)).filter(made_a_difference) {
                    let score = path.score + gain - odds::of_slip(fault.slip);
                    Self::add(
                        next,
                        (after, index),
                        Path { score, slips: path.slips + 1, trail: path.trail.then(round, fault) },
                    );
                }
            }
            self.effort += updates * (1 + if is_parent { faults.len() } else { 0 });
        }
    }

    /// Stories that reach the same state have the same future, and go on as one.
    #[inline]
    fn add(next: &mut IndexMap<Place<E::Cursor>, Path, FixedState>, place: Place<E::Cursor>, mut path: Path) {
        match next.entry(place) {
            Entry::Vacant(vacant) => drop(vacant.insert(path)),
            Entry::Occupied(occupied) => {
                let kept = occupied.into_mut();
                // Of equals the later slip is told, as it leaves the least to do again.
                if path.score >= kept.score {
                    std::mem::swap(kept, &mut path);
                }
                if E::KEEPS_EQUALS && path.slips == kept.slips {
                    kept.trail = std::mem::take(&mut kept.trail).or(path.trail);
                }
            }
        }
    }

    fn ending(&self, ((state, index), path): &(Place<E::Cursor>, Path)) -> Ending {
        let (habits, manner) = &self.manners[*index];
        let stories =
            path.trail.unravel(MOST_EQUALS).into_iter().map(|faults| Story { habits: habits.clone(), faults });
        Ending { stories: stories.collect(), score: path.score, deck: manner.deck_as_given(state.deck) }
    }
}

/// Brings the `count` best to the front.
fn keep_first<P>(beam: &mut [(P, Path)], count: usize) {
    if beam.len() > count {
        beam.select_nth_unstable_by_key(count, |(_, path)| Reverse(path.score));
    }
}
