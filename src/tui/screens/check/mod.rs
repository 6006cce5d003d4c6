//! The form that takes work to check, or a message to rescue, and the screens that it leads to.

mod deck_now;
mod fields;
mod findings;
mod marked_sheet;
mod pair;
mod progress_bar;
mod search;
mod submit;

pub use deck_now::DeckNow;
use fields::{RESCUE, WORK, blank_form, fit};
use ratatui::layout::Rect;
use submit::submit;

use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::form::Form;

pub struct CheckForm {
    form: Form,
}

impl CheckForm {
    pub fn new(desk: &Desk) -> Self {
        let mut form = blank_form().recalled(desk);
        fit(&mut form);
        Self { form }
    }
}

impl Screen for CheckForm {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if !self.form.is_submitted_by(&intent) {
            self.form.react(&intent);
            fit(&mut self.form);
            return Flow::back_on(&intent);
        }
        match submit(&self.form) {
            Ok(flow) => {
                self.form.remember(desk);
                flow
            }
            Err(error) => {
                self.form.refuse(error);
                Flow::Stay
            }
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        self.form.draw(canvas, area, "Check work, or rescue a message");
    }

    fn keys(&self) -> Vec<KeyHint> {
        let enter = if self.form.text(WORK) == RESCUE {
            "rescue"
        } else {
            "check"
        };
        self.form.keys(enter)
    }

    fn is_typing_prose(&self) -> bool {
        self.form.is_on_text()
    }
}
