//! Labelled fields to fill in. The few that most people need are in view, and the rest are folded away.
//!
//! A field can be out of sight in two ways. A folded one still holds its value, and "More options" brings it into
//! view. A hidden one is of no use with the other choices, so it reads as empty until its screen shows it again.

mod field;
mod memory;
mod state;
mod value;
mod view;

pub use field::{Field, FieldError, at};
pub use state::Form;
