//! The catalogue's slips of the cards and the passphrase, placed in a round.

use super::{PlacedSlip, Player, Slip, Spot};
use crate::cipher::{Phase, Round, Step};

/// A moment between steps, at which the deck can be rearranged by mistake.
#[derive(Clone, Copy, Debug)]
pub struct Pause {
    pub round: Round,
    pub spot: Spot,
    /// How many of the round's steps that move cards are made.
    pub steps_made: usize,
}

impl Pause {
    /// The slip, as made at this pause.
    pub fn place(self, slip: Slip) -> PlacedSlip {
        let index = self.steps_made.saturating_sub(1) as u16;
        PlacedSlip { index, ..PlacedSlip::new(self.round, self.spot, slip) }
    }
}

impl Player<'_> {
    /// The slips that have names of their own.
    pub fn named_slips(&self, round: Round) -> Vec<PlacedSlip> {
        let mut slips = Vec::new();
        for (index, step) in (0..).zip(self.steps(round).iter().copied()) {
            let mut of_step = [Slip::of_order(step, round.phase), Slip::of_step(step)].concat();
            of_step.extend(Slip::of_any_count(step, self.rules.size));
            if index == 0 {
                of_step.push(Slip::ReadBottomFirst);
            }
            let spot = Spot::Cards(step.step());
            for slip in of_step {
                slips.push(PlacedSlip { index, ..PlacedSlip::new(round, spot, slip) });
            }
        }
        let keys_a_letter = round.phase == Phase::Keying && (1..=self.passphrase.letters.len()).contains(&round.number);
        if keys_a_letter {
            for slip in Slip::of_passphrase(self.rules.alphabet) {
                if slip.misreading(self.passphrase, round.number - 1).is_some() {
                    slips.push(PlacedSlip::new(round, Spot::Passphrase, slip));
                }
            }
        }
        if round > Round::KEYED {
            slips.extend(Slip::AFTER_OUTPUT.map(|slip| PlacedSlip::new(round, Spot::After(Step::Output), slip)));
        }
        slips
    }

    /// The named slips and the exchanges of neighbours: all that are likely enough to try in every round.
    pub fn listed_slips(&self, round: Round) -> Vec<PlacedSlip> {
        let mut slips = self.named_slips(round);
        for pause in self.pauses(round) {
            slips.extend(Slip::exchanges(self.rules.size).map(|slip| pause.place(slip)));
        }
        slips
    }

    /// The loss of each card at each pause.
    pub fn losses(&self, round: Round) -> Vec<PlacedSlip> {
        let mut slips = Vec::new();
        for pause in self.pauses(round) {
            slips.extend(Slip::losses(self.rules.size).map(|slip| pause.place(slip)));
        }
        slips
    }

    /// Every pause in a round, in order.
    pub fn pauses(&self, round: Round) -> Vec<Pause> {
        if round == Round::LAYOUT {
            return vec![Pause { round, spot: Spot::Layout, steps_made: 0 }];
        }
        let steps = self.steps(round);
        let mut pauses = Vec::with_capacity(steps.len() + 1);
        for (steps_made, step) in (1..).zip(steps.iter()) {
            pauses.push(Pause { round, spot: Spot::After(step.step()), steps_made });
        }
        if round > Round::KEYED {
            pauses.push(Pause {
                round,
                spot: Spot::After(Step::Output),
                steps_made: steps.len(),
            });
        }
        pauses
    }
}
