//! The rungs of the ladder, from the first lesson to a faultless message with real cards. None is ever locked.

use crate::cipher::named;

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
    /// Whether finishing lessons is the whole of its test.
    pub fn is_only_lessons(self) -> bool {
        self <= Self::Steps
    }

    /// Whether passing it shows that the learner has no need of the rungs below.
    pub fn is_unaided(self) -> bool {
        matches!(self, Self::Practice | Self::Exam | Self::KeyedByHand)
    }
}
