//! The decks that a history may have ended with, found by playing it again with each slip that might have been made.
//!
//! Unlike the search, this does not look for one story that deserves belief. Mostly a single wrong card has been
//! reported, which thousands of slips would give, and the forecast needs the deck that each of them leaves.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::forks::SlipChoice;
use super::history::{History, MOST_MISREADINGS, Timeline};
use crate::cipher::Deck;
use crate::diagnosis::Watch;
use crate::slips::{Bits, Family, Rearrangement, Slip};
use crate::work::Task;

/// A slip with a name is tried up to this many stints before the first wrong report.
const NAMED_REACH: usize = 120;
/// A second such slip is tried when it is fewer than this many stints from that report.
const PAIR_REACH: usize = 3;
/// The time that pairs take grows as the cube of the updates in a round, and comes to minutes with the most.
const MOST_UPDATES_FOR_PAIRS: u8 = 10;
/// Rearrangements are tried at this many moments before that report.
const REARRANGEMENT_REACH: usize = 60;
/// Moves of a packet are by far the most numerous of them, so they are tried at only this many.
const PACKET_MOVE_REACH: usize = 26;

/// A deck that someone may be holding, and the odds against it.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub deck: Deck,
    pub cost: Bits,
}

/// A slip, the task at which it was made, and the deck that it was made on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SeenSlip {
    pub slip: Slip,
    pub task: Task,
    pub deck: Deck,
}

/// The work as it goes with no slip, as far as the first report that disagrees with it.
struct RightSoFar {
    moments: Vec<Timeline>,
    has_wrong_report: bool,
}

impl History {
    /// The decks that fit the reports after no slip, one slip of any kind, or two with names. Once the watch is
    /// cancelled, no more are looked for.
    pub fn candidates(&self, watch: &Watch) -> Vec<Candidate> {
        let RightSoFar { moments, has_wrong_report } = self.right_so_far();
        let trouble = moments.last().map_or(0, |moment| moment.stint);

        let mut ends = Vec::new();
        // The deck may be right, and the reports misread.
        ends.extend(self.follow(self.first_timeline(), |_| {}));

        let in_reach = &moments[moments.partition_point(|moment| moment.stint + NAMED_REACH < trouble)..];
        let begun = AtomicUsize::new(0);
        let wanted = in_reach.par_iter().filter(|_| !watch.is_cancelled());
        ends.par_extend(wanted.flat_map_iter(|&moment| {
            watch.report_progress(begun.fetch_add(1, Ordering::Relaxed), in_reach.len());
            self.after_named_slips(moment, trouble)
        }));

        // With no wrong report nothing would thin the rearrangements out, and the right deck's runs predict as well.
        if has_wrong_report && !watch.is_cancelled() {
            self.add_rearranged(&moments, &mut ends);
        }
        ends.into_iter()
            .map(|end| Candidate { deck: end.deck, cost: end.cost })
            .collect()
    }

    /// The slip with a name that leaves exactly this deck, if any does. Of several, it is the likeliest of those in the
    /// latest stint that has any.
    pub fn slip_that_leaves(&self, held: Deck) -> Option<SeenSlip> {
        let moments = self.right_so_far().moments;
        let stints = moments.chunk_by(|one, next| one.stint == next.stint);
        stints
            .rev()
            .take(NAMED_REACH)
            .find_map(|stint| self.likeliest_slip_that_leaves(held, stint))
    }

    fn likeliest_slip_that_leaves(&self, held: Deck, moments: &[Timeline]) -> Option<SeenSlip> {
        let mut found = Vec::new();
        for &moment in moments {
            for fork in self.forks(moment, SlipChoice::All) {
                if self.passes_through(fork.timeline, held) {
                    found.push(SeenSlip { slip: fork.slip, task: fork.task, deck: moment.deck });
                }
            }
        }
        found.into_iter().min_by_key(|seen| seen.slip.cost())
    }

    /// Whether the timeline ends with this deck, or has it at the end of any of the last stint's rounds. Jokers can
    /// give that stint several.
    fn passes_through(&self, timeline: Timeline, held: Deck) -> bool {
        let mut is_met = false;
        let end = self.follow(timeline, |moment| {
            let is_at_an_end = moment.stint + 1 == self.stints.len() && moment.step == self.steps(moment.stint).len();
            is_met |= is_at_an_end && moment.deck == held;
        });
        is_met || end.is_some_and(|end| end.deck == held)
    }

    fn right_so_far(&self) -> RightSoFar {
        // With no misreading allowed, play stops at the first wrong report. What forks from it is allowed them again.
        let strict = Timeline { misreadings_left: 0, ..self.first_timeline() };
        let mut moments = Vec::new();
        let end = self.follow(strict, |moment| moments.push(Timeline { misreadings_left: MOST_MISREADINGS, ..moment }));
        RightSoFar { moments, has_wrong_report: end.is_none() }
    }

    /// The ends of the timelines that have a named slip at this moment, and perhaps a second near the stint `trouble`.
    fn after_named_slips(&self, moment: Timeline, trouble: usize) -> Vec<Timeline> {
        let tries_pairs = self.rules.updates.get() <= MOST_UPDATES_FOR_PAIRS;
        let mut ends = Vec::new();
        for first in self.forks(moment, SlipChoice::All) {
            // Pairs are very many, so only a slip that is as likely as a wrong sum is tried with a second.
            let is_likely = first.slip.cost() <= Slip::WrongSum.cost();
            let mut later_moments = Vec::new();
            let end = self.follow(first.timeline, |later| {
                if tries_pairs && is_likely && later.stint.abs_diff(trouble) < PAIR_REACH {
                    later_moments.push(Timeline { misreadings_left: 0, ..later });
                }
            });
            ends.extend(end);
            for later in later_moments {
                for second in self.forks(later, SlipChoice::Common) {
                    ends.extend(self.follow(second.timeline, |_| {}));
                }
            }
        }
        ends
    }

    /// Adds the ends of the timelines that have one rearrangement at one of the last of these moments.
    fn add_rearranged(&self, moments: &[Timeline], ends: &mut Vec<Timeline>) {
        let every = Rearrangement::all(self.start.size());
        let mut few = every.clone();
        few.retain(|rearrangement| rearrangement.family() != Family::PacketMoved);
        for (back, &moment) in moments.iter().rev().take(REARRANGEMENT_REACH).enumerate() {
            let tried = if back < PACKET_MOVE_REACH { &every } else { &few };
            ends.par_extend(tried.par_iter().filter_map(|&change| self.after_rearrangement(moment, change)));
        }
    }

    fn after_rearrangement(&self, moment: Timeline, change: Rearrangement) -> Option<Timeline> {
        let rearranged = Timeline {
            deck: change.apply(moment.deck),
            misreadings_left: 0,
            ..moment
        };
        let mut end = self.follow(rearranged, |_| {})?;
        end.cost += Slip::Rearranged(change).cost();
        Some(end)
    }
}
