//! A line of text being typed.

use ratatui::layout::{Position, Rect};
use ratatui::widgets::Paragraph;
use tui_input::{Input, InputRequest};

use crate::notation::printable;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;

/// Room for the longest message, spaces and all. Whatever reads the text refuses one that fills it.
const CHARACTER_LIMIT: usize = 100_000;

#[derive(Clone, Debug, Default)]
pub struct LineEditor(Input);

impl LineEditor {
    pub fn holding(text: &str) -> Self {
        Self(Input::new(text.into()))
    }

    /// The text, with the line ends of a paste still in it.
    pub fn text(&self) -> &str {
        self.0.value()
    }

    /// Whether the intent was one to edit.
    pub fn react(&mut self, intent: &Intent) -> bool {
        let request = match intent {
            Intent::Char(c) => InputRequest::InsertChar(*c),
            Intent::Edit(request) => *request,
            Intent::Left => InputRequest::GoToPrevChar,
            Intent::Right => InputRequest::GoToNextChar,
            Intent::Home => InputRequest::GoToStart,
            Intent::End => InputRequest::GoToEnd,
            Intent::Paste(pasted) => {
                let (old, at) = (self.0.value(), self.0.cursor());
                let pasted = pasted.trim_end_matches('\n');
                let text = old
                    .chars()
                    .take(at)
                    .chain(pasted.chars())
                    .chain(old.chars().skip(at))
                    .take(CHARACTER_LIMIT);
                self.0 = Input::new(text.collect()).with_cursor(at + pasted.chars().count());
                return true;
            }
            _ => return false,
        };
        self.0.handle(request);
        true
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, has_focus: bool) {
        // Only the stretch around the cursor is measured, however long the text.
        let skipped = if has_focus {
            self.0.cursor().saturating_sub(area.width.into())
        } else {
            0
        };
        let near: String = self.text().chars().skip(skipped).take(2 * usize::from(area.width)).collect();
        let shown = Input::new(printable(&near.replace(['\n', '\t'], " "))).with_cursor(self.0.cursor() - skipped);
        let scroll = if has_focus {
            shown.visual_scroll(usize::from(area.width).saturating_sub(1))
        } else {
            0
        };
        canvas.widget(area, Paragraph::new(shown.value()).scroll((0, scroll as u16)));
        if has_focus {
            canvas.cursor = Some(Position::new(area.x + shown.visual_cursor().saturating_sub(scroll) as u16, area.y));
        }
    }
}
