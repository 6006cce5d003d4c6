//! A list to choose from.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};

#[derive(Clone, Copy, Debug, Default)]
pub struct Menu {
    pub selected: usize,
}

impl Menu {
    /// Moves among `rows` rows, and returns the one that is chosen, if any is.
    pub fn react(&mut self, intent: &Intent, rows: usize) -> Option<usize> {
        let last = rows.checked_sub(1)?;
        self.selected = match *intent {
            Intent::Up | Intent::BackTab => self.selected.checked_sub(1).unwrap_or(last),
            Intent::Down | Intent::Tab => (self.selected + 1) % rows,
            Intent::PageUp => self.selected.saturating_sub(5),
            Intent::PageDown => self.selected + 5,
            Intent::Home => 0,
            Intent::End => last,
            Intent::Press(Target::Row(row)) => row,
            _ => self.selected,
        }
        .min(last);
        matches!(intent, Intent::Enter | Intent::Press(Target::Row(_))).then_some(self.selected)
    }

    /// Each row is a label and a few words about it.
    pub fn draw(self, canvas: &mut Canvas, area: Rect, rows: &[(String, String)]) {
        let width = rows.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
        let first = (self.selected + 1).saturating_sub(area.height.into());
        for (spot, (index, (label, about))) in area.rows().zip(rows.iter().enumerate().skip(first)) {
            let (sign, style, about_style) = match index == self.selected {
                true => ("▸", canvas.theme.selected(), Style::new()),
                false => (" ", Style::new(), canvas.theme.faint()),
            };
            let label = Span::styled(format!("{sign} {label:<width$} "), style);
            canvas.widget(spot, Line::from(vec![label, Span::styled(format!(" {about}"), about_style)]));
            canvas.target(spot, Target::Row(index));
        }
    }
}
