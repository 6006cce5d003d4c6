//! What a session says of itself: its name, its file, and how the talk about a real deck is going.

use std::path::Path;

use crate::cipher::{Direction, Face};
use crate::engine::{Goal, Position, Setup, Stage};
use crate::notation::{as_argument, counted, printable, printable_path};

pub const LESSON_RESUMED: &str = "this goes on from where you left it; \"restart\" starts it afresh";

pub const FORECASTING: &str = "Working out how your deck may lie…";
pub const SEEKING_THE_CAUSE: &str = "Working out what happened…";
pub const OUTPUT_CARD_WRONG_TOO: &str = "That is not the right output card either.";
pub const DECK_OUT_OF_ORDER: &str = "Your deck is out of order.";
pub const DECK_NOT_RIGHT_YET: &str = "Your deck is not right yet.";
pub const DECK_RIGHT_AGAIN: &str = "Your deck is right again.";
pub const DECK_UNCHECKED: &str = "Your deck has not been checked. Type \"look\" whenever you want it to be.";
pub const QUESTION_SKIPPED: &str = "That question is skipped.";

impl Setup {
    /// A few words for lists. They give away neither key nor message.
    pub fn description(&self) -> String {
        match (&self.title, &self.goal) {
            (Some(title), _) => printable(title),
            (_, Goal::Keying) => format!("Key {}", counted(self.keying.len(), "letter")),
            (_, Goal::Keystream) => "Keystream".into(),
            (_, Goal::Message(Direction::Encrypt, text)) => format!("Encrypt {}", counted(text.len(), "letter")),
            (_, Goal::Message(Direction::Decrypt, text)) => format!("Decrypt {}", counted(text.len(), "letter")),
            (_, Goal::Exercises(exercises)) => counted(exercises.len(), "exercise"),
            (_, Goal::Puzzles(puzzles)) => counted(puzzles.len(), "puzzle"),
        }
    }
}

impl Position {
    /// `Round 3`, with its phase where that is not the message.
    pub fn round_name(&self) -> String {
        let phase = match self.stage {
            Stage::Keying { .. } => "Keying round",
            Stage::Exercise { .. } => "Exercise",
            Stage::Puzzle(_) => "Puzzle",
            Stage::Update { .. } | Stage::Output | Stage::Letter(_) | Stage::Done => "Round",
        };
        format!("{phase} {}", self.round)
    }
}

pub fn already_saved(path: &Path) -> String {
    format!("Every move is saved in {}", printable_path(path))
}

pub fn newly_saved(path: &Path) -> String {
    format!("Saved, and saving from now on, in {}", printable_path(path))
}

/// A torn file cannot show how much was done after its end: a full disk lets the learner go on, and a crash does not.
pub fn cut_short(events_kept: usize) -> String {
    format!(
        "the session's file was cut short after {}, as by a crash or a full disk; anything that you did later is lost",
        counted(events_kept, "move")
    )
}

pub fn not_saved(cause: impl std::fmt::Display) -> String {
    format!("Not saved: {cause}.")
}

/// For wherever a command can be typed.
pub const HOW_TO_SAVE_ELSEWHERE: &str = "Go on, and type \"save FILE\" to keep it elsewhere.";
pub const LEAVING_LOSES_THE_SESSION: &str =
    "Leaving now loses what is not saved. Save it, or do the same again to leave.";

pub fn left_unsaved(cause: impl std::fmt::Display) -> String {
    format!("the session was not saved: {cause}")
}

pub fn how_to_replay(path: &Path) -> String {
    format!("saved; replay it by `pontifex replay {}`", as_argument(path))
}

pub fn how_to_go_on(path: &Path) -> String {
    format!("saved; go on with it by `pontifex train --session {}`", as_argument(path))
}

/// For a round that read the same card as the one before, because its count cut brought the same card back to the top.
/// That is the cause of the cipher's bias in Shiu's paper.
pub fn repeat_remark(output: Face, count_card: Face, top: Face) -> String {
    format!("{output} again: the cut by {count_card} put {top} back on top. This is the bias; see the Lab.")
}
