//! Stepping a deck backwards.

use crate::cipher::{Deck, DeckStep, Wrap};

/// Every deck that one standard update turns into this one: none, one, two or three.
pub fn previous_decks(deck: Deck) -> Vec<Deck> {
    let mut decks = vec![deck];
    for step in DeckStep::UPDATE.into_iter().rev() {
        decks = decks.into_iter().flat_map(|deck| step.undo(deck, Wrap::Standard)).collect();
    }
    decks
}

/// How many placings of the two jokers have 0, 1, 2 and 3 pre-images. The cuts can always be undone, so nothing but
/// the placing after the jokers' moves matters, and every placing stands for equally many decks.
pub fn placings_by_pre_images(ordered: Deck) -> [u32; 4] {
    let mut placings = [0; 4];
    for moved in joker_placings(ordered) {
        // The update is finished, so that stepping back passes through this placing.
        let traded = DeckStep::TripleCut.apply(moved, Wrap::Standard);
        let cut = DeckStep::CountCut.apply(traded, Wrap::Standard);
        placings[previous_decks(cut).len()] += 1;
    }
    placings
}

/// An ordered deck, with its jokers moved to each pair of places in turn.
pub fn joker_placings(ordered: Deck) -> Vec<Deck> {
    let cards = ordered.len();
    let mut decks = Vec::new();
    // Joker A is placed among the cards above joker B, which is still at the bottom. Then B goes anywhere.
    for a in 1..cards {
        for b in 1..=cards {
            decks.push(ordered.card_moved(cards - 1, a).card_moved(cards, b));
        }
    }
    decks
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::DeckSize;
    use crate::cipher::testing::every_joker_placing;

    #[test]
    fn stepping_back_finds_the_deck_and_only_decks_that_lead_here() {
        for deck in DeckSize::ALL.iter().flat_map(|&size| every_joker_placing(size)) {
            let next = deck.updated(Wrap::Standard);
            let previous = previous_decks(next);
            assert_eq!(previous.iter().filter(|&&earlier| earlier == deck).count(), 1);
            assert!(previous.iter().all(|earlier| earlier.updated(Wrap::Standard) == next));
        }
    }

    #[test]
    fn the_counts_match_an_independent_enumeration() {
        assert_eq!(placings_by_pre_images(Deck::ordered(DeckSize::Full)), [105, 2653, 103, 1]);
    }
}
