//! A few pages of words, each over the deck that it is about.

use std::cmp::Ordering;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::cipher::{Conventions, DeckSize};
use crate::course::{Lesson, Slide};
use crate::engine::MarkedDeck;
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::deck::{DeckView, Showing};
use crate::tui::widgets::scroll::Scroll;
use crate::tui::widgets::table::Table;
use crate::tui::widgets::values::{card_values, letter_values};
use crate::wording::Instructions;

pub struct Slides {
    title: String,
    slides: Vec<Slide>,
    page: usize,
    scroll: Scroll,
    rules: Conventions,
    /// The screen that the last page leads to, if not the one behind.
    then: Option<Box<dyn Screen>>,
    side: Side,
    /// The lesson that these pages are, whose place is remembered.
    lesson: Option<&'static Lesson>,
}

/// What stands beside the deck.
enum Side {
    Values,
    /// A repair's moves, of which the first is on the second page.
    Moves(Vec<String>),
}

impl Slides {
    /// There must be at least one slide.
    pub fn new(title: String, slides: Vec<Slide>, rules: Conventions, then: Option<Box<dyn Screen>>) -> Self {
        Self {
            title,
            slides,
            page: 0,
            scroll: Scroll::default(),
            rules,
            then,
            side: Side::Values,
            lesson: None,
        }
    }

    pub fn of_lesson(lesson: &'static Lesson, slides: Vec<Slide>, rules: Conventions, then: Box<dyn Screen>) -> Self {
        Self {
            lesson: Some(lesson),
            ..Self::new(lesson.heading(), slides, rules, Some(then))
        }
    }

    fn remember(&self, page: usize, desk: &Desk) {
        let Some(lesson) = self.lesson else { return };
        desk.change_settings(|settings| {
            settings.pages.insert(lesson.name.into(), page);
            settings.pages.retain(|_, page| *page > 0);
        });
    }

    fn go_on(&mut self, desk: &Desk) -> Flow {
        self.remember(0, desk);
        self.then.take().map_or(Flow::Back, Flow::Replace)
    }

    pub fn of_repair(instructions: Instructions, rules: Conventions) -> Self {
        let slides = Self::new("Putting your deck right".into(), instructions.slides, rules, None);
        Self { side: Side::Moves(instructions.moves), ..slides }
    }

    fn draw_values(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.text_panel(area, "Values");
        let mut lines = card_values(self.rules().0, self.rules.suit_order);
        lines.extend((inside.height > 12).then(Line::default));
        lines.extend(letter_values(inside.width, canvas.theme));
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
        let hidden = self.page.saturating_sub(inside.height.into());
        canvas.lines(inside, lines.into_iter().skip(hidden));
    }

    fn is_last(&self) -> bool {
        self.page + 1 == self.slides.len()
    }
}

impl Screen for Slides {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        self.page = match intent {
            Intent::Enter if self.is_last() => return self.go_on(desk),
            Intent::Tab if self.then.is_some() => return self.go_on(desk),
            Intent::Enter | Intent::Right | Intent::Char(' ') => (self.page + 1).min(self.slides.len() - 1),
            Intent::Left => self.page.saturating_sub(1),
            _ if self.scroll.react(&intent) => return Flow::Stay,
            _ => return Flow::back_on(&intent),
        };
        self.scroll = Scroll::default();
        self.remember(self.page, desk);
        Flow::Stay
    }

    fn shown(&mut self, desk: &Desk) {
        let page = self.lesson.and_then(|lesson| desk.settings().ok()?.pages.remove(lesson.name));
        self.page = page.unwrap_or(self.page).min(self.slides.len() - 1);
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (table, theme, slide) = (Table::new(area), canvas.theme, &self.slides[self.page]);
        let page = format!(" · page {} of {}", self.page + 1, self.slides.len());
        canvas.widget(
            table.header,
            Line::from(vec![Span::styled(format!(" {}", self.title), theme.accent()), page.into()]),
        );
        let showing = match &self.side {
            Side::Values => {
                self.draw_values(canvas, table.side);
                Showing::Values
            }
            Side::Moves(moves) => {
                self.draw_moves(canvas, table.side, moves);
                Showing::Positions
            }
        };
        let order = self.rules.suit_order;
        let view = DeckView {
            deck: slide.deck,
            order,
            marks: slide.marks.clone(),
            showing,
            cursor: None,
        };
        view.draw(canvas, table.deck, table.cards, "Deck");
        let words = canvas.text_panel(table.words, "");
        self.scroll
            .draw(canvas, words, Canvas::wrapped(&slide.text, words.width.min(100), Default::default()));
    }

    fn deck_on_show(&self) -> Option<MarkedDeck> {
        let slide = &self.slides[self.page];
        Some(MarkedDeck { deck: slide.deck, marks: slide.marks.clone() })
    }

    fn keys(&self) -> Vec<KeyHint> {
        let enter = match (self.is_last(), &self.then) {
            (false, _) => "next page",
            (true, Some(_)) => "your turn",
            (true, None) if matches!(self.side, Side::Moves(_)) => "look over the deck",
            (true, None) => "done",
        };
        let back = (self.page > 0).then_some(("←", "page before"));
        let skip = (self.then.is_some() && !self.is_last()).then_some(("Tab", "skip to your turn"));
        KeyHint::list(&[Some(("Enter", enter)), back, skip].into_iter().flatten().collect::<Vec<_>>())
    }

    fn rules(&self) -> (DeckSize, Conventions) {
        (self.slides[self.page].deck.size(), self.rules)
    }
}
