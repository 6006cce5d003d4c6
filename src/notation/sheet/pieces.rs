//! A labelled value, cut wherever a remark could start. Which pieces belong to it is decided later, by their content.

use super::unread::{Part, Unread};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// What follows the label.
    Start,
    NextLine,
    /// It is in brackets or in another cell, or follows a dash or an arrow, or is lower case after capitals.
    Aside,
    /// It follows a `#`.
    Tail,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub line: usize,
    pub kind: Kind,
    pub text: String,
}

impl Piece {
    pub fn unread(&self) -> Option<Unread> {
        let part = match self.kind {
            Kind::Start | Kind::NextLine => Part::Line,
            Kind::Aside => Part::Remark,
            Kind::Tail => Part::Tail,
        };
        self.text
            .contains(char::is_alphanumeric)
            .then(|| Unread::new(self.line, part, &self.text))
    }
}

pub fn joined<'a>(pieces: impl IntoIterator<Item = &'a Piece>) -> String {
    let mut text = String::new();
    for piece in pieces {
        if matches!(piece.kind, Kind::Start | Kind::NextLine) && !text.is_empty() {
            text.push('\n');
        }
        text += &piece.text;
    }
    text
}

const REMARK_MARKS: [&str; 9] = [" <", " ←", " -- ", " - ", " – ", " — ", " //", " ✓", " ✗"];

/// The pieces of a value on one line. The first has this `kind`.
pub fn cut(value: &str, line: usize, mut kind: Kind) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut capitals = 0;
    let mut has_lower_case = false;
    let mut is_in_brackets = false;
    for (at, c) in value.char_indices() {
        let rest = &value[at..];
        let opens = rest.starts_with(" (") || rest.starts_with(" [");
        let turns_to_prose = c == ' ' && capitals > 1 && !has_lower_case && !is_in_brackets && starts_with_prose(rest);
        let starts_remark = opens || turns_to_prose || REMARK_MARKS.iter().any(|mark| rest.starts_with(mark));
        let has_closed = is_in_brackets && value[..at].ends_with([')', ']']);
        if at > start && (has_closed || (starts_remark && !is_in_brackets)) {
            pieces.push(Piece { line, kind, text: value[start..at].into() });
            start = at;
            kind = Kind::Aside;
            is_in_brackets = opens;
        }
        capitals += usize::from(c.is_uppercase() || c.is_ascii_digit());
        has_lower_case |= c.is_lowercase() || turns_to_prose;
    }
    pieces.push(Piece { line, kind, text: value[start..].into() });
    pieces
}

/// Whether the next word has lower case in it, or is the I of "I think".
fn starts_with_prose(text: &str) -> bool {
    let mut words = text.split_whitespace().skip_while(|&word| word == "I").take(1);
    !text.starts_with("  ") && !text.starts_with(" I I") && words.any(|word| word.contains(char::is_lowercase))
}
