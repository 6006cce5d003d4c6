//! Asking for input on a terminal.

use crate::notation::counted;

pub const PASSPHRASE_PROMPT: &str = "Passphrase (not shown): ";

pub fn rest_of_paste_discarded(characters: usize) -> String {
    format!(
        "only the first line is the passphrase, and {} after it were discarded; put a passphrase of several lines \
         in a file, and give --passphrase-file",
        counted(characters, "character")
    )
}

/// `what` is the input that is wanted, such as "the deck".
pub fn how_to_type_in(what: &str) -> String {
    let end_of_input = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
    format!("type {what}, then {end_of_input} on a line of its own")
}
