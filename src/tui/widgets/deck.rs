//! The deck in rows of nine, as in Shiu's paper.

use ratatui::layout::{Constraint, Rect};
use ratatui::text::Span;

use super::card::{CardSize, CardView};
use crate::cipher::{Deck, SuitOrder};
use crate::engine::{Mark, Marks, Tone};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Target;

pub const PER_ROW: usize = 9;

/// How much of the cards can be seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Showing {
    Backs,
    Faces,
    /// Faces, with their values and positions.
    Values,
    /// Faces, each with its position.
    Positions,
}

pub struct DeckView {
    pub deck: Deck,
    pub order: SuitOrder,
    pub marks: Marks,
    pub showing: Showing,
    pub cursor: Option<usize>,
}

impl DeckView {
    /// The width of the panel for cards of this size.
    pub fn width(size: CardSize) -> u16 {
        PER_ROW as u16 * (size.width() + 1) + 5
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, size: CardSize, title: &str) {
        let (inside, theme) = (canvas.panel(area, title), canvas.theme);
        let rows = self.deck.len().div_ceil(PER_ROW) as u16;
        let grid = inside.centered(Constraint::Length(Self::width(size) - 2), Constraint::Length(rows * size.height()));
        for (index, &card) in self.deck.cards().iter().enumerate() {
            let (position, column) = (index + 1, (index % PER_ROW) as u16);
            let (x, y) = (grid.x + 3 + column * (size.width() + 1), grid.y + (index / PER_ROW) as u16 * size.height());
            let middle = y + (size.height() - 1) / 2;
            if column == 0 && self.showing == Showing::Values {
                canvas.put(grid.x, middle, Span::styled(format!("{position:>2}"), theme.accent().not_bold()));
            }
            if self.showing == Showing::Backs {
                CardView { face: None, style: theme.card_back(), emblem: None, value: None, sign: None }
                    .draw(canvas, x, y, size);
                continue;
            }
            let (face, mark, has_cursor) = (self.order.face(card), self.marks.of(card), self.cursor == Some(position));
            let sign = match mark {
                Some(Mark::Misplaced) => Some(Span::styled("✗", theme.tone(Tone::Wrong))),
                Some(Mark::Clue) => Some(Span::styled("↑", theme.tone(Tone::Right))),
                _ => has_cursor.then(|| Span::styled("▲", theme.accent())),
            };
            let style = if has_cursor { theme.selected() } else { theme.card(face, mark) };
            let value = match self.showing {
                Showing::Values => Some(card.count(self.deck.size())),
                Showing::Positions => Some(position),
                Showing::Backs | Showing::Faces => None,
            };
            CardView { face: Some(face), style, emblem: None, value, sign }.draw(canvas, x, y, size);
            canvas.target(Rect::new(x - 1, y, size.width() + 1, size.height()), Target::Card(position));
            self.draw_brackets(canvas, position, (x - 1, x + size.width()), middle);
        }
        if let (Some(position), Showing::Values) = (self.cursor, self.showing) {
            let card = self.deck.at(position);
            let readout =
                format!(" card {position}: {} counts {} ", self.order.face(card), card.count(self.deck.size()));
            canvas.put(
                area.right() - 2 - readout.chars().count() as u16,
                area.y,
                Span::styled(readout, theme.accent().not_bold()),
            );
        }
    }

    /// Brackets show where a packet starts and ends, with or without colour.
    fn draw_brackets(&self, canvas: &mut Canvas, position: usize, (left, right): (u16, u16), y: u16) {
        let packet = |position: usize| {
            let mark = self.deck.cards().get(position.wrapping_sub(1)).and_then(|&card| self.marks.of(card));
            mark.filter(|mark| matches!(mark, Mark::Packet | Mark::OtherPacket))
        };
        let (above, own, below) = (packet(position - 1), packet(position), packet(position + 1));
        let bold = |bracket| Span::styled(bracket, ratatui::style::Style::new().bold());
        if own.is_some() && own != above {
            canvas.put(left, y, bold(if above.is_some() && position % PER_ROW != 1 { "|" } else { "[" }));
        }
        if own.is_some() && own != below {
            canvas.put(right, y, bold("]"));
        }
    }
}
