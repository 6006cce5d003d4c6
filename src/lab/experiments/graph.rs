//! The cycles of a map from a finite set to itself, and that map for a small deck.

use crate::lab::pack::Pack;

pub fn factorial(cards: usize) -> usize {
    (1..=cards).product()
}

/// For each order of a small deck, by its place in dictionary order, the place of the order that an update gives.
pub fn update_map(cards: usize) -> Vec<u32> {
    let mut order = Vec::from_iter(1..=cards as u8);
    let next = |_| {
        let updated = Pack::<2>::new(order.iter().copied()).updated();
        step_to_next_order(&mut order);
        place_of(updated.cards())
    };
    (0..factorial(cards)).map(next).collect()
}

fn step_to_next_order(order: &mut [u8]) {
    let Some(pivot) = order.windows(2).rposition(|pair| pair[0] < pair[1]) else { return };
    let larger = order[pivot + 1..].iter().take_while(|&&card| card > order[pivot]).count();
    order.swap(pivot, pivot + larger);
    order[pivot + 1..].reverse();
}

fn place_of(order: &[u8]) -> u32 {
    let smaller_below = |at: usize| order[at..].iter().filter(|&&card| card < order[at]).count();
    (0..order.len()).fold(0, |place, at| place * (order.len() - at) + smaller_below(at)) as u32
}

/// The length of every cycle.
pub fn cycle_lengths(next: &[u32]) -> Vec<usize> {
    // Which walk first reached each state. A walk that meets itself has found a new cycle.
    let mut reached_by = vec![u32::MAX; next.len()];
    let mut lengths = Vec::new();
    let after = |state: &usize| next[*state] as usize;
    for start in 0..next.len() {
        if reached_by[start] != u32::MAX {
            continue;
        }
        let mut state = start;
        while reached_by[state] == u32::MAX {
            reached_by[state] = start as u32;
            state = after(&state);
        }
        if reached_by[state] == start as u32 {
            let lap = std::iter::successors(Some(after(&state)), |state| Some(after(state)));
            lengths.push(1 + lap.take_while(|&other| other != state).count());
        }
    }
    lengths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tails_are_not_part_of_cycles() {
        assert_eq!(cycle_lengths(&[1, 2, 3, 1, 4, 4, 0, 8, 7]), [3, 1, 2]);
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
