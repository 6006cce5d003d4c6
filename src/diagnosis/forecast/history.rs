//! The rounds since a deck was last known to be right, played again with every slip that hands might have made.
//!
//! Unlike the search, this does not look for one story that deserves belief. Mostly a single wrong card has been
//! reported, which thousands of slips would give, and the forecast needs the deck that each of them leaves.

use rayon::prelude::*;

use super::Candidate;
use crate::cipher::{Card, Conventions, Deck, DeckStep, Letter, Phase, keying_rounds};
use crate::slips::{Bits, Family, Rearrangement, Slip};
use crate::work::{Output, Passphrase, Task};

/// How many stints before the first wrong report a slip with a name is tried in.
const NAMED_REACH: usize = 120;
/// Within how many stints of it two such slips are tried.
const PAIR_REACH: usize = 3;
/// At how many moments before it every rearrangement is tried, and at how many all but the moves of a packet.
const EVERY_REARRANGEMENT: usize = 26;
const FEW_REARRANGEMENTS: usize = 60;
/// How many wrong reports are put down to misreading a deck, before the deck is given up.
const MOST_MISREADINGS: u8 = 2;
/// A deck that a slip has left can give jokers for ever.
const MOST_JOKERS_IN_A_ROW: u8 = 6;

/// What was said about the deck at the end of a stint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Observation {
    Top(Card),
    Output(Output),
}

/// The work between two chances to report.
#[derive(Clone, Copy, Debug)]
pub struct Stint {
    /// The round of keying, from 0. None is a round of the message, and any more that jokers call for.
    pub keying_round: Option<usize>,
    pub report: Option<Observation>,
}

/// A slip, the task at which it was made, and the deck that it was made on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SeenSlip {
    pub slip: Slip,
    pub task: Task,
    pub deck: Deck,
}

/// One way that the hands may have gone, as far as some moment.
#[derive(Clone, Copy, Debug)]
struct Line {
    deck: Deck,
    stint: usize,
    /// How many of the round's steps are made.
    step: usize,
    cost: Bits,
    jokers_in_a_row: u8,
    /// How many more reports may be at odds with the deck.
    misreadings_left: u8,
}

/// A slip with a name, and the line that goes on from it.
struct Fork {
    task: Task,
    slip: Slip,
    line: Line,
}

#[derive(Clone, Debug)]
pub struct History {
    start: Deck,
    rules: Conventions,
    passphrase: Passphrase,
    keying_steps: Vec<Vec<DeckStep>>,
    message_steps: Vec<DeckStep>,
    stints: Vec<Stint>,
}

impl History {
    /// `start` is the deck before the first stint.
    pub fn new(start: Deck, rules: Conventions, passphrase: Passphrase, stints: Vec<Stint>) -> Self {
        let keying_steps = keying_rounds(&passphrase.letters, rules);
        Self {
            start,
            rules,
            passphrase,
            keying_steps,
            message_steps: rules.round_steps().collect(),
            stints,
        }
    }

    /// The decks that fit the reports after no slip, one slip of any kind, or two with names.
    pub fn candidates(&self) -> Vec<Candidate> {
        let (moments, is_all_right) = self.moments_before_the_trouble();
        let trouble = moments.last().map_or(0, |moment| moment.stint);
        let mut ends = Vec::from_iter(self.follow(self.first_line(), |_| {}));

        let in_reach = moments.par_iter().filter(|moment| moment.stint + NAMED_REACH >= trouble);
        ends.par_extend(in_reach.flat_map_iter(|&moment| self.after_named_slips(moment, trouble)));

        // With no wrong report there is nothing to sift them by, and the runs of the right deck do as well.
        if !is_all_right {
            let every = Rearrangement::all(self.start.size());
            let mut few = every.clone();
            few.retain(|rearrangement| rearrangement.family() != Family::PacketMoved);
            for (back, &moment) in moments.iter().rev().take(FEW_REARRANGEMENTS).enumerate() {
                let tried = if back < EVERY_REARRANGEMENT { &every } else { &few };
                ends.par_extend(tried.par_iter().filter_map(|&change| self.after_rearrangement(moment, change)));
            }
        }
        ends.into_iter()
            .map(|line| Candidate { deck: line.deck, cost: line.cost })
            .collect()
    }

