//! What each rung of the ladder is called, and what it asks for.

use crate::course::Rung;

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

    /// What the learner has to do to pass it.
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
}
