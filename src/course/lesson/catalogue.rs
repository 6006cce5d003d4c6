//! The lessons in their order, and what can be read from a script without following it.

use crate::course::Rung;

/// A lesson under the stable name that commands and saved sessions know it by.
#[derive(Debug, PartialEq, Eq)]
pub struct Lesson {
    pub name: &'static str,
    pub(super) script: &'static str,
}

macro_rules! lessons {
    ($($name:literal),+ $(,)?) => {
        &[$(Lesson { name: $name, script: include_str!(concat!("../../../assets/lessons/", $name, ".txt")) }),+]
    };
}

pub const LESSONS: &[Lesson] = lessons!(
    "first-round",
    "card-values",
    "joker-a",
    "joker-b",
    "wrapping",
    "triple-cut",
    "count-cut",
    "output",
    "letters",
    "message",
    "decrypting",
    "keying",
    "safety",
    "recovering",
    "real-cards",
);

impl Lesson {
    pub(in crate::course) fn named(name: &str) -> Option<&'static Self> {
        LESSONS.iter().find(|lesson| lesson.name == name)
    }

    /// Its place in the course, from 1.
    pub fn number(&self) -> usize {
        LESSONS.iter().take_while(|lesson| lesson.name != self.name).count() + 1
    }

    pub fn next(&self) -> Option<&'static Self> {
        // Numbers count from 1, so a lesson's number is the index of the next.
        LESSONS.get(self.number())
    }

    pub fn title(&self) -> &'static str {
        self.script
            .lines()
            .find_map(|line| line.strip_prefix("@title "))
            .unwrap_or(self.name)
    }

    /// The rung of the ladder that it leads to.
    pub fn rung(&self) -> Rung {
        let named = self.script.lines().find_map(|line| line.strip_prefix("@rung ")?.parse().ok());
        named.unwrap_or(Rung::Steps)
    }

    /// What is said once the learner has done the exercises.
    pub fn closing(&self) -> &'static str {
        self.script.split_once("@end").map_or("", |(_, closing)| closing.trim())
    }
}

impl Rung {
    /// The lessons that lead to it.
    pub fn lessons(self) -> impl Iterator<Item = &'static Lesson> {
        LESSONS.iter().filter(move |lesson| lesson.rung() == self)
    }
}
