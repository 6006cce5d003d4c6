//! What one field holds, and how keys and clicks change it.

use crate::tui::intent::{Intent, Target};
use crate::tui::widgets::line_editor::LineEditor;

pub enum FieldValue {
    Text {
        editor: LineEditor,
        /// Whether it is only a suggestion, which typing replaces.
        is_suggested: bool,
    },
    Choice {
        options: Vec<String>,
        chosen: usize,
    },
}

impl FieldValue {
    /// The text, or the option chosen.
    pub fn text(&self) -> &str {
        match self {
            Self::Text { editor, .. } => editor.text(),
            Self::Choice { options, chosen } => &options[*chosen],
        }
    }

    /// Whether it holds text of the user's own, or an option other than the first.
    pub fn is_changed(&self) -> bool {
        match self {
            Self::Text { editor, is_suggested } => !is_suggested && !editor.text().is_empty(),
            Self::Choice { chosen, .. } => *chosen > 0,
        }
    }

    pub fn react(&mut self, intent: &Intent) {
        match self {
            Self::Text { editor, is_suggested } => {
                if *is_suggested && matches!(intent, Intent::Char(_) | Intent::Paste(_) | Intent::Edit(_)) {
                    *editor = LineEditor::default();
                }
                // Moving the cursor within a suggestion keeps it, to be edited.
                if editor.react(intent) {
                    *is_suggested = false;
                }
            }
            Self::Choice { options, chosen } => match intent {
                Intent::Left => *chosen = (*chosen + options.len() - 1) % options.len(),
                Intent::Right | Intent::Char(' ') | Intent::Press(Target::Row(_)) => {
                    *chosen = (*chosen + 1) % options.len();
                }
                _ => {}
            },
        }
    }
}
