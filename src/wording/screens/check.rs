//! What the screens that check work and rescue messages say.

use std::fmt::Display;

pub const WORK_HELP: &str = "Check what you encrypted or decrypted, one step by itself, or a sheet that you typed it \
    on. Or rescue a message whose sender slipped.";
pub const PLAINTEXT_HELP: &str = "Give whatever you have: the two texts, your keystream, or the deck in your hand.";
pub const CIPHERTEXT_HELP: &str = "Type or paste it, or give a file's name. Case and spaces do not matter.";
pub const KEYSTREAM_HELP: &str = "If you wrote it down: letters (DWJX), numbers (4 49 10) or cards (4C 10S JA).";
pub const IN_HAND_HELP: &str = "If you still hold it, it settles most doubts. To thumb through it, you are shown a \
    guess at it and type only the cards that differ.";
pub const DECK_NOW_HELP: &str = "The cards from the top, or a file's name.";
pub const LETTERS_DONE_HELP: &str =
    "How many letters you had done with that deck. Leave it empty if they are those above, or if you do not know.";
pub const SHEET_HELP: &str =
    "A file's name, or paste its text: your notes as they are, a table, a mail or a program's log.";
pub const STEP_HELP: &str = "The step to check, from the deck that you had before it.";
pub const DECK_BEFORE_HELP: &str = "The cards from the top before the step, or a file's name.";
pub const YOU_GOT_HELP: &str = "The cards from the top after the step, or the output card that you read.";
pub const CRIB_HELP: &str = "Words that you know to be in the message, if any. Names help most.";
pub const LANGUAGE_HELP: &str = "For a language other than English, the name of a file with a long text in it.";

pub const NOT_A_LETTER_COUNT: &str = "expected a number of letters, or nothing";
pub const NOT_ONE_OUTPUT: &str = "give one card, or its number";
pub const NOTHING_IN_SHEET: &str = "there is no work in it; give a file's name, or paste your key and your texts";
pub const HOW_TO_TRY_HARDER: &str = "press t";

pub fn unreadable_sample(cause: &impl Display) -> String {
    format!("cannot read that file: {cause}")
}

pub fn unusable_sample(cause: &impl Display) -> String {
    format!("Cannot use the language sample: {cause}.")
}
