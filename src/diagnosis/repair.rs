//! Few packet moves that turn one order of the deck into another.

use std::collections::HashSet;

use crate::cipher::{Deck, SuitOrder};
use crate::course::Slide;
use crate::engine::{Mark, Marks};

/// Past this many moves, laying the deck out afresh is quicker.
const MOST_MOVES: usize = 8;
const BEAM: usize = 12;

/// Positions here are gaps: 0 is above the top card.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum PacketMove {
    /// The packets between three gaps change places.
    Trade(usize, usize, usize),
    Reverse(usize, usize),
}

impl PacketMove {
    fn apply(self, deck: Deck) -> Deck {
        match self {
            Self::Trade(from, middle, to) => {
                deck.reversed(from + 1..=middle).reversed(middle + 1..=to).reversed(from + 1..=to)
            }
            Self::Reverse(from, to) => deck.reversed(from + 1..=to),
        }
    }

    /// The move in words, on the deck that it is to be made on.
    fn slide(self, deck: Deck, order: SuitOrder) -> Slide {
        let face = |position| order.face(deck.at(position));
        let (from, to, target) = match self {
            Self::Trade(from, middle, to) if middle - from <= to - middle => (from, middle, Some(to)),
            Self::Trade(from, middle, to) => (middle, to, Some(from)),
            Self::Reverse(from, to) => (from, to, None),
        };
        let (packet, it) = match to - from {
            1 => (format!("{} (card {to})", face(to)), "it"),
            count => (
                format!("the {count} cards from {} to {} (cards {} to {to})", face(from + 1), face(to), from + 1),
                "them, in order,",
            ),
        };
        let marks = Marks::on(&deck.cards()[from..to], Mark::Packet);
        match target {
            None => Slide::new(
                format!("Take out {packet}, reverse their order, and put them back where they were."),
                deck,
                marks,
            ),
            Some(0) => Slide::new(format!("Take out {packet} and put {it} on top."), deck, marks),
            Some(under) => {
                let text = format!("Take out {packet} and put {it} under {}.", face(under));
                Slide::new(text, deck, marks.and(&[deck.at(under)], Mark::Clue))
            }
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
            moves.extend(gaps[first + 1..last].iter().map(|&middle| PacketMove::Trade(from, middle, to)));
            moves.extend((to - from > 2).then_some(PacketMove::Reverse(from, to)));
        }
    }
    moves
}

fn shortest_found(held: Deck, right: &Deck) -> Option<Vec<PacketMove>> {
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

/// A slide for each move from `held` to `right`, or None if it takes too many.
pub fn repair(held: Deck, right: &Deck, order: SuitOrder) -> Option<Vec<Slide>> {
    let moves = shortest_found(held, right)?.into_iter();
    Some(moves.scan(held, |deck, made| Some(made.slide(std::mem::replace(deck, made.apply(*deck)), order))).collect())
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::cipher::DeckSize;
    use crate::cipher::testing::rng;

    fn told(held: Deck) -> Vec<String> {
        let slides = repair(held, &Deck::ordered(DeckSize::Full), SuitOrder::default()).unwrap();
        slides.into_iter().map(|slide| slide.text).collect()
    }

    #[test]
    fn one_slip_takes_one_move() {
        let right = Deck::ordered(DeckSize::Full);
        assert!(told(right).is_empty());
        assert_eq!(told(right.cut(1)), ["Take out A♣ (card 53) and put it on top."]);
        assert_eq!(told(right.exchanged(3, 4)), ["Take out 4♣ (card 3) and put it under 3♣."]);
        assert!(told(right.reversed(5..=30))[0].contains("26 cards from 4♥ to 5♣ (cards 5 to 30), reverse"));
    }

    #[test]
    fn a_few_packet_moves_are_undone_in_no_more() {
        let mut rng = rng(5);
        for moves in (1..=4).cycle().take(40) {
            let right = Deck::shuffled(DeckSize::Full, &mut rng);
            let held =
                (0..moves).fold(right, |deck, _| deck.card_moved(rng.random_range(1..55), rng.random_range(1..55)));
            let held = held.cut(rng.random_range(1..53));
            let found = shortest_found(held, &right).unwrap();
            assert!(found.len() <= moves + 1);
            assert_eq!(found.into_iter().fold(held, |deck, made| made.apply(deck)), right);
        }
    }
}