    /// The one slip with a name that leaves exactly this deck, if any does. Of several, it is the latest.
    pub fn slip_that_leaves(&self, held: Deck) -> Option<SeenSlip> {
        let (moments, _) = self.moments_before_the_trouble();
        let recent = moments.chunk_by(|one, next| one.stint == next.stint).rev().take(NAMED_REACH);
        recent.into_iter().find_map(|stint| {
            let mut found = Vec::new();
            for &moment in stint {
                let fitting = self
                    .forks(moment, Slips::All)
                    .into_iter()
                    .filter(|fork| self.passes_through(fork.line, held));
                found.extend(fitting.map(|fork| SeenSlip { slip: fork.slip, task: fork.task, deck: moment.deck }));
            }
            found.into_iter().min_by_key(|seen| seen.slip.cost())
        })
    }

    /// Whether the line has this deck at the end of one of the last stint's rounds.
    fn passes_through(&self, line: Line, held: Deck) -> bool {
        let mut is_met = false;
        let end = self.follow(line, |moment| {
            let is_at_an_end = moment.stint + 1 == self.stints.len() && moment.step == self.steps(moment.stint).len();
            is_met |= is_at_an_end && moment.deck == held;
        });
        is_met || end.is_some_and(|end| end.deck == held)
    }

    fn first_line(&self) -> Line {
        Line {
            deck: self.start,
            stint: 0,
            step: 0,
            cost: 0,
            jokers_in_a_row: 0,
            misreadings_left: MOST_MISREADINGS,
        }
    }

    /// Each moment of the right work as far as the first wrong report, and whether there is none.
    fn moments_before_the_trouble(&self) -> (Vec<Line>, bool) {
        let mut moments = Vec::new();
        let strict = Line { misreadings_left: 0, ..self.first_line() };
        let end = self.follow(strict, |moment| moments.push(Line { misreadings_left: MOST_MISREADINGS, ..moment }));
        (moments, end.is_some())
    }

    fn after_named_slips(&self, moment: Line, trouble: usize) -> Vec<Line> {
        let mut ends = Vec::new();
        for first in self.forks(moment, Slips::All) {
            let mut later_moments = Vec::new();
            ends.extend(self.follow(first.line, |later| {
                if later.stint.abs_diff(trouble) < PAIR_REACH && first.slip.cost() <= Slip::WrongSum.cost() {
                    later_moments.push(Line { misreadings_left: 0, ..later });
                }
            }));
            let seconds = later_moments.into_iter().flat_map(|later| self.forks(later, Slips::Common));
            ends.extend(seconds.filter_map(|second| self.follow(second.line, |_| {})));
        }
        ends
    }

    fn after_rearrangement(&self, moment: Line, change: Rearrangement) -> Option<Line> {
        let line = Line {
            deck: change.apply(moment.deck),
            misreadings_left: 0,
            ..moment
        };
        let end = self.follow(line, |_| {})?;
        Some(Line { cost: end.cost + Slip::Rearranged(change).cost(), ..end })
    }

    fn steps(&self, stint: usize) -> &[DeckStep] {
        match self.stints[stint].keying_round {
            Some(round) => &self.keying_steps[round],
            None => &self.message_steps,
        }
    }

    /// Plays a line rightly to the end, unless the reports rule it out. `visit` sees it before each step and each report.
    #[inline]
    fn follow(&self, mut line: Line, mut visit: impl FnMut(Line)) -> Option<Line> {
        while let Some(&stint) = self.stints.get(line.stint) {
            for &step in &self.steps(line.stint)[line.step..] {
                visit(line);
                step.make(&mut line.deck, self.rules.wrap);
                line.step += 1;
            }
            visit(line);
            line.step = 0;
            if self.needs_another_round(stint, &line.deck) {
                line.jokers_in_a_row += 1;
                if line.jokers_in_a_row > MOST_JOKERS_IN_A_ROW {
                    return None;
                }
                continue;
            }
            if let Some(report) = stint.report.filter(|&report| !self.fits(report, &line.deck)) {
                line.misreadings_left = line.misreadings_left.checked_sub(1)?;
                line.cost += self.misreading(report, &line.deck).cost();
            }
            line.jokers_in_a_row = 0;
            line.stint += 1;
        }
        Some(line)
    }

