//! Telling a text from the remarks beside it.

use super::Setting;
use super::pieces::{Kind, Piece, joined};
use super::unread::Unread;
use crate::cipher::{Direction, GROUP, Letter, PADDING};
use crate::notation::letters::spell_message;
use crate::notation::read_outputs;
use crate::work::Spelling;

/// With more pieces than this, a plaintext is taken whole.
const MOST_WEIGHED: usize = 200;
/// So many letters more must fit before a piece is judged by that, since one in 26 fits by chance.
pub const CONVINCING: usize = 3;

pub fn letters_of(text: &str, spelling: Spelling) -> Vec<Letter> {
    spell_message(text, spelling).value
}

pub fn is_numbers(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_alphabetic())
        && text
            .split_whitespace()
            .take(3)
            .all(|word| word.contains(|c: char| c.is_ascii_digit()))
}

/// The pieces that `is_kept` takes. The others are added to `unread`.
fn sift(pieces: &[Piece], unread: &mut Vec<Unread>, mut is_kept: impl FnMut(&Piece) -> bool) -> String {
    let (kept, left): (Vec<_>, Vec<_>) = pieces.iter().partition(|piece| is_kept(piece));
    unread.extend(left.into_iter().filter_map(Piece::unread));
    joined(kept)
}

/// A ciphertext, or a keystream in letters. It has no words, so whatever looks unlike its start is a remark.
pub fn random_letters(pieces: &[Piece], unread: &mut Vec<Unread>) -> String {
    let is_armored = pieces.iter().any(|piece| piece.text.to_uppercase().contains("BEGIN PONTIFEX"));
    let start = pieces
        .iter()
        .map(|piece| piece.text.as_str())
        .find(|text| !text.is_empty())
        .unwrap_or_default();
    sift(pieces, unread, |piece| match piece.kind {
        Kind::Tail => false,
        _ if is_armored => true,
        Kind::Start => true,
        Kind::NextLine | Kind::Aside => is_like(&piece.text, start),
    })
}

fn is_like(text: &str, start: &str) -> bool {
    let lengths = |text: &str| {
        Vec::from_iter(
            text.split(|c: char| !c.is_alphabetic())
                .map(str::len)
                .filter(|&length| length > 0),
        )
    };
    let (own, usual) = (lengths(text), lengths(start));
    let group = usual.first().copied().unwrap_or(GROUP);
    let is_grouped_alike = match own.split_last() {
        Some((&last, whole)) => whole.iter().all(|&length| length == group) && last <= group,
        None => true,
    };
    let has_lower_case = |text: &str| text.contains(char::is_lowercase);
    match (has_lower_case(text), has_lower_case(start)) {
        _ if is_set_apart(text) => false,
        (true, false) => false,
        (true, true) => is_grouped_alike || own.len() == 1,
        (false, _) => true,
    }
}

fn is_set_apart(text: &str) -> bool {
    text.trim_start().starts_with(['(', '[', '<', '←', '/'])
}

/// A keystream in any notation.
pub fn keystream(pieces: &[Piece], setting: Setting, unread: &mut Vec<Unread>) -> String {
    let has_figures = |text: &str| text.contains(|c: char| c.is_ascii_digit() || matches!(c, '♠'..='♧'));
    if !pieces
        .iter()
        .any(|piece| piece.kind != Kind::Tail && has_figures(&piece.text) && !has_word(&piece.text))
    {
        return random_letters(pieces, unread);
    }
    let is_outputs = |text: &str| read_outputs(&format!("1 {text}"), setting.size(), setting.rules.suit_order).is_ok();
    sift(pieces, unread, |piece| match piece.kind {
        Kind::Start => true,
        Kind::NextLine | Kind::Aside => is_outputs(&piece.text) || !has_word(&piece.text),
        Kind::Tail => false,
    })
}

fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic())
        .any(|word| word.len() > 1 && word.contains(char::is_lowercase) && word != "joker")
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
        let mut is_kept: Vec<_> = pieces.iter().map(|piece| piece.kind != Kind::Tail).collect();
        if pieces.len() <= MOST_WEIGHED && !self.letters.is_empty() {
            for index in (0..pieces.len()).filter(|&index| pieces[index].kind != Kind::Start) {
                let mut other = is_kept.clone();
                other[index] = !other[index];
                if self.fit(&self.letters_in(pieces, &other))
                    >= self.fit(&self.letters_in(pieces, &is_kept)) + CONVINCING
                {
                    is_kept = other;
                }
            }
            if let Some(end) = (1..pieces.len()).find(|&end| self.ends_before(end, pieces, &is_kept)) {
                is_kept[end..].fill(false);
            }
        }
        let mut verdicts = is_kept.into_iter();
        sift(pieces, unread, |_| verdicts.next().unwrap_or(true))
    }

    /// Whether the plaintext stops short of the piece with this index.
    fn ends_before(&self, end: usize, pieces: &[Piece], is_kept: &[bool]) -> bool {
        if !is_kept[end] || pieces[end..].iter().any(|piece| piece.kind == Kind::Start) {
            return false;
        }
        let short = self.letters_in(&pieces[..end], is_kept);
        let gain = self.fit(&short).cmp(&self.fit(&self.letters_in(pieces, is_kept)));
        let length = self.letters.len();
        let fills_ciphertext = (short.len()..=short.len().next_multiple_of(GROUP)).contains(&length);
        let is_closing_remark = short.len() > length && end + 1 == pieces.len() && is_set_apart(&pieces[end].text);
        match pieces[end].kind {
            Kind::Aside => {
                gain.is_ge() && (fills_ciphertext || is_closing_remark || self.direction == Direction::Decrypt)
            }
            _ => fills_ciphertext && (gain.is_gt() || short.len() == length),
        }
    }

    fn letters_in(&self, pieces: &[Piece], is_kept: &[bool]) -> Vec<Letter> {
        letters_of(
            &joined(
                pieces
                    .iter()
                    .zip(is_kept)
                    .filter_map(|(piece, &is_kept)| is_kept.then_some(piece)),
            ),
            self.spelling,
        )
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
