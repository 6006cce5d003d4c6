//! What the log says of a real deck since it was last known to be right.

use crate::cipher::{Phase, RightRound, Round};
use crate::diagnosis::forecast::{History, Observation, Stint};
use crate::engine::{Action, Entry, HintStage, Plan, RealAction, Verdict};
use crate::work::Output;

/// A slip that has stayed hidden for more rounds than this is not looked for.
const MOST_ROUNDS: usize = 150;

#[derive(Clone, Debug)]
pub struct Recent {
    /// The round for which the deck was last confirmed or put right.
    pub confirmed: Option<Round>,
    /// How many letters came from reading the deck, before any was given away or taken back.
    pub letters_read: usize,
    /// The rounds of keying after which the top card was right.
    right_tops: Vec<usize>,
}

impl Recent {
    /// Reads the log backwards, as far as the last time that the deck was confirmed.
    ///
    /// `letters` is how many are done at the end of `log`.
    pub fn of(log: &[Entry], letters: usize) -> Self {
        let mut recent = Self {
            confirmed: None,
            letters_read: letters,
            right_tops: Vec::new(),
        };
        for entry in log.iter().rev() {
            match (entry.event.action(), entry.verdict) {
                (Action::Cards(RealAction::Held(_, round)), _) => recent.confirmed = Some(round),
                (Action::Cards(RealAction::Guessed(_)), _) => {
                    recent.confirmed = Some(Round::message(entry.before.round));
                }
                (_, Verdict::Top { round, is_right: true, .. }) => recent.right_tops.push(round),
                // After a skip or a shown answer, a right letter need not have come from the deck.
                (Action::Cards(RealAction::Worked(Round { phase: Phase::Message, .. })), _)
                | (_, Verdict::Hinted(HintStage::Shown, _)) => {
                    recent.letters_read = recent.letters_read.min(entry.before.letters);
                }
                // The cards were not undone with the report, so nothing from before it can be relied on.
                (Action::Undo, _) => return Self { confirmed: None, letters_read: 0, right_tops: Vec::new() },
                _ => {}
            }
            if recent.confirmed.is_some() {
                break;
            }
        }
        recent
    }

    /// The right rounds from the one that was confirmed to `last`, or the latest [`MOST_ROUNDS`] of them. `last` must
    /// be one of the session's rounds, and then there is at least one.
    fn rounds(&self, plan: &Plan, last: Round) -> Vec<RightRound> {
        let first = self.confirmed.unwrap_or(Round::LAYOUT).min(last);
        let rounds = plan.right_rounds().skip_while(|right| right.round < first);
        let mut rounds: Vec<_> = rounds.take_while(|right| right.round <= last).collect();
        rounds.drain(..rounds.len().saturating_sub(MOST_ROUNDS));
        rounds
    }

    /// The work as far as the end of `last`, with the reports that are known to have been right.
    pub fn stints(&self, plan: &Plan, last: Round) -> Stints {
        let rounds = self.rounds(plan, last);
        let stints = rounds[1..]
            .iter()
            .filter_map(|right| self.stint_ending_with(right, last))
            .collect();
        Stints { start: rounds[0], stints }
    }

    fn stint_ending_with(&self, right: &RightRound, last: Round) -> Option<Stint> {
        // Only a round of keying has no output.
        let Some(card) = right.output else {
            let was_reported = self.right_tops.contains(&right.round.number);
            return Some(Stint {
                keying_round: Some(right.round.number - 1),
                report: was_reported.then_some(Observation::Top(right.deck.top())),
            });
        };
        if let Some(key) = right.key {
            let was_reported = right.letters <= self.letters_read;
            return Some(Stint {
                keying_round: None,
                report: was_reported.then_some(Observation::Output(Output::Key(key))),
            });
        }
        // A joker's round is a part of the next letter's stint, unless the deck has stopped there.
        if right.round != last {
            return None;
        }
        Some(Stint {
            keying_round: None,
            report: Some(Observation::Output(Output::Card(card))),
        })
    }
}

/// Some work, a letter of the passphrase or the message at a time, and the right round that it starts after.
pub struct Stints {
    start: RightRound,
    stints: Vec<Stint>,
}

impl Stints {
    pub fn push(&mut self, stint: Stint) {
        self.stints.push(stint);
    }

    /// Changes what was reported at the end of the work, if there is any work.
    pub fn set_last_report(&mut self, report: Option<Observation>) {
        if let Some(last) = self.stints.last_mut() {
            last.report = report;
        }
    }

    pub fn history(self, plan: &Plan) -> History {
        History::new(self.start.deck, plan.setup.rules, plan.setup.passphrase(), self.stints)
    }
}
