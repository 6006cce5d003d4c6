//! The panel under the deck: what was just said, what is asked, and the line for the answer.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::engine::Tone;
use crate::tui::canvas::Canvas;

pub struct Dialogue<'a> {
    pub title: &'a str,
    pub said: Vec<(Tone, String)>,
    pub prompt: String,
    /// How to answer. It is the first thing to go when there is no room.
    pub advice: Option<String>,
}

impl Dialogue<'_> {
    /// Draws all but the answer, and returns the place for that.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let inside = canvas.text_panel(area, self.title);
        let [words, input] = Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(inside);
        let mut lines: Vec<Line> = self.said.iter().flat_map(|said| canvas.toned(said, words.width)).collect();
        lines.extend(Canvas::wrapped(&self.prompt, words.width, Style::new().bold()));
        if let Some(advice) = &self.advice {
            lines.extend(Canvas::wrapped(advice, words.width, canvas.theme.faint()));
        }
        canvas.lines(words, lines);
        let [sign, answer] = Layout::horizontal([Constraint::Length(2), Constraint::Fill(1)]).areas(input);
        canvas.widget(sign, Span::styled(">", canvas.theme.accent()));
        answer
    }
}
