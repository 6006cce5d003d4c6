//! A search as it runs, and then what it found.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::{Constraint, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::deck_now::DeckNow;
use super::pair::draw_pair;
use super::search::{Found, Search};
use crate::course::Slide;
use crate::diagnosis::Effort;
use crate::diagnosis::check::{Papers, Remedy, Report, Restart};
use crate::engine::{Marks, Tone};
use crate::session::{Desk, Job};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::screens::slides::Slides;
use crate::tui::screens::train::Train;
use crate::tui::widgets::scroll::Scroll;
use crate::wording::{
    Paragraph, Receipt, advice, assessed_decks, assessment_paragraphs, marked_plaintext, rescue_paragraphs,
};

const BAR: usize = 40;
/// Prose in longer lines is hard to follow.
const MEASURE: u16 = 110;
const HOW_TO_TRY_HARDER: &str = "press t";

enum State {
    Searching(Job<Found>),
    Done(Found),
}

impl State {
    fn searching(search: &Arc<Search>, effort: Effort) -> Self {
        let search = Arc::clone(search);
        Self::Searching(Job::start(move |watch| search.run(effort, watch)))
    }
}

pub struct Findings {
    search: Arc<Search>,
    state: State,
    notices: Vec<String>,
    scroll: Scroll,
}

impl Findings {
    pub fn start(notices: Vec<String>, search: Search) -> Self {
        let search = Arc::new(search);
        Self {
            state: State::searching(&search, Effort::Usual),
            search,
            notices,
            scroll: Scroll::default(),
        }
    }

    fn report(&self) -> Option<&Report> {
        if let State::Done(Found::Checked(assessment)) = &self.state {
            assessment.report.as_ref()
        } else {
            None
        }
    }

    fn practice(&self) -> Option<&Restart> {
        self.report()?.practice.as_ref()
    }

    /// The deck to lay out again, if that is the remedy.
    fn deck_slides(&self) -> Option<Slides> {
        let report = self.report()?;
        let Some(Remedy::LayOut(restart)) = &report.remedy else {
            return None;
        };
        let slide = Slide::new(advice(report)?, restart.deck, Marks::default());
        Some(Slides::new("The deck to restart from".into(), vec![slide], restart.rules(), None))
    }

    /// The work that was checked, if the deck in hand could be added to it.
    fn papers(&self) -> Option<Papers> {
        self.report()?;
        match &*self.search {
            Search::Check { inspection, .. } => inspection.case()?.papers(),
            Search::Rescue { .. } => None,
        }
    }

    fn could_try_harder(&self) -> bool {
        matches!(&self.state, State::Done(found) if found.could_try_harder())
    }

    fn draw_found(&self, canvas: &mut Canvas, mut area: Rect, found: &Found) {
        if let Found::Checked(assessment) = found
            && let Some(decks) = assessed_decks(assessment)
        {
            area = draw_pair(canvas, area, &decks, assessment.rules.suit_order);
        }
        let inside = canvas.text_panel(area, title(found));
        let width = inside.width.min(MEASURE);
        let mut blocks = Vec::new();
        if let Found::Rescued(rescued) = found {
            blocks.push(Canvas::wrapped(&marked_plaintext(&rescued.plaintext), width, Style::new().bold()));
        }
        blocks.extend(
            paragraphs(found, self.search.receipt())
                .into_iter()
                .map(|paragraph| canvas.toned(&toned(paragraph), width)),
        );
        for notice in &self.notices {
            blocks.push(Canvas::wrapped(&format!("Note: {notice}."), width, canvas.theme.faint()));
        }
        let spaced = blocks.join(&Line::default());
        self.scroll.draw(
            canvas,
            inside,
            if spaced.len() <= inside.height.into() {
                spaced
            } else {
                blocks.concat()
            },
        );
    }
}

fn title(found: &Found) -> &'static str {
    match found {
        Found::Checked(assessment) if assessment.is_right() => "Your work is right",
        Found::Checked(_) => "Your work is wrong",
        Found::Rescued(rescued) if rescued.is_confident() => "Rescued",
        Found::Rescued(_) => "Not recovered",
        Found::Nothing(_) => "Not searched",
    }
}

fn paragraphs(found: &Found, receipt: Option<&Receipt>) -> Vec<Paragraph> {
    match found {
        Found::Checked(assessment) => {
            let mut paragraphs = assessment_paragraphs(assessment, receipt, HOW_TO_TRY_HARDER);
            // The advice to lay a deck out is shown with that deck.
            let report = assessment
                .report
                .as_ref()
                .filter(|report| !matches!(report.remedy, Some(Remedy::LayOut(_))));
            paragraphs.extend(report.and_then(advice).map(Paragraph::Remark));
            paragraphs
        }
        Found::Rescued(rescued) => rescue_paragraphs(rescued, HOW_TO_TRY_HARDER),
        Found::Nothing(cause) => vec![Paragraph::Wrong(cause.clone())],
    }
}

fn toned(paragraph: Paragraph) -> (Tone, String) {
    match paragraph {
        Paragraph::Right(text) => (Tone::Right, text),
        Paragraph::Wrong(text) => (Tone::Wrong, text),
        Paragraph::Remark(text) => (Tone::Neutral, text),
    }
}

pub(super) fn draw_progress(canvas: &mut Canvas, area: Rect, percent: u8) {
    let inside = canvas.panel(area, "Searching");
    let done = BAR * usize::from(percent) / 100;
    let line = Line::from_iter([
        Span::styled("━".repeat(done), canvas.theme.accent()),
        Span::styled("·".repeat(BAR - done), canvas.theme.faint()),
        format!(" {percent:>3}%").into(),
    ]);
    canvas.widget(inside.centered_vertically(Constraint::Length(1)), line.centered());
}

impl Screen for Findings {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match (&intent, &self.state) {
            (Intent::Char(' '), State::Searching(job)) => job.watch.cancel(),
            (Intent::Enter, _) if let Some(practice) = self.practice() => {
                return Flow::Open(Train::start(practice.trainer(), desk, &[]));
            }
            (Intent::Char('d'), _) if let Some(slides) = self.deck_slides() => return Flow::open(slides),
            (Intent::Char('n'), _) if let Some(papers) = self.papers() => {
                return Flow::open(DeckNow::start(papers, self.notices.clone()));
            }
            (Intent::Char('t'), _) if self.could_try_harder() => {
                self.state = State::searching(&self.search, Effort::Thorough);
                self.scroll = Scroll::default();
            }
            _ => _ = self.scroll.react(&intent),
        }
        Flow::back_on(&intent)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        match &self.state {
            State::Done(found) => self.draw_found(canvas, area, found),
            State::Searching(job) => draw_progress(canvas, area, job.watch.percent()),
        }
    }

    fn keys(&self) -> Vec<KeyHint> {
        if matches!(self.state, State::Searching(_)) {
            return KeyHint::list(&[("Space", "stop")]);
        }
        let keys = [
            self.practice().map(|_| ("Enter", "train there")),
            self.deck_slides().map(|_| ("d", "restart deck")),
            self.papers().map(|_| ("n", "give the deck now")),
            self.could_try_harder().then_some(("t", "try harder")),
            Some(("↑↓", "scroll")),
        ];
        KeyHint::list(&Vec::from_iter(keys.into_iter().flatten()))
    }

    fn wake_in(&self) -> Option<Duration> {
        matches!(self.state, State::Searching(_)).then_some(Duration::from_millis(30))
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        if let State::Searching(job) = &self.state
            && let Some(found) = job.take()
        {
            self.state = State::Done(found);
        }
        Flow::Stay
    }
}
