//! An account of how work went wrong.

use std::rc::Rc;

use super::{Bits, odds};
use crate::cipher::{Letter, Round};
use crate::slips::{Habit, Slip, Spot};

/// A slip made once, somewhere in a round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    pub spot: Spot,
    /// Which of the round's steps, from 0, where the spot is one that moves cards.
    pub index: u16,
    pub slip: Slip,
    /// The letter of the message that the slip destroyed, where the message is unknown.
    pub guess: Option<Letter>,
}

impl Fault {
    pub fn new(spot: Spot, slip: Slip) -> Self {
        Self { spot, index: 0, slip, guess: None }
    }

    /// The slip of a fault at this spot.
    #[inline]
    pub fn slip_at(fault: Option<Self>, spot: Spot) -> Option<Slip> {
        fault.filter(|fault| fault.spot == spot).map(|fault| fault.slip)
    }
}

/// Habits, and at most one slip a round, in order. The empty story is right work.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Story {
    pub habits: Vec<Habit>,
    pub faults: Vec<(Round, Fault)>,
}

impl Story {
    /// How many slips it has, a habit counting as one.
    pub fn len(&self) -> usize {
        self.habits.len() + self.faults.len()
    }

    /// The odds against each of its slips, habits first.
    pub fn costs(&self) -> impl Iterator<Item = Bits> {
        self.habits.iter().map(odds::of_habit).chain(self.faults.iter().map(|(_, fault)| odds::of_slip(fault.slip)))
    }

    pub fn cost(&self) -> Bits {
        self.costs().sum()
    }

    /// The story without its nth slip, in the order of [`Story::costs`].
    pub fn without(&self, nth: usize) -> Self {
        let mut rest = self.clone();
        match nth.checked_sub(self.habits.len()) {
            Some(nth) => drop(rest.faults.remove(nth)),
            None => drop(rest.habits.remove(nth)),
        }
        rest
    }
}

/// The slips that lead to one state, latest first. Trails share their earlier parts.
#[derive(Clone, Default)]
pub(super) struct Trail(Option<Rc<Link>>);

enum Link {
    Slip(Round, Fault, Trail),
    /// Two trails that have met, the likelier first.
    Either(Trail, Trail),
}

impl Trail {
    pub fn then(&self, round: Round, fault: Fault) -> Self {
        Self(Some(Rc::new(Link::Slip(round, fault, self.clone()))))
    }

    pub fn or(self, other: Self) -> Self {
        Self(Some(Rc::new(Link::Either(self, other))))
    }

    /// Up to `most` of the lists of slips that it stands for, the likeliest among them.
    pub fn unravel(&self, most: usize) -> Vec<Vec<(Round, Fault)>> {
        match self.0.as_deref() {
            _ if most == 0 => Vec::new(),
            None => vec![Vec::new()],
            Some(Link::Slip(round, fault, earlier)) => {
                let mut lists = earlier.unravel(most);
                lists.iter_mut().for_each(|list| list.push((*round, *fault)));
                lists
            }
            Some(Link::Either(likelier, other)) => {
                let mut lists = likelier.unravel(most);
                lists.extend(other.unravel(most - lists.len()));
                lists
            }
        }
    }
}
