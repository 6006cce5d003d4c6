//! The trainer's main screen.
//!
//! `state` holds what the screen knows. `input` turns intents into commands for the session, with the help of
//! `gesture` for the cursor and the mouse, and `replies` takes in what the session answers. `view` draws it all, and
//! `keys` says what can be done next.

mod gesture;
mod history;
mod input;
mod keys;
mod replies;
mod state;
#[cfg(test)]
mod tests;
mod view;

use std::time::Duration;

use ratatui::layout::Rect;
pub use state::Train;

use crate::cipher::Rules;
use crate::engine::{MarkedDeck, Tone};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::wording::session::LEAVING_LOSES_THE_SESSION;

impl Screen for Train {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        self.take_intent(intent, desk)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        self.draw_table(canvas, area);
    }

    fn deck_on_show(&self) -> Option<MarkedDeck> {
        let is_hidden = self.trainer().has_real_cards() && self.session.thumbing().is_none();
        if is_hidden || self.arithmetic().is_some() {
            return None;
        }
        Some(self.shown_deck())
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.keys_now()
    }

    fn escape(&self) -> &'static str {
        self.escape_now()
    }

    fn is_typing_prose(&self) -> bool {
        self.session.letter_due('?').is_some()
    }

    fn rules(&self) -> Rules {
        self.trainer().setup().rules
    }

    fn shown(&mut self, _desk: &Desk) {
        self.session.restart_clock();
    }

    fn wake_in(&self) -> Option<Duration> {
        // Polling waits a moment itself.
        self.session.is_working().then_some(Duration::ZERO)
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        let replies = self.session.poll();
        self.show(replies)
    }

    fn may_leave(&mut self) -> bool {
        if self.session.may_leave() {
            return true;
        }
        self.said = Some((Tone::Wrong, LEAVING_LOSES_THE_SESSION.into()));
        false
    }

    fn farewell(&self) -> Option<String> {
        self.session.farewell()
    }
}
