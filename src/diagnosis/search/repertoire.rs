//! The rearrangements of a deck, sorted into tiers and packed into batches for the kernel.
//!
//! The tiers let the search try the few small rearrangements before the many moves of a packet.

use std::sync::OnceLock;

use arrayvec::ArrayVec;

use crate::cipher::DeckSize;
use crate::kernel::{LANES, Shift, Shifts};
use crate::slips::{Bits, Family, Rearrangement, Shape, Slip};

/// A rearrangement that displaces no more cards than this is in [`Tier::Small`].
const MOST_DISPLACED_IF_SMALL: usize = 4;

/// The tiers share no rearrangement. Their sizes are for a full deck.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tier {
    /// The 1,700 that displace only a few cards, and so can stay hidden for many rounds.
    Small,
    /// The other 4,000 cuts, reversals and moves of one card.
    Simple,
    /// The 23,000 moves of a packet.
    Packets,
}

impl Tier {
    pub const ALL: [Self; 3] = [Self::Small, Self::Simple, Self::Packets];

    fn of(rearrangement: Rearrangement) -> Self {
        if rearrangement.cards_displaced() <= MOST_DISPLACED_IF_SMALL {
            Self::Small
        } else if rearrangement.family() == Family::PacketMoved {
            Self::Packets
        } else {
            Self::Simple
        }
    }
}

/// A rearrangement, and the odds against it.
#[derive(Clone, Copy)]
pub struct PricedRearrangement {
    pub rearrangement: Rearrangement,
    cost: Bits,
}

/// A rearrangement for each of the kernel's lanes, or for as many as are left.
pub struct RearrangementBatch {
    pub members: ArrayVec<PricedRearrangement, LANES>,
    pub costs: ArrayVec<Bits, LANES>,
    pub shifts: Shifts,
}

impl RearrangementBatch {
    /// Puts the rearrangements into batches.
    pub fn all(mut rearrangements: impl Iterator<Item = PricedRearrangement>) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let members: ArrayVec<_, LANES> = rearrangements.by_ref().take(LANES).collect();
            if members.is_empty() {
                return None;
            }
            let costs = members.iter().map(|member| member.cost).collect();
            let shifts = Shifts::new(members.iter().map(|member| shift(member.rearrangement.shape())));
            Some(Self { members, costs, shifts })
        })
    }
}

/// Each tier is made when it is first needed, as most searches need few of them.
pub struct Repertoire {
    size: DeckSize,
    tiers: [OnceLock<Vec<RearrangementBatch>>; 3],
}

impl Repertoire {
    pub fn new(size: DeckSize) -> Self {
        Self { size, tiers: Default::default() }
    }

    pub fn batches(&self, tier: Tier) -> &[RearrangementBatch] {
        self.tiers[tier as usize].get_or_init(|| {
            let own = Rearrangement::all(self.size)
                .into_iter()
                .filter(|&rearrangement| Tier::of(rearrangement) == tier);
            let priced = own.map(|rearrangement| PricedRearrangement {
                rearrangement,
                cost: Slip::Rearranged(rearrangement).cost(),
            });
            RearrangementBatch::all(priced).collect()
        })
    }

    pub fn members(&self, tier: Tier) -> impl Iterator<Item = PricedRearrangement> {
        self.batches(tier).iter().flat_map(|batch| batch.members.iter().copied())
    }
}

/// A rearrangement as the kernel makes it: one or two runs of cards, each copied to a new place.
fn shift(shape: Shape) -> Shift {
    match shape {
        Shape::Moved { start, middle, end } => Shift {
            first: start..middle,
            first_to: start + end - middle,
            is_first_reversed: false,
            second: middle..end,
            second_to: start,
        },
        Shape::Reversed { start, end } => Shift {
            first: start..end,
            first_to: start,
            is_first_reversed: true,
            second: 0..0,
            second_to: 0,
        },
        Shape::Exchanged { upper, lower } => Shift {
            first: upper..upper + 1,
            first_to: lower,
            is_first_reversed: false,
            second: lower..lower + 1,
            second_to: upper,
        },
    }
}
