//! Cutting a line into the words that could be cards.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

pub const ELLIPSIS: &str = "…";

/// The words of a line. Anything that cannot be part of a card's name separates them.
pub fn words(line: &str) -> Vec<String> {
    let line = line.replace(". . .", ELLIPSIS).replace("...", ELLIPSIS).replace("..", ELLIPSIS);
    let chars: Vec<_> = line.chars().filter(|&c| !is_invisible(c) && !is_combining_mark(c)).collect();
    let mut spaced = String::with_capacity(line.len());
    for (index, &c) in chars.iter().enumerate() {
        if is_card_glyph(c) || c == '…' {
            spaced.extend([' ', c, ' ']);
        } else if is_suit_symbol(c) || matches!(c, '*' | '.' | '?') {
            spaced.push(c);
        } else if is_minus_sign(&chars, index) {
            spaced.push_str(" -");
        } else if c.is_alphanumeric() {
            push_without_accents(c, &mut spaced);
        } else {
            spaced.push(' ');
        }
    }
    spaced
        .split_whitespace()
        .flat_map(|word| without_decimal_zeros(word).split('.'))
        .filter(|part| !part.is_empty())
        .map(str::to_owned)
        .collect()
}

/// Whether the character at this index is a dash that starts a number. Other dashes join two cards, or lead a line of
/// a list.
pub fn is_minus_sign(chars: &[char], index: usize) -> bool {
    if !matches!(chars[index], '-' | '−' | '–') {
        return false;
    }
    let digits = chars[index + 1..].iter().take_while(|c| c.is_ascii_digit()).count();
    let before = chars[..index].last().copied();
    let after = chars.get(index + 1 + digits).copied();
    digits > 0 && !before.is_some_and(could_be_in_a_name) && !after.is_some_and(could_be_in_a_name)
}

/// Spreadsheets write 26 as 26.0.
fn without_decimal_zeros(word: &str) -> &str {
    match word.split_once('.') {
        Some((whole, zeros)) if !zeros.is_empty() && zeros.bytes().all(|digit| digit == b'0') => whole,
        _ => word,
    }
}

/// Whether it is in Unicode's Playing Cards block.
pub fn is_card_glyph(c: char) -> bool {
    matches!(c, '\u{1F0A0}'..='\u{1F0FF}')
}

fn is_suit_symbol(c: char) -> bool {
    matches!(c, '♠'..='♧' | '❤')
}

/// Chat programs add these to a suit to make it an emoji, and editors to set the direction of text.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{FE0E}' | '\u{FE0F}' | '\u{200B}'..='\u{200F}' | '\u{FEFF}')
}

fn could_be_in_a_name(c: char) -> bool {
    c.is_alphanumeric() || is_suit_symbol(c) || matches!(c, '*' | '-')
}

fn push_without_accents(c: char, text: &mut String) {
    decompose_compatible(c, |part| {
        if !is_combining_mark(part) {
            text.push(part);
        }
    });
}
