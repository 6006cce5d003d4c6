//! What a list shows of a session.

use jiff::tz::TimeZone;

use super::Saved;
use crate::engine::Hands;
use crate::notation::counted;
use crate::wording::course::title_of;

#[derive(Clone, Debug, serde::Serialize)]
pub struct Summary {
    pub started: String,
    /// As scripts know it. For a lesson this has its short name, where the title has its heading.
    pub description: String,
    pub title: String,
    /// The level's name, or `real-cards` in its place.
    pub level: &'static str,
    pub progress: String,
    pub finished: bool,
    /// None while an exam keeps them secret.
    pub mistakes: Option<usize>,
}

impl Summary {
    pub fn of(saved: &Saved) -> Self {
        let trainer = &saved.trainer;
        let setup = trainer.setup();
        Self {
            started: saved
                .started
                .instant
                .to_zoned_datetime(TimeZone::system())
                .strftime("%Y-%m-%d %H:%M")
                .to_string(),
            description: setup.description(),
            title: title_of(setup),
            level: if setup.hands == Hands::RealCards {
                setup.hands.name()
            } else {
                setup.level.name()
            },
            progress: trainer.progress(),
            finished: trainer.is_finished(),
            mistakes: trainer.disclosed_mistakes(),
        }
    }

    /// `guided, letter 3 of 10, 2 mistakes`.
    pub fn details(&self) -> String {
        let mistakes = self
            .mistakes
            .map_or(String::new(), |count| format!(", {}", counted(count, "mistake")));
        format!("{}, {}{mistakes}", self.level, self.progress)
    }
}
