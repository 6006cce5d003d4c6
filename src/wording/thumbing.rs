//! The questions by which a real deck is confirmed.

use crate::cipher::Rules;
use crate::course::{HalfAnswer, Heard, Objection, Thumbing};

/// How far past the cards that are known the example of an answer is taken from.
const EXAMPLE_CARDS_AHEAD: usize = 3;

/// Why a deck is being gone over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The deck that is shown is a guess at the learner's.
    FindOut,
    /// The deck that is shown is the right one, which a repair should have left.
    Prove,
}

/// What the deck that is shown is called.
pub fn thumbing_title(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::FindOut => "A guess at your deck",
        Purpose::Prove => "The right deck",
    }
}

pub fn thumbing_question(thumbing: &Thumbing, purpose: Purpose, rules: Rules) -> String {
    match thumbing.half_answer() {
        Some(HalfAnswer::Position(position)) => {
            let card = rules.face(thumbing.shown().at(*position));
            format!("Which card do you hold as card {position}, in place of {card}? Or type \"yes\" if all match.")
        }
        Some(HalfAnswer::Cards(cards)) => {
            let card = rules.face(cards[0]);
            format!("At which position do you hold {card}? Type its number, or \"back\".")
        }
        None => {
            let task = what_to_compare(thumbing, purpose, rules);
            format!(
                "{task} Type \"yes\" if all match. If not, give the first card of yours that differs, and its place."
            )
        }
    }
}

/// Asks about the whole deck, or about the part of it that is not yet known.
fn what_to_compare(thumbing: &Thumbing, purpose: Purpose, rules: Rules) -> String {
    let shown = thumbing.shown();
    let known = thumbing.known();
    if known == 0 {
        return match purpose {
            Purpose::FindOut => "Does your deck lie like this? Thumb through it from the top.".into(),
            Purpose::Prove => "Does your deck now lie like this? Thumb through it from the top.".into(),
        };
    }
    if known == shown.len() {
        return "Does your deck lie like this?".into();
    }
    format!(
        "Does the rest match? Go on from card {}, under {}.",
        known + 1,
        rules.face(shown.at(known))
    )
}

/// How a differing card is typed, with cards that make sense for this deck.
pub fn thumbing_example(thumbing: &Thumbing, rules: Rules) -> String {
    let shown = thumbing.shown();
    // The bottom card serves as the one that is held, so the place must be above it.
    let position = (thumbing.known() + EXAMPLE_CARDS_AHEAD).min(shown.len() - 1);
    let held = format!("{:#}", rules.face(shown.bottom()));
    let replaced = format!("{:#}", rules.face(shown.at(position)));
    let example = format!("Like \"{held} for {replaced}\", or \"{position} {held}\".");
    if thumbing.known() == 0 {
        example
    } else {
        format!("{example} \"back\" takes back a typo.")
    }
}

/// None for an answer that speaks for itself.
pub fn thumbing_receipt(heard: Heard, rules: Rules) -> Option<String> {
    match heard {
        Heard::Corrected(position, card) => Some(format!("Card {position} is {}.", rules.face(card))),
        Heard::TakenBack => Some("Your last answer is taken back.".into()),
        Heard::Half | Heard::Confirmed(_) => None,
    }
}

pub fn thumbing_objection(objection: Objection, rules: Rules) -> String {
    match objection {
        Objection::Twice(card, position) => format!(
            "{} is already card {position}; if you hold another card there, type {position} and that card",
            rules.face(card)
        ),
        Objection::PastTheBottom => "that would be under the bottom card; give the first card that differs".into(),
        Objection::NothingToTakeBack => "there is no answer to take back".into(),
        Objection::Unfinished => "first say where that card lies, or type \"back\" to take it back".into(),
    }
}
