//! The rounds since a deck was last known to be right, and what was reported about the deck along the way.

use crate::cipher::{Card, Conventions, Deck, DeckStep, keying_rounds};
use crate::slips::{Bits, Slip};
use crate::work::{Output, Passphrase};

/// How many wrong reports are put down to misreading a deck, before the deck is given up.
pub const MOST_MISREADINGS: u8 = 2;
/// A deck that a slip has left can give jokers for ever, so a timeline is given up after this many.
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

/// One way that the work may have gone, as far as some moment.
#[derive(Clone, Copy, Debug)]
pub struct Timeline {
    pub deck: Deck,
    /// The index of the stint that is being worked.
    pub stint: usize,
    /// How many of the round's steps are made.
    pub step: usize,
    /// The odds against its slips and misreadings so far.
    pub cost: Bits,
    pub jokers_in_a_row: u8,
    /// How many more reports may disagree with the deck.
    pub misreadings_left: u8,
}

/// Some recent work, which can be played again from any moment with any deck.
#[derive(Clone, Debug)]
pub struct History {
    pub(super) start: Deck,
    pub(super) rules: Conventions,
    pub(super) passphrase: Passphrase,
    /// The steps of each round of keying.
    keying_steps: Vec<Vec<DeckStep>>,
    message_steps: Vec<DeckStep>,
    pub(super) stints: Vec<Stint>,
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

    /// The right work, before its first step.
    pub(super) fn first_timeline(&self) -> Timeline {
        Timeline {
            deck: self.start,
            stint: 0,
            step: 0,
            cost: 0,
            jokers_in_a_row: 0,
            misreadings_left: MOST_MISREADINGS,
        }
    }

    pub(super) fn steps(&self, stint: usize) -> &[DeckStep] {
        match self.stints[stint].keying_round {
            Some(round) => &self.keying_steps[round],
            None => &self.message_steps,
        }
    }

    /// Plays a timeline to the end with no further slip. None if the reports rule it out.
    /// `visit` sees it before each step, and at the end of each round.
    #[inline]
    pub(super) fn follow(&self, mut timeline: Timeline, mut visit: impl FnMut(Timeline)) -> Option<Timeline> {
        while let Some(&stint) = self.stints.get(timeline.stint) {
            for &step in &self.steps(timeline.stint)[timeline.step..] {
                visit(timeline);
                step.make(&mut timeline.deck, self.rules.wrap);
                timeline.step += 1;
            }
            visit(timeline);
            timeline.step = 0;
            if self.needs_another_round(stint, &timeline.deck) {
                timeline.jokers_in_a_row += 1;
                if timeline.jokers_in_a_row > MOST_JOKERS_IN_A_ROW {
                    return None;
                }
                continue;
            }
            if let Some(report) = stint.report
                && !self.fits(report, &timeline.deck)
            {
                timeline.misreadings_left = timeline.misreadings_left.checked_sub(1)?;
                timeline.cost += self.misreading(report, &timeline.deck).cost();
            }
            timeline.jokers_in_a_row = 0;
            timeline.stint += 1;
        }
        Some(timeline)
    }

    /// An output that is a joker gives no letter, so the stint goes on, unless that joker is what was reported.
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
}
