//! Building a move with the cursor keys or the mouse. There are no tools: the gesture says what the move is.
//!
//! | the hands | keys | mouse |
//! | --- | --- | --- |
//! | move a joker | Tab picks one up, and each arrow carries it one place | drag it |
//! | triple cut | Space on one joker, then Tab to the other | drag one joker to the other |
//! | cut | point at the packet's last card, and press Space | click it |
//! | read the output | point at it, and press `=` | click it |
//!
//! Where a card could be meant for either a cut or the output, Enter does nothing. People press it from habit, and a
//! guess at what they meant could be counted as their mistake.
//!
//! Where the cursor rests follows from the last move and from an announced task, and never from a step that the
//! learner has not been told.

mod advice;
mod keyboard;
mod mouse;
mod offers;
mod state;

pub use offers::Trigger;
pub use state::Gesture;

use crate::tui::intent::{Intent, Target};
use crate::work::Move;

pub const READ: Intent = Intent::Char('=');

impl Gesture {
    /// Follows a key or the mouse, and returns the move if that makes one.
    pub fn react(&mut self, intent: &Intent) -> Option<Move> {
        match *intent {
            Intent::Enter => return self.enter(),
            Intent::Char(' ') => return self.space(),
            READ => return self.read(),
            Intent::Tab | Intent::BackTab => self.go_to_a_joker(),
            Intent::Press(Target::Offer(index)) => return self.offers().get(index).map(|offer| offer.made),
            Intent::Press(Target::Card(position)) => self.press(position),
            Intent::Drag(Target::Card(position)) => self.drag(position),
            Intent::Release(Target::Card(_)) => return self.release(),
            _ => self.follow_arrow(intent),
        }
        None
    }
}
