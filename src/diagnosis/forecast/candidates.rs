//! The decks that a history may have ended with, found by playing it again with each slip that might have been made.
//!
//! Unlike the search, this does not look for one story that deserves belief. Mostly a single wrong card has been
//! reported, which thousands of slips would give, and the forecast needs the deck that each of them leaves.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::history::{History, MOST_MISREADINGS, Replay, Timeline};
use crate::cipher::{Deck, Step};
use crate::diagnosis::Watch;
use crate::slips::{Bits, Family, Pause, PlacedSlip, Rearrangement, Slip, Spot};
use crate::work::Task;

/// A slip with a name is tried up to this many stints before the first wrong report.
const NAMED_REACH: usize = 120;
/// A second such slip is tried when it is fewer than this many stints from that report.
const PAIR_REACH: usize = 3;
/// The time that pairs take grows as the cube of the updates in a round, and comes to minutes with the most.
const MOST_UPDATES_FOR_PAIRS: u8 = 10;
/// Rearrangements are tried at this many pauses before that report.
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
    /// The timeline at the start of each round.
    rounds: Vec<Timeline>,
    has_wrong_report: bool,
}

/// The second slips that are tried in each stint near the trouble.
struct SecondSlips(BTreeMap<usize, Vec<PlacedSlip>>);

impl SecondSlips {
    fn in_stint(&self, stint: usize) -> &[PlacedSlip] {
        self.0.get(&stint).map_or(&[], Vec::as_slice)
    }
}

impl History {
    /// The decks that fit the reports after no slip, one slip of any kind, or two with names. Once the watch is
    /// cancelled, no more are looked for.
    pub fn candidates(&self, watch: &Watch) -> Vec<Candidate> {
        let replay = self.replay();
        let RightSoFar { rounds, has_wrong_report } = replay.right_so_far();
        let mut ends = Vec::new();
        // The deck may be right, and the reports misread.
        ends.extend(replay.follow(replay.first_timeline(), |_| {}));
        replay.add_named(&rounds, &mut ends, watch);
        // With no wrong report nothing would thin the rearrangements out, and the right deck's runs predict as well.
        if has_wrong_report && !watch.is_cancelled() {
            replay.add_rearranged(&rounds, &mut ends);
        }
        ends.into_iter()
            .map(|end| Candidate { deck: end.deck, cost: end.cost })
            .collect()
    }

    /// The slip with a name that leaves exactly this deck, if any does. Of several, it is the likeliest of those in the
    /// latest stint that has any.
    pub fn slip_that_leaves(&self, held: Deck) -> Option<SeenSlip> {
        let replay = self.replay();
        let rounds = replay.right_so_far().rounds;
        let stints = rounds.chunk_by(|one, next| one.stint == next.stint);
        stints
            .rev()
            .take(NAMED_REACH)
            .find_map(|stint| replay.likeliest_slip_that_leaves(held, stint))
    }
}

