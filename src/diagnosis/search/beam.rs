//! One pass through the rounds with a beam of stories.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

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

/// The stories that have led to one state in one manner.
#[derive(Clone)]
struct Member<C> {
    state: State<C>,
    manner: u16,
    slips: u16,
    score: Bits,
    trail: Trail,
}

/// The score of a member that is to be dropped.
const OUT: Bits = Bits::MIN;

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
        let start = |(index, (habits, manner)): (u16, &(Vec<Habit>, Manner))| Member {
            state: State { deck: manner.start, cursor: E::Cursor::default() },
            manner: index,
            slips: habits.len() as u16,
            score: -habits.iter().map(odds::of_habit).sum::<Bits>(),
            trail: Trail::default(),
        };
        let mut beam: Vec<_> = (0..).zip(&self.manners).map(start).collect();
        let (mut seen, mut finished) = (HashTable::new(), Vec::new());
        let (mut peak, mut grace) = ((Round::KEYED, beam[0].clone()), GRACE);
        for round in self.walk.rounds(self.evidence.letters()) {
            let (breadth, carried) = (breadth_in(round), beam.len());
            self.extend(&mut beam, round, breadth);
            Self::merge(&mut beam, &mut seen);
            for member in
                beam.iter_mut().filter(|member| member.score != OUT && self.evidence.is_done(member.state.cursor))
            {
                finished.push(member.clone());
                member.score = OUT;
            }
            let best = beam.iter().min_by_key(|member| Reverse(member.score));
            let Some(best) = best.filter(|best| best.score != OUT).cloned() else { break };
            watch.reach(self.evidence.letters_done(best.state.cursor), self.evidence.letters());
            // The stories from keying are let go by degrees, as evidence comes in.
            let width = if round <= Round::KEYED { WIDEST } else { breadth.width.max(carried * 2 / 3) };
            beam.retain(|member| member.score >= best.score - breadth.reach - DEPTH);
            if beam.len() > width {
                beam.select_nth_unstable_by_key(width, |member| Reverse(member.score));
                beam.truncate(width);
            }
            let is_lost = best.score < peak.1.score - E::LOST;
            if best.score > peak.1.score {
                peak = (round, best);
            }
            grace -= usize::from(!finished.is_empty());
            if is_lost || grace == 0 || self.effort > most_effort || watch.is_cancelled() {
                break;
            }
        }
        finished.sort_by_key(|member| Reverse(member.score));
        let endings = finished.iter().take(MOST_EQUALS).map(|member| self.ending(member)).collect();
        Found { endings, peak: (peak.0, self.ending(&peak.1)) }
    }

    /// Plays a round for each member as it is, and adds the best of them again with each slip.
    fn extend(&mut self, beam: &mut Vec<Member<E::Cursor>>, round: Round, breadth: Breadth) {
        let own_faults = (round <= Round::KEYED).then(|| self.walk.faults(round));
        let faults = own_faults.as_deref().unwrap_or(&self.faults);
        let updates = if round.phase == Phase::Message { usize::from(self.walk.rules.updates.get()) } else { 1 };
        let least = beam.iter().map(|member| member.score).max().unwrap_or_default() - breadth.reach;
        let may_slip = |member: &&Member<_>| member.score >= least && usize::from(member.slips) < E::MOST_SLIPS;
        let mut parents: Vec<_> = beam.iter().filter(may_slip).collect();
        parents.sort_by_key(|parent| Reverse(parent.score));
        let parents: Vec<_> = parents.into_iter().take(breadth.parents.div_ceil(updates * updates)).cloned().collect();
        self.effort += updates * (beam.len() + parents.len() * faults.len());

        let advance = |manner: u16, fault, state: &mut State<_>| {
            let manner = &self.manners[usize::from(manner)].1;
            self.walk.advance(self.evidence, manner, (round, fault), state, |_, _| {}).map(|(gain, _)| gain)
        };
        for member in beam.iter_mut() {
            member.score = advance(member.manner, None, &mut member.state).map_or(OUT, |gain| member.score + gain);
        }
        for Member { state: before, manner, slips, score, trail } in parents {
            let mut plain = before;
            let plain = advance(manner, None, &mut plain).map(|_| plain);
            for &fault in faults {
                let mut state = before;
                if let Some(gain) = advance(manner, Some(fault), &mut state).filter(|_| plain != Some(state)) {
                    let (score, trail) = (score + gain - odds::of_slip(fault.slip), trail.then(round, fault));
                    beam.push(Member { state, manner, slips: slips + 1, score, trail });
                }
            }
        }
    }

    /// Members in the same state have the same future, and go on as one.
    fn merge(beam: &mut [Member<E::Cursor>], seen: &mut HashTable<(u64, usize)>) {
        seen.clear();
        for index in 0..beam.len() {
            let (earlier, [member, ..]) = beam.split_at_mut(index) else { return };
            if member.score == OUT {
                continue;
            }
            let hash = FixedState::default().hash_one((&member.state, member.manner));
            let is_same =
                |&(_, at): &(u64, usize)| earlier[at].state == member.state && earlier[at].manner == member.manner;
            match seen.entry(hash, is_same, |entry| entry.0) {
                Entry::Vacant(vacant) => drop(vacant.insert((hash, index))),
                Entry::Occupied(occupied) => {
                    let kept = &mut earlier[occupied.get().1];
                    // Of equals the later slip is told, as it leaves the least to do again.
                    if member.score >= kept.score {
                        std::mem::swap(kept, member);
                    }
                    if E::KEEPS_EQUALS && member.slips == kept.slips {
                        kept.trail = std::mem::take(&mut kept.trail).or(std::mem::take(&mut member.trail));
                    }
                    member.score = OUT;
                }
            }
        }
    }

    fn ending(&self, member: &Member<E::Cursor>) -> Ending {
        let (habits, manner) = &self.manners[usize::from(member.manner)];
        let story = |faults| Story { habits: habits.clone(), faults };
        let stories = member.trail.unravel(MOST_EQUALS).into_iter().map(story).collect();
        Ending { stories, score: member.score, deck: manner.deck_as_given(member.state.deck) }
    }
}
