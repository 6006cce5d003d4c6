//! The parts of a sheet that were not taken as its key or its work.

use crate::notation::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Line,
    Column,
    Cell,
    /// Words beside a value.
    Remark,
    /// What follows a `#` at the end of a line.
    Tail,
    /// A line that starts with `#`.
    Comment,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unread {
    pub line: usize,
    pub part: Part,
    /// How it starts, or a column's heading.
    pub text: String,
}

impl Unread {
    pub(super) fn new(line: usize, part: Part, text: &str) -> Self {
        Self {
            line,
            part,
            text: excerpt(text.trim_start_matches([',', ';', '|', '\t'])),
        }
    }
}

/// Enough of a text to find it by.
pub(super) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 32;
    let text = text.trim();
    let start: String = text.chars().take(LONGEST).collect();
    let ellipsis = if start.len() < text.len() { "..." } else { "" };
    printable(&start.replace(['\t', '\n'], " ")) + ellipsis
}
