//! A session's log taken a letter at a time: how many letters in a row were clean, and how long each took.

use std::time::Duration;

use crate::engine::{Action, Entry, Level, Position, Stage, Trainer};

/// Which letter of the message is being worked, from 0.
pub fn message_letter_at(at: &Position) -> Option<usize> {
    matches!(at.stage, Stage::Update { .. } | Stage::Output | Stage::Letter(_)).then_some(at.letters)
}

/// Which letter of the passphrase is being keyed, from 0.
pub fn keying_letter_at(at: &Position) -> Option<usize> {
    matches!(at.stage, Stage::Keying { .. }).then(|| at.round - 1)
}

/// The most letters in a row that were finished with every move right at its first try.
///
/// `letter_at` is one of the two functions above, and so says which letters count.
pub fn longest_clean_run(trainer: &Trainer, letter_at: fn(&Position) -> Option<usize>) -> usize {
    let log = trainer.disclosed_log();
    let unfinished_letter = letter_at(&trainer.position());
    let mut longest = 0;
    let mut run = 0;
    for entries in log.chunk_by(|one, next| letter_at(&one.before) == letter_at(&next.before)) {
        let letter = letter_at(&entries[0].before);
        let is_finished = letter.is_some() && letter != unfinished_letter;
        // Saying a key number again is no first try, but it is no fault either.
        let is_clean = entries
            .iter()
            .all(|entry| entry.is_right() && (entry.unaided || entry.is_key_number()));
        run = if is_finished && is_clean { run + 1 } else { 0 };
        longest = longest.max(run);
    }
    longest
}

/// The time for each letter of the message that was worked without a hint, an undo or a break.
pub fn letter_seconds(entries: &[Entry], trainer: &Trainer, longest_pause: Duration) -> Vec<f64> {
    entries
        .chunk_by(|one, next| message_letter_at(&one.before) == message_letter_at(&next.before))
        .filter(|letter| is_fairly_timed(letter, trainer, longest_pause))
        .map(|letter| letter.iter().map(|entry| entry.event.took().as_secs_f64()).sum())
        .collect()
}

/// Whether these entries are the whole work of one letter, and nothing else.
fn is_fairly_timed(letter: &[Entry], trainer: &Trainer, longest_pause: Duration) -> bool {
    let first = &letter[0];
    // A letter starts at its first step on screen, and at its output with real cards.
    let is_from_the_start = matches!(first.before.stage, Stage::Update { step: 0 } | Stage::Output) && first.unaided;
    let is_finished = first.before.letters < trainer.position().letters;
    let is_all_moves = letter
        .iter()
        .all(|entry| matches!(entry.event.action(), Action::Move(_)) && entry.event.took() < longest_pause);
    // An exam lets a guess stand, and a guess takes no time.
    let is_guessed = trainer.setup().level == Level::Exam && letter.iter().any(Entry::is_mistake);
    is_from_the_start && is_finished && is_all_moves && !is_guessed
}
