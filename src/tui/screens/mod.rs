//! The screens.

mod browser;
mod check;
mod course;
mod help;
mod home;
mod key_fields;
mod lab;
mod opening;
mod progress;
mod puzzle;
mod replay;
mod saved;
mod setup;
mod slides;
mod train;
mod worksheet;

pub use check::DeckNow;
pub use course::Lessons;
pub use help::Help;
pub use home::Home;
pub use opening::session_screen;
pub use replay::Replay;
