//! What kind of session one is, so that like can be compared with like.

use jiff::civil::Date;

use super::{LESSONS, Lesson, Skill};
use crate::engine::{Goal, Level, Setup};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Lesson(&'static Lesson),
    Drill(Skill),
    MixedDrill,
    Review,
    /// The slips of the session before, tried again.
    Retry,
    FindTheSlip,
    Daily(Date),
    UnseenMessage,
    /// An exam of so many letters of passphrase and message.
    Exam(usize),
    /// Any other session.
    Free,
}

impl Activity {
    pub fn of(setup: &Setup) -> Self {
        let by_id = setup.title.as_deref().and_then(Self::from_id);
        match (by_id, setup.level) {
            (None | Some(Self::UnseenMessage), Level::Exam) => {
                let letters = if let Goal::Message(_, text) = &setup.goal {
                    text.len()
                } else {
                    0
                };
                Self::Exam(setup.keying.len() + letters)
            }
            (by_id, _) => by_id.unwrap_or(Self::Free),
        }
    }

    /// What a session file knows it by, in its `title`. These never change, whatever is shown for them.
    pub fn id(self) -> Option<String> {
        Some(match self {
            Self::Lesson(lesson) => format!("Lesson: {}", lesson.name),
            Self::Drill(skill) => format!("Drill: {skill}"),
            Self::MixedDrill => "Drill: mixed".into(),
            Self::Review => "Review".into(),
            Self::Retry => "Retry".into(),
            Self::FindTheSlip => "Find the slip".into(),
            Self::Daily(date) => format!("Daily: {date}"),
            Self::UnseenMessage => "An unseen message".into(),
            Self::Exam(_) | Self::Free => return None,
        })
    }

    fn from_id(id: &str) -> Option<Self> {
        match id.split_once(": ") {
            Some(("Lesson", name)) => LESSONS.iter().find(|lesson| lesson.name == name).map(Self::Lesson),
            Some(("Drill", "mixed")) => Some(Self::MixedDrill),
            Some(("Drill", skill)) => skill.parse().ok().map(Self::Drill),
            Some(("Daily", date)) => date.parse().ok().map(Self::Daily),
            _ => [Self::Review, Self::Retry, Self::FindTheSlip, Self::UnseenMessage]
                .into_iter()
                .find(|activity| activity.id().as_deref() == Some(id)),
        }
    }

    /// Whether a score at it says anything beside a score at the other.
    pub fn is_like(self, other: Self) -> bool {
        self == other || matches!((self, other), (Self::Daily(_), Self::Daily(_)))
    }

    /// The setup, marked as being this.
    pub fn marking(self, setup: Setup) -> Setup {
        Setup { title: self.id(), ..setup }
    }
}

/// What a session is called in lists and headings.
pub fn title_of(setup: &Setup) -> String {
    match Activity::of(setup) {
        Activity::Lesson(lesson) => lesson.heading(),
        Activity::Drill(skill) => format!("Drill: {}", skill.title()),
        _ => setup.description(),
    }
}
