//! Where the jokers go in steps 1 and 2, worked out without the rest of the deck.

use crate::cipher::{Deck, Joker, Wrap};

/// The indices of jokers A and B, from 0 at the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Jokers(pub [u8; 2]);

impl Jokers {
    pub fn of(deck: &Deck) -> Self {
        Self([Joker::A, Joker::B].map(|joker| deck.joker_position(joker) as u8 - 1))
    }

    pub fn upper(self) -> u8 {
        self.0[0].min(self.0[1])
    }

    pub fn lower(self) -> u8 {
        self.0[0].max(self.0[1])
    }

    /// Moves both jokers in a deck whose bottom index is `last`. Returns how many ordinary cards that sends from the
    /// top to the bottom, which only the swap rule does.
    #[inline(always)]
    pub fn advance(&mut self, last: u8, wrap: Wrap) -> u8 {
        let [a, b] = &mut self.0;
        // Most often neither joker wraps, and they do not meet.
        if *a < last && *b < last - 1 && a.abs_diff(*b) > 1 {
            *a += 1;
            *b += 2;
            return 0;
        }
        single_move(a, b, last, wrap) + single_move(b, a, last, wrap) + single_move(b, a, last, wrap)
    }
}

/// Moves one joker down one place. Returns 1 if that sends an ordinary card from the top to the bottom.
#[inline(always)]
fn single_move(mover: &mut u8, other: &mut u8, last: u8, wrap: Wrap) -> u8 {
    if *mover < last {
        *mover += 1;
        // The other joker goes up one place if it is passed.
        *other -= u8::from(*other == *mover);
        return 0;
    }
    let is_other_on_top = *other == 0;
    match wrap {
        // It goes under the top card, and pushes down all the rest.
        Wrap::Standard => {
            *mover = 1;
            *other += u8::from(!is_other_on_top);
        }
        // It changes places with the top card.
        Wrap::Swap => {
            *mover = 0;
            if is_other_on_top {
                *other = last;
            }
        }
        // It goes on top, and pushes down every card.
        Wrap::Top => {
            *mover = 0;
            *other += 1;
        }
    }
    u8::from(wrap == Wrap::Swap && !is_other_on_top)
}
