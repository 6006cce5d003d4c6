//! What the replay screen says.

pub const AT_THE_START: &str = "This is the deck at the start.";
pub const MISTAKES_ARE_HIDDEN: &str = "This exam is not finished, so its mistakes stay hidden.";
pub const NO_MORE_MISTAKES: &str = "There is no mistake after this point.";
pub const BRANCHED: &str = "this is a new session, branched from the replay";

pub fn go_to_round(typed: &str) -> String {
    format!("Go to round {typed}, with Enter")
}

pub fn no_such_round(typed: &str) -> String {
    format!("There is no round {typed}. Rounds of keying are typed k1, k2 and so on.")
}
