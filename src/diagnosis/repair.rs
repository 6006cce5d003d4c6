//! Few packet moves that turn one order of the deck into another.

use std::collections::HashSet;

use crate::cipher::Deck;

/// Past this many moves, laying the deck out afresh is quicker.
const MOST_MOVES: usize = 8;
const BEAM: usize = 12;

/// Positions here are gaps: 0 is above the top card.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PacketMove {
    /// The packets between three gaps change places.
    Trade {
        from: usize,
        middle: usize,
        to: usize,
    },
    Reverse {
        from: usize,
        to: usize,
    },
}

impl PacketMove {
    #[must_use]
    pub fn apply(self, deck: Deck) -> Deck {
        match self {
            Self::Trade { from, middle, to } => deck.packets_traded(from, middle, to),
            Self::Reverse { from, to } => deck.reversed(from + 1..=to),
        }
    }
}

/// For each gap, how far the card under it belongs from the card over it: 1 where all is well.
fn strides(deck: &Deck, right: &Deck) -> impl Iterator<Item = isize> {
    let places = deck.cards().iter().map(|&card| right.position(card).unwrap_or(0) as isize);
    places.chain([deck.len() as isize + 1]).scan(0, |above, place| Some(place - std::mem::replace(above, place)))
}

/// Zero for the right order: two for each break, and one for each run that lies backwards.
fn disorder(deck: &Deck, right: &Deck) -> usize {
    let mut above = 1;
    let cost = |stride| match (std::mem::replace(&mut above, stride), stride) {
        (_, 1) | (-1, -1) => 0,
        (_, -1) => 1,
        _ => 2,
    };
    strides(deck, right).map(cost).sum()
}

fn moves_at_breaks(deck: &Deck, right: &Deck) -> Vec<PacketMove> {
    let strides: Vec<_> = strides(deck, right).collect();
    let in_long_reversal = |gap: usize| strides[gap] == -1 && (strides[gap - 1] == -1 || strides[gap + 1] == -1);
    let gaps: Vec<_> = (0..strides.len()).filter(|&gap| strides[gap] != 1 && !in_long_reversal(gap)).collect();
    let mut moves = Vec::new();
    for (first, &from) in gaps.iter().enumerate() {
        for (last, &to) in gaps.iter().enumerate().skip(first + 1) {
            moves.extend(gaps[first + 1..last].iter().map(|&middle| PacketMove::Trade { from, middle, to }));
            moves.extend((to - from > 2).then_some(PacketMove::Reverse { from, to }));
        }
    }
    moves
}

/// The moves from `held` to `right`, or None if it takes too many.
pub fn repair(held: Deck, right: &Deck) -> Option<Vec<PacketMove>> {
    // One move mends three breaks at most.
    if disorder(&held, right) > 2 * 3 * MOST_MOVES {
        return None;
    }
    let mut beam = vec![(disorder(&held, right), held, Vec::new())];
    for _ in 0..MOST_MOVES {
        if beam.first()?.0 == 0 {
            break;
        }
        let mut next: Vec<_> = (beam.iter())
            .flat_map(|(_, deck, path)| {
                moves_at_breaks(deck, right).into_iter().map(move |made| (made, made.apply(*deck), path))
            })
            .map(|(made, deck, path)| (disorder(&deck, right), deck, path, made))
            .collect();
        next.sort_by_key(|candidate| candidate.0);
        let mut seen = HashSet::new();
        let distinct = next.into_iter().filter(|candidate| seen.insert(candidate.1)).take(BEAM);
        beam = distinct.map(|(disorder, deck, path, made)| (disorder, deck, [&path[..], &[made]].concat())).collect();
    }
    beam.into_iter().find(|candidate| candidate.0 == 0).map(|candidate| candidate.2)
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::cipher::DeckSize;
    use crate::cipher::testing::rng;

    #[test]
    fn a_few_packet_moves_are_undone_in_no_more() {
        let mut rng = rng(5);
        for moves in (1..=4).cycle().take(40) {
            let right = Deck::shuffled(DeckSize::Full, &mut rng);
            let held =
                (0..moves).fold(right, |deck, _| deck.card_moved(rng.random_range(1..55), rng.random_range(1..55)));
            let held = held.cut(rng.random_range(1..53));
            let found = repair(held, &right).unwrap();
            assert!(found.len() <= moves + 1);
            assert_eq!(found.into_iter().fold(held, |deck, made| made.apply(deck)), right);
        }
    }
}
