//! The cycles of a map from a finite set to itself, and those of a small deck.

use crate::kernel::Pack;

pub fn factorial(cards: usize) -> usize {
    (1..=cards).product()
}

/// The length of every cycle that updates make among the orders of a small deck.
pub fn update_cycles(cards: usize) -> Vec<usize> {
    let mut order: Vec<u8> = (1..=cards as u8).collect();
    let packs = (0..factorial(cards)).map(|_| {
        let pack = Pack::<2>::new(order.iter().copied());
        step_to_next_order(&mut order);
        pack
    });
    cycle_lengths(packs, |pack| place_of(pack.cards()), Pack::updated)
}

/// The next in dictionary order. The last order stays as it is.
fn step_to_next_order(order: &mut [u8]) {
    // The cards after the pivot are in falling order. It is exchanged with the least of them that is larger, and they
    // are then put in rising order.
    let Some(pivot) = order.windows(2).rposition(|pair| pair[0] < pair[1]) else {
        return;
    };
    let larger = order[pivot + 1..].iter().take_while(|&&card| card > order[pivot]).count();
    order.swap(pivot, pivot + larger);
    order[pivot + 1..].reverse();
}

/// Where this order comes in dictionary order, from 0. Each card gives one digit of that number, in factorial base.
fn place_of(order: &[u8]) -> usize {
    let mut place = 0;
    for (at, &card) in order.iter().enumerate() {
        let smaller_below = order[at..].iter().filter(|&&other| other < card).count();
        place = place * (order.len() - at) + smaller_below;
    }
    place
}

/// `place` says where a state comes among `states`. The map is followed and not stored, so a state costs one byte.
fn cycle_lengths<S: Copy>(
    states: impl ExactSizeIterator<Item = S>,
    place: impl Fn(S) -> usize,
    next: impl Fn(S) -> S,
) -> Vec<usize> {
    let mut is_reached = vec![false; states.len()];
    let mut walk = Vec::new();
    let mut lengths = Vec::new();
    for (mut at, mut state) in states.enumerate() {
        walk.clear();
        while !is_reached[at] {
            is_reached[at] = true;
            walk.push(at);
            state = next(state);
            at = place(state);
        }
        // A walk that meets itself, and not an earlier one, has found a new cycle.
        if let Some(tail) = walk.iter().position(|&earlier| earlier == at) {
            lengths.push(walk.len() - tail);
        }
    }
    lengths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tails_are_not_part_of_cycles() {
        assert_eq!(cycle_lengths(0..9, |state| state, |state| [1, 2, 3, 1, 4, 4, 0, 8, 7][state]), [3, 1, 2]);
    }

    #[test]
    fn orders_come_in_dictionary_order() {
        let mut order = [1, 2, 3, 4, 5];
        for place in 0..120 {
            assert_eq!(place_of(&order), place);
            step_to_next_order(&mut order);
        }
        assert_eq!(order, [5, 4, 3, 2, 1]);
    }
}
