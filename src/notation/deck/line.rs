//! A deck's text as lines of words.

use crate::notation::card::{NameOrder, next_cards, words};

pub const COMMENT_MARKS: [&str; 3] = ["#", "//", "/*"];

/// A line needs more cards than this to be told from a title, which may have a few words that pass for cards.
pub const MOST_CARDS_IN_A_TITLE: usize = 3;

/// A line of the text, without its comment or label.
pub struct DeckLine {
    pub number: usize,
    pub words: Vec<String>,
}

impl DeckLine {
    /// The lines that have any words.
    pub fn split(text: &str, lines_above: usize) -> Vec<Self> {
        let mut lines = Vec::new();
        for (line, number) in text.replace("\r\n", "\n").split(['\n', '\r']).zip(lines_above + 1..) {
            let mut words = words_after_label(without_comment(line));
            // A lone star is a list's bullet.
            words.retain(|word| word != "*");
            if !words.is_empty() {
                lines.push(Self { number, words });
            }
        }
        lines
    }

    /// The line with its digits regrouped in twos, if it is all digits. A spare digit is `carried` to the next line.
    pub fn in_digit_pairs(&self, carried: &mut String) -> Self {
        let is_all_digits = self.words.iter().all(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
        if !is_all_digits {
            return Self { number: self.number, words: self.words.clone() };
        }
        let mut digits = std::mem::take(carried) + &self.words.concat();
        *carried = digits.split_off(digits.len() - digits.len() % 2);
        let pairs = (0..digits.len()).step_by(2).map(|at| digits[at..at + 2].to_owned());
        Self { number: self.number, words: pairs.collect() }
    }
}

fn without_comment(mut line: &str) -> &str {
    for mark in COMMENT_MARKS {
        if let Some((before, _)) = line.split_once(mark) {
            line = before;
        }
    }
    line
}

/// Drops `Deck:`, `Row 2:` or `deck =` from before the cards. A title with a colon in it keeps its words.
fn words_after_label(line: &str) -> Vec<String> {
    if let Some((label, rest)) = line.split_once([':', '='])
        && is_label(label)
    {
        let rest = words(rest);
        if rest.len() > MOST_CARDS_IN_A_TITLE {
            return rest;
        }
    }
    words(line)
}

/// Whether it has words, and does not start with a card or a number.
fn is_label(text: &str) -> bool {
    let words = words(text);
    !words.is_empty() && next_cards(&words, Some(NameOrder::RankFirst)).is_none()
}
