//! What the course says: the ladder, the skills, the JSON of `progress`, and the text of worksheets.

mod ladder;
mod progress_json;
mod titles;
mod worksheet;

pub use titles::title_of;
