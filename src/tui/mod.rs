//! The screen. Events become intents, intents update a screen's state, and drawing only reads it.

mod app;
mod canvas;
mod intent;
mod job_control;
mod motion;
mod output;
mod paste;
mod runtime;
mod screen;
mod screens;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;

pub use app::Start;
pub use runtime::{Looks, run};
pub use terminal::has_terminal;