impl Replay<'_> {
    fn right_so_far(&self) -> RightSoFar {
        // With no misreading allowed, play stops at the first wrong report. What forks from it is allowed them again.
        let strict = Timeline { misreadings_left: 0, ..self.first_timeline() };
        let mut rounds = Vec::new();
        let end = self.follow(strict, |start| rounds.push(Timeline { misreadings_left: MOST_MISREADINGS, ..start }));
        RightSoFar { rounds, has_wrong_report: end.is_none() }
    }

    /// The slips with names that can be made in a round of this stint, before its report.
    fn named_slips(&self, stint: usize) -> Vec<PlacedSlip> {
        let mut slips = self.player.named_slips(self.round(stint));
        // A slip in putting the deck together after an output shows only in the next round, so it is tried there.
        for placed in slips.iter_mut().filter(|placed| placed.spot == Spot::After(Step::Output)) {
            placed.spot = Spot::Layout;
        }
        slips
    }

    /// The timeline once its next round is worked with these slips, unless the last of them changes nothing.
    /// `without_last` is the deck that the round leaves without that one.
    fn fork(&self, start: Timeline, slips: &[PlacedSlip], without_last: Deck) -> Option<Timeline> {
        let mut worked = self.work_round(start, slips).filter(|worked| worked.deck != without_last)?;
        worked.cost += slips.iter().map(|placed| placed.slip.cost()).sum::<Bits>();
        Some(worked)
    }

    fn right_deck_after(&self, start: Timeline) -> Deck {
        self.work_round(start, &[]).map_or(start.deck, |worked| worked.deck)
    }

    /// The end of a timeline whose cards have just been moved.
    fn finish(&self, worked: Timeline) -> Option<Timeline> {
        self.follow(self.hear_report(worked)?, |_| {})
    }

    /// Adds the ends of the timelines that have a named slip in one of these rounds, and perhaps a second near the
    /// last.
    fn add_named(&self, rounds: &[Timeline], ends: &mut Vec<Timeline>, watch: &Watch) {
        let trouble = rounds.last().map_or(0, |start| start.stint);
        let seconds = self.second_slips(trouble);
        let in_reach = &rounds[rounds.partition_point(|start| start.stint + NAMED_REACH < trouble)..];
        for (rounds_done, &start) in in_reach.iter().enumerate() {
            let slips = self.named_slips(start.stint);
            let right = self.right_deck_after(start);
            let begun = AtomicUsize::new(rounds_done * slips.len());
            let wanted = slips.par_iter().filter(|_| !watch.is_cancelled());
            ends.par_extend(wanted.flat_map_iter(|&first| {
                watch.report_progress(begun.fetch_add(1, Ordering::Relaxed), in_reach.len() * slips.len());
                self.after_named_slip(start, first, right, &seconds)
            }));
        }
    }

    /// Pairs are very many, so a second slip is one within a step, and likelier than a wrong sum.
    fn second_slips(&self, trouble: usize) -> SecondSlips {
        let tries_pairs = self.player.rules.updates.get() <= MOST_UPDATES_FOR_PAIRS;
        let near = (0..self.stints.len()).filter(|stint| tries_pairs && stint.abs_diff(trouble) < PAIR_REACH);
        let mut by_stint = BTreeMap::new();
        for stint in near {
            let mut slips = self.named_slips(stint);
            slips.retain(|placed| matches!(placed.spot, Spot::Cards(_)) && placed.slip.cost() < Slip::WrongSum.cost());
            by_stint.insert(stint, slips);
        }
        SecondSlips(by_stint)
    }

    /// The ends of the timelines that have this slip in the next round, alone or with a second. `right` is the deck
    /// that the round should leave.
    fn after_named_slip(
        &self,
        start: Timeline,
        first: PlacedSlip,
        right: Deck,
        seconds: &SecondSlips,
    ) -> Vec<Timeline> {
        let mut ends = Vec::new();
        let Some(worked) = self.fork(start, &[first], right) else {
            return ends;
        };
        if first.slip.cost() > Slip::WrongSum.cost() {
            ends.extend(self.finish(worked));
            return ends;
        }
        // With two slips to explain them, no report is put down to misreading.
        let strict = |timeline| Timeline { misreadings_left: 0, ..timeline };
        for &second in seconds
            .in_stint(start.stint)
            .iter()
            .filter(|second| follows_in_round(first, **second))
        {
            let both = self.fork(strict(start), &[first, second], worked.deck);
            ends.extend(both.and_then(|both| self.finish(both)));
        }
        let Some(next) = self.hear_report(worked) else {
            return ends;
        };
        let end = self.follow(next, |later| {
            let slips = seconds.in_stint(later.stint);
            if slips.is_empty() {
                return;
            }
            let without_second = self.right_deck_after(later);
            for &second in slips {
                let both = self.fork(strict(later), &[second], without_second);
                ends.extend(both.and_then(|both| self.finish(both)));
            }
        });
        ends.extend(end);
        ends
    }

    /// Adds the ends of the timelines that have one rearrangement at one of the last pauses in these rounds.
    fn add_rearranged(&self, rounds: &[Timeline], ends: &mut Vec<Timeline>) {
        let every = Rearrangement::all(self.player.rules.size);
        let mut few = every.clone();
        few.retain(|rearrangement| rearrangement.family() != Family::PacketMoved);
        let places = rounds
            .iter()
            .rev()
            .flat_map(|&start| self.pauses(start.stint).into_iter().rev().map(move |pause| (start, pause)));
        for (back, (start, pause)) in places.take(REARRANGEMENT_REACH).enumerate() {
            let tried = if back < PACKET_MOVE_REACH { &every } else { &few };
            let start = Timeline { misreadings_left: 0, ..start };
            ends.par_extend(tried.par_iter().filter_map(|&change| {
                let slip = Slip::Rearranged(change);
                let mut end = self.finish(self.work_round(start, &[pause.place(slip)])?)?;
                end.cost += slip.cost();
                Some(end)
            }));
        }
    }

    /// The pauses in a round of this stint that come before its report: one before the first step, and one after each.
    fn pauses(&self, stint: usize) -> Vec<Pause> {
        let round = self.round(stint);
        let mut pauses = vec![Pause { round, spot: Spot::Layout, steps_made: 0 }];
        pauses.extend(self.player.pauses(round));
        pauses.retain(|pause| pause.spot != Spot::After(Step::Output));
        pauses
    }

    fn likeliest_slip_that_leaves(&self, held: Deck, rounds: &[Timeline]) -> Option<SeenSlip> {
        let mut found = Vec::new();
        for &start in rounds {
            let right = self.right_deck_after(start);
            for placed in self.named_slips(start.stint) {
                let worked = self.fork(start, &[placed], right);
                if worked.is_some_and(|worked| self.passes_through(worked, held)) {
                    found.push((start, placed));
                }
            }
        }
        let (start, placed) = found.into_iter().min_by_key(|(_, placed)| placed.slip.cost())?;
        Some(self.as_seen(start, placed))
    }

    /// Whether a timeline whose cards have just been moved has this deck at the end of any of the last stint's rounds.
    /// Jokers can give that stint several.
    fn passes_through(&self, mut worked: Timeline, held: Deck) -> bool {
        loop {
            if worked.stint + 1 == self.stints.len() && worked.deck == held {
                return true;
            }
            let next = self.hear_report(worked).filter(|next| next.stint < self.stints.len());
            let Some(next_worked) = next.and_then(|next| self.work_round(next, &[])) else {
                return false;
            };
            worked = next_worked;
        }
    }

    /// The slip with the task that it spoiled, and the deck that the task was done on.
    fn as_seen(&self, start: Timeline, placed: PlacedSlip) -> SeenSlip {
        let steps = self.player.steps(placed.round);
        let index = usize::from(placed.index);
        let task = match placed.spot {
            Spot::Cards(_) => Task::Deck(steps[index]),
            // Of a round's steps, only the last is the letter's own.
            Spot::Passphrase => Task::Deck(steps[steps.len() - 1]),
            Spot::Layout | Spot::After(_) | Spot::Output | Spot::Key | Spot::List | Spot::Writing => Task::Output,
        };
        let deck = start.deck.after_steps(&steps[..index], self.player.rules.wrap);
        SeenSlip { slip: placed.slip, task, deck }
    }
}

/// Whether a slip within a step can come after `first` in the same round.
fn follows_in_round(first: PlacedSlip, second: PlacedSlip) -> bool {
    first.spot == Spot::Layout || (matches!(first.spot, Spot::Cards(_)) && second.index > first.index)
}
