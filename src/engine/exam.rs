//! How an exam came out.

use std::time::Duration;

use super::{Goal, Level, Trainer};
use crate::cipher::Letter;

#[derive(Clone, Debug)]
pub struct ExamResult {
    /// The work was all done, and no wrong move was left standing. One that was undone in time is forgiven.
    pub is_passed: bool,
    pub took: Duration,
    /// One for each letter that was written.
    pub right_letters: Vec<Letter>,
}

impl Trainer {
    /// None for any other level, and until the exam is over.
    pub fn exam_result(&self) -> Option<ExamResult> {
        if self.setup().level != Level::Exam || !self.is_finished() {
            return None;
        }
        Some(ExamResult {
            is_passed: !self.is_given_up() && !self.has_wrong_move_standing(),
            took: self.log().iter().map(|entry| entry.event.took()).sum(),
            right_letters: self.right_letters(self.position().letters),
        })
    }

    /// The first so many letters of the right result.
    pub fn right_letters(&self, count: usize) -> Vec<Letter> {
        let alphabet = self.setup().rules.alphabet;
        let keys = self.plan.right_rounds().filter_map(|right| right.key).take(count);
        match &self.setup().goal {
            Goal::Message(direction, text) => text
                .iter()
                .zip(keys)
                .map(|(&text, key)| alphabet.combine(*direction, text, key))
                .collect(),
            Goal::Keying | Goal::Keystream | Goal::Exercises(_) | Goal::Puzzles(_) => keys.collect(),
        }
    }
}
