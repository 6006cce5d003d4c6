//! A line of text being typed.

use ratatui::layout::{Position, Rect};
use ratatui::widgets::Paragraph;
use tui_input::{Input, InputRequest};

use crate::notation::printable;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;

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
                self.paste(pasted);
                return true;
            }
            _ => return false,
        };
        self.0.handle(request);
        true
    }

    /// Inserts text at the cursor, without the line ends at its end. However long it is, all of it is kept, since
    /// whatever reads the text must be able to refuse it.
    fn paste(&mut self, pasted: &str) {
        let pasted = pasted.trim_end_matches('\n');
        let cursor = self.0.cursor();
        let before = self.text().chars().take(cursor);
        let after = self.text().chars().skip(cursor);
        let text = before.chain(pasted.chars()).chain(after).collect();
        self.0 = Input::new(text).with_cursor(cursor + pasted.chars().count());
    }

    /// Draws the text round the cursor if it has the focus, and otherwise its start.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, has_focus: bool) {
        let width = usize::from(area.width);
        if !has_focus {
            canvas.widget(area, Paragraph::new(self.excerpt(0, width)));
            return;
        }
        // Only the stretch around the cursor is measured, however long the text.
        let skipped = self.0.cursor().saturating_sub(width);
        let shown = Input::new(self.excerpt(skipped, width)).with_cursor(self.0.cursor() - skipped);
        // The last column is kept for the cursor.
        let scroll = shown.visual_scroll(width.saturating_sub(1));
        canvas.widget(area, Paragraph::new(shown.value()).scroll((0, scroll as u16)));
        let cursor_column = shown.visual_cursor().saturating_sub(scroll) as u16;
        canvas.cursor = Some(Position::new(area.x + cursor_column, area.y));
    }

    /// Two widths of the text from the character at `start`, made fit to show on one line.
    fn excerpt(&self, start: usize, width: usize) -> String {
        let excerpt: String = self.text().chars().skip(start).take(2 * width).collect();
        printable(&excerpt.replace(['\n', '\t'], " "))
    }
}
