//! What is shown while a search, or the reading of a sheet, runs in the background.

use std::time::Duration;

use ratatui::layout::{Constraint, Rect};
use ratatui::text::{Line, Span};

use crate::tui::canvas::Canvas;

/// How often to redraw the bar, and to see whether the search has ended.
pub const POLL_EVERY: Duration = Duration::from_millis(30);
/// A sheet that is read within this time is never shown as being read.
pub const PATIENCE: Duration = Duration::from_millis(200);
pub const READING: &str = "Reading your sheet";
pub const SEARCHING: &str = "Searching";
const BAR_WIDTH: usize = 40;

pub fn draw_progress_bar(canvas: &mut Canvas, area: Rect, title: &str, percent: u8) {
    let inside = canvas.panel(area, title);
    let done = BAR_WIDTH * usize::from(percent) / 100;
    let line = Line::from(vec![
        Span::styled("━".repeat(done), canvas.theme.accent()),
        Span::styled("·".repeat(BAR_WIDTH - done), canvas.theme.faint()),
        format!(" {percent:>3}%").into(),
    ]);
    canvas.widget(inside.centered_vertically(Constraint::Length(1)), line.centered());
}
