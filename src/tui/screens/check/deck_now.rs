//! Taking the deck in hand by having it confirmed, and then checking the work with it.

use std::time::Duration;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::findings::{Findings, draw_progress};
use super::search::Search;
use crate::cipher::{Conventions, Deck, DeckSize};
use crate::course::{Heard, Thumbing};
use crate::diagnosis::check::Papers;
use crate::diagnosis::forecast::Forecast;
use crate::engine::Tone;
use crate::notation::{DeckAnswer, read_deck_answer};
use crate::session::{Desk, Job};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::dialogue::{Dialogue, sentence};
use crate::tui::widgets::line_editor::LineEditor;
use crate::tui::widgets::table::Table;
use crate::tui::widgets::thumbing::{draw_thumbing, pointed_at, thumbing_keys};
use crate::wording::{Purpose, thumbing_objection, thumbing_question, thumbing_receipt};

enum State {
    Foretelling(Job<Forecast>),
    Thumbing(Box<Thumbing>),
}

pub struct DeckNow {
    papers: Papers,
    notices: Vec<String>,
    state: State,
    line: LineEditor,
    said: Option<(Tone, String)>,
}

impl DeckNow {
    pub fn start(papers: Papers, notices: Vec<String>) -> Self {
        let theirs = papers.clone();
        let state = State::Foretelling(Job::start(move |watch| theirs.forecast(watch)));
        Self {
            papers,
            notices,
            state,
            line: LineEditor::default(),
            said: None,
        }
    }

    fn hear(&mut self, answer: Result<DeckAnswer, String>) -> Flow {
        let State::Thumbing(thumbing) = &mut self.state else {
            return Flow::Stay;
        };
        let order = self.papers.rules().suit_order;
        let heard = answer.and_then(|answer| thumbing.hear(answer).map_err(|why| thumbing_objection(why, order)));
        match heard {
            Ok(Heard::Confirmed(deck)) => return self.check_with(deck),
            Ok(heard) => {
                self.said = thumbing_receipt(heard, order).map(|text| (Tone::Neutral, text));
                self.line = LineEditor::default();
            }
            Err(expected) => self.said = Some((Tone::Hint, sentence(&expected))),
        }
        Flow::Stay
    }

    fn check_with(&mut self, deck: Deck) -> Flow {
        match self.papers.with_deck(deck) {
            Ok(case) => {
                let search = Search::Check { inspection: Box::new(case.into()), receipt: None };
                Flow::Replace(Box::new(Findings::start(self.notices.clone(), search)))
            }
            Err(error) => {
                self.said = Some((Tone::Wrong, sentence(&error.to_string())));
                Flow::Stay
            }
        }
    }
}

impl Screen for DeckNow {
    fn react(&mut self, intent: Intent, _desk: &Desk) -> Flow {
        let State::Thumbing(thumbing) = &self.state else {
            return Flow::back_on(&intent);
        };
        let is_typing = !self.line.text().is_empty();
        match intent {
            Intent::Enter => {
                let size = thumbing.shown().size();
                return self.hear(
                    read_deck_answer(self.line.text(), size, self.papers.rules().suit_order)
                        .map_err(|error| error.to_string()),
                );
            }
            Intent::Back if is_typing => self.line = LineEditor::default(),
            Intent::Back => return Flow::Back,
            _ if let Some(answer) = pointed_at(thumbing, &intent).filter(|_| !is_typing) => {
                return self.hear(Ok(answer));
            }
            _ => _ = self.line.react(&intent),
        }
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let thumbing = match &self.state {
            State::Foretelling(job) => return draw_progress(canvas, area, job.watch.percent()),
            State::Thumbing(thumbing) => thumbing,
        };
        let table = Table::new(area);
        let order = self.papers.rules().suit_order;
        canvas.widget(table.header, Span::styled(" The deck now in your hand", canvas.theme.accent()));
        draw_thumbing(canvas, &table, thumbing, Purpose::FindOut, order);
        let prompt = thumbing_question(thumbing, Purpose::FindOut, order);
        let dialogue = Dialogue {
            title: "Your deck",
            said: Vec::from_iter(self.said.clone()),
            prompt,
            advice: None,
        };
        let answer = dialogue.draw(canvas, table.words);
        self.line.draw(canvas, answer, true);
    }

    fn keys(&self) -> Vec<KeyHint> {
        match self.state {
            State::Foretelling(_) => Vec::new(),
            State::Thumbing(_) => thumbing_keys(),
        }
    }

    fn escape(&self) -> &'static str {
        if self.line.text().is_empty() { "back" } else { "clear" }
    }

    fn rules(&self) -> (DeckSize, Conventions) {
        (self.papers.size(), self.papers.rules())
    }

    fn wake_in(&self) -> Option<Duration> {
        matches!(self.state, State::Foretelling(_)).then_some(Duration::from_millis(30))
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        if let State::Foretelling(job) = &self.state
            && let Some(forecast) = job.take()
        {
            self.state = State::Thumbing(Box::new(Thumbing::new(forecast)));
        }
        Flow::Stay
    }
}
