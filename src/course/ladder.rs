//! The way from the first lesson to a faultless message with real cards. Any rung can be tried at any time.

use super::{Activity, LESSONS, Lesson, Score};
use crate::cipher::{Direction, named};
use crate::engine::{Goal, Level, Position, Stage, Trainer};

/// How many letters most tests ask for.
pub const TEST_LETTERS: usize = 5;
/// How long the passphrase of the last test is, at least.
pub const TEST_PASSPHRASE: usize = 10;
const PERCENT_OF_SLIPS_FOUND: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rung {
    FirstLesson,
    Steps,
    Message,
    Decrypt,
    Practice,
    Exam,
    Keying,
    FindTheSlip,
    RealCards,
    KeyedByHand,
}
named!(Rung {
    FirstLesson = "first-lesson",
    Steps = "steps",
    Message = "message",
    Decrypt = "decrypt",
    Practice = "practice",
    Exam = "exam",
    Keying = "keying",
    FindTheSlip = "find-the-slip",
    RealCards = "real-cards",
    KeyedByHand = "keyed-by-hand",
});

impl Rung {
    pub fn title(self) -> &'static str {
        match self {
            Self::FirstLesson => "A start",
            Self::Steps => "Every step",
            Self::Message => "A message",
            Self::Decrypt => "Decrypting",
            Self::Practice => "Unaided",
            Self::Exam => "An exam",
            Self::Keying => "Keying",
            Self::FindTheSlip => "Checking",
            Self::RealCards => "Real cards",
            Self::KeyedByHand => "Pontifex",
        }
    }

    pub fn test(self) -> &'static str {
        match self {
            Self::FirstLesson => "Finish your first lesson",
            Self::Steps => "Finish the lessons on the steps and the sums",
            Self::Message => "Finish a message of five letters on screen",
            Self::Decrypt => "Decrypt a message of five letters",
            Self::Practice => "Work five letters running in practice with no slip",
            Self::Exam => "Finish five letters in an exam with no slip",
            Self::Keying => "Key five letters running, unaided, with no slip",
            Self::FindTheSlip => "Score 80% at finding someone else's slip",
            Self::RealCards => "Finish a message with real cards",
            Self::KeyedByHand => "Key ten letters and work five by hand with no slip",
        }
    }

    /// The lessons that lead to it. For the first two rungs they are the whole test.
    pub fn lessons(self) -> impl Iterator<Item = &'static Lesson> {
        LESSONS.iter().filter(move |lesson| lesson.rung() == self)
    }

    pub fn is_only_lessons(self) -> bool {
        self <= Self::Steps
    }

    /// Whether passing it shows that the learner has no need of the rungs below.
    pub fn is_unaided(self) -> bool {
        matches!(self, Self::Practice | Self::Exam | Self::KeyedByHand)
    }

    /// The rungs whose tests this one session passes. `score` is None unless it was worked to its end.
    pub(super) fn passed_by(trainer: &Trainer, score: Option<Score>) -> Vec<Self> {
        // A branch starts with moves that are someone else's, or whose answers have been seen.
        if trainer.setup().inherited > 0 {
            return Vec::new();
        }
        Self::ALL
            .iter()
            .copied()
            .filter(|rung| rung.is_passed_by(trainer, score))
            .collect()
    }

    fn is_passed_by(self, trainer: &Trainer, score: Option<Score>) -> bool {
        let setup = trainer.setup();
        let letters = trainer.position().letters;
        let is_faultless = score.is_some_and(|score| score.right == score.tasks);
        let is_right_message = matches!(setup.goal, Goal::Message(..))
            && score.is_some()
            && letters >= TEST_LETTERS
            && trainer.exam_result().is_none_or(|result| result.is_passed);
        let is_unaided_on_screen = setup.level != Level::Guided && !trainer.has_real_cards();
        match self {
            Self::FirstLesson | Self::Steps => false,
            Self::Message => is_right_message && !trainer.has_real_cards(),
            Self::Decrypt => is_right_message && matches!(setup.goal, Goal::Message(Direction::Decrypt, _)),
            Self::Practice => is_unaided_on_screen && longest_clean_run(trainer, letter_of) >= TEST_LETTERS,
            Self::Exam => setup.level == Level::Exam && is_faultless && letters >= TEST_LETTERS,
            Self::Keying => is_unaided_on_screen && longest_clean_run(trainer, keying_letter_of) >= TEST_LETTERS,
            Self::FindTheSlip => {
                Activity::of(setup) == Activity::FindTheSlip
                    && score.is_some_and(|score| score.percent() >= PERCENT_OF_SLIPS_FOUND)
            }
            Self::RealCards => is_right_message && trainer.has_real_cards(),
            Self::KeyedByHand => {
                is_right_message && trainer.has_real_cards() && is_faultless && setup.keying.len() >= TEST_PASSPHRASE
            }
        }
    }
}

/// Which letter of the message is being worked, from 0.
fn letter_of(at: &Position) -> Option<usize> {
    matches!(at.stage, Stage::Update { .. } | Stage::Output | Stage::Letter(_)).then_some(at.letters)
}

fn keying_letter_of(at: &Position) -> Option<usize> {
    matches!(at.stage, Stage::Keying { .. }).then(|| at.round - 1)
}

/// The most letters in a row that were finished with every move right at its first try.
fn longest_clean_run(trainer: &Trainer, letter_of: fn(&Position) -> Option<usize>) -> usize {
    let log = trainer.disclosed_log();
    let mut longest = 0;
    let mut run = 0;
    for letter in log.chunk_by(|one, next| letter_of(&one.before) == letter_of(&next.before)) {
        let first = &letter[0].before;
        let is_finished = letter_of(first).is_some() && letter_of(first) != letter_of(&trainer.position());
        // Saying a key number again is no first try, but it is no fault either.
        let is_clean = letter
            .iter()
            .all(|entry| entry.is_right() && (entry.unaided || entry.is_key_number()));
        run = if is_finished && is_clean { run + 1 } else { 0 };
        longest = longest.max(run);
    }
    longest
}
