//! What the trainer's screen says of its own accord. Its prompts and verdicts come from the session.

use crate::work::Pace;

pub const TAKE_THE_MOVE_BACK: &str = "Press Enter to take the move back.";
pub const GO_TO_NEXT_EXERCISE: &str = "Press Enter for the next exercise.";

pub fn type_or_click(how_to_type: &str) -> String {
    format!("Type {how_to_type}, or click it.")
}

pub fn gesture_or_type(gesture: &str, how_to_type: &str) -> String {
    format!("{gesture}\nOr type {how_to_type}.")
}

/// For a step that has not been announced, which the advice must not give away.
pub fn gesture_or_type_any_move(gesture: &str) -> String {
    format!("{gesture}\nOr type: a or b and a distance, t and two sizes, c and a count, a card.")
}

pub const REAL_CARDS_ADVICE: &str = "\"look\" goes over your deck.";

pub fn real_cards_advice_in_keying(other_pace: Pace) -> String {
    format!("Like 7H. You can also type \"every {other_pace}\", \"look\" or \"skip\".")
}

pub fn real_cards_advice_in_a_message(other_pace: Pace) -> String {
    format!("{REAL_CARDS_ADVICE} \"every {other_pace}\" changes how often you report.")
}
