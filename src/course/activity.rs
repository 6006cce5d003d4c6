//! What kind of session one is, so that like can be compared with like.
//!
//! A session file has one field, `title`, to say where the session came from. For an example it holds a name to show.
//! For anything in the course it holds an id, such as `Lesson: joker-a`. An id may look like a title, but it is never
//! reworded, or old sessions would stop counting. No other file of the course reads or writes that field.

use jiff::civil::Date;

use super::{Lesson, Skill};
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
        let marked = Self::marked_on(setup);
        // An unseen message only supplies the text, so an exam on one is an exam like any other.
        if setup.level == Level::Exam && matches!(marked, None | Some(Self::UnseenMessage)) {
            return Self::Exam(letters_to_work(setup));
        }
        marked.unwrap_or(Self::Free)
    }

    /// The activity whose id the setup bears, if it bears one.
    pub(super) fn marked_on(setup: &Setup) -> Option<Self> {
        Self::from_id(setup.title.as_deref()?)
    }

    /// What a session file knows it by. These never change, whatever is shown for them.
    fn id(self) -> Option<String> {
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
            Some(("Lesson", name)) => Lesson::named(name).map(Self::Lesson),
            Some(("Drill", "mixed")) => Some(Self::MixedDrill),
            Some(("Drill", skill)) => skill.parse().ok().map(Self::Drill),
            Some(("Daily", date)) => date.parse().ok().map(Self::Daily),
            _ => [Self::Review, Self::Retry, Self::FindTheSlip, Self::UnseenMessage]
                .into_iter()
                .find(|activity| activity.id().as_deref() == Some(id)),
        }
    }

    /// Whether scores at the two can be compared.
    pub fn is_like(self, other: Self) -> bool {
        self == other || matches!((self, other), (Self::Daily(_), Self::Daily(_)))
    }

    /// The setup, marked with this activity's id.
    pub fn marking(self, setup: Setup) -> Setup {
        Setup { title: self.id(), ..setup }
    }
}

impl Lesson {
    /// The lesson that a session was started from.
    pub fn of(setup: &Setup) -> Option<&'static Self> {
        let Activity::Lesson(lesson) = Activity::of(setup) else {
            return None;
        };
        Some(lesson)
    }
}

/// How many letters the passphrase and the message have together.
fn letters_to_work(setup: &Setup) -> usize {
    let message_letters = match &setup.goal {
        Goal::Message(_, text) => text.len(),
        Goal::Keying | Goal::Keystream | Goal::Exercises(_) | Goal::Puzzles(_) => 0,
    };
    setup.keying.len() + message_letters
}
