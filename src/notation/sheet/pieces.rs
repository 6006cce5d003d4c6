//! A labelled value, cut wherever a remark could start. Which pieces belong to it is decided later, by their content.

use super::unread::{Part, Unread};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PieceKind {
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
    pub kind: PieceKind,
    pub text: String,
}

impl Piece {
    pub fn is_tail(&self) -> bool {
        self.kind == PieceKind::Tail
    }

    /// How to report it if it is left out. None if it is only punctuation.
    pub fn unread(&self) -> Option<Unread> {
        let part = match self.kind {
            PieceKind::Start | PieceKind::NextLine => Part::Line,
            PieceKind::Aside => Part::Remark,
            PieceKind::Tail => Part::Tail,
        };
        self.text
            .contains(char::is_alphanumeric)
            .then(|| Unread::new(self.line, part, &self.text))
    }
}

/// The pieces as one text, with a line break wherever the sheet has one.
pub fn joined<'a>(pieces: impl IntoIterator<Item = &'a Piece>) -> String {
    let mut text = String::new();
    for piece in pieces {
        if matches!(piece.kind, PieceKind::Start | PieceKind::NextLine) && !text.is_empty() {
            text.push('\n');
        }
        text += &piece.text;
    }
    text
}

pub fn joined_without_tails(pieces: &[Piece]) -> String {
    joined(pieces.iter().filter(|piece| !piece.is_tail()))
}

/// Adds the pieces to what was not read.
pub fn leave_pieces<'a>(pieces: impl IntoIterator<Item = &'a Piece>, unread: &mut Vec<Unread>) {
    unread.extend(pieces.into_iter().filter_map(Piece::unread));
}

const REMARK_MARKS: [&str; 9] = [" <", " ←", " -- ", " - ", " – ", " — ", " //", " ✓", " ✗"];

/// The pieces of a value on one line. The first has this `kind`, and the rest are asides.
///
/// `KIRAK SFJAN I think (not sure)` is cut before `I think` and before the bracket.
pub fn cut(value: &str, line: usize, mut kind: PieceKind) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut capitals_and_digits = 0;
    let mut has_prose_begun = false;
    let mut is_in_brackets = false;
    for (at, c) in value.char_indices() {
        let rest = &value[at..];
        let opens = rest.starts_with(" (") || rest.starts_with(" [");
        // One capital may only start a sentence, as in `I am here`.
        let is_capitals_so_far = capitals_and_digits > 1 && !has_prose_begun;
        let turns_to_prose = c == ' ' && is_capitals_so_far && !is_in_brackets && starts_with_prose(rest);
        let starts_remark = opens || turns_to_prose || REMARK_MARKS.iter().any(|mark| rest.starts_with(mark));
        let has_closed = is_in_brackets && value[..at].ends_with([')', ']']);
        if at > start && (has_closed || (starts_remark && !is_in_brackets)) {
            pieces.push(Piece { line, kind, text: value[start..at].into() });
            start = at;
            kind = PieceKind::Aside;
            is_in_brackets = opens;
        }
        capitals_and_digits += usize::from(c.is_uppercase() || c.is_ascii_digit());
        has_prose_begun |= c.is_lowercase() || turns_to_prose;
    }
    pieces.push(Piece { line, kind, text: value[start..].into() });
    pieces
}

/// Whether the next word has lower case in it, or is the I of "I think".
fn starts_with_prose(text: &str) -> bool {
    // The cut is made at the last of several spaces. In `K I I think`, the first I is a letter of the text.
    if text.starts_with("  ") || text.starts_with(" I I") {
        return false;
    }
    let word = text.split_whitespace().find(|&word| word != "I");
    word.is_some_and(|word| word.contains(char::is_lowercase))
}
