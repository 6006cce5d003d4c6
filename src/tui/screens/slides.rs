//! A few pages of words, each over the deck that it is about.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::cipher::{Conventions, DeckSize};
use crate::course::Slide;
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::deck::{DeckView, Showing};
use crate::tui::widgets::scroll::Scroll;
use crate::tui::widgets::table::Table;
use crate::tui::widgets::values::{card_values, letter_values};

pub struct Slides {
    title: String,
    slides: Vec<Slide>,
    page: usize,
    scroll: Scroll,
    rules: Conventions,
    /// The screen that the last page leads to, if not the one behind.
    then: Option<Box<dyn Screen>>,
}

impl Slides {
    /// There must be at least one slide.
    pub fn new(title: String, slides: Vec<Slide>, rules: Conventions, then: Option<Box<dyn Screen>>) -> Self {
        Self { title, slides, page: 0, scroll: Scroll::default(), rules, then }
    }

    fn is_last(&self) -> bool {
        self.page + 1 == self.slides.len()
    }
}

impl Screen for Slides {
    fn react(&mut self, intent: Intent, _desk: &Desk) -> Flow {
        self.page = match intent {
            Intent::Enter if self.is_last() => return self.then.take().map_or(Flow::Back, Flow::Replace),
            Intent::Tab if self.then.is_some() => return self.then.take().map_or(Flow::Back, Flow::Replace),
            Intent::Enter | Intent::Right | Intent::Char(' ') => (self.page + 1).min(self.slides.len() - 1),
            Intent::Left => self.page.saturating_sub(1),
            _ if self.scroll.react(&intent) => return Flow::Stay,
            _ => return Flow::back_on(&intent),
        };
        self.scroll = Scroll::default();
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (table, theme, slide) = (Table::new(area), canvas.theme, &self.slides[self.page]);
        let page = format!(" · page {} of {}", self.page + 1, self.slides.len());
        canvas.widget(
            table.header,
            Line::from(vec![Span::styled(format!(" {}", self.title), theme.accent()), page.into()]),
        );
        let (deck, order) = (slide.deck, self.rules.suit_order);
        let view = DeckView { deck, order, marks: slide.marks.clone(), showing: Showing::Values, cursor: None };
        view.draw(canvas, table.deck, table.cards, "Deck");
        let side = canvas.text_panel(table.side, "Values");
        let gap = (side.height > 12).then(Line::default);
        canvas.lines(
            side,
            card_values(deck.size(), order).into_iter().chain(gap).chain(letter_values(side.width, theme)),
        );
        let words = canvas.text_panel(table.words, "");
        self.scroll.draw(canvas, words, Canvas::wrapped(&slide.text, words.width.min(100), Default::default()));
    }

    fn keys(&self) -> Vec<KeyHint> {
        let enter = match (self.is_last(), &self.then) {
            (false, _) => "next page",
            (true, Some(_)) => "your turn",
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
