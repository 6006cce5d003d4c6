//! Where a deck is broken, and which moves would mend a break.

use std::ops::Range;

use super::labour::{BREAK, Labour, REVERSE};
use super::packet_move::{Facing, PacketMove, position};
use crate::cipher::Deck;

/// A wrong deck, seen as where each of its cards belongs.
pub struct Places {
    /// For each card from the top, its position in the right deck. A 0 comes first and one more than the deck's size
    /// comes last, so that a wrong card at either end shows as a break like any other.
    places: Vec<usize>,
}

impl Places {
    pub fn new(held: &Deck, right: &Deck) -> Self {
        let mut places = Vec::with_capacity(held.len() + 2);
        places.push(0);
        places.extend(held.cards().iter().map(|&card| position(right, card)));
        places.push(held.len() + 1);
        Self { places }
    }

    /// Every gap, numbered by how many cards are above it. The first is above the deck, and the last is below it.
    fn gaps(&self) -> Range<usize> {
        0..self.places.len() - 1
    }

    /// Whether the cards on each side of this gap belong together, in this order.
    fn is_sound(&self, gap: usize) -> bool {
        self.places[gap] + 1 == self.places[gap + 1]
    }

    /// Whether they belong together, but in the other order.
    fn is_backwards(&self, gap: usize) -> bool {
        self.places[gap] == self.places[gap + 1] + 1
    }

    /// Two cards that lie backwards are better moved than reversed, so a reversed run has at least three.
    fn is_in_reversed_run(&self, gap: usize) -> bool {
        self.is_backwards(gap) && (self.is_backwards(gap - 1) || self.is_backwards(gap + 1))
    }

    /// The gaps at which one run ends and another starts. A run may be reversed.
    pub fn breaks(&self) -> Vec<usize> {
        self.gaps()
            .filter(|&gap| !self.is_sound(gap) && !self.is_in_reversed_run(gap))
            .collect()
    }

    /// An estimate of the work that it will take to put the deck right.
    pub fn labour_left(&self) -> Labour {
        let unsound = self.gaps().filter(|&gap| !self.is_sound(gap));
        unsound
            .map(|gap| if self.is_in_reversed_run(gap) { REVERSE } else { BREAK })
            .sum()
    }

    /// The gap under the card that belongs at this position.
    fn gap_under(&self, place: usize) -> usize {
        self.places
            .iter()
            .position(|&own| own == place)
            .expect("every place has its card")
    }

    /// Each move that cuts only at breaks, and that lays an end of its packet beside the card that belongs there.
    pub fn mending_moves(&self, deck: &Deck) -> Vec<PacketMove> {
        let breaks = self.breaks();
        let mut moves = Vec::new();
        for (index, &start) in breaks.iter().enumerate() {
            for &end in &breaks[index + 1..] {
                moves.extend(self.moves_of_packet(start..end, deck, Facing::AsItLies));
                if (start + 1..end).any(|gap| self.is_in_reversed_run(gap)) {
                    moves.extend(self.moves_of_packet(start..end, deck, Facing::Reversed));
                }
            }
        }
        moves
    }

    /// The moves that put this packet just under the card that belongs above it, or just over the one that belongs
    /// below it. A packet that is reversed may also go back where it was.
    fn moves_of_packet(&self, packet: Range<usize>, deck: &Deck, facing: Facing) -> Vec<PacketMove> {
        // Where the packet's upper and lower cards belong, once it is put back.
        let mut upper = self.places[packet.start + 1];
        let mut lower = self.places[packet.end];
        if facing == Facing::Reversed {
            std::mem::swap(&mut upper, &mut lower);
        }
        let mut moves = Vec::new();
        for gap in [self.gap_under(upper - 1), self.gap_under(lower + 1) - 1] {
            let is_elsewhere = gap < packet.start || gap > packet.end;
            if is_elsewhere {
                moves.push(PacketMove::of(deck, packet.clone(), gap, facing).easier_way(deck));
            }
        }
        if facing == Facing::Reversed {
            moves.push(PacketMove::of(deck, packet.clone(), packet.start, facing));
        }
        moves
    }
}
