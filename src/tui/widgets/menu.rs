//! A list to choose from.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};

const ROWS_PER_PAGE: usize = 5;

#[derive(Clone, Copy, Debug, Default)]
pub struct Menu {
    pub selected: usize,
}

impl Menu {
    /// Moves among `rows` rows, and returns the one that is chosen, if any is.
    pub fn react(&mut self, intent: &Intent, rows: usize) -> Option<usize> {
        let last = rows.checked_sub(1)?;
        let wanted = match *intent {
            Intent::Up | Intent::BackTab => self.selected.checked_sub(1).unwrap_or(last),
            Intent::Down | Intent::Tab => (self.selected + 1) % rows,
            Intent::PageUp => self.selected.saturating_sub(ROWS_PER_PAGE),
            Intent::PageDown => self.selected + ROWS_PER_PAGE,
            Intent::Home => 0,
            Intent::End => last,
            Intent::Press(Target::Row(row)) => row,
            _ => self.selected,
        };
        self.selected = wanted.min(last);
        let is_chosen = matches!(intent, Intent::Enter | Intent::Press(Target::Row(_)));
        is_chosen.then_some(self.selected)
    }

    /// Each row is a label and a few words about it.
    pub fn draw(self, canvas: &mut Canvas, area: Rect, rows: &[(String, String)]) {
        let width = rows.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
        // A long menu scrolls just far enough to keep the selected row in view.
        let first = (self.selected + 1).saturating_sub(area.height.into());
        for (index, spot) in (first..rows.len()).zip(area.rows()) {
            let (label, about) = &rows[index];
            let is_selected = index == self.selected;
            let sign = if is_selected { "▸" } else { " " };
            let style = if is_selected {
                canvas.theme.selected()
            } else {
                Style::new()
            };
            let about_style = if is_selected {
                Style::new()
            } else {
                canvas.theme.faint()
            };
            let label = Span::styled(format!("{sign} {label:<width$} "), style);
            canvas.widget(spot, Line::from(vec![label, Span::styled(format!(" {about}"), about_style)]));
            canvas.target(spot, Target::Row(index));
        }
    }
}
