//! Telling a text from the remarks beside it.

use super::key_numbers::CONVINCING;
use super::looks::{has_digit, has_lower_case};
use super::pieces::{Piece, PieceKind, joined, leave_pieces};
use super::setting::Setting;
use super::unread::Unread;
use crate::cipher::{Direction, GROUP, Letter, PADDING};
use crate::notation::letters::spell_message;
use crate::notation::read_outputs;
use crate::work::Spelling;

/// With more pieces than this, a plaintext is taken whole but for its `#` tails, since weighing each would be slow.
const MOST_WEIGHED: usize = 200;

pub fn letters_of(text: &str, spelling: Spelling) -> Vec<Letter> {
    spell_message(text, spelling).value
}

/// Whether a text is given as the values of its letters, as in `19 15 12`.
///
/// A plaintext may start with a number too, so three words are looked at. A remark may follow those.
pub fn is_numbers(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_alphabetic()) && text.split_whitespace().take(3).all(has_digit)
}

/// The text of the pieces that `is_kept` takes. The others are added to `unread`.
fn sift(pieces: &[Piece], unread: &mut Vec<Unread>, is_kept: impl Fn(&Piece) -> bool) -> String {
    let (kept, left): (Vec<_>, Vec<_>) = pieces.iter().partition(|piece| is_kept(piece));
    leave_pieces(left, unread);
    joined(kept)
}

/// A ciphertext, or a keystream in letters. It has no words, so whatever looks unlike its start is a remark.
pub fn random_letters(pieces: &[Piece], unread: &mut Vec<Unread>) -> String {
    if let Some(begin) = position_of("BEGIN PONTIFEX", pieces) {
        return armored_block(begin, pieces, unread);
    }
    let start = pieces
        .iter()
        .map(|piece| piece.text.as_str())
        .find(|text| !text.is_empty())
        .unwrap_or_default();
    sift(pieces, unread, |piece| match piece.kind {
        PieceKind::Start => true,
        PieceKind::NextLine | PieceKind::Aside => is_more_of(start, &piece.text),
        PieceKind::Tail => false,
    })
}

fn position_of(words: &str, pieces: &[Piece]) -> Option<usize> {
    pieces.iter().position(|piece| piece.text.to_uppercase().contains(words))
}

/// The block that starts at the piece with this index. Only what is inside it is ever read, so the rest is `unread`.
fn armored_block(begin: usize, pieces: &[Piece], unread: &mut Vec<Unread>) -> String {
    let (before, rest) = pieces.split_at(begin);
    let length = position_of("END PONTIFEX", rest).map_or(rest.len(), |end| end + 1);
    let (block, after) = rest.split_at(length);
    leave_pieces(before.iter().chain(after), unread);
    sift(block, unread, |piece| !piece.is_tail())
}

/// Whether `text` looks like more of the random letters that begin with `start`.
fn is_more_of(start: &str, text: &str) -> bool {
    if is_set_apart(text) {
        return false;
    }
    if !has_lower_case(text) {
        return true;
    }
    if !has_lower_case(start) {
        return false;
    }
    // Both are in lower case, so only the grouping tells `sfjan qwert` from `not sure`.
    let group = word_lengths(start).first().copied().unwrap_or(GROUP);
    match word_lengths(text)[..] {
        [] | [_] => true,
        [ref whole @ .., last] => whole.iter().all(|&length| length == group) && last <= group,
    }
}

fn word_lengths(text: &str) -> Vec<usize> {
    text.split(|c: char| !c.is_alphabetic())
        .map(str::len)
        .filter(|&length| length > 0)
        .collect()
}

/// Whether it starts with a bracket, an arrow or a slash.
fn is_set_apart(text: &str) -> bool {
    text.trim_start().starts_with(['(', '[', '<', '←', '/'])
}

/// A keystream in any notation.
pub fn keystream(pieces: &[Piece], setting: Setting, unread: &mut Vec<Unread>) -> String {
    if !pieces.iter().any(|piece| !piece.is_tail() && is_numbers_or_cards(&piece.text)) {
        return random_letters(pieces, unread);
    }
    sift(pieces, unread, |piece| match piece.kind {
        PieceKind::Start => true,
        // A piece with no ordinary word is kept even if it cannot be read, so that a mistyped output is refused.
        PieceKind::NextLine | PieceKind::Aside => is_more_outputs(&piece.text, setting) || !has_word(&piece.text),
        PieceKind::Tail => false,
    })
}

fn is_numbers_or_cards(text: &str) -> bool {
    let has_suit = text.contains(|c: char| matches!(c, '♠'..='♧'));
    (has_digit(text) || has_suit) && !has_word(text)
}

