//! A few pages of words, each over the deck that it is about.

use std::cmp::Ordering;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::cipher::Rules;
use crate::course::{Lesson, Slide};
use crate::engine::MarkedDeck;
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen, ScreenRequest};
use crate::tui::widgets::deck::{DeckView, Showing};
use crate::tui::widgets::scroll::Scroll;
use crate::tui::widgets::table::Table;
use crate::tui::widgets::values::{card_values, letter_values};
use crate::wording::Instructions;

/// Prose in longer lines is hard to follow.
const PROSE_WIDTH: u16 = 100;
/// A panel of values that is any higher has a line to spare between its two tables.
const TIGHT_VALUES_HEIGHT: u16 = 12;

pub struct Slides {
    title: String,
    slides: Vec<Slide>,
    page: usize,
    scroll: Scroll,
    rules: Rules,
    /// The screen that the last page leads to, if not the one behind.
    then: Option<Box<dyn Screen>>,
    side: SidePanel,
    /// The lesson that these pages are, whose place is remembered.
    lesson: Option<&'static Lesson>,
}

/// What stands beside the deck.
enum SidePanel {
    Values,
    /// A repair's moves, of which the first is on the second page.
    Moves(Vec<String>),
}

impl Slides {
    /// There must be at least one slide.
    pub fn new(title: String, slides: Vec<Slide>, rules: Rules, then: Option<Box<dyn Screen>>) -> Self {
        Self {
            title,
            slides,
            page: 0,
            scroll: Scroll::default(),
            rules,
            then,
            side: SidePanel::Values,
            lesson: None,
        }
    }

    pub fn of_lesson(lesson: &'static Lesson, slides: Vec<Slide>, rules: Rules, then: Box<dyn Screen>) -> Self {
        Self {
            lesson: Some(lesson),
            ..Self::new(lesson.heading(), slides, rules, Some(then))
        }
    }

    pub fn of_repair(instructions: Instructions, rules: Rules) -> Self {
        let slides = Self::new("Putting your deck right".into(), instructions.slides, rules, None);
        Self { side: SidePanel::Moves(instructions.moves), ..slides }
    }

    fn slide(&self) -> &Slide {
        &self.slides[self.page]
    }

    fn last_page(&self) -> usize {
        self.slides.len() - 1
    }

    fn is_last(&self) -> bool {
        self.page == self.last_page()
    }

    fn remember_page(&self, page: usize, desk: &Desk) {
        let Some(lesson) = self.lesson else { return };
        desk.change_settings(|settings| {
            settings.pages.insert(lesson.name.into(), page);
            // A lesson opens at its first page anyway, so that needs no entry.
            settings.pages.retain(|_, page| *page > 0);
        });
    }

    fn remembered_page(&self, desk: &Desk) -> Option<usize> {
        let lesson = self.lesson?;
        desk.settings().ok()?.pages.get(lesson.name).copied()
    }

    fn turn_to(&mut self, page: usize, desk: &Desk) -> Flow {
        self.page = page.min(self.last_page());
        self.scroll = Scroll::default();
        self.remember_page(self.page, desk);
        Flow::Stay
    }

    fn go_on(&mut self, desk: &Desk) -> Flow {
        // The pages have been read or skipped, so next time they start from the first.
        self.remember_page(0, desk);
        match self.then.take() {
            Some(screen) => Flow::Replace(ScreenRequest::Built(screen)),
            None => Flow::Back,
        }
    }

    fn draw_values(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.text_panel(area, "Values");
        let mut lines = card_values(self.rules.for_deck(&self.slide().deck));
        if inside.height > TIGHT_VALUES_HEIGHT {
            lines.push(Line::default());
        }
        lines.extend(letter_values(self.rules.alphabet, inside.width, canvas.theme));
        canvas.lines(inside, lines);
    }

    fn draw_moves(&self, canvas: &mut Canvas, area: Rect, moves: &[String]) {
        let inside = canvas.panel(area, "Moves");
        let mut lines = Vec::new();
        for (page, words) in (1..).zip(moves) {
            lines.push(match self.page.cmp(&page) {
                Ordering::Greater => Line::styled(format!("✓ {words}"), canvas.theme.faint()),
                Ordering::Equal => Line::styled(format!("▸ {words}"), canvas.theme.accent()),
                Ordering::Less => Line::from(format!("  {words}")),
            });
        }
        // A long list scrolls just far enough to keep the current move in view.
        let hidden = self.page.saturating_sub(inside.height.into());
        canvas.lines(inside, lines.into_iter().skip(hidden));
    }
}

impl Screen for Slides {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match intent {
            Intent::Enter if self.is_last() => self.go_on(desk),
            Intent::Tab if self.then.is_some() => self.go_on(desk),
            Intent::Enter | Intent::Right | Intent::Char(' ') => self.turn_to(self.page + 1, desk),
            Intent::Left => self.turn_to(self.page.saturating_sub(1), desk),
            _ => {
                self.scroll.react(&intent);
                Flow::back_on(&intent)
            }
        }
    }

    fn shown(&mut self, desk: &Desk) {
        if let Some(page) = self.remembered_page(desk) {
            self.page = page.min(self.last_page());
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let table = Table::new(area);
        let slide = self.slide();
        let title = Span::styled(format!(" {}", self.title), canvas.theme.accent());
        let page = format!(" · page {} of {}", self.page + 1, self.slides.len());
        canvas.widget(table.header, Line::from(vec![title, page.into()]));
        let showing = match &self.side {
            SidePanel::Values => {
                self.draw_values(canvas, table.side);
                Showing::Values
            }
            SidePanel::Moves(moves) => {
                self.draw_moves(canvas, table.side, moves);
                Showing::Positions
            }
        };
        let view = DeckView {
            deck: slide.deck,
            rules: self.rules,
            marks: slide.marks.clone(),
            showing,
            cursor: None,
        };
        view.draw(canvas, table.deck, table.cards, "Deck");
        let words = canvas.text_panel(table.words, "");
        let lines = Canvas::wrapped(&slide.text, words.width.min(PROSE_WIDTH), Style::new());
        self.scroll.draw(canvas, words, lines);
    }

    fn deck_on_show(&self) -> Option<MarkedDeck> {
        let slide = self.slide();
        Some(MarkedDeck { deck: slide.deck, marks: slide.marks.clone() })
    }

    fn keys(&self) -> Vec<KeyHint> {
        let enter = if !self.is_last() {
            "next page"
        } else if self.then.is_some() {
            "your turn"
        } else if matches!(self.side, SidePanel::Moves(_)) {
            "look over the deck"
        } else {
            "done"
        };
        let mut keys = vec![KeyHint::new("Enter", enter)];
        if self.page > 0 {
            keys.push(KeyHint::new("←", "page before"));
        }
        if self.then.is_some() && !self.is_last() {
            keys.push(KeyHint::new("Tab", "skip to your turn"));
        }
        keys
    }

    fn rules(&self) -> Rules {
        self.rules.for_deck(&self.slide().deck)
    }
}
