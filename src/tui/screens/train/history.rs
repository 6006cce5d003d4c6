//! The lines typed so far.

use crate::tui::widgets::line_editor::LineEditor;

#[derive(Debug, Default)]
pub struct History {
    lines: Vec<String>,
    /// How far back the line on show is; 0 is the one being written.
    back: usize,
    unfinished: String,
}

impl History {
    pub fn remember(&mut self, line: &str) {
        self.back = 0;
        if self.lines.last().is_none_or(|last| last != line) {
            self.lines.push(line.into());
        }
    }

    /// Puts an earlier or a later line in the editor.
    pub fn recall(&mut self, editor: &mut LineEditor, earlier: bool) {
        if self.back == 0 || editor.text().is_empty() {
            (self.back, self.unfinished) = (0, editor.text().into());
        }
        self.back = if earlier {
            (self.back + 1).min(self.lines.len())
        } else {
            self.back.saturating_sub(1)
        };
        *editor = LineEditor::holding(self.lines.get(self.lines.len() - self.back).unwrap_or(&self.unfinished));
    }
}
