//! The notices of the commands that have only one or two.

use std::path::Path;

pub const HOW_TO_STOP_AN_EXPERIMENT: &str = "Ctrl-C reports so far";
pub const EXPERIMENT_INTERRUPTED: &str = "interrupted; the figures are from what had been counted";
pub const LAYOUT_IS_GIVEN_AWAY: &str =
    "--keep-layout gives away the lengths of the words, with their capitals and punctuation";
pub const PADDED_WITH_DIGITS: &str =
    "the message was padded with digits, which the receiver may take for part of it; --no-pad leaves them out";
pub const TURNS_TO_NOISE: &str =
    "this starts as English and turns to noise; if the sender slipped, `pontifex rescue` may read it";
pub const UNREPEATABLE_SHUFFLE: &str =
    "this shuffle cannot be made again; for answers that match, use --seed N or --out FOLDER";

pub fn wrote(path: &Path) -> String {
    format!("wrote {}", path.display())
}
