//! A slip that was made once, in one round.

use super::{BIT, Bits, Slip, Spot};
use crate::cipher::{Letter, Round};

/// How much less a slip costs in laying the deck out, which handles every card, than after any one step.
const LAYOUT_DISCOUNT: Bits = 3 * BIT;

/// A slip that was made once, and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PlacedSlip {
    pub round: Round,
    pub spot: Spot,
    /// Which of the round's steps, from 0, where the spot is at or after one that moves cards.
    pub index: u16,
    pub slip: Slip,
    /// The letter of the message that the slip destroyed, where the message is unknown.
    pub guess: Option<Letter>,
}

impl PlacedSlip {
    pub fn new(round: Round, spot: Spot, slip: Slip) -> Self {
        Self { round, spot, index: 0, slip, guess: None }
    }

    /// The odds against this slip at this spot.
    pub fn cost(&self) -> Bits {
        let discount = if self.spot == Spot::Layout { LAYOUT_DISCOUNT } else { 0 };
        self.slip.cost() - discount
    }

    /// Whether it is a slip in handling the deck, and not in reading it or in writing.
    pub fn moves_cards(&self) -> bool {
        match self.spot {
            Spot::Layout | Spot::Passphrase | Spot::Cards(_) | Spot::After(_) => true,
            Spot::Output | Spot::Key | Spot::List | Spot::Writing => false,
        }
    }

    /// Orders slips by their rounds, and within a round by their steps.
    pub fn time(&self) -> impl Ord + use<> {
        (self.round, self.spot.step(), self.index, self.spot)
    }
}

/// The one of a round's slips that is made at this spot.
#[inline]
pub fn slip_at(slips: &[PlacedSlip], spot: Spot) -> Option<Slip> {
    slips.iter().find(|placed| placed.spot == spot).map(|placed| placed.slip)
}
