//! Tables of what cards and letters count.

use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use crate::cipher::{Alphabet, Letter, Rules};
use crate::notation::aligned_right;
use crate::tui::canvas::Canvas;
use crate::tui::theme::Theme;

/// The columns for a letter or its number.
pub const CELL_WIDTH: usize = 2;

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

/// `♣ +0  ♦ +13  ♥ +26  ♠ +39  joker 53`.
pub fn card_values_in_brief(rules: Rules) -> Line<'static> {
    let mut text = String::new();
    for suit in rules.suit_order.suits().into_iter().take(rules.size.suits()) {
        text += &format!("{} +{}  ", suit.symbol(), rules.suit_order.offset(suit));
    }
    Line::from(format!("{text}joker {}", rules.size.cards() - 1))
}

/// The alphabet over its numbers, in as many rows as `width` needs.
pub fn letter_values(alphabet: Alphabet, width: u16, theme: Theme) -> Vec<Line<'static>> {
    let all: Vec<_> = alphabet.letters().collect();
    // The last letter of a row needs no space after it.
    let most = (usize::from(width) + 1) / (CELL_WIDTH + 1);
    let mut lines = Vec::new();
    for row in all.chunks(letters_per_row(alphabet, most)) {
        let mut letters = Vec::new();
        let mut numbers = Vec::new();
        for &letter in row {
            let number = aligned_right(letter.value(), CELL_WIDTH);
            letters.push(aligned_right(alphabet.shown(letter), number.len()));
            numbers.push(number);
        }
        lines.push(Line::from(letters.join(" ")));
        lines.push(Line::from(Span::styled(numbers.join(" "), theme.faint())));
    }
    lines
}

/// How many letters a row has, if it has room for `most` and the rows are to be as even as they can be.
pub fn letters_per_row(alphabet: Alphabet, most: usize) -> usize {
    // A value of three digits takes a column more.
    let most = most.saturating_sub(usize::from(alphabet.len() >= 100)).max(1);
    alphabet.len().div_ceil(alphabet.len().div_ceil(most))
}

/// A long alphabet in rows of ten. A letter's value is the number beside its row plus the one over its column.
pub struct TableOfTens(pub Alphabet);

impl TableOfTens {
    const MARGIN: u16 = 4;
    const PITCH: u16 = CELL_WIDTH as u16 + 1;
    pub const WIDTH: u16 = Self::MARGIN + 10 * Self::PITCH;

    pub fn height(&self) -> u16 {
        1 + self.0.len().div_ceil(10) as u16
    }

    /// Where a letter's cell starts, in a table that is drawn in this area.
    pub fn place_of(&self, letter: Letter, area: Rect) -> Position {
        let index = letter.index() as u16;
        Position::new(area.x + Self::MARGIN + index % 10 * Self::PITCH, area.y + 1 + index / 10)
    }

    pub fn draw_numbers(&self, canvas: &mut Canvas, area: Rect) {
        let style = canvas.theme.faint();
        let units: String = (1..=10).map(|unit| format!("{unit:>2} ")).collect();
        canvas.put(area.x + Self::MARGIN, area.y, Span::styled(units, style));
        for row in 0..self.height() - 1 {
            canvas.put(area.x, area.y + 1 + row, Span::styled(format!("{:>2}+", 10 * row), style));
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        self.draw_numbers(canvas, area);
        for letter in self.0.letters() {
            let place = self.place_of(letter, area);
            canvas.put(place.x, place.y, aligned_right(self.0.shown(letter), CELL_WIDTH));
        }
    }
}
