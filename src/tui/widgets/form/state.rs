//! A form's fields, which of them are in view, and which has the focus.

use std::str::FromStr;

use super::field::{Field, FieldError};
use super::value::FieldValue;
use crate::engine::Tone;
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::KeyHint;
use crate::tui::widgets::line_editor::LineEditor;

pub(super) struct FieldState {
    pub field: Field,
    pub value: FieldValue,
    /// Of no use with the other choices, and so holding nothing.
    is_hidden: bool,
    /// In view even while the form is folded.
    is_essential: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FormRow {
    /// The field with this index.
    Field(usize),
    /// The row that folds and unfolds the rest.
    More,
}

pub struct Form {
    /// What its choices are remembered under.
    pub(super) name: &'static str,
    pub(super) fields: Vec<FieldState>,
    pub(super) focus: FormRow,
    pub(super) is_unfolded: bool,
    /// What came of the last Enter.
    pub(super) outcome: Option<(Tone, String)>,
}

impl Form {
    pub fn named(name: &'static str) -> Self {
        Self {
            name,
            fields: Vec::new(),
            focus: FormRow::Field(0),
            is_unfolded: false,
            outcome: None,
        }
    }

    fn with(mut self, field: Field, value: FieldValue) -> Self {
        self.fields
            .push(FieldState { field, value, is_hidden: false, is_essential: false });
        self
    }

    pub fn with_text(self, field: Field, suggestion: &str) -> Self {
        let editor = LineEditor::holding(suggestion);
        self.with(field, FieldValue::Text { editor, is_suggested: !suggestion.is_empty() })
    }

    pub fn with_choice(self, field: Field, options: impl IntoIterator<Item = impl ToString>) -> Self {
        let options = options.into_iter().map(|option| option.to_string()).collect();
        self.with(field, FieldValue::Choice { options, chosen: 0 })
    }

    /// Keeps these fields in view while the rest are folded.
    pub fn with_essentials(mut self, essentials: &[Field]) -> Self {
        for state in &mut self.fields {
            state.is_essential |= essentials.contains(&state.field);
        }
        self
    }

    /// None for a field that is hidden.
    fn index_of(&self, field: Field) -> Option<usize> {
        self.fields.iter().position(|state| state.field == field && !state.is_hidden)
    }

    /// What a field holds: its text, or the option chosen. A hidden one holds nothing, but keeps its value.
    pub fn text(&self, field: Field) -> &str {
        self.index_of(field).map_or("", |index| self.fields[index].value.text())
    }

    /// A field's text without the spaces around it, unless that leaves nothing.
    pub fn filled_text(&self, field: Field) -> Option<&str> {
        Some(self.text(field).trim()).filter(|text| !text.is_empty())
    }

    /// A choice among the names of a type.
    pub fn chosen<T: FromStr>(&self, field: Field) -> Option<T> {
        self.text(field).parse().ok()
    }

    pub fn is_yes(&self, field: Field) -> bool {
        self.text(field) == "yes"
    }

    pub fn show(&mut self, field: Field, is_shown: bool) {
        for state in self.fields.iter_mut().filter(|state| state.field == field) {
            state.is_hidden = !is_shown;
        }
    }

    /// Says what is wrong, and puts the focus on the field to mend.
    pub fn refuse(&mut self, error: FieldError) {
        if let Some(index) = self.index_of(error.field) {
            self.focus = FormRow::Field(index);
        }
        self.outcome = Some((Tone::Wrong, error.message));
    }

    /// Says that the form has done its job.
    pub fn confirm(&mut self, done: String) {
        self.outcome = Some((Tone::Right, done));
    }

    /// The rows that are in view.
    pub(super) fn rows(&self) -> Vec<FormRow> {
        let mut rows = Vec::new();
        let mut has_folded_any = false;
        for (index, state) in self.fields.iter().enumerate() {
            if state.is_hidden {
                continue;
            }
            let row = FormRow::Field(index);
            // A value that has been changed is in force, and so is never folded out of sight.
            if self.is_unfolded || state.is_essential || state.value.is_changed() || self.focus == row {
                rows.push(row);
            } else {
                has_folded_any = true;
            }
        }
        if has_folded_any || self.is_unfolded {
            rows.push(FormRow::More);
        }
        rows
    }

    /// Which of the rows has the focus, from 0.
    pub(super) fn focus_among(&self, rows: &[FormRow]) -> usize {
        rows.iter().position(|&row| row == self.focus).unwrap_or(0)
    }

    pub(super) fn focused(&self) -> Option<&FieldState> {
        match self.focus {
            FormRow::Field(index) => self.fields.get(index),
            FormRow::More => None,
        }
    }

    pub fn is_on_text(&self) -> bool {
        self.focused()
            .is_some_and(|state| matches!(state.value, FieldValue::Text { .. }))
    }

    pub fn is_submitted_by(&self, intent: &Intent) -> bool {
        *intent == Intent::Enter && self.focus != FormRow::More
    }

    pub fn react(&mut self, intent: &Intent) {
        let rows = self.rows();
        let current = self.focus_among(&rows);
        match *intent {
            // The rest of a click must not clear the outcome that its start led to.
            Intent::Release(_) | Intent::Drag(_) => return,
            Intent::Up | Intent::BackTab => self.focus = rows[(current + rows.len() - 1) % rows.len()],
            Intent::Down | Intent::Tab => self.focus = rows[(current + 1) % rows.len()],
            Intent::Press(Target::Row(clicked)) if rows.get(clicked) == Some(&FormRow::More) => self.fold_or_unfold(),
            // A first click gives a row the focus, and only a click on the focused row changes its value.
            Intent::Press(Target::Row(clicked)) if clicked != current => {
                self.focus = rows.get(clicked).copied().unwrap_or(self.focus);
            }
            _ => self.react_in_focused_row(intent),
        }
        self.outcome = None;
    }

    fn react_in_focused_row(&mut self, intent: &Intent) {
        match self.focus {
            FormRow::Field(index) => self.fields[index].value.react(intent),
            FormRow::More if matches!(intent, Intent::Enter | Intent::Right | Intent::Char(' ')) => {
                self.fold_or_unfold()
            }
            FormRow::More => {}
        }
    }

    /// The focus goes to the first row that comes into view, if any does.
    fn fold_or_unfold(&mut self) {
        self.focus = FormRow::More;
        let before = self.rows();
        self.is_unfolded = !self.is_unfolded;
        self.focus = self
            .rows()
            .into_iter()
            .find(|row| !before.contains(row))
            .unwrap_or(FormRow::More);
    }

    /// `enter` is what submitting the form does.
    pub fn keys(&self, enter: &'static str) -> Vec<KeyHint> {
        match self.focused().map(|state| &state.value) {
            Some(FieldValue::Text { .. }) => KeyHint::list(&[("↑↓", "field"), ("Ctrl-U", "clear"), ("Enter", enter)]),
            Some(FieldValue::Choice { .. }) => KeyHint::list(&[("↑↓", "field"), ("←→", "change"), ("Enter", enter)]),
            None if self.is_unfolded => KeyHint::list(&[("↑↓", "field"), ("Enter", "fold them")]),
            None => KeyHint::list(&[("↑↓", "field"), ("Enter", "show them")]),
        }
    }
}
