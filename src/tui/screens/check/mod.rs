//! The form that takes work to check, or a message to rescue, and the screens that it leads to.

mod deck_now;
mod fields;
mod findings;
mod marked_sheet;
mod pair;
mod progress_bar;
mod search;
mod submit;

use std::time::Duration;

pub use deck_now::DeckNow;
use fields::{RESCUE, WORK, blank_form, fit};
use progress_bar::{PATIENCE, POLL_EVERY, READING, draw_progress_bar};
use ratatui::layout::Rect;
use submit::{ReadSheet, Submitted, submit};

use crate::session::{Desk, Job};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::form::{FieldError, Form};

pub struct CheckForm {
    form: Form,
    /// A sheet that is being read. Its progress is shown in place of the form.
    reading: Option<Job<Result<ReadSheet, FieldError>>>,
}

impl CheckForm {
    pub fn new(desk: &Desk) -> Self {
        let mut form = blank_form().recalled(desk);
        fit(&mut form);
        Self { form, reading: None }
    }

    /// Goes on to the check of the sheet, if it has been read within this time.
    fn await_sheet(&mut self, patience: Duration, desk: &Desk) -> Flow {
        let Some(read) = self.reading.as_ref().and_then(|job| job.take_within(patience)) else {
            return Flow::Stay;
        };
        self.reading = None;
        self.go_on(read.map(ReadSheet::check), desk)
    }

    fn go_on(&mut self, outcome: Result<Flow, FieldError>, desk: &Desk) -> Flow {
        match outcome {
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
}

impl Screen for CheckForm {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if self.reading.is_some() {
            if intent == Intent::Back {
                self.reading = None;
            }
            return self.tick(desk);
        }
        if !self.form.is_submitted_by(&intent) {
            self.form.react(&intent);
            fit(&mut self.form);
            return Flow::back_on(&intent);
        }
        match submit(&self.form) {
            Ok(Submitted::Reading(job)) => {
                self.reading = Some(job);
                self.await_sheet(PATIENCE, desk)
            }
            Ok(Submitted::Screen(flow)) => self.go_on(Ok(flow), desk),
            Err(error) => self.go_on(Err(error), desk),
        }
    }

    fn wake_in(&self) -> Option<Duration> {
        self.reading.is_some().then_some(POLL_EVERY)
    }

    fn tick(&mut self, desk: &Desk) -> Flow {
        self.await_sheet(Duration::ZERO, desk)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        if let Some(job) = &self.reading {
            return draw_progress_bar(canvas, area, READING, job.watch.percent());
        }
        self.form.draw(canvas, area, "Check work, or rescue a message");
    }

    fn keys(&self) -> Vec<KeyHint> {
        if self.reading.is_some() {
            return Vec::new();
        }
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
