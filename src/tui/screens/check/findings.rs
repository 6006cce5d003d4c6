//! A search as it runs, and then what it found.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::marked_sheet::{MarkedSheet, SheetEvent};
use super::pair::draw_pair;
use super::progress_bar::{POLL_EVERY, SEARCHING, draw_progress_bar};
use super::search::{Found, Search};
use crate::cipher::Rules;
use crate::course::Slide;
use crate::diagnosis::Effort;
use crate::diagnosis::check::{Papers, Remedy, Report, Restart};
use crate::engine::{Marks, Tone};
use crate::reading::{CheckedMessage, Outcome, Reading, Verdict};
use crate::session::{Desk, Job};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen, ScreenRequest};
use crate::tui::screens::slides::Slides;
use crate::tui::widgets::scroll::Scroll;
use crate::wording::screens::check as prose;
use crate::wording::screens::notice::note;
use crate::wording::{
    Paragraph, advice, assessed_decks, assessment_paragraphs, closing_paragraph, marked_plaintext, opening_paragraph,
    rescue_paragraphs, summary_paragraph,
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
    /// The sheet with its parts marked, while that is shown in place of the report.
    marked: Option<MarkedSheet>,
}

impl Findings {
    pub fn start(notices: Vec<String>, search: Search) -> Self {
        let search = Arc::new(search);
        Self {
            state: SearchState::searching(&search, Effort::Usual),
            search,
            notices,
            scroll: Scroll::default(),
            marked: None,
        }
    }

    fn outcome(&self) -> Option<&Outcome> {
        match &self.state {
            SearchState::Done(Found::Checked(outcome)) => Some(outcome),
            SearchState::Done(Found::Rescued(_) | Found::BadSample(_)) | SearchState::Searching(_) => None,
        }
    }

    fn report(&self) -> Option<&Report> {
        self.outcome()?.foremost()?.assessment.report.as_ref()
    }

    /// The sheet with its parts marked, if the work is from one and has been checked.
    fn marked_sheet(&self) -> Option<MarkedSheet> {
        MarkedSheet::of(self.search.reading()?, &self.outcome()?.questions)
    }

    fn react_on_sheet(&mut self, intent: &Intent) {
        match self.marked.as_mut().map(|marked| marked.react(intent)) {
            Some(SheetEvent::Check(reading)) => *self = Self::start(self.notices.clone(), Search::Check(reading)),
            Some(SheetEvent::Close) => self.marked = None,
            Some(SheetEvent::None) | None => {}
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
        self.outcome()?.foremost()?.inspection.case()?.papers()
    }

    fn could_try_harder(&self) -> bool {
        matches!(&self.state, SearchState::Done(found) if found.could_try_harder())
    }

    fn draw_found(&self, canvas: &mut Canvas, mut area: Rect, found: &Found) {
        if let Some(CheckedMessage { assessment, .. }) = self.outcome().and_then(Outcome::foremost)
            && let Some(decks) = assessed_decks(assessment)
        {
            area = draw_pair(canvas, area, &decks, assessment.rules);
        }
        let inside = canvas.text_panel(area, title(found));
        let width = inside.width.min(PROSE_WIDTH);
        let mut blocks = Vec::new();
        if let Found::Rescued(rescued) = found {
            blocks.push(Canvas::wrapped(&marked_plaintext(&rescued.plaintext), width, Style::new().bold()));
        }
        for paragraph in paragraphs(found, self.search.reading()) {
            blocks.push(canvas.toned(&toned(paragraph), width));
        }
        let of_reading = self.search.reading().map_or(&[][..], |reading| &reading.notices);
        for notice in self.notices.iter().chain(of_reading) {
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
        Found::Checked(outcome) => match outcome.verdict() {
            Verdict::Right => "Your work is right",
            Verdict::Wrong => "Your work is wrong",
            Verdict::Unsure => "Not all of your work was checked",
        },
        Found::Rescued(rescued) if rescued.is_confident() => "Rescued",
        Found::Rescued(_) => "Not recovered",
        Found::BadSample(_) => "Not searched",
    }
}

fn paragraphs(found: &Found, reading: Option<&Reading>) -> Vec<Paragraph> {
    match found {
        Found::Checked(outcome) => reading.map_or(Vec::new(), |reading| outcome_paragraphs(reading, outcome)),
        Found::Rescued(rescued) => rescue_paragraphs(rescued, prose::HOW_TO_TRY_HARDER),
        Found::BadSample(cause) => vec![Paragraph::Wrong(prose::unusable_sample(cause))],
    }
}

fn outcome_paragraphs(reading: &Reading, outcome: &Outcome) -> Vec<Paragraph> {
    let mut paragraphs = Vec::from_iter(summary_paragraph(reading, outcome));
    // The decks on the screen and the keys are for the first message that is wrong, so it comes first.
    let mut checked: Vec<_> = outcome.checked.iter().collect();
    checked.sort_by_key(|message| message.assessment.is_right());
    for message in checked {
        paragraphs.extend(opening_paragraph(reading, message));
        paragraphs.extend(assessment_paragraphs(&message.assessment, prose::HOW_TO_TRY_HARDER));
        // The advice to lay a deck out is left to `deck_slides`, which shows it with that deck.
        if let Some(report) = &message.assessment.report
            && !matches!(report.remedy, Some(Remedy::LayOut(_)))
        {
            paragraphs.extend(advice(report).map(Paragraph::Remark));
        }
    }
    paragraphs.extend(closing_paragraph(outcome));
    paragraphs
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
        if self.marked.is_some() {
            // With nothing checked there is no report to go back to.
            let has_report = self.outcome().is_some_and(|outcome| !outcome.checked.is_empty());
            self.react_on_sheet(&intent);
            return if has_report { Flow::Stay } else { Flow::back_on(&intent) };
        }
        match intent {
            Intent::Char('r') => self.marked = self.marked_sheet(),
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
        if let Some(marked) = &self.marked {
            return marked.draw(canvas, area);
        }
        match &self.state {
            SearchState::Done(found) => self.draw_found(canvas, area, found),
            SearchState::Searching(job) => draw_progress_bar(canvas, area, SEARCHING, job.watch.percent()),
        }
    }

    fn keys(&self) -> Vec<KeyHint> {
        if matches!(self.state, SearchState::Searching(_)) {
            return KeyHint::list(&[("Space", "stop")]);
        }
        if let Some(marked) = &self.marked {
            return marked.keys();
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
        if self.search.reading().is_some_and(Reading::is_from_sheet) {
            keys.push(KeyHint::new("r", "roles"));
        }
        if self.could_try_harder() {
            keys.push(KeyHint::new("t", "try harder"));
        }
        keys.push(KeyHint::new("↑↓", "scroll"));
        keys
    }

    fn rules(&self) -> Rules {
        self.search.rules()
    }

    fn wake_in(&self) -> Option<Duration> {
        let is_rereading = self.marked.as_ref().is_some_and(MarkedSheet::is_rereading);
        (is_rereading || matches!(self.state, SearchState::Searching(_))).then_some(POLL_EVERY)
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        if let Some(marked) = &mut self.marked {
            marked.await_rereading(Duration::ZERO);
        }
        if let SearchState::Searching(job) = &self.state
            && let Some(found) = job.take()
        {
            self.state = SearchState::Done(found);
            if self.outcome().is_some_and(|outcome| outcome.verdict() == Verdict::Unsure) {
                self.marked = self.marked_sheet();
            }
        }
        Flow::Stay
    }
}
