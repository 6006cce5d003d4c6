//! What screens draw on: the frame's buffer, and a note of what can be clicked where.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Widget};

use super::intent::Target;
use super::motion::Frame;
use super::theme::{Palette, Theme, sign};
use crate::engine::Tone;
use crate::notation::printable;

pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    pub theme: Theme,
    targets: Vec<(Rect, Target)>,
    pub cursor: Option<Position>,
    pub motion: Option<Frame>,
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

    pub fn widget(&mut self, area: Rect, widget: impl Widget) {
        widget.render(area.intersection(self.buffer.area), self.buffer);
    }

    /// Draws one line from a point, and returns the area that it took.
    pub fn put<'t>(&mut self, x: u16, y: u16, line: impl Into<Line<'t>>) -> Rect {
        let line = line.into();
        let area = Rect::new(x, y, line.width().min(u16::MAX.into()) as u16, 1);
        self.widget(area, line);
        area
    }

    /// Draws as many lines as fit.
    pub fn lines<'t>(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'t>>) {
        area.rows().zip(lines).for_each(|(row, line)| self.widget(row, line));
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
        self.panel(area, title).inner(ratatui::layout::Margin::new(1, 0))
    }

    pub fn target(&mut self, area: Rect, target: Target) {
        self.targets.push((area, target));
    }

    /// Prose broken into lines. A line that fits keeps its spacing, so tables pass through.
    pub fn wrapped(text: &str, width: u16, style: Style) -> Vec<Line<'static>> {
        let options = textwrap::Options::new(width.max(1).into()).wrap_algorithm(textwrap::WrapAlgorithm::FirstFit);
        let lines = |line: &str| {
            textwrap::wrap(&printable(line), &options)
                .iter()
                .map(|it| Line::styled(it.to_string(), style))
                .collect::<Vec<_>>()
        };
        text.split('\n').flat_map(lines).collect()
    }

    /// Prose in a tone, hanging from that tone's sign.
    pub fn toned(&self, (tone, text): &(Tone, String), width: u16) -> Vec<Line<'static>> {
        let mut lines = Self::wrapped(text, width.saturating_sub(2), self.theme.tone(*tone));
        for (index, line) in lines.iter_mut().enumerate() {
            line.spans.insert(0, if index == 0 { sign(*tone) } else { "  " }.into());
        }
        lines
    }

    /// Replaces whatever was drawn that the terminal cannot show.
    pub fn finish(self) -> (Vec<(Rect, Target)>, Option<Position>) {
        if self.theme.ascii || self.theme.palette == Palette::Eight {
            for cell in self.buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
                cell.set_char(cell.symbol().chars().next().map_or(' ', |symbol| self.theme.symbol(symbol)));
            }
        }
        (self.targets, self.cursor)
    }
}
