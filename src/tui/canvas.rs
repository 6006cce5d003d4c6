//! What screens draw on.
//!
//! A canvas lasts for one frame. It wraps the frame's buffer and clips everything to it, so a screen need not check
//! that what it draws is inside the window. Whoever draws something that can be clicked also notes its area as a
//! target. The app looks the next click up in those notes, so no screen works its layout out a second time.
//!
//! Screens draw with any symbols that they like. Those that the terminal cannot show are replaced in one pass at the
//! end, a character for a character, so that nothing shifts.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Widget};

use super::intent::Target;
use super::motion::MotionFrame;
use super::theme::{Palette, SIGN_WIDTH, Theme, sign};
use crate::cipher::Alphabet;
use crate::engine::Tone;
use crate::notation::printable;

/// The columns, or the lines, that a panel's two borders take between them.
pub const BORDERS: u16 = 2;

pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    pub theme: Theme,
    targets: Vec<(Rect, Target)>,
    /// Where the terminal's own cursor is to stand, if text is being typed.
    pub cursor: Option<Position>,
    /// How far the deck on show has moved, if it is moving.
    pub motion: Option<MotionFrame>,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, theme: Theme) -> Self {
        Self {
            buffer,
            theme,
            targets: Vec::new(),
            cursor: None,
            motion: None,
        }
    }

    /// Draws a widget in as much of `area` as is inside the window.
    pub fn widget(&mut self, area: Rect, widget: impl Widget) {
        widget.render(area.intersection(self.buffer.area), self.buffer);
    }

    /// Draws one line from a point, and returns the area that it took.
    pub fn put<'t>(&mut self, x: u16, y: u16, line: impl Into<Line<'t>>) -> Rect {
        let line = line.into();
        let width = u16::try_from(line.width()).unwrap_or(u16::MAX);
        let area = Rect::new(x, y, width, 1);
        self.widget(area, line);
        area
    }

    /// Draws as many lines as fit.
    pub fn lines<'t>(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'t>>) {
        for (row, line) in area.rows().zip(lines) {
            self.widget(row, line);
        }
    }

    /// Draws a titled box, and returns its inside.
    pub fn panel(&mut self, area: Rect, title: &str) -> Rect {
        let mut block = Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(self.theme.faint());
        if !title.is_empty() {
            block = block.title(Span::styled(format!(" {title} "), Style::reset().bold()));
        }
        let inside = block.inner(area);
        self.widget(area, block);
        inside
    }

    /// As [`Canvas::panel`], with a margin for prose.
    pub fn text_panel(&mut self, area: Rect, title: &str) -> Rect {
        self.panel(area, title).inner(Margin::new(1, 0))
    }

    /// Notes what a click in `area` is on.
    pub fn target(&mut self, area: Rect, target: Target) {
        self.targets.push((area, target));
    }

    /// Prose broken into lines. A line that fits keeps its spacing, so tables pass through.
    pub fn wrapped(text: &str, width: u16, style: Style) -> Vec<Line<'static>> {
        let options = textwrap::Options::new(width.max(1).into()).wrap_algorithm(textwrap::WrapAlgorithm::FirstFit);
        let mut lines = Vec::new();
        for paragraph in text.split('\n') {
            for line in textwrap::wrap(&printable(paragraph), &options) {
                lines.push(Line::styled(line.into_owned(), style));
            }
        }
        lines
    }

    /// Prose in a tone, hanging from that tone's sign.
    pub fn toned(&self, (tone, text): &(Tone, String), width: u16) -> Vec<Line<'static>> {
        let mut lines = Self::wrapped(text, width.saturating_sub(SIGN_WIDTH), self.theme.tone(*tone));
        for (index, line) in lines.iter_mut().enumerate() {
            let margin = if index == 0 { sign(*tone) } else { "  " };
            line.spans.insert(0, margin.into());
        }
        lines
    }

    /// Replaces whatever was drawn that the terminal cannot show, and returns the targets and the cursor. Nothing
    /// could stand in for the symbols of the alphabet, so they stay.
    pub fn finish(self, alphabet: Alphabet) -> (Vec<(Rect, Target)>, Option<Position>) {
        if self.theme.ascii || self.theme.palette == Palette::Eight {
            for cell in self.buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
                let drawn = cell.symbol().chars().next().unwrap_or(' ');
                if alphabet.letter(drawn).is_none() {
                    cell.set_char(self.theme.symbol(drawn));
                }
            }
        }
        (self.targets, self.cursor)
    }
}
