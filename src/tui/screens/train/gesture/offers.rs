//! The moves that a gesture may mean, and the key that makes each.

use super::state::{Gesture, Grip, LONGEST_JOKER_MOVE};
use crate::cipher::{DeckStep, Wrap};
use crate::work::{Move, Place, Task};

/// The key that makes a move. Any offer can be clicked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trigger {
    Enter,
    Space,
    Equals,
    Click,
}

/// A move that the gesture may mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offer {
    pub trigger: Trigger,
    pub made: Move,
}

impl Gesture {
    /// The moves that the gesture may mean. The first is the one that is previewed.
    pub fn offers(&self) -> Vec<Offer> {
        match self.grip {
            Grip::Resting | Grip::OnJoker => Vec::new(),
            Grip::Pointing => self.offers_at_the_cursor(),
            // A click on a joker picks it up, but may have been meant to cut there or to read it.
            Grip::Carrying(from) if from == self.cursor && self.is_by_mouse => {
                let offers = self.offers_at_the_cursor().into_iter();
                offers.map(|offer| Offer { trigger: Trigger::Click, ..offer }).collect()
            }
            Grip::Carrying(from) if from == self.cursor => Vec::new(),
            Grip::Carrying(from) => self.offers_for_carrying(from),
            // A span that has not left its first card may still be meant as a cut there.
            Grip::Spanning(anchor) if anchor == self.cursor => self
                .offers_at_the_cursor()
                .into_iter()
                .filter(|offer| offer.trigger == Trigger::Space)
                .collect(),
            Grip::Spanning(anchor) => vec![Offer { trigger: Trigger::Enter, made: self.triple_from(anchor) }],
        }
    }

    /// A cut down to the cursor's card and reading that card as the output, less any that an announced task rules out.
    pub(super) fn offers_at_the_cursor(&self) -> Vec<Offer> {
        let cut_trigger = if self.joker_for_space().is_some() {
            Trigger::Click
        } else {
            Trigger::Space
        };
        // A packet that ended with the bottom card would be the whole deck, so there it is empty.
        let cut = Offer {
            trigger: cut_trigger,
            made: Move::Cut(self.cursor % self.deck.len()),
        };
        let output = Offer {
            trigger: Trigger::Equals,
            made: Move::Output(self.deck.at(self.cursor)),
        };
        match self.announced {
            None => vec![cut, output],
            Some(Task::Deck(DeckStep::CountCut | DeckStep::LetterCut(_))) => vec![cut],
            Some(Task::Output) => vec![output],
            Some(_) => Vec::new(),
        }
    }

    /// Enter makes the likeliest move, and any other takes a click.
    fn offers_for_carrying(&self, from: usize) -> Vec<Offer> {
        let mut offers = Vec::new();
        for made in self.moves_for_carrying(from) {
            let trigger = if offers.is_empty() {
                Trigger::Enter
            } else {
                Trigger::Click
            };
            offers.push(Offer { trigger, made });
        }
        offers
    }

    /// What carrying the joker at `from` to the cursor may mean, the likeliest first.
    fn moves_for_carrying(&self, from: usize) -> Vec<Move> {
        let joker = self.deck.at(from);
        let mut moves = Vec::new();
        // Under this convention a joker that wraps trades places with the top card.
        if self.wrap == Wrap::Swap && from == self.deck.len() && self.cursor == 1 {
            moves.push(Move::Swap(joker, self.deck.top()));
        }
        moves.push(Move::Card(joker, Place::At(self.cursor)));

        let is_taken_to_other_joker = self.is_by_mouse && self.is_joker_at(self.cursor);
        if !is_taken_to_other_joker {
            return moves;
        }
        // Dragging one joker to the other is the gesture for a triple cut. With no task announced, it is also offered
        // as a joker's move if a step could take the joker that far.
        let triple = self.triple_from(from);
        let distance = from.abs_diff(self.cursor);
        let is_near = distance.min(self.deck.len() - distance) <= LONGEST_JOKER_MOVE;
        match self.announced {
            Some(Task::Deck(DeckStep::TripleCut)) => vec![triple],
            Some(_) => moves,
            None if is_near || self.places_jokers => {
                moves.push(triple);
                moves
            }
            None => vec![triple],
        }
    }

    /// The triple cut that keeps the cards from `anchor` to the cursor in the middle.
    fn triple_from(&self, anchor: usize) -> Move {
        Move::Triple {
            top: anchor.min(self.cursor) - 1,
            bottom: self.deck.len() - anchor.max(self.cursor),
        }
    }

    pub(super) fn offered_for(&self, trigger: Trigger) -> Option<Move> {
        self.offers()
            .into_iter()
            .find(|offer| offer.trigger == trigger)
            .map(|offer| offer.made)
    }
}
