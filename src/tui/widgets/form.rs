//! Labelled fields to fill in.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::line_editor::LineEditor;
use crate::engine::Tone;
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::KeyHint;

const LABEL_WIDTH: u16 = 16;

/// A field's label, which also identifies it, and a sentence of help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field(pub &'static str, pub &'static str);

enum Value {
    Text(LineEditor),
    Choice { options: Vec<String>, chosen: usize },
}

/// Why a form cannot be used as it stands.
pub struct Fault(pub Field, pub String);

#[derive(Default)]
pub struct Form {
    fields: Vec<(Field, Value)>,
    hidden: Vec<Field>,
    focus: usize,
    /// What came of the last Enter.
    outcome: Option<(Tone, String)>,
}

impl Form {
    pub fn with_text(mut self, field: Field, text: &str) -> Self {
        self.fields.push((field, Value::Text(LineEditor::holding(text))));
        self
    }

    pub fn with_choice(mut self, field: Field, options: impl IntoIterator<Item = impl ToString>) -> Self {
        let options = options.into_iter().map(|option| option.to_string()).collect();
        self.fields.push((field, Value::Choice { options, chosen: 0 }));
        self
    }

    /// What a field holds: its text, or the option chosen. A hidden one holds nothing, but keeps its value.
    pub fn text(&self, field: Field) -> &str {
        match self.fields.iter().find(|(own, _)| *own == field && !self.hidden.contains(own)) {
            Some((_, Value::Text(editor))) => editor.text(),
            Some((_, Value::Choice { options, chosen })) => &options[*chosen],
            None => "",
        }
    }

    /// A choice among the names of a type.
    pub fn chosen<T: std::str::FromStr>(&self, field: Field) -> Option<T> {
        self.text(field).parse().ok()
    }

    pub fn show(&mut self, field: Field, is_shown: bool) {
        self.hidden.retain(|&hidden| hidden != field);
        self.hidden.extend((!is_shown).then_some(field));
    }

    pub fn refuse(&mut self, Fault(field, error): Fault) {
        self.focus = self.visible().into_iter().find(|&index| self.fields[index].0 == field).unwrap_or(self.focus);
        self.outcome = Some((Tone::Wrong, error));
    }

    /// Says that the form has done its job.
    pub fn confirm(&mut self, done: String) {
        self.outcome = Some((Tone::Right, done));
    }

    fn visible(&self) -> Vec<usize> {
        (0..self.fields.len()).filter(|&index| !self.hidden.contains(&self.fields[index].0)).collect()
    }

    pub fn is_on_text(&self) -> bool {
        matches!(self.fields[self.focus].1, Value::Text(_))
    }

    pub fn react(&mut self, intent: &Intent) {
        let visible = self.visible();
        let row = visible.iter().position(|&index| index == self.focus).unwrap_or(0);
        match (intent, &mut self.fields[self.focus].1) {
            (Intent::Up | Intent::BackTab, _) => self.focus = visible[(row + visible.len() - 1) % visible.len()],
            (Intent::Down | Intent::Tab, _) => self.focus = visible[(row + 1) % visible.len()],
            (&Intent::Press(Target::Row(clicked)), _) if clicked != row => {
                self.focus = visible.get(clicked).copied().unwrap_or(0)
            }
            (Intent::Left, Value::Choice { options, chosen }) => {
                *chosen = (*chosen + options.len() - 1) % options.len()
            }
            (Intent::Right | Intent::Char(' ') | Intent::Press(Target::Row(_)), Value::Choice { options, chosen }) => {
                *chosen = (*chosen + 1) % options.len();
            }
            (_, Value::Text(editor)) if !matches!(intent, Intent::Release(_)) => _ = editor.react(intent),
            _ => return,
        }
        self.outcome = None;
    }

    pub fn keys(&self, enter: &'static str) -> Vec<KeyHint> {
        let own = if self.is_on_text() { ("Ctrl-U", "clear") } else { ("←→", "change") };
        KeyHint::list(&[("↑↓", "field"), own, ("Enter", enter)])
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, title: &str) {
        let [list, foot] = Layout::vertical([Constraint::Fill(1), Constraint::Length(5)]).areas(area);
        let (inside, theme, visible) = (canvas.text_panel(list, title), canvas.theme, self.visible());
        let focus_row = visible.iter().position(|&index| index == self.focus).unwrap_or(0);
        let spacing = if usize::from(inside.height) >= 2 * visible.len() { 2 } else { 1 };
        let first = (focus_row + 1).saturating_sub(inside.height.into());
        for (spot, (row, &index)) in
            inside.rows().skip(spacing - 1).step_by(spacing).zip(visible.iter().enumerate().skip(first))
        {
            let ((Field(label, _), value), has_focus) = (&self.fields[index], index == self.focus);
            let [name, entry] = Layout::horizontal([Constraint::Length(LABEL_WIDTH), Constraint::Fill(1)]).areas(spot);
            let (sign, style) = if has_focus { ("▸", theme.accent()) } else { (" ", Style::new()) };
            canvas.widget(name, Span::styled(format!("{sign} {label}"), style));
            canvas.target(spot, Target::Row(row));
            match value {
                Value::Text(editor) => {
                    canvas.widget(
                        entry,
                        Span::styled("_".repeat(if editor.text().is_empty() { 24 } else { 0 }), theme.faint()),
                    );
                    editor.draw(canvas, entry, has_focus);
                }
                Value::Choice { options, chosen } => {
                    let current = if has_focus { theme.selected() } else { Style::new().bold() };
                    let option = |(index, option): (usize, &String)| match index == *chosen {
                        true => Span::styled(format!("[{option}]"), current),
                        false => Span::styled(format!(" {option} "), theme.faint()),
                    };
                    let all: Line = options.iter().enumerate().map(option).collect();
                    let one = Span::styled(format!("‹ {} ›", options[*chosen]), current);
                    canvas.widget(
                        entry,
                        if options.len() <= 5 && all.width() <= entry.width.into() { all } else { one.into() },
                    );
                }
            }
        }
        let foot = canvas.text_panel(foot, "");
        let lines = match &self.outcome {
            Some(outcome) => canvas.toned(outcome, foot.width),
            None => Canvas::wrapped(self.fields[self.focus].0.1, foot.width, Style::new()),
        };
        canvas.lines(foot, lines);
    }
}
