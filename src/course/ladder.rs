//! The tests of the ladder: which rungs a session passes.

use super::by_letter::{keying_letter_at, longest_clean_run, message_letter_at};
use super::{Activity, Rung, Score};
use crate::cipher::Direction;
use crate::engine::{Goal, Level, Trainer};

/// How many letters most tests ask for.
pub const TEST_LETTERS: usize = 5;
/// How long the passphrase of the last test is, at least.
pub const TEST_PASSPHRASE: usize = 10;
const PERCENT_OF_SLIPS_FOUND: usize = 80;

/// The rungs whose tests this one session passes. `score` is None unless it was worked to its end.
pub fn rungs_passed(trainer: &Trainer, score: Option<Score>) -> Vec<Rung> {
    // A branch starts with moves that are someone else's, or whose answers have been seen.
    if trainer.setup().inherited > 0 {
        return Vec::new();
    }
    Rung::ALL.iter().copied().filter(|&rung| passes(rung, trainer, score)).collect()
}

fn passes(rung: Rung, trainer: &Trainer, score: Option<Score>) -> bool {
    let setup = trainer.setup();
    let letters = trainer.position().letters;
    let is_faultless = score.is_some_and(Score::is_perfect);
    // Only an exam lets wrong moves stand, so any other message that was worked to its end is right.
    let is_right_message = matches!(setup.goal, Goal::Message(..))
        && score.is_some()
        && letters >= TEST_LETTERS
        && trainer.exam_result().is_none_or(|result| result.is_passed);
    let is_unaided_on_screen = setup.level != Level::Guided && !trainer.has_real_cards();
    match rung {
        // These are passed by lessons, which `Progress` counts over all sessions.
        Rung::FirstLesson | Rung::Steps => false,
        Rung::Message => is_right_message && !trainer.has_real_cards(),
        Rung::Decrypt => is_right_message && matches!(setup.goal, Goal::Message(Direction::Decrypt, _)),
        Rung::Practice => is_unaided_on_screen && longest_clean_run(trainer, message_letter_at) >= TEST_LETTERS,
        Rung::Exam => setup.level == Level::Exam && is_faultless && letters >= TEST_LETTERS,
        Rung::Keying => is_unaided_on_screen && longest_clean_run(trainer, keying_letter_at) >= TEST_LETTERS,
        Rung::FindTheSlip => {
            Activity::of(setup) == Activity::FindTheSlip
                && score.is_some_and(|score| score.percent() >= PERCENT_OF_SLIPS_FOUND)
        }
        Rung::RealCards => is_right_message && trainer.has_real_cards(),
        Rung::KeyedByHand => {
            is_right_message && trainer.has_real_cards() && is_faultless && setup.keying.len() >= TEST_PASSPHRASE
        }
    }
}
