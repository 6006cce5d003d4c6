//! What the form that writes a worksheet says.

use std::path::Path;

use super::notice::note;
use crate::notation::printable_path;

pub const TASK_HELP: &str = "To decrypt, the sheet gives the message encrypted.";
pub const MESSAGE_HELP: &str = "The plaintext. Leave it empty for a short one that you have not seen.";
pub const BY_HAND_HELP: &str = "Give the passphrase to key in, and not the keyed deck.";
pub const CHECK_CARDS_HELP: &str = "The top and bottom cards after every five letters, on a strip to fold under. They \
    catch many slips early, though not all.";
pub const FORMAT_HELP: &str = "HTML prints from a browser. Text can be filled in and given to Check.";
pub const FOLDER_HELP: &str = "Where to write the exercise, the answers and a reference card. No file is replaced.";

pub const NEEDS_A_FOLDER: &str = "name a folder to write the files in";

pub fn written(exercise: &Path, notices: &[String]) -> String {
    let exercise = printable_path(exercise);
    let mut sentences = vec![format!("Print {exercise}. The answers and a reference card are beside it.")];
    sentences.extend(notices.iter().map(|notice| note(notice)));
    sentences.join(" ")
}
