//! How a session came out.

use std::time::Duration;

use crate::engine::{ExamResult, Tone, Trainer};
use crate::notation::counted;

/// More letters than this are counted, and not spelled out.
const MOST_SPELLED: usize = 40;

/// In seconds.
const MINUTE: u64 = 60;
const HOUR: u64 = 60 * MINUTE;
const DAY: u64 = 24 * HOUR;
const TWO_DAYS: u64 = 2 * DAY;

impl Trainer {
    pub fn summary(&self) -> String {
        let work = if self.is_given_up() {
            self.where_it_was_given_up()
        } else {
            self.what_was_finished()
        };
        match self.exam_result() {
            Some(result) => format!("{} {work}", exam_verdict(&result)),
            None => work,
        }
    }

    fn what_was_finished(&self) -> String {
        let mistakes = match self.mistakes() {
            0 => "no mistakes".into(),
            count => counted(count, "mistake"),
        };
        let letters = self.letters();
        match letters.len() {
            0 => format!("Finished, with {mistakes}."),
            1..=MOST_SPELLED => format!("Finished, with {mistakes}: {}", self.setup().rules.alphabet.grouped(&letters)),
            count => format!("Finished {count} letters, with {mistakes}."),
        }
    }

    fn where_it_was_given_up(&self) -> String {
        let place = self.progress_at(&self.last_position());
        let mistakes = match self.mistakes() {
            0 => String::new(),
            count => format!(", after {}", counted(count, "mistake")),
        };
        let letters = self.letters();
        let so_far = if (1..=MOST_SPELLED).contains(&letters.len()) {
            format!(" You had written {}.", self.setup().rules.alphabet.grouped(&letters))
        } else {
            String::new()
        };
        format!("You stopped before the end, at {place}{mistakes}.{so_far}")
    }

    /// At the end of an exam: the right letters if they were missed, then each mistake.
    pub fn debrief(&self) -> Vec<(Tone, String)> {
        let Some(result) = self.exam_result() else {
            return Vec::new();
        };
        let mut lines = Vec::new();
        let mut pairs = result.right_letters.iter().zip(self.letters());
        if let Some(first) = pairs.position(|(&right, written)| right != written) {
            let right = self.setup().rules.alphabet.grouped(&result.right_letters);
            let text = format!("Your letters go wrong at letter {}. You should have {right}.", first + 1);
            lines.push((Tone::Wrong, text));
        }
        for entry in self.log().iter().filter(|entry| entry.is_mistake()) {
            let (_, mistake) = self.answer(entry);
            lines.push((Tone::Neutral, format!("{}: {mistake}", entry.before.round_name())));
        }
        lines
    }
}

/// `Exam passed. It took 3 min 20 s.`
pub fn exam_verdict(result: &ExamResult) -> String {
    let verdict = if result.is_passed { "passed" } else { "failed" };
    format!("Exam {verdict}. It took {}.", duration(result.took))
}

pub fn duration(time: Duration) -> String {
    let seconds = time.as_secs();
    match seconds {
        0 => "under a second".into(),
        1..MINUTE => format!("{seconds} s"),
        MINUTE..HOUR => format!("{} min {} s", seconds / MINUTE, seconds % MINUTE),
        HOUR..TWO_DAYS => format!("{} h {} min", seconds / HOUR, seconds % HOUR / MINUTE),
        TWO_DAYS.. => format!("{} days", seconds / DAY),
    }
}
