//! How someone with certain habits works.

use crate::cipher::{Card, Conventions, Deck, Phase, SuitOrder};
use crate::slips::{Habit, Slip, Spot};

/// Their cards are numbered by their own suit order, so that the one cipher serves them as it is.
#[derive(Clone, Debug)]
pub struct Manner {
    pub rules: Conventions,
    pub start: Deck,
    given_order: SuitOrder,
    always: Vec<(Spot, Option<Phase>, Slip)>,
}

impl Manner {
    pub fn new(start: Deck, rules: Conventions, habits: &[Habit]) -> Self {
        let mut manner = Self { rules, start, given_order: rules.suit_order, always: Vec::new() };
        for habit in habits {
            match *habit {
                Habit::Wrap(wrap) => manner.rules.wrap = wrap,
                Habit::SuitOrder { order, laid_out } => {
                    manner.rules.suit_order = order;
                    manner.start = if laid_out { start } else { start.renumbered(rules.suit_order, order) };
                }
                Habit::PlaceJokers(places) => manner.rules.place_jokers = places,
                Habit::Extraction(extraction) => manner.rules.extraction = extraction,
                Habit::BottomFirst => manner.start = start.reversed(1..=start.len()),
                Habit::Always { slip, ref spots, only } => {
                    manner.always.extend(spots.iter().map(|&spot| (spot, only, slip)))
                }
            }
        }
        manner
    }

    /// The slip that is always made here.
    #[inline]
    pub fn habit(&self, phase: Phase, spot: Spot) -> Option<Slip> {
        self.always
            .iter()
            .find(|(own, only, _)| *own == spot && only.is_none_or(|only| only == phase))
            .map(|habit| habit.2)
    }

    /// Their deck, numbered by the suit order that was given.
    pub fn deck_as_given(&self, deck: Deck) -> Deck {
        if self.rules.suit_order == self.given_order {
            deck
        } else {
            deck.renumbered(self.rules.suit_order, self.given_order)
        }
    }

    pub fn card_as_given(&self, card: Card) -> Card {
        if self.rules.suit_order == self.given_order {
            card
        } else {
            card.renumbered(self.rules.suit_order, self.given_order)
        }
    }
}
