//! Text that may be longer than its panel.

use std::cell::Cell;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;

#[derive(Debug, Default)]
pub struct Scroll {
    offset: usize,
    /// Only drawing knows how far there is to go.
    furthest: Cell<usize>,
}

impl Scroll {
    /// Whether the intent was one to scroll.
    pub fn react(&mut self, intent: &Intent) -> bool {
        let by = match intent {
            Intent::Up => -1,
            Intent::Down => 1,
            Intent::PageUp => -6,
            Intent::PageDown => 6,
            Intent::Home => isize::MIN,
            Intent::End => isize::MAX,
            _ => return false,
        };
        self.offset = self
            .offset
            .min(self.furthest.get())
            .saturating_add_signed(by)
            .min(self.furthest.get());
        true
    }

    /// Draws inside a panel, and says on its lower edge when there is more.
    pub fn draw(&self, canvas: &mut Canvas, inside: Rect, lines: Vec<Line>) {
        let furthest = lines.len().saturating_sub(inside.height.into());
        self.furthest.set(furthest);
        canvas.lines(inside, lines.into_iter().skip(self.offset.min(furthest)));
        if self.offset < furthest {
            canvas.put(
                inside.right().saturating_sub(9),
                inside.bottom(),
                Span::styled(" ↓ more ", canvas.theme.accent()),
            );
        }
    }
}
