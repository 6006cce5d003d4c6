//! Tables of what cards and letters count.

use ratatui::text::{Line, Span};

use crate::cipher::{Alphabet, Rules};
use crate::tui::theme::Theme;

/// Two columns for a letter or its number, and one for the space after it.
const COLUMNS_PER_LETTER: usize = 3;

/// A line for each suit, one for the ranks and one for the jokers.
pub fn card_values(rules: Rules) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for suit in rules.suit_order.suits().into_iter().take(rules.size.suits()) {
        lines.push(Line::from(format!(
            "{} {:<9} rank + {}",
            suit.symbol(),
            suit.name(),
            rules.suit_order.offset(suit)
        )));
    }
    lines.push(Line::from("Ace 1, J 11, Q 12, K 13"));
    lines.push(Line::from(format!("Either joker {}", rules.size.cards() - 1)));
    lines
}

/// The alphabet over its numbers, in as many rows as `width` needs.
pub fn letter_values(width: u16, theme: Theme) -> Vec<Line<'static>> {
    let alphabet: Vec<_> = Alphabet::STANDARD.letters().collect();
    let mut lines = Vec::new();
    for row in alphabet.chunks(letters_per_row(width)) {
        let letters: Vec<_> = row.iter().map(|letter| format!("{letter:>2}")).collect();
        let numbers: Vec<_> = row.iter().map(|letter| format!("{:>2}", letter.value())).collect();
        lines.push(Line::from(letters.join(" ")));
        lines.push(Line::from(Span::styled(numbers.join(" "), theme.faint())));
    }
    lines
}

/// The whole alphabet if it fits, or else a half or a third of it.
fn letters_per_row(width: u16) -> usize {
    // The last letter of a row needs no space after it.
    match (usize::from(width) + 1) / COLUMNS_PER_LETTER {
        26.. => 26,
        13.. => 13,
        _ => 9,
    }
}
