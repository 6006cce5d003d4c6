//! Finds where a habit makes a difference, by comparing a round as it goes with the habit and without it.
//!
//! Both rounds are played against no evidence, so the cursor of each `Played<usize>` is the number of letters done.

use super::description::DeckPair;
use crate::cipher::{Deck, Round, Step};
use crate::diagnosis::problem::Played;
use crate::slips::{Habit, Player, Slip, Spot};

/// Someone with a habit, beside the same person without it.
pub struct Contrast<'a> {
    pub habit: Habit,
    pub with: Player<'a>,
    pub without: Player<'a>,
}

/// Where a habit makes a difference.
#[derive(Clone, Copy)]
pub struct Difference {
    pub round: Round,
    pub spot: Spot,
    /// Which of the round's steps, from 0.
    pub index: u16,
    /// None if the cards lie as they would without the habit.
    pub decks: Option<DeckPair>,
}

impl Contrast<'_> {
    /// Where the habit changes the deck or the output in this round, if it does.
    pub fn in_cards(&self, with: &Played<usize>, without: &Played<usize>) -> Option<Difference> {
        // It may be that only one of the two has a round for placing the jokers.
        let round = with.round().min(without.round());
        let Some(decks) = self.unlike_decks(with.after.deck, without.after.deck) else {
            return self.in_output(round, with, without);
        };
        let own_spot = self.own_spot();
        if own_spot.is_none()
            && let Some(difference) = self.first_unlike_step(with, without)
        {
            return Some(difference);
        }
        // If the decks differ and no step is to blame, they were laid out differently.
        let spot = own_spot.unwrap_or(Spot::Layout);
        Some(Difference { round, spot, index: 0, decks: Some(decks) })
    }

    /// The spot at which the habit changes the deck, if that is known without comparing the steps.
    fn own_spot(&self) -> Option<Spot> {
        match self.habit {
            Habit::PlaceJokers(_) => Some(Spot::Cards(Step::PlaceJokers)),
            Habit::Spaces(..) | Habit::Umlauts(..) => Some(Spot::Passphrase),
            Habit::Always {
                spots: &[spot @ (Spot::Passphrase | Spot::After(_) | Spot::Key)],
                ..
            } => Some(spot),
            Habit::Always { .. }
            | Habit::Wrap(_)
            | Habit::SuitOrder { .. }
            | Habit::Extraction(_)
            | Habit::JokersSkipped
            | Habit::BottomFirst => None,
        }
    }

    /// Where the habit changes the output of a round that leaves the same deck, if it does.
    fn in_output(&self, round: Round, with: &Played<usize>, without: &Played<usize>) -> Option<Difference> {
        let made = with.drawn?;
        let right = without.drawn?;
        if made.card == right.card {
            // A key number that is used twice is the right one, and shows only in the number of letters done.
            let is_key_changed = made.key != right.key || with.after.cursor != without.after.cursor;
            return is_key_changed.then_some(Difference { round, spot: Spot::Key, index: 0, decks: None });
        }
        if let Habit::Always { slip: Slip::OutOfOrder, spots, .. } = self.habit {
            // The output was read before the last step.
            let index = with.steps.len() as u16 - 1;
            return Some(Difference { round, spot: spots[0], index, decks: None });
        }
        Some(Difference { round, spot: Spot::Output, index: 0, decks: None })
    }

    fn first_unlike_step(&self, with: &Played<usize>, without: &Played<usize>) -> Option<Difference> {
        let steps = with.steps.iter().zip(&without.steps);
        for (index, (made, right)) in (0..).zip(steps) {
            let decks = self.unlike_decks(made.deck, right.deck);
            if decks.is_some() {
                return Some(Difference {
                    round: with.round(),
                    spot: Spot::Cards(right.step),
                    index,
                    decks,
                });
            }
        }
        None
    }

    fn unlike_decks(&self, made: Deck, right: Deck) -> Option<DeckPair> {
        DeckPair::if_unlike(self.without.deck_as_given(right), self.with.deck_as_given(made))
    }
}
