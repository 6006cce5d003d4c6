//! What skills, lessons and sessions are called. Saved sessions know them by ids, so these are free to change.

use crate::course::{Activity, Lesson, Skill};
use crate::engine::Setup;

impl Skill {
    pub fn title(self) -> &'static str {
        match self {
            Self::Values => "Card values",
            Self::JokerA => "Joker A",
            Self::JokerB => "Joker B",
            Self::TripleCut => "Triple cut",
            Self::CountCut => "Count cut",
            Self::Output => "Output card",
            Self::Adding => "Adding",
            Self::Subtracting => "Subtracting",
            Self::Keying => "Letter cut",
        }
    }
}

impl Lesson {
    /// `Lesson 3: Joker A`.
    pub fn heading(&self) -> String {
        format!("Lesson {}: {}", self.number(), self.title())
    }
}

/// What a session is called in lists and headings.
pub fn title_of(setup: &Setup) -> String {
    match Activity::of(setup) {
        Activity::Lesson(lesson) => lesson.heading(),
        Activity::Drill(skill) => format!("Drill: {}", skill.title()),
        Activity::MixedDrill
        | Activity::Review
        | Activity::Retry
        | Activity::FindTheSlip
        | Activity::Daily(_)
        | Activity::UnseenMessage
        | Activity::Exam(_)
        | Activity::Free => setup.description(),
    }
}
