//! The catalogue's slips of the cards and the passphrase, placed in a round.

use crate::cipher::{Deck, Phase, Round, Step};
use crate::diagnosis::manner::Manner;
use crate::diagnosis::problem::Reached;
use crate::diagnosis::story::PlacedSlip;
use crate::slips::{Slip, Spot};

/// The slips that have names of their own.
pub fn named_slips(manner: &Manner, round: Round) -> Vec<PlacedSlip> {
    let mut slips = Vec::new();
    for (index, step) in (0..).zip(manner.steps(round)) {
        let mut of_step = [Slip::of_order(step, round.phase), Slip::of_step(step)].concat();
        of_step.extend(Slip::of_any_count(step, manner.start.size()));
        if index == 0 {
            of_step.push(Slip::ReadBottomFirst);
        }
        let spot = Spot::Cards(step.step());
        for slip in of_step {
            slips.push(PlacedSlip { index, ..PlacedSlip::new(round, spot, slip) });
        }
    }
    let keys_a_letter = round.phase == Phase::Keying && (1..=manner.passphrase.letters.len()).contains(&round.number);
    if keys_a_letter {
        for slip in Slip::of_passphrase() {
            if slip.misreading(manner.passphrase, round.number - 1).is_some() {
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
pub fn listed_slips(manner: &Manner, round: Round) -> Vec<PlacedSlip> {
    let mut slips = named_slips(manner, round);
    for pause in pauses(manner, round) {
        slips.extend(Slip::exchanges(manner.start.size()).map(|slip| pause.place(slip)));
    }
    slips
}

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

/// Every pause in a round, in order.
pub fn pauses(manner: &Manner, round: Round) -> Vec<Pause> {
    if round == Round::LAYOUT {
        return vec![Pause { round, spot: Spot::Layout, steps_made: 0 }];
    }
    let steps = manner.steps(round);
    let mut pauses = Vec::with_capacity(steps.len() + 1);
    for (steps_made, step) in (1..).zip(&steps) {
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

impl<C> Reached<C> {
    /// The deck at a pause in this round. A habit that leaves steps out leaves some pauses without one.
    pub fn deck_at(&self, pause: Pause) -> Option<Deck> {
        match pause.steps_made.checked_sub(1) {
            Some(index) => self.steps.get(index).map(|made| made.deck),
            None => Some(self.before.deck),
        }
    }
}
