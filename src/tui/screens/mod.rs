//! The screens.

mod browser;
mod check;
mod course;
mod help;
mod home;
mod key_fields;
mod lab;
mod progress;
mod puzzle;
mod replay;
mod setup;
mod slides;
mod train;
mod worksheet;

pub use course::Lessons;
pub use help::Help;
pub use home::Home;
pub use replay::Replay;
pub use train::Train;
