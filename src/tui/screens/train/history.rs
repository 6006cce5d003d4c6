//! The lines typed so far.

use crate::tui::widgets::line_editor::LineEditor;

#[derive(Debug, Default)]
pub struct LineHistory {
    lines: Vec<String>,
    /// How far back the line on show is; 0 is the one being written.
    back: usize,
    /// The line that was being written when an earlier one was called up.
    unfinished: String,
}

impl LineHistory {
    pub fn remember(&mut self, line: &str) {
        self.back = 0;
        if self.lines.last().is_none_or(|last| last != line) {
            self.lines.push(line.into());
        }
    }

    pub fn recall_earlier(&mut self, editor: &mut LineEditor) {
        self.keep_unfinished(editor);
        self.back = (self.back + 1).min(self.lines.len());
        *editor = LineEditor::holding(self.line_on_show());
    }

    pub fn recall_later(&mut self, editor: &mut LineEditor) {
        self.keep_unfinished(editor);
        self.back = self.back.saturating_sub(1);
        *editor = LineEditor::holding(self.line_on_show());
    }

    /// An editor that has been cleared holds a new line, whichever one was called up into it.
    fn keep_unfinished(&mut self, editor: &LineEditor) {
        if self.back == 0 || editor.text().is_empty() {
            self.back = 0;
            self.unfinished = editor.text().into();
        }
    }

    fn line_on_show(&self) -> &str {
        self.lines.get(self.lines.len() - self.back).unwrap_or(&self.unfinished)
    }
}
