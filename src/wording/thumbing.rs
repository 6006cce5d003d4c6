//! The questions by which a real deck is confirmed.

use crate::cipher::{Card, SuitOrder};
use crate::course::{HalfAnswer, Heard, Objection, Thumbing};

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

pub fn thumbing_question(thumbing: &Thumbing, purpose: Purpose, order: SuitOrder) -> String {
    let shown = thumbing.shown();
    let known = thumbing.known();
    match thumbing.half_answer() {
        Some(HalfAnswer::Position(position)) => {
            let card = order.face(shown.at(*position));
            return format!(
                "Which card do you hold as card {position}, in place of {card}? Or type \"yes\" if all match."
            );
        }
        Some(HalfAnswer::Cards(cards)) => {
            let card = order.face(cards[0]);
            return format!("At which position do you hold {card}? Type its number, or \"back\".");
        }
        None => {}
    }
    let task = match (known, purpose) {
        (0, Purpose::FindOut) => "Does your deck lie like this? Thumb through it from the top.".into(),
        (0, Purpose::Prove) => "Does your deck now lie like this? Thumb through it from the top.".into(),
        _ if known == shown.len() => "Does your deck lie like this?".into(),
        _ => format!(
            "Does the rest match? Go on from card {}, under {}.",
            known + 1,
            order.face(shown.at(known))
        ),
    };
    format!("{task} Type \"yes\" if all match. If not, give the first card of yours that differs, and its place.")
}

/// How a differing card is typed, with cards that make sense for this deck.
pub fn thumbing_example(thumbing: &Thumbing, order: SuitOrder) -> String {
    let shown = thumbing.shown();
    let position = (thumbing.known() + 3).min(shown.len() - 1);
    let name = |card: Card| format!("{:#}", order.face(card));
    let held = name(shown.bottom());
    let example = format!("Like \"{held} for {}\", or \"{position} {held}\".", name(shown.at(position)));
    if thumbing.known() == 0 {
        example
    } else {
        format!("{example} \"back\" takes back a typo.")
    }
}

/// None for an answer that speaks for itself.
pub fn thumbing_receipt(heard: Heard, order: SuitOrder) -> Option<String> {
    match heard {
        Heard::Corrected(position, card) => Some(format!("Card {position} is {}.", order.face(card))),
        Heard::TakenBack => Some("Your last answer is taken back.".into()),
        Heard::Half | Heard::Confirmed(_) => None,
    }
}

pub fn thumbing_objection(objection: Objection, order: SuitOrder) -> String {
    match objection {
        Objection::Twice(card, position) => format!(
            "{} is already card {position}; if you hold another card there, type {position} and that card",
            order.face(card)
        ),
        Objection::PastTheBottom => "that would be under the bottom card; give the first card that differs".into(),
        Objection::NothingToTakeBack => "there is no answer to take back".into(),
        Objection::Unfinished => "first say where that card lies, or type \"back\" to take it back".into(),
    }
}
