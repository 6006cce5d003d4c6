//! A search as it runs, and then what it found.

use std::time::Duration;

use ratatui::layout::{Constraint, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::job::Job;
use super::pair::draw_pair;
use crate::course::Slide;
use crate::diagnosis::check::Restart;
use crate::diagnosis::rescue::Rescued;
use crate::diagnosis::search::Watch;
use crate::engine::{Marks, Tone};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::screens::slides::Slides;
use crate::tui::screens::train::Train;
use crate::tui::widgets::scroll::Scroll;
use crate::wording::{Paragraph, Report};

const BAR: usize = 40;
/// Prose in longer lines is hard to follow.
const MEASURE: u16 = 110;

pub enum Found {
    Checked(Box<Report>),
    Rescued(Rescued),
    /// Why the search could not be made.
    Nothing(String),
}

enum State {
    Searching(Job<Found>),
    Done(Found),
}

pub struct Findings {
    state: State,
    notices: Vec<String>,
    scroll: Scroll,
}

impl Findings {
    pub fn start(notices: Vec<String>, search: impl FnOnce(&Watch) -> Found + Send + 'static) -> Self {
        Self { state: State::Searching(Job::start(search)), notices, scroll: Scroll::default() }
    }

    fn restart(&self) -> Option<&Restart> {
        if let State::Done(Found::Checked(report)) = &self.state { report.restart.as_ref() } else { None }
    }

    fn draw_found(&self, canvas: &mut Canvas, mut area: Rect, found: &Found) {
        let (title, parts) = match found {
            Found::Checked(report) => {
                if let Some(decks) = &report.decks {
                    area = draw_pair(canvas, area, decks, report.order);
                }
                (if report.ok { "Your work is right" } else { "Your work is wrong" }, report.parts.clone())
            }
            Found::Rescued(rescued) => (if rescued.confident { "Rescued" } else { "Not recovered" }, rescued.parts()),
            Found::Nothing(cause) => ("Not searched", vec![Paragraph::Wrong(cause.clone())]),
        };
        let inside = canvas.text_panel(area, title);
        let (width, mut paragraphs) = (inside.width.min(MEASURE), Vec::new());
        if let Found::Rescued(rescued) = found {
            paragraphs.push(Canvas::wrapped(&rescued.marked(), width, Style::new().bold()));
        }
        let toned = parts.into_iter().map(|part| match part {
            Paragraph::Right(text) => (Tone::Right, text),
            Paragraph::Wrong(text) => (Tone::Wrong, text),
            Paragraph::Remark(text) => (Tone::Neutral, text),
        });
        paragraphs.extend(toned.map(|part| canvas.toned(&part, width)));
        paragraphs.extend(
            self.notices.iter().map(|notice| Canvas::wrapped(&format!("Note: {notice}."), width, canvas.theme.faint())),
        );
        let spaced = paragraphs.join(&Line::default());
        self.scroll.draw(
            canvas,
            inside,
            if spaced.len() <= inside.height.into() { spaced } else { paragraphs.concat() },
        );
    }
}

impl Screen for Findings {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match (&intent, &self.state, self.restart()) {
            (Intent::Char(' '), State::Searching(job), _) => job.watch.cancel(),
            (Intent::Enter, _, Some(restart)) => return Flow::Open(Train::start(restart.trainer(), desk, &[])),
            (Intent::Char('d'), _, Some(restart)) => {
                let slide = Slide::new(restart.advice(), restart.deck, Marks::default());
                return Flow::open(Slides::new("The deck to restart from".into(), vec![slide], restart.rules(), None));
            }
            _ => _ = self.scroll.react(&intent),
        }
        Flow::back_on(&intent)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        match &self.state {
            State::Done(found) => self.draw_found(canvas, area, found),
            State::Searching(job) => {
                let (inside, theme, percent) = (canvas.panel(area, "Searching"), canvas.theme, job.watch.percent());
                let done = BAR * usize::from(percent) / 100;
                let bar = [
                    Span::styled("━".repeat(done), theme.accent()),
                    Span::styled("·".repeat(BAR - done), theme.faint()),
                ];
                let line = Line::from_iter(bar.into_iter().chain([format!(" {percent:>3}%").into()])).centered();
                canvas.widget(inside.centered_vertically(Constraint::Length(1)), line);
            }
        }
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(match (&self.state, self.restart()) {
            (State::Searching(_), _) => &[("Space", "stop and show what is found")],
            (_, Some(_)) => &[("Enter", "train at that round"), ("d", "restart deck"), ("↑↓", "scroll")],
            _ => &[("↑↓", "scroll")],
        })
    }

    fn wake_in(&self) -> Option<Duration> {
        matches!(self.state, State::Searching(_)).then_some(Duration::from_millis(30))
    }

    fn tick(&mut self) {
        if let State::Searching(job) = &self.state
            && let Some(found) = job.take()
        {
            self.state = State::Done(found);
        }
    }
}
