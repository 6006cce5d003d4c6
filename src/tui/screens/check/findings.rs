//! A search as it runs, and then what it found.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::pair::draw_pair;
use super::progress_bar::{POLL_EVERY, draw_progress_bar};
use super::search::{Found, Search};
use crate::course::Slide;
use crate::diagnosis::Effort;
use crate::diagnosis::check::{Papers, Remedy, Report, Restart};
use crate::engine::{Marks, Tone};
use crate::session::{Desk, Job};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen, ScreenRequest};
use crate::tui::screens::slides::Slides;
use crate::tui::widgets::scroll::Scroll;
use crate::wording::screens::check as prose;
use crate::wording::screens::notice::note;
use crate::wording::{
    Paragraph, Receipt, advice, assessed_decks, assessment_paragraphs, marked_plaintext, rescue_paragraphs,
};

/// Prose in longer lines is hard to follow.
const PROSE_WIDTH: u16 = 110;

enum SearchState {
    Searching(Job<Found>),
    Done(Found),
}

impl SearchState {
    fn searching(search: &Arc<Search>, effort: Effort) -> Self {
        let search = Arc::clone(search);
        Self::Searching(Job::start(move |watch| search.run(effort, watch)))
    }
}

pub struct Findings {
    search: Arc<Search>,
    state: SearchState,
    notices: Vec<String>,
    scroll: Scroll,
}

impl Findings {
    pub fn start(notices: Vec<String>, search: Search) -> Self {
        let search = Arc::new(search);
        Self {
            state: SearchState::searching(&search, Effort::Usual),
            search,
            notices,
            scroll: Scroll::default(),
        }
    }

    fn report(&self) -> Option<&Report> {
        if let SearchState::Done(Found::Checked(assessment)) = &self.state {
            assessment.report.as_ref()
        } else {
            None
        }
    }

    /// The round that went wrong, if the report offers it for doing again in the trainer.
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
        // A search that is still running, or that made no report, has nothing to add a deck to.
        self.report()?;
        match &*self.search {
            Search::Check { inspection, .. } => inspection.case()?.papers(),
            Search::Rescue { .. } => None,
        }
    }

    fn could_try_harder(&self) -> bool {
        matches!(&self.state, SearchState::Done(found) if found.could_try_harder())
    }

    fn draw_found(&self, canvas: &mut Canvas, mut area: Rect, found: &Found) {
        if let Found::Checked(assessment) = found
            && let Some(decks) = assessed_decks(assessment)
        {
            area = draw_pair(canvas, area, &decks, assessment.rules.suit_order);
        }
        let inside = canvas.text_panel(area, title(found));
        let width = inside.width.min(PROSE_WIDTH);
        let mut blocks = Vec::new();
        if let Found::Rescued(rescued) = found {
            blocks.push(Canvas::wrapped(&marked_plaintext(&rescued.plaintext), width, Style::new().bold()));
        }
        for paragraph in paragraphs(found, self.search.receipt()) {
            blocks.push(canvas.toned(&toned(paragraph), width));
        }
        for notice in &self.notices {
            blocks.push(Canvas::wrapped(&note(notice), width, canvas.theme.faint()));
        }
        // Blank lines part the blocks only if everything still fits.
        let spaced = blocks.join(&Line::default());
        let lines = if spaced.len() <= inside.height.into() {
            spaced
        } else {
            blocks.concat()
        };
        self.scroll.draw(canvas, inside, lines);
    }
}

fn title(found: &Found) -> &'static str {
    match found {
        Found::Checked(assessment) if assessment.is_right() => "Your work is right",
        Found::Checked(_) => "Your work is wrong",
        Found::Rescued(rescued) if rescued.is_confident() => "Rescued",
        Found::Rescued(_) => "Not recovered",
        Found::BadSample(_) => "Not searched",
    }
}

fn paragraphs(found: &Found, receipt: Option<&Receipt>) -> Vec<Paragraph> {
    match found {
        Found::Checked(assessment) => {
            let mut paragraphs = assessment_paragraphs(assessment, receipt, prose::HOW_TO_TRY_HARDER);
            // The advice to lay a deck out is left to `deck_slides`, which shows it with that deck.
            if let Some(report) = &assessment.report
                && !matches!(report.remedy, Some(Remedy::LayOut(_)))
                && let Some(advice) = advice(report)
            {
                paragraphs.push(Paragraph::Remark(advice));
            }
            paragraphs
        }
        Found::Rescued(rescued) => rescue_paragraphs(rescued, prose::HOW_TO_TRY_HARDER),
        Found::BadSample(cause) => vec![Paragraph::Wrong(prose::unusable_sample(cause))],
    }
}

fn toned(paragraph: Paragraph) -> (Tone, String) {
    match paragraph {
        Paragraph::Right(text) => (Tone::Right, text),
        Paragraph::Wrong(text) => (Tone::Wrong, text),
        Paragraph::Remark(text) => (Tone::Neutral, text),
    }
}

impl Screen for Findings {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match intent {
            Intent::Char(' ') if let SearchState::Searching(job) = &self.state => job.watch.cancel(),
            Intent::Enter if let Some(practice) = self.practice() => {
                return Flow::Open(ScreenRequest::new_session(practice.trainer(), desk, Vec::new()));
            }
            Intent::Char('d') if let Some(slides) = self.deck_slides() => return Flow::open(slides),
            Intent::Char('n') if let Some(papers) = self.papers() => {
                let notices = self.notices.clone();
                return Flow::Open(ScreenRequest::DeckNow { papers: Box::new(papers), notices });
            }
            Intent::Char('t') if self.could_try_harder() => {
                self.state = SearchState::searching(&self.search, Effort::Thorough);
                self.scroll = Scroll::default();
            }
            _ => {
                self.scroll.react(&intent);
            }
        }
        Flow::back_on(&intent)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        match &self.state {
            SearchState::Done(found) => self.draw_found(canvas, area, found),
            SearchState::Searching(job) => draw_progress_bar(canvas, area, job.watch.percent()),
        }
    }

    fn keys(&self) -> Vec<KeyHint> {
        if matches!(self.state, SearchState::Searching(_)) {
            return KeyHint::list(&[("Space", "stop")]);
        }
        let mut keys = Vec::new();
        if self.practice().is_some() {
            keys.push(KeyHint::new("Enter", "train there"));
        }
        if self.deck_slides().is_some() {
            keys.push(KeyHint::new("d", "restart deck"));
        }
        if self.papers().is_some() {
            keys.push(KeyHint::new("n", "give the deck now"));
        }
        if self.could_try_harder() {
            keys.push(KeyHint::new("t", "try harder"));
        }
        keys.push(KeyHint::new("↑↓", "scroll"));
        keys
    }

    fn wake_in(&self) -> Option<Duration> {
        matches!(self.state, SearchState::Searching(_)).then_some(POLL_EVERY)
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        if let SearchState::Searching(job) = &self.state
            && let Some(found) = job.take()
        {
            self.state = SearchState::Done(found);
        }
        Flow::Stay
    }
}
