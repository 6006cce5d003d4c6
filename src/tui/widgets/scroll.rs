//! Text that may be longer than its panel.

use std::cell::Cell;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;

const LINES_PER_PAGE: isize = 6;
/// How far from the right of the text the sign that there is more begins.
const MORE_SIGN_INSET: u16 = 9;

#[derive(Debug, Default)]
pub struct Scroll {
    /// How many lines are above the view.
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
            Intent::PageUp => -LINES_PER_PAGE,
            Intent::PageDown => LINES_PER_PAGE,
            Intent::Home => isize::MIN,
            Intent::End => isize::MAX,
            _ => return false,
        };
        let furthest = self.furthest.get();
        // The panel may have grown, or the text shrunk, since the offset was set.
        let in_view = self.offset.min(furthest);
        self.offset = in_view.saturating_add_signed(by).min(furthest);
        true
    }

    /// Draws inside a panel, and says on its lower edge when there is more.
    pub fn draw(&self, canvas: &mut Canvas, inside: Rect, lines: Vec<Line>) {
        let furthest = lines.len().saturating_sub(inside.height.into());
        self.furthest.set(furthest);
        canvas.lines(inside, lines.into_iter().skip(self.offset.min(furthest)));
        if self.offset < furthest {
            let x = inside.right().saturating_sub(MORE_SIGN_INSET);
            canvas.put(x, inside.bottom(), Span::styled(" ↓ more ", canvas.theme.accent()));
        }
    }
}
