//! What `pontifex learn`, `review` and `next` say outside a session.

use jiff::Timestamp;

use crate::course::{Lesson, Progress, Rung};

pub const HOW_TO_OPEN_A_LESSON: &str =
    "open a lesson with `pontifex learn NAME --plain`; `drill`, `daily` and `train` take --plain too";

/// A line of the list of lessons.
pub fn listed_lesson(lesson: &'static Lesson, progress: &Progress) -> String {
    let mut line = format!("{:<12} {}", lesson.name, lesson.heading());
    let state = progress.lesson_in_words(lesson).replace("✓ ", "done, ");
    if !state.is_empty() {
        line += &format!(" ({state})");
    }
    line
}

pub fn how_to_climb(progress: &Progress) -> String {
    format!("{}; `pontifex next --plain` starts the best next thing", progress.place_on_ladder())
}

pub fn next_lesson(lesson: &Lesson) -> String {
    format!("the next lesson is `pontifex learn {} --plain`", lesson.name)
}

pub fn nothing_to_review(progress: &Progress, now: Timestamp) -> String {
    format!("{}. A move comes back here after you have missed it.", progress.review_in_words(now))
}

pub fn test_for_rung(rung: Rung) -> String {
    format!("the test for this rung: {}", rung.test())
}
