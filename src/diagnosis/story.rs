//! A story: one account of how some work went wrong, as the habits and slips that it claims.

use crate::cipher::Round;
use crate::slips::{Bits, Habit, PlacedSlip};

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
