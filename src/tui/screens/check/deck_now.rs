//! Taking the deck in hand by having it confirmed, and then checking the work with it.

use std::time::Duration;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::findings::Findings;
use super::progress_bar::{POLL_EVERY, SEARCHING, draw_progress_bar};
use super::search::Search;
use crate::cipher::{Deck, Rules};
use crate::course::{Heard, Thumbing};
use crate::diagnosis::check::Papers;
use crate::diagnosis::forecast::Forecast;
use crate::engine::Tone;
use crate::notation::{DeckAnswer, read_deck_answer};
use crate::session::{Desk, Job};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::dialogue::Dialogue;
use crate::tui::widgets::line_editor::LineEditor;
use crate::tui::widgets::table::Table;
use crate::tui::widgets::thumbing::{draw_thumbing, pointed_at, thumbing_keys};
use crate::wording::{Purpose, capitalised, thumbing_objection, thumbing_question, thumbing_receipt};

enum DeckNowState {
    /// Working out what the deck is likely to be, so that only the cards that differ need typing.
    Forecasting(Job<Forecast>),
    Thumbing(Box<Thumbing>),
}

pub struct DeckNow {
    papers: Papers,
    notices: Vec<String>,
    state: DeckNowState,
    line: LineEditor,
    said: Option<(Tone, String)>,
}

impl DeckNow {
    pub fn start(papers: Papers, notices: Vec<String>) -> Self {
        let for_job = papers.clone();
        let state = DeckNowState::Forecasting(Job::start(move |watch| for_job.forecast(watch)));
        Self {
            papers,
            notices,
            state,
            line: LineEditor::default(),
            said: None,
        }
    }

    fn submit_line(&mut self) -> Flow {
        match read_deck_answer(self.line.text(), self.papers.rules()) {
            Ok(answer) => self.hear(answer),
            Err(error) => self.refuse(&error.to_string()),
        }
    }

    fn hear(&mut self, answer: DeckAnswer) -> Flow {
        let DeckNowState::Thumbing(thumbing) = &mut self.state else {
            return Flow::Stay;
        };
        let rules = self.papers.rules();
        match thumbing.hear(answer) {
            Ok(Heard::Confirmed(deck)) => self.check_with(deck),
            Ok(heard) => {
                self.said = thumbing_receipt(heard, rules).map(|text| (Tone::Neutral, text));
                self.line = LineEditor::default();
                Flow::Stay
            }
            Err(objection) => self.refuse(&thumbing_objection(objection, rules)),
        }
    }

    /// Says why an answer is not taken. The line stays, to be mended.
    fn refuse(&mut self, clause: &str) -> Flow {
        self.said = Some((Tone::Hint, capitalised(clause)));
        Flow::Stay
    }

    fn check_with(&mut self, deck: Deck) -> Flow {
        match self.papers.with_deck(deck) {
            Ok(case) => {
                let search = Search::Check(Box::new(case.into_paper().into()));
                Flow::replace(Findings::start(self.notices.clone(), search))
            }
            Err(error) => {
                self.said = Some((Tone::Wrong, capitalised(&error.to_string())));
                Flow::Stay
            }
        }
    }
}

impl Screen for DeckNow {
    fn react(&mut self, intent: Intent, _desk: &Desk) -> Flow {
        let DeckNowState::Thumbing(thumbing) = &self.state else {
            return Flow::back_on(&intent);
        };
        let is_typing = !self.line.text().is_empty();
        // Once something is typed, the arrow keys are needed to edit it.
        if !is_typing && let Some(answer) = pointed_at(thumbing, &intent) {
            return self.hear(answer);
        }
        match intent {
            Intent::Enter => return self.submit_line(),
            Intent::Back if is_typing => self.line = LineEditor::default(),
            Intent::Back => return Flow::Back,
            _ => {
                self.line.react(&intent);
            }
        }
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let thumbing = match &self.state {
            DeckNowState::Forecasting(job) => return draw_progress_bar(canvas, area, SEARCHING, job.watch.percent()),
            DeckNowState::Thumbing(thumbing) => thumbing,
        };
        let table = Table::new(area);
        let rules = self.papers.rules();
        canvas.widget(table.header, Span::styled(" The deck now in your hand", canvas.theme.accent()));
        draw_thumbing(canvas, &table, thumbing, Purpose::FindOut, rules);
        let prompt = thumbing_question(thumbing, Purpose::FindOut, rules);
        let dialogue = Dialogue {
            title: "Your deck",
            said: self.said.iter().cloned().collect(),
            prompt,
            advice: None,
        };
        let answer = dialogue.draw(canvas, table.words);
        self.line.draw(canvas, answer, true);
    }

    fn keys(&self) -> Vec<KeyHint> {
        match self.state {
            DeckNowState::Forecasting(_) => Vec::new(),
            DeckNowState::Thumbing(_) => thumbing_keys(),
        }
    }

    fn escape(&self) -> &'static str {
        if self.line.text().is_empty() { "back" } else { "clear" }
    }

    fn rules(&self) -> Rules {
        self.papers.rules()
    }

    fn wake_in(&self) -> Option<Duration> {
        matches!(self.state, DeckNowState::Forecasting(_)).then_some(POLL_EVERY)
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        if let DeckNowState::Forecasting(job) = &self.state
            && let Some(forecast) = job.take()
        {
            self.state = DeckNowState::Thumbing(Box::new(Thumbing::new(forecast)));
        }
        Flow::Stay
    }
}
