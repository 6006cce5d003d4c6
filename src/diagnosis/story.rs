//! A story: one account of how some work went wrong, as the habits and slips that it claims.

use crate::cipher::{Letter, Round};
use crate::slips::{BIT, Bits, Habit, Slip, Spot};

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

/// Some habits, and some slips in the order in which they were made. The empty story is right work.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Story {
    pub habits: Vec<Habit>,
    pub slips: Vec<PlacedSlip>,
}

/// One thing that a story claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    Habit(Habit),
    Slip(PlacedSlip),
}

impl Claim {
    /// The odds against it.
    pub fn cost(self) -> Bits {
        match self {
            Self::Habit(habit) => habit.cost(),
            Self::Slip(placed) => placed.cost(),
        }
    }
}

impl Story {
    pub fn of_habits(habits: &[Habit]) -> Self {
        Self { habits: habits.to_vec(), slips: Vec::new() }
    }

    /// How many slips it has, a habit counting as one.
    pub fn len(&self) -> usize {
        self.habits.len() + self.slips.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn claims(&self) -> impl Iterator<Item = Claim> {
        let habits = self.habits.iter().copied().map(Claim::Habit);
        habits.chain(self.slips.iter().copied().map(Claim::Slip))
    }

    pub fn cost(&self) -> Bits {
        self.claims().map(Claim::cost).sum()
    }

    /// A copy of the story with one more claim. Its slips stay in order of time.
    #[must_use]
    pub fn with(&self, claim: Claim) -> Self {
        let mut story = self.clone();
        match claim {
            Claim::Habit(habit) => story.habits.push(habit),
            Claim::Slip(placed) => {
                story.slips.push(placed);
                story.slips.sort_by_key(PlacedSlip::time);
            }
        }
        story
    }

    #[must_use]
    pub fn with_slip(&self, placed: PlacedSlip) -> Self {
        self.with(Claim::Slip(placed))
    }

    #[must_use]
    pub fn without(&self, claim: Claim) -> Self {
        let mut story = self.clone();
        match claim {
            Claim::Habit(habit) => story.habits.retain(|&own| own != habit),
            Claim::Slip(placed) => story.slips.retain(|&own| own != placed),
        }
        story
    }

    /// The slips that are made in this round.
    #[inline]
    pub fn slips_in(&self, round: Round) -> &[PlacedSlip] {
        let first = self.slips.partition_point(|placed| placed.round < round);
        let count = self.slips[first..].iter().take_while(|placed| placed.round == round).count();
        &self.slips[first..first + count]
    }
}
