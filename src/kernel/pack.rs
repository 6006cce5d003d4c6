//! Solitaire on decks that the cipher proper does not have: a handful of cards, or three jokers.

use rand::Rng;
use rand::seq::SliceRandom;

/// The cards of a full deck that are not jokers.
pub const ORDINARY: u8 = 52;

const MOST_CARDS: usize = ORDINARY as usize + 3;

/// Cards numbered from 1, top first. The highest numbers are the jokers, in the order in which they move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pack<const JOKERS: usize> {
    slots: [u8; MOST_CARDS],
    len: usize,
}

impl<const JOKERS: usize> Pack<JOKERS> {
    pub fn new(cards: impl IntoIterator<Item = u8>) -> Self {
        let mut pack = Self { slots: [0; _], len: 0 };
        for card in cards {
            pack.slots[pack.len] = card;
            pack.len += 1;
        }
        pack
    }

    /// A full deck in random order.
    pub fn shuffled(rng: &mut impl Rng) -> Self {
        let mut pack = Self::new(1..=ORDINARY + JOKERS as u8);
        pack.slots[..pack.len].shuffle(rng);
        pack
    }

    pub fn cards(&self) -> &[u8] {
        &self.slots[..self.len]
    }

    /// The nth joker goes down n places, the triple cut is made round the outermost jokers, and the count cut follows.
    #[must_use]
    pub fn updated(mut self) -> Self {
        let cards = &mut self.slots[..self.len];
        let last = self.len - 1;
        let ordinary = (self.len - JOKERS) as u8;
        for places in 1..=JOKERS as u8 {
            let mut at = cards.iter().take_while(|&&card| card != ordinary + places).count();
            for _ in 0..places {
                if at == last {
                    cards[1..].rotate_right(1);
                } else {
                    cards.swap(at, at + 1);
                }
                // The joker is one place further down, or at index 1 if it has wrapped.
                at = at % last + 1;
            }
        }

        // Two rotations exchange the packets above and below the jokers.
        let above = cards.iter().take_while(|&&card| card <= ordinary).count();
        let below = cards.iter().rev().take_while(|&&card| card <= ordinary).count();
        cards.rotate_left(above);
        cards[..self.len - above].rotate_right(below);

        // A joker at the bottom cuts nothing.
        if cards[last] <= ordinary {
            let count = cards[last].into();
            cards[..last].rotate_left(count);
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::testing::every_joker_placing;
    use crate::cipher::{Deck, DeckSize, Wrap};

    impl From<Deck> for Pack<2> {
        fn from(deck: Deck) -> Self {
            Self::new(deck.numbers().into_iter().map(|number| number as u8))
        }
    }

    #[test]
    fn with_two_jokers_it_is_the_cipher_at_every_size() {
        for deck in DeckSize::every().flat_map(every_joker_placing) {
            assert_eq!(Pack::from(deck).updated(), deck.updated(Wrap::Standard).into());
        }
    }

    #[test]
    fn a_third_joker_goes_down_three_places_and_can_bound_the_triple_cut() {
        // The jokers 6, 7 and 8 move to give 2 6 1 7 3 8 4 5, the triple cut gives 4 5 6 1 7 3 8 2, and 2 is cut.
        assert_eq!(Pack::<3>::new([6, 2, 7, 8, 1, 3, 4, 5]).updated().cards(), [6, 1, 7, 3, 8, 4, 5, 2]);
    }
}
