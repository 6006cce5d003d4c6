//! How a screen names a field of its form, and says what is wrong with one.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    /// A choice is remembered under this, so a new label forgets what was chosen.
    pub label: &'static str,
    /// What is said under the form while the field has the focus.
    pub help: &'static str,
}

/// Why a form cannot be used as it stands, and the field to mend.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct FieldError {
    pub field: Field,
    pub message: String,
}

impl FieldError {
    pub fn new(field: Field, cause: impl ToString) -> Self {
        Self { field, message: cause.to_string() }
    }
}

/// For `map_err`: makes any error an error in this field.
pub fn at<E: ToString>(field: Field) -> impl Fn(E) -> FieldError {
    move |error| FieldError::new(field, error)
}
