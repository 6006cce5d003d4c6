//! The letters, numbers and cards in one cell of a table.

use super::heading::before_bracket;
use super::looks::is_joker_word;
use super::setting::Setting;
use crate::cipher::{Card, Letter};
use crate::notation::card::{is_minus_sign, without_decimal_zeros};
use crate::notation::read_card;
use crate::work::Figure;

/// How the words of a column are taken, since `AC` may be a card or two letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellForm {
    OneToACell,
    Groups,
}

impl CellForm {
    /// A column is of groups if at least half of its filled cells start with one.
    pub fn of(cells: &[&str]) -> Self {
        let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
        let groups = cells.iter().filter(|cell| starts_with_group(cell)).count();
        if 2 * groups >= filled {
            Self::Groups
        } else {
            Self::OneToACell
        }
    }
}

/// A group has at least three letters here, since two may be a card.
fn starts_with_group(cell: &str) -> bool {
    let first = cell.split(' ').next().unwrap_or(cell);
    first.len() > 2 && first.chars().all(char::is_alphabetic) && !is_joker_word(first)
}

/// The figures that a cell starts with, and whether a remark follows them.
#[derive(Debug, Default)]
pub struct CellContents {
    /// The terms of a sum that is written out, such as the 19 and 18 of `19 + 18 = 37`.
    pub operands: Vec<Figure>,
    pub figures: Vec<Figure>,
    pub has_remark: bool,
}

pub fn read_cell(text: &str, form: CellForm, setting: Setting) -> CellContents {
    let mut contents = CellContents::default();
    let mut words_used = 0;
    // A card's name may have several words, and its value after it in brackets.
    let name = before_bracket(text);
    let may_be_long_name =
        form == CellForm::OneToACell && name.trim().contains(' ') && name.contains(char::is_alphabetic);
    if may_be_long_name && let Some(card) = card_named(name, setting) {
        contents.figures.push(Figure::Card(card));
        words_used = name.split_whitespace().count();
    }
    for word in words(text).iter().skip(words_used) {
        let Some(figures) = read_word(word, form, setting) else {
            contents.has_remark = true;
            break;
        };
        contents.figures.extend(figures);
    }
    contents
}

/// The figures in one word. None if it is the start of a remark.
fn read_word(word: &str, form: CellForm, setting: Setting) -> Option<Vec<Figure>> {
    // A longer number, such as a year, is no figure of working.
    if let Ok(number @ -999..=999) = word.parse() {
        return Some(vec![Figure::Number(number)]);
    }
    let letters: Option<Vec<_>> = word.chars().map(Letter::from_char).collect();
    if let Some(letters) = letters
        && (letters.len() == 1 || (form == CellForm::Groups && !is_joker_word(word)))
    {
        return Some(letters.into_iter().map(Figure::Letter).collect());
    }
    if let Some(card) = card_named(word, setting) {
        return Some(vec![Figure::Card(card)]);
    }
    if is_joker_word(word) {
        return Some(vec![Figure::Joker]);
    }
    // The `mod` of `37 mod 26` is neither a figure nor a remark.
    (word == "mod").then(Vec::new)
}

fn card_named(name: &str, setting: Setting) -> Option<Card> {
    read_card(name, setting.size(), setting.rules.suit_order).ok()
}

/// A cell's words. Suits and minus signs are kept, and other signs only separate.
fn words(text: &str) -> Vec<String> {
    let chars: Vec<_> = text.chars().collect();
    let mut spaced = String::new();
    for (index, &c) in chars.iter().enumerate() {
        if is_minus_sign(&chars, index) {
            spaced.push('-');
        } else if c.is_alphanumeric() || matches!(c, '.' | '♠'..='♧') {
            spaced.push(c);
        } else {
            spaced.push(' ');
        }
    }
    spaced
        .split_whitespace()
        .map(|word| without_decimal_zeros(word).trim_matches('.'))
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// The figures of a sum that may be written out, such as `19 + 18 = 37 - 26 = 11`.
///
/// The totals, here 37 and 11, are its `figures`. The 26 that brings a total into the alphabet is dropped.
pub fn read_sum(text: &str, setting: Setting) -> CellContents {
    let mut sum = CellContents::default();
    for side in text.replace("->", "=").split(['=', '→', '≡', '(', ',']) {
        let CellContents { figures, has_remark, .. } = read_cell(side, CellForm::OneToACell, setting);
        sum.has_remark |= has_remark;
        match figures[..] {
            // `37 - 26` or `11 mod 26`, but not `11 + 26`, where 26 is the key number.
            [Figure::Number(total), Figure::Number(26 | -26)] if !(1..=26).contains(&total) || side.contains("mod") => {
                sum.figures.push(Figure::Number(total));
            }
            // `(-26)` or `(mod 26)`.
            [Figure::Number(26 | -26)] if side.trim_start().starts_with(['+', '-', 'm']) => {}
            // `19 + 18`.
            [_, _, ..] if side.contains(['+', '-', '−']) => sum.operands.extend(figures),
            _ => sum.figures.extend(figures),
        }
    }
    sum
}
