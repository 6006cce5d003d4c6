//! What each key does to a gesture. A method that returns a move has made it.

use super::offers::Trigger;
use super::state::{Gesture, Grip};
use crate::cipher::Joker;
use crate::tui::intent::Intent;
use crate::tui::widgets::deck::PER_ROW;
use crate::work::{Move, Place};

impl Gesture {
    pub(super) fn enter(&mut self) -> Option<Move> {
        match self.grip {
            // The joker has not been carried anywhere. The trainer refuses this as no move, unless the right move
            // leaves it there too.
            Grip::Carrying(from) if from == self.cursor => Some(Move::Card(self.deck.at(from), Place::At(from))),
            Grip::Pointing if let [only] = self.offers()[..] => Some(only.made),
            _ => self.offered_for(Trigger::Enter),
        }
    }

    /// Reads the card at the cursor as the output. Hands at rest only start to point.
    pub(super) fn read(&mut self) -> Option<Move> {
        match self.grip {
            Grip::Resting | Grip::OnJoker => {
                self.grip = Grip::Pointing;
                None
            }
            Grip::Carrying(from) if from != self.cursor => None,
            Grip::Spanning(_) => None,
            Grip::Pointing | Grip::Carrying(_) => {
                let offers = self.offers_at_the_cursor();
                offers
                    .iter()
                    .find(|offer| offer.trigger == Trigger::Equals)
                    .map(|offer| offer.made)
            }
        }
    }

    /// Takes the gesture one stage on: from rest to pointing, to picking a joker up, to starting a triple cut at it.
    /// Where a cut is pointed at or a joker has been carried, it makes that move.
    pub(super) fn space(&mut self) -> Option<Move> {
        self.grip = match self.grip {
            Grip::Resting => Grip::Pointing,
            Grip::OnJoker => Grip::Spanning(self.cursor),
            Grip::Pointing if self.joker_for_space().is_some() => Grip::Carrying(self.cursor),
            Grip::Carrying(from) if from != self.cursor => return self.offered_for(Trigger::Enter),
            // An announced joker starts in the hand. Space was then most likely meant to pick it up, so it must not
            // start a triple cut.
            Grip::Carrying(_) if self.is_joker_announced() => self.grip,
            Grip::Carrying(from) => Grip::Spanning(from),
            Grip::Pointing | Grip::Spanning(_) => return self.offered_for(Trigger::Space),
        };
        None
    }

    /// Takes the cursor to a joker, and picks that up unless a triple cut is being marked. It is the joker that is
    /// pointed at, or the other one if the hands are on a joker already, or else joker A.
    pub(super) fn go_to_a_joker(&mut self) {
        let under_cursor = self.deck.at(self.cursor).joker();
        let joker = match self.grip {
            Grip::Resting => None,
            Grip::Pointing => under_cursor,
            Grip::OnJoker => under_cursor.map(Joker::other),
            Grip::Carrying(position) | Grip::Spanning(position) => self.deck.at(position).joker().map(Joker::other),
        };
        self.cursor = self.deck.joker_position(joker.unwrap_or(Joker::A));
        self.is_by_mouse = false;
        if !matches!(self.grip, Grip::Spanning(_)) {
            self.grip = Grip::Carrying(self.cursor);
        }
    }

    pub(super) fn follow_arrow(&mut self, intent: &Intent) {
        let cards = self.deck.len();
        // For a joker in the hand, "down" is one place down the deck, and not a row down the screen.
        let row = if self.held().is_some() { 1 } else { PER_ROW };
        // The deck is a loop, as it is for a joker, so each key is a number of places forward round it.
        let forward = match intent {
            Intent::Right => 1,
            Intent::Down => row,
            Intent::Left => cards - 1,
            Intent::Up => cards - row,
            Intent::Home => cards + 1 - self.cursor,
            Intent::End => cards - self.cursor,
            _ => return,
        };
        self.cursor = (self.cursor - 1 + forward) % cards + 1;
        self.is_by_mouse = false;
        if matches!(self.grip, Grip::Resting | Grip::OnJoker) {
            self.grip = Grip::Pointing;
        }
    }
}
