//! The rounds since a deck was last known to be right, and what was reported about the deck along the way.

use crate::cipher::{Card, Deck, Round, Rules};
use crate::slips::{Bits, PlacedSlip, Player, Slip};
use crate::work::{Key, Output, Passphrase, Spellings};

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

/// One way that the work may have gone, as far as the start of some round.
#[derive(Clone, Copy, Debug)]
pub struct Timeline {
    pub deck: Deck,
    /// The index of the stint that is being worked.
    pub stint: usize,
    /// The odds against its slips and misreadings so far.
    pub cost: Bits,
    pub jokers_in_a_row: u8,
    /// How many more reports may disagree with the deck.
    pub misreadings_left: u8,
}

/// Some recent work, which can be played again with slips in it.
#[derive(Clone, Debug)]
pub struct History {
    /// It starts from the deck before the first stint.
    key: Key,
    rules: Rules,
    stints: Vec<Stint>,
}

impl History {
    /// `start` is the deck before the first stint.
    pub fn new(start: Deck, rules: Rules, passphrase: Passphrase, stints: Vec<Stint>) -> Self {
        let key = Key::Passphrase(Box::new(Spellings::fixed(passphrase)), start);
        Self { key, rules, stints }
    }

    pub(super) fn replay(&self) -> Replay<'_> {
        Replay {
            player: Player::without_habits(&self.key, self.rules),
            stints: &self.stints,
        }
    }
}

/// Plays timelines through a history, and holds them against its reports.
pub(super) struct Replay<'a> {
    pub player: Player<'a>,
    pub stints: &'a [Stint],
}

impl Replay<'_> {
    /// The right work, before its first round.
    pub fn first_timeline(&self) -> Timeline {
        Timeline {
            deck: self.player.start,
            stint: 0,
            cost: 0,
            jokers_in_a_row: 0,
            misreadings_left: MOST_MISREADINGS,
        }
    }

    /// A round of this stint. The rounds of the message are all alike, so the first stands for any.
    pub fn round(&self, stint: usize) -> Round {
        match self.stints[stint].keying_round {
            Some(index) => Round::keying(index + 1),
            None => Round::message(1),
        }
    }

    /// Moves the cards of the timeline's next round, with these slips. None if they cannot be made there.
    #[inline]
    pub fn work_round(&self, mut timeline: Timeline, slips: &[PlacedSlip]) -> Option<Timeline> {
        let round = self.round(timeline.stint);
        let end = self.player.play(round, &mut timeline.deck, slips, &mut ()).ok()?;
        // A slip over several letters of the passphrase goes on from the last one's stint.
        timeline.stint += end.round.number - round.number;
        (timeline.stint < self.stints.len()).then_some(timeline)
    }

    /// Takes a timeline whose cards have just been moved on to its next round. None if the report rules it out.
    #[inline]
    pub fn hear_report(&self, mut timeline: Timeline) -> Option<Timeline> {
        let stint = self.stints[timeline.stint];
        if self.needs_another_round(stint, &timeline.deck) {
            timeline.jokers_in_a_row += 1;
            return (timeline.jokers_in_a_row <= MOST_JOKERS_IN_A_ROW).then_some(timeline);
        }
        if let Some(report) = stint.report
            && !self.fits(report, &timeline.deck)
        {
            timeline.misreadings_left = timeline.misreadings_left.checked_sub(1)?;
            timeline.cost += self.misreading(report, &timeline.deck).cost();
        }
        timeline.jokers_in_a_row = 0;
        timeline.stint += 1;
        Some(timeline)
    }

    /// Plays a timeline to the end with no further slip. None if the reports rule it out. `visit` sees it before each
    /// round.
    #[inline]
    pub fn follow(&self, mut timeline: Timeline, mut visit: impl FnMut(Timeline)) -> Option<Timeline> {
        while timeline.stint < self.stints.len() {
            visit(timeline);
            timeline = self.hear_report(self.work_round(timeline, &[])?)?;
        }
        Some(timeline)
    }

    /// An output that gives no letter makes the stint go on, unless that joker is what was reported.
    #[inline]
    fn needs_another_round(&self, stint: Stint, deck: &Deck) -> bool {
        let rules = self.player.rules;
        let is_joker_reported = matches!(stint.report, Some(Observation::Output(output)) if output.is_joker());
        stint.keying_round.is_none() && !is_joker_reported && rules.key(rules.output(deck)).is_none()
    }

    #[inline]
    fn fits(&self, report: Observation, deck: &Deck) -> bool {
        let rules = self.player.rules;
        match report {
            Observation::Top(card) => deck.top() == card,
            Observation::Output(output) => output.is_from(rules.output(deck), rules),
        }
    }

    /// The likeliest way to make this report from a deck that does not give it.
    fn misreading(&self, report: Observation, deck: &Deck) -> Slip {
        match report {
            Observation::Output(output) => Slip::that_reads(output, deck, self.player.rules).unwrap_or(Slip::WrongKey),
            Observation::Top(_) => Slip::WrongKey,
        }
    }
}
