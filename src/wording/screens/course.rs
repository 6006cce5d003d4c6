//! What the lists of lessons and drills say, and the choice of how to do the daily message.

use crate::course::Skill;

pub const LESSONS_INTRODUCTION: &str = "Each lesson shows one idea on the deck, and then you do it. \
    Take them in order, or open any. Only the last needs real cards.";

pub const DRILLS_INTRODUCTION: &str =
    "A few quick exercises, on decks built to bring up the awkward cases. Aim to be right first; speed follows.";
pub const ABOUT_FIND_THE_SLIP: &str = "Say what went wrong in someone else's round";
pub const NOT_TRIED: &str = "not tried yet";

pub fn about_mixed_drill(weakest: Option<Skill>) -> String {
    match weakest {
        Some(skill) => format!("Leans on: {}", skill.title()),
        None => "A little of everything".into(),
    }
}

pub const DAILY_INTRODUCTION: &str =
    "Everyone gets the same short message today. You see each letter of it only once you have decrypted it.";
pub const ABOUT_DAILY_GUIDED: &str = "On screen, with each step named";
pub const ABOUT_DAILY_PRACTICE: &str = "On screen, with nothing shown";
pub const ABOUT_DAILY_REAL_CARDS: &str = "Lay the deck out, and work it in your hands";

pub const PROGRESS_UNKNOWN: &str = "Your sessions cannot be read, so nothing that you have done counts here.";
