//! The letters, numbers and cards in one cell of a table.

use super::Setting;
use super::table::is_joker_word;
use crate::cipher::Letter;
use crate::notation::card::{is_minus_sign, without_decimal_zeros};
use crate::notation::read_card;
use crate::work::Figure;

/// How the words of a column are taken, since `AC` may be a card or two letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    OneToACell,
    Groups,
}

impl Form {
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let is_group = |cell: &str| {
            let first = cell.split(' ').next().unwrap_or(cell);
            first.len() > 2 && first.chars().all(char::is_alphabetic) && !is_joker_word(first)
        };
        let filled: Vec<_> = cells.filter(|cell| !cell.is_empty()).collect();
        if 2 * filled.iter().filter(|cell| is_group(cell)).count() >= filled.len() {
            Self::Groups
        } else {
            Self::OneToACell
        }
    }
}

/// The figures that a cell starts with, and whether words follow that are none.
#[derive(Debug, Default)]
pub struct Contents {
    pub figures: Vec<Figure>,
    pub has_remark: bool,
}

pub fn read_cell(text: &str, form: Form, setting: Setting) -> Contents {
    let card = |word: &str| read_card(word, setting.size(), setting.rules.suit_order).ok();
    let words = words(text);
    // A card's name may have several words, and its value after it in brackets.
    let name = text.split('(').next().unwrap_or(text);
    let named = card(name)
        .filter(|_| form == Form::OneToACell && name.trim().contains(' ') && name.contains(char::is_alphabetic));
    let mut contents = Contents {
        figures: named.map(Figure::Card).into_iter().collect(),
        has_remark: false,
    };
    for word in words.iter().skip(if named.is_some() {
        name.split_whitespace().count()
    } else {
        0
    }) {
        let letters: Option<Vec<_>> = word.chars().map(|c| Letter::from_char(c).map(Figure::Letter)).collect();
        match letters {
            _ if let Ok(number @ -999..=999) = word.parse() => contents.figures.push(Figure::Number(number)),
            Some(letters) if letters.len() == 1 || (form == Form::Groups && !is_joker_word(word)) => {
                contents.figures.extend(letters)
            }
            _ if let Some(card) = card(word) => contents.figures.push(Figure::Card(card)),
            _ if is_joker_word(word) => contents.figures.push(Figure::Joker),
            _ if word == "mod" => {}
            _ => {
                contents.has_remark = true;
                break;
            }
        }
    }
    contents
}

fn words(text: &str) -> Vec<String> {
    let chars: Vec<_> = text.chars().collect();
    let kept = |(index, &c): (usize, &char)| match c {
        '-' | '−' | '–' if is_minus_sign(&chars, index) => '-',
        '.' | '♠'..='♧' => c,
        _ if c.is_alphanumeric() => c,
        _ => ' ',
    };
    let spaced: String = chars.iter().enumerate().map(kept).collect();
    let words = spaced
        .split_whitespace()
        .map(|word| without_decimal_zeros(word).trim_matches('.'));
    words.filter(|word| !word.is_empty()).map(String::from).collect()
}

/// The figures of a sum that may be written out, such as `19 + 18 = 37 - 26 = 11`.
#[derive(Debug, Default)]
pub struct Arithmetic {
    pub operands: Vec<Figure>,
    pub totals: Contents,
}

pub fn read_arithmetic(text: &str, setting: Setting) -> Arithmetic {
    let mut arithmetic = Arithmetic::default();
    for side in text.replace("->", "=").split(['=', '→', '≡', '(', ',']) {
        let Contents { figures, has_remark } = read_cell(side, Form::OneToACell, setting);
        arithmetic.totals.has_remark |= has_remark;
        match figures[..] {
            [Figure::Number(total), Figure::Number(26 | -26)] if !(1..=26).contains(&total) || side.contains("mod") => {
                arithmetic.totals.figures.push(Figure::Number(total));
            }
            [Figure::Number(26 | -26)] if side.trim_start().starts_with(['+', '-', 'm']) => {}
            [_, _, ..] if side.trim().contains(['+', '-', '−']) => arithmetic.operands.extend(figures),
            _ => arithmetic.totals.figures.extend(figures),
        }
    }
    arithmetic
}
