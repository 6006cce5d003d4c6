//! Keeping a form's choices from one use to the next. Texts may be keys or messages, and are never kept.

use std::collections::BTreeMap;

use super::state::Form;
use super::value::FieldValue;
use crate::session::Desk;

impl Form {
    /// Takes up the choices that were made last time.
    pub fn recalled(mut self, desk: &Desk) -> Self {
        let choices = desk.settings().unwrap_or_default().forms.remove(self.name).unwrap_or_default();
        for state in &mut self.fields {
            if let FieldValue::Choice { options, chosen } = &mut state.value
                && let Some(remembered) = choices.get(state.field.label)
            {
                *chosen = options.iter().position(|option| option == remembered).unwrap_or(0);
            }
        }
        self
    }

    pub fn remember(&self, desk: &Desk) {
        let mut choices = BTreeMap::new();
        for state in &self.fields {
            if matches!(state.value, FieldValue::Choice { .. }) && state.value.is_changed() {
                choices.insert(state.field.label.to_owned(), state.value.text().to_owned());
            }
        }
        desk.change_settings(|settings| {
            settings.forms.insert(self.name.into(), choices);
            settings.forms.retain(|_, choices| !choices.is_empty());
        });
    }
}
