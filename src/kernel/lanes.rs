//! Finding cards in thirty-two decks at once, one to a byte lane.

use super::bytes::{Bytes, Row};
use crate::cipher::Extraction;

/// A view of the decks: a row of ranks for each ordinary card, and a row of indices for each joker.
pub(super) struct Lanes<'a, const JOKERS: usize> {
    pub ranks: &'a [Row],
    pub jokers: &'a [Row; JOKERS],
}

impl<const JOKERS: usize> Lanes<'_, JOKERS> {
    #[inline(always)]
    fn cards(&self) -> u8 {
        (self.ranks.len() + JOKERS) as u8
    }

    /// The number of the ordinary card with this rank, or 0 if there is none.
    #[inline(always)]
    pub fn card_of_rank<V: Bytes>(&self, rank: V) -> V {
        // Without this barrier the compiler copies every row to the stack, to "save" loading it in the next search.
        std::hint::black_box(());
        // The halves are searched together, which halves both the chain of selections and the numbers to load.
        let half = self.ranks.len() / 2;
        let (low_cards, high_cards) = self.ranks.split_at(half);
        let mut low = V::splat(0);
        let mut high = V::splat(0);
        for (index, (low_card, high_card)) in low_cards.iter().zip(high_cards).enumerate() {
            let number = V::splat(index as u8 + 1);
            low = V::load(low_card).equals(rank).select(number, low);
            high = V::load(high_card).equals(rank).select(number, high);
        }
        if let Some(odd_card) = high_cards.get(half) {
            high = V::load(odd_card).equals(rank).select(V::splat(half as u8 + 1), high);
        }
        // At most one half found the card, and numbers in the high half start from `half`.
        low.add(high).add(high.exceeds(V::splat(0)).and(V::splat(half as u8)))
    }

    /// The number of the card at this index.
    #[inline(always)]
    pub fn card_at<V: Bytes>(&self, index: V) -> V {
        // A rank is an index less the jokers above it.
        let mut rank = index;
        for joker in self.jokers {
            rank = rank.add(index.exceeds(V::load(joker)));
        }
        let mut card = self.card_of_rank(rank);
        for (number, joker) in (self.ranks.len() as u8 + 1..).zip(self.jokers) {
            card = index.equals(V::load(joker)).select(V::splat(number), card);
        }
        card
    }

    /// What the card with this number counts. Every joker counts one less than the number of cards.
    #[inline(always)]
    pub fn count<V: Bytes>(&self, card: V) -> V {
        card.min(V::splat(self.cards() - 1))
    }

    /// The number of the output card.
    #[inline(always)]
    pub fn output<V: Bytes>(&self, extraction: Extraction) -> V {
        let mut card = self.card_at(V::splat(0));
        if extraction == Extraction::Sum {
            let sum = self.count(card).add(self.count(self.card_at(V::splat(1))));
            // The index is `(sum - 1) % cards`. The deck's length is taken away first, as `wrapped` can only add it.
            return self.card_at(sum.sub(V::splat(self.cards() + 1)).wrapped(V::splat(self.cards())));
        }
        for _ in 0..extraction.look_ups() {
            card = self.card_at(self.count(card));
        }
        card
    }
}