/// Whether it could follow a number in a keystream. Without that number, any words would pass as key letters.
fn is_more_outputs(text: &str, setting: Setting) -> bool {
    read_outputs(&format!("1 {text}"), setting.size(), setting.rules.suit_order).is_ok()
}

fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic())
        .any(|word| word.len() > 1 && has_lower_case(word) && word != "joker")
}

/// What a plaintext is weighed against.
pub struct Ciphertext<'a> {
    pub letters: &'a [Letter],
    /// The key numbers, as far as they are known.
    pub keys: &'a [Letter],
    pub direction: Direction,
    pub spelling: Spelling,
}

impl Ciphertext<'_> {
    /// A plaintext can have brackets and dashes of its own, so a piece is left out only if the ciphertext bears that out.
    pub fn plaintext(&self, pieces: &[Piece], unread: &mut Vec<Unread>) -> String {
        let mut is_kept: Vec<_> = pieces.iter().map(|piece| !piece.is_tail()).collect();
        if pieces.len() <= MOST_WEIGHED && !self.letters.is_empty() {
            self.weigh_each_piece(pieces, &mut is_kept);
            if let Some(end) = (1..pieces.len()).find(|&end| self.ends_before(end, pieces, &is_kept)) {
                is_kept[end..].fill(false);
            }
        }
        let left = pieces.iter().zip(&is_kept).filter(|&(_, &is_kept)| !is_kept);
        leave_pieces(left.map(|(piece, _)| piece), unread);
        joined_if_kept(pieces, &is_kept)
    }

    /// Drops each piece in turn, or takes a tail in, and lets that stand if the ciphertext then fits much better.
    fn weigh_each_piece(&self, pieces: &[Piece], is_kept: &mut [bool]) {
        for (index, piece) in pieces.iter().enumerate() {
            if piece.kind == PieceKind::Start {
                continue;
            }
            let fit_before = self.fit(&self.letters_in(pieces, is_kept));
            is_kept[index] = !is_kept[index];
            let fit_after = self.fit(&self.letters_in(pieces, is_kept));
            if fit_after < fit_before + CONVINCING {
                is_kept[index] = !is_kept[index];
            }
        }
    }

    /// Whether the plaintext stops short of the piece with this index.
    ///
    /// A remark at the end puts no later letter out of step, so it hardly changes the fit, and the lengths must tell.
    fn ends_before(&self, end: usize, pieces: &[Piece], is_kept: &[bool]) -> bool {
        if !is_kept[end] || pieces[end..].iter().any(|piece| piece.kind == PieceKind::Start) {
            return false;
        }
        let short = self.letters_in(&pieces[..end], is_kept);
        let short_fit = self.fit(&short);
        let whole_fit = self.fit(&self.letters_in(pieces, is_kept));
        let length = self.letters.len();
        let fills_ciphertext = (short.len()..=short.len().next_multiple_of(GROUP)).contains(&length);
        // A further line is usually more of the plaintext. It is dropped only if the ciphertext has no room for it: the
        // last group fits better as padding, or the letters before it are exactly as many as the ciphertext's.
        if pieces[end].kind != PieceKind::Aside {
            return fills_ciphertext && (short_fit > whole_fit || short.len() == length);
        }
        // An aside is dropped more readily. If the fit is no worse without it, any of three signs will do: the rest
        // fills the ciphertext; the ciphertext stops before a last piece that is set apart, as by brackets; or the
        // plaintext is the result, which may stop anywhere.
        let is_closing_remark = short.len() > length && end + 1 == pieces.len() && is_set_apart(&pieces[end].text);
        short_fit >= whole_fit && (fills_ciphertext || is_closing_remark || self.direction == Direction::Decrypt)
    }

    fn letters_in(&self, pieces: &[Piece], is_kept: &[bool]) -> Vec<Letter> {
        letters_of(&joined_if_kept(pieces, is_kept), self.spelling)
    }

    /// How many of the ciphertext's letters this plaintext gives, once it is padded.
    fn fit(&self, plaintext: &[Letter]) -> usize {
        let padded = plaintext.iter().copied().chain(std::iter::repeat(PADDING));
        let encrypted = padded
            .zip(self.keys)
            .map(|(letter, &key)| Direction::Encrypt.apply(letter, key));
        encrypted.zip(self.letters).filter(|(own, written)| own == *written).count()
    }
}

fn joined_if_kept(pieces: &[Piece], is_kept: &[bool]) -> String {
    let kept = pieces.iter().zip(is_kept).filter(|&(_, &is_kept)| is_kept);
    joined(kept.map(|(piece, _)| piece))
}
