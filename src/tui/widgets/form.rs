//! Labelled fields to fill in. The few that most people need are in view, and the rest are folded away.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::line_editor::LineEditor;
use crate::engine::Tone;
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::KeyHint;

const LABEL_WIDTH: u16 = 16;
/// With more options than this, only the chosen one is shown.
const MOST_IN_A_ROW: usize = 5;

/// A field's label, which also identifies it, and a sentence of help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field(pub &'static str, pub &'static str);

/// Why a form cannot be used as it stands.
pub struct Fault(pub Field, pub String);

/// Lays an error at a field's door.
pub fn at<E: ToString>(field: Field) -> impl Fn(E) -> Fault {
    move |error| Fault(field, error.to_string())
}

enum Value {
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

struct Entry {
    field: Field,
    value: Value,
    /// Of no use with the other choices, and so holding nothing.
    is_hidden: bool,
    is_essential: bool,
}

impl Entry {
    /// A choice that is in force is never out of sight.
    fn is_changed(&self) -> bool {
        match &self.value {
            Value::Text { editor, is_suggested } => !is_suggested && !editor.text().is_empty(),
            Value::Choice { chosen, .. } => *chosen > 0,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Row {
    Entry(usize),
    /// The row that folds and unfolds the rest.
    More,
}

pub struct Form {
    /// What its choices are remembered under.
    name: &'static str,
    entries: Vec<Entry>,
    focus: Row,
    is_unfolded: bool,
    /// What came of the last Enter.
    outcome: Option<(Tone, String)>,
}

impl Form {
    pub fn named(name: &'static str) -> Self {
        Self {
            name,
            entries: Vec::new(),
            focus: Row::Entry(0),
            is_unfolded: false,
            outcome: None,
        }
    }

    fn with(mut self, field: Field, value: Value) -> Self {
        self.entries.push(Entry { field, value, is_hidden: false, is_essential: false });
        self
    }

    pub fn with_text(self, field: Field, suggestion: &str) -> Self {
        self.with(
            field,
            Value::Text {
                editor: LineEditor::holding(suggestion),
                is_suggested: !suggestion.is_empty(),
            },
        )
    }

    pub fn with_choice(self, field: Field, options: impl IntoIterator<Item = impl ToString>) -> Self {
        let options = options.into_iter().map(|option| option.to_string()).collect();
        self.with(field, Value::Choice { options, chosen: 0 })
    }

    /// Keeps these fields in view while the rest are folded.
    pub fn with_essentials(mut self, fields: &[Field]) -> Self {
        for entry in &mut self.entries {
            entry.is_essential |= fields.contains(&entry.field);
        }
        self
    }

    /// Takes up the choices that were made last time. Texts may be keys or messages, and are never kept.
    pub fn recalled(mut self, desk: &Desk) -> Self {
        let choices = desk.settings().unwrap_or_default().forms.remove(self.name).unwrap_or_default();
        for Entry { field: Field(label, _), value, .. } in &mut self.entries {
            if let (Value::Choice { options, chosen }, Some(option)) = (value, choices.get(*label)) {
                *chosen = options.iter().position(|own| own == option).unwrap_or(0);
            }
        }
        self
    }

    pub fn remember(&self, desk: &Desk) {
        let choices = self
            .entries
            .iter()
            .filter_map(|Entry { field: Field(label, _), value, .. }| match value {
                Value::Choice { options, chosen } if *chosen > 0 => Some((label.to_string(), options[*chosen].clone())),
                Value::Choice { .. } | Value::Text { .. } => None,
            });
        desk.change_settings(|settings| {
            settings.forms.insert(self.name.into(), choices.collect());
            settings.forms.retain(|_, choices| !choices.is_empty());
        });
    }

    /// What a field holds: its text, or the option chosen. A hidden one holds nothing, but keeps its value.
    pub fn text(&self, field: Field) -> &str {
        match self
            .entries
            .iter()
            .find(|entry| entry.field == field && !entry.is_hidden)
            .map(|entry| &entry.value)
        {
            Some(Value::Text { editor, .. }) => editor.text(),
            Some(Value::Choice { options, chosen }) => &options[*chosen],
            None => "",
        }
    }

    /// A choice among the names of a type.
    pub fn chosen<T: std::str::FromStr>(&self, field: Field) -> Option<T> {
        self.text(field).parse().ok()
    }

    pub fn show(&mut self, field: Field, is_shown: bool) {
        for entry in self.entries.iter_mut().filter(|entry| entry.field == field) {
            entry.is_hidden = !is_shown;
        }
    }

    pub fn refuse(&mut self, Fault(field, error): Fault) {
        let index = self.entries.iter().position(|entry| entry.field == field && !entry.is_hidden);
        self.focus = index.map_or(self.focus, Row::Entry);
        self.outcome = Some((Tone::Wrong, error));
    }

    /// Says that the form has done its job.
    pub fn confirm(&mut self, done: String) {
        self.outcome = Some((Tone::Right, done));
    }

    fn rows(&self) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut has_more = self.is_unfolded;
        for (index, entry) in self.entries.iter().enumerate().filter(|(_, entry)| !entry.is_hidden) {
            if self.is_unfolded || entry.is_essential || entry.is_changed() || self.focus == Row::Entry(index) {
                rows.push(Row::Entry(index));
            } else {
                has_more = true;
            }
        }
        rows.extend(has_more.then_some(Row::More));
        rows
    }

    fn focused(&self) -> Option<&Entry> {
        if let Row::Entry(index) = self.focus {
            self.entries.get(index)
        } else {
            None
        }
    }

    pub fn is_on_text(&self) -> bool {
        self.focused().is_some_and(|entry| matches!(entry.value, Value::Text { .. }))
    }

    pub fn is_submitted_by(&self, intent: &Intent) -> bool {
        *intent == Intent::Enter && self.focus != Row::More
    }

    pub fn react(&mut self, intent: &Intent) {
        let rows = self.rows();
        let row = rows.iter().position(|&row| row == self.focus).unwrap_or(0);
        match *intent {
            Intent::Release(_) | Intent::Drag(_) => return,
            Intent::Up | Intent::BackTab => self.focus = rows[(row + rows.len() - 1) % rows.len()],
            Intent::Down | Intent::Tab => self.focus = rows[(row + 1) % rows.len()],
            Intent::Press(Target::Row(clicked)) if rows.get(clicked) == Some(&Row::More) => self.fold_or_unfold(),
            Intent::Press(Target::Row(clicked)) if clicked != row => {
                self.focus = rows.get(clicked).copied().unwrap_or(self.focus)
            }
            _ => match self.focus {
                Row::Entry(index) => change(&mut self.entries[index].value, intent),
                Row::More if matches!(intent, Intent::Enter | Intent::Right | Intent::Char(' ')) => {
                    self.fold_or_unfold()
                }
                Row::More => {}
            },
        }
        self.outcome = None;
    }

    fn fold_or_unfold(&mut self) {
        self.focus = Row::More;
        let before = self.rows();
        self.is_unfolded = !self.is_unfolded;
        self.focus = self.rows().into_iter().find(|row| !before.contains(row)).unwrap_or(Row::More);
    }

    pub fn keys(&self, enter: &'static str) -> Vec<KeyHint> {
        match self.focused().map(|entry| &entry.value) {
            Some(Value::Text { .. }) => KeyHint::list(&[("↑↓", "field"), ("Ctrl-U", "clear"), ("Enter", enter)]),
            Some(Value::Choice { .. }) => KeyHint::list(&[("↑↓", "field"), ("←→", "change"), ("Enter", enter)]),
            None => {
                KeyHint::list(&[("↑↓", "field"), ("Enter", if self.is_unfolded { "fold them" } else { "show them" })])
            }
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, title: &str) {
        let [list, foot] = Layout::vertical([Constraint::Fill(1), Constraint::Length(5)]).areas(area);
        let inside = canvas.text_panel(list, title);
        let rows = self.rows();
        let spacing = if usize::from(inside.height) >= 2 * rows.len() {
            2
        } else {
            1
        };
        let focus_row = rows.iter().position(|&row| row == self.focus).unwrap_or(0);
        let first = (focus_row + 1).saturating_sub(inside.height.into());
        let spots = inside.rows().skip(spacing - 1).step_by(spacing);
        for (spot, (number, &row)) in spots.zip(rows.iter().enumerate().skip(first)) {
            canvas.target(spot, Target::Row(number));
            self.draw_row(canvas, spot, row);
        }

        let foot = canvas.text_panel(foot, "");
        let help =
            self.focused()
                .map_or("Other keys, decks and conventions. Most people need none of them.", |entry| {
                    let Field(_, help) = entry.field;
                    help
                });
        let lines = match &self.outcome {
            Some(outcome) => canvas.toned(outcome, foot.width),
            None => Canvas::wrapped(help, foot.width, Style::new()),
        };
        canvas.lines(foot, lines);
    }

    fn draw_row(&self, canvas: &mut Canvas, spot: Rect, row: Row) {
        let has_focus = row == self.focus;
        let (sign, style) = if has_focus {
            ("▸", canvas.theme.accent())
        } else {
            (" ", Style::new())
        };
        let Row::Entry(index) = row else {
            let label = if self.is_unfolded {
                "Fewer options"
            } else {
                "More options…"
            };
            return canvas.widget(spot, Span::styled(format!("{sign} {label}"), canvas.theme.faint().patch(style)));
        };
        let Entry { field: Field(label, _), value, .. } = &self.entries[index];
        let [name, area] = Layout::horizontal([Constraint::Length(LABEL_WIDTH), Constraint::Fill(1)]).areas(spot);
        canvas.widget(name, Span::styled(format!("{sign} {label}"), style));
        match value {
            Value::Text { editor, is_suggested } => {
                editor.draw(canvas, area, has_focus);
                if editor.text().is_empty() {
                    canvas.widget(area, Span::styled("_".repeat(24), canvas.theme.faint()));
                } else if *is_suggested && has_focus {
                    canvas.widget(area, Span::styled(editor.text(), canvas.theme.selected()));
                }
            }
            Value::Choice { options, chosen } => draw_options(canvas, area, options, *chosen, has_focus),
        }
    }
}

fn change(value: &mut Value, intent: &Intent) {
    match value {
        Value::Text { editor, is_suggested } => {
            if *is_suggested && matches!(intent, Intent::Char(_) | Intent::Paste(_) | Intent::Edit(_)) {
                *editor = LineEditor::default();
            }
            *is_suggested &= !editor.react(intent);
        }
        Value::Choice { options, chosen } => match intent {
            Intent::Left => *chosen = (*chosen + options.len() - 1) % options.len(),
            Intent::Right | Intent::Char(' ') | Intent::Press(Target::Row(_)) => {
                *chosen = (*chosen + 1) % options.len()
            }
            _ => {}
        },
    }
}

fn draw_options(canvas: &mut Canvas, area: Rect, options: &[String], chosen: usize, has_focus: bool) {
    let current = if has_focus {
        canvas.theme.selected()
    } else {
        Style::new().bold()
    };
    let mut all = Line::default();
    for (index, option) in options.iter().enumerate() {
        all.push_span(if index == chosen {
            Span::styled(format!("[{option}]"), current)
        } else {
            Span::styled(format!(" {option} "), canvas.theme.faint())
        });
    }
    if options.len() <= MOST_IN_A_ROW && all.width() <= area.width.into() {
        canvas.widget(area, all);
    } else {
        canvas.widget(area, Span::styled(format!("‹ {} ›", options[chosen]), current));
    }
}
