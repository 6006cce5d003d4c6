//! What the mouse does to a gesture. Dropping a joker makes a move, and so does a second click on a card.

use super::state::{Gesture, Grip, Press};
use crate::work::Move;

impl Gesture {
    pub(super) fn press(&mut self, position: usize) {
        let is_again = self.is_by_mouse && position == self.cursor;
        self.press = Some(Press { position, is_again, has_dragged: false });
        self.cursor = position;
        self.is_by_mouse = true;
        let is_joker_in_hand = match self.grip {
            Grip::Carrying(from) | Grip::Spanning(from) => self.is_joker_at(from),
            Grip::Resting | Grip::OnJoker | Grip::Pointing => false,
        };
        // A second click confirms the grip that there is, and a click with a joker in hand says where it goes. Any
        // other click starts afresh.
        if !is_again && !is_joker_in_hand {
            let picks_up = self.is_joker_at(position) && !self.is_counting();
            self.grip = if picks_up {
                Grip::Carrying(position)
            } else {
                Grip::Pointing
            };
        }
    }

    pub(super) fn drag(&mut self, position: usize) {
        let Some(press) = self.press else { return };
        // Until the pointer leaves the card that it pressed, this is still a click.
        if !press.has_dragged && press.position == position {
            return;
        }
        // The start of a drag settles the grip. While the task is to count to a card, a drag only moves the cursor.
        if !press.has_dragged && !self.is_counting() {
            if self.is_joker_at(press.position) {
                self.grip = Grip::Carrying(press.position);
            } else if self.held().is_none() {
                self.grip = Grip::Spanning(press.position);
            }
        }
        self.press = Some(Press { has_dragged: true, ..press });
        self.cursor = position;
    }

    pub(super) fn release(&mut self) -> Option<Move> {
        let press = self.press.take()?;
        let is_dropped = press.has_dragged && self.held().is_some();
        // A joker that is dropped or clicked again where it was picked up is put back.
        if self.grip == Grip::Carrying(self.cursor) && (is_dropped || press.is_again) {
            return self.enter();
        }
        // A gesture that may mean two moves waits for one of them to be chosen.
        let [only] = self.offers()[..] else { return None };
        let is_second_click = press.is_again && !press.has_dragged;
        (is_dropped || is_second_click).then_some(only.made)
    }
}