    #[inline]
    fn needs_another_round(&self, stint: Stint, deck: &Deck) -> bool {
        let is_joker_reported = matches!(stint.report, Some(Observation::Output(output)) if output.is_joker());
        stint.keying_round.is_none() && !is_joker_reported && deck.output(self.rules).joker().is_some()
    }

    #[inline]
    fn fits(&self, report: Observation, deck: &Deck) -> bool {
        match report {
            Observation::Top(card) => deck.top() == card,
            Observation::Output(output) => output.is_from(deck.output(self.rules)),
        }
    }

    /// The likeliest way to make this report from a deck that does not give it.
    fn misreading(&self, report: Observation, deck: &Deck) -> Slip {
        match report {
            Observation::Output(output) => Slip::that_reads(output, deck, self.rules).unwrap_or(Slip::WrongKey),
            Observation::Top(_) => Slip::WrongKey,
        }
    }

    /// Each slip with a name that can be made at this moment, and that changes the deck.
    fn forks(&self, moment: Line, which: Slips) -> Vec<Fork> {
        let steps = self.steps(moment.stint);
        let Some(&step) = steps.get(moment.step) else {
            return Vec::new();
        };
        let mut slips = Slip::of_step(step);
        if which == Slips::All {
            slips.extend(Slip::of_any_count(step, self.start.size()));
            slips.extend((moment.step == 0).then_some(Slip::ReadBottomFirst));
        }
        let right = step.apply(moment.deck, self.rules.wrap);
        let mut forks = Vec::new();
        for slip in slips {
            if let Some(deck) = slip.deck_after(step, moment.deck, self.rules).filter(|&deck| deck != right) {
                forks.push(Fork::new(Task::Deck(step), slip, Line { deck, step: moment.step + 1, ..moment }));
            }
        }
        forks.extend(self.out_of_order(moment));
        if moment.step == 0 && which == Slips::All {
            forks.extend(self.before_the_round(moment));
        }
        forks
    }

    fn out_of_order(&self, moment: Line) -> Option<Fork> {
        let &[step, next, ..] = &self.steps(moment.stint)[moment.step..] else {
            return None;
        };
        let slip = *Slip::of_order(step, Phase::Message).first()?;
        let wrap = self.rules.wrap;
        let deck = step.apply(next.apply(moment.deck, wrap), wrap);
        let is_wrong = deck != next.apply(step.apply(moment.deck, wrap), wrap);
        is_wrong.then(|| Fork::new(Task::Deck(step), slip, Line { deck, step: moment.step + 2, ..moment }))
    }

    /// The slips in following the passphrase, or in putting the deck together after the last output.
    fn before_the_round(&self, moment: Line) -> Vec<Fork> {
        let Some(round) = self.stints[moment.stint].keying_round else {
            let disturbed = Slip::AFTER_OUTPUT.into_iter().filter_map(|slip| {
                let deck = slip.disturb(moment.deck, self.rules).filter(|&deck| deck != moment.deck)?;
                Some(Fork::new(Task::Output, slip, Line { deck, ..moment }))
            });
            return disturbed.collect();
        };
        let Some(&letter) = self.passphrase.letters.get(round) else {
            return Vec::new();
        };
        let misread = Slip::of_passphrase().into_iter().filter_map(|slip| {
            let misreading = slip.misreading(&self.passphrase, round)?;
            let last = moment.stint + misreading.replaced - 1;
            self.stints.get(last)?;
            let deck = self.keyed(moment.deck, misreading.space_cut, &misreading.keyed);
            let line = Line { deck, stint: last, step: self.steps(last).len(), ..moment };
            Some(Fork::new(Task::Deck(DeckStep::LetterCut(letter)), slip, line))
        });
        misread.collect()
    }

    fn keyed(&self, mut deck: Deck, space_cut: Option<usize>, letters: &[Letter]) -> Deck {
        if let Some(cut) = space_cut {
            deck = deck.updated(self.rules.wrap).cut(cut);
        }
        for &letter in letters {
            deck = DeckStep::LetterCut(letter).apply(deck.updated(self.rules.wrap), self.rules.wrap);
        }
        deck
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Slips {
    /// Those within a step that are likely enough to be tried in pairs.
    Common,
    All,
}

impl Fork {
    fn new(task: Task, slip: Slip, line: Line) -> Self {
        Self {
            task,
            slip,
            line: Line { cost: line.cost + slip.cost(), ..line },
        }
    }
}
