//! The deck in rows of nine, as in Shiu's paper.
//!
//! Positions count from 1, from the top of the deck, and run along each row as in reading. Every card has one spare
//! column on its left. The brackets round a packet go in those columns, so marking a packet moves no card.
//!
//! A view is made afresh for each frame and keeps no state. If the canvas has a motion towards this very deck, the
//! cards are drawn part of the way from their old places. A click always goes by where a card comes to rest.

use ratatui::layout::{Constraint, Position, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use super::card::{CardSize, CardView, Number};
use crate::cipher::{Deck, Rules};
use crate::engine::{Mark, Marks, Tone};
use crate::tui::canvas::{BORDERS, Canvas};
use crate::tui::intent::Target;
use crate::tui::motion::MotionFrame;
use crate::wording::widgets::card_readout;

pub const PER_ROW: usize = 9;
/// The columns to the left of the cards, where each row's first position stands.
const MARGIN: u16 = 3;
/// The column between two cards, where a bracket may stand.
const GAP: u16 = 1;
/// The columns of the upper edge that are left to the right of the readout.
const READOUT_INSET: u16 = 2;

/// What is written with each card's face.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Showing {
    Faces,
    /// Its value, and the position that each row starts at.
    Values,
    Positions,
}

pub struct DeckView {
    pub deck: Deck,
    pub rules: Rules,
    pub marks: Marks,
    pub showing: Showing,
    /// The position of the card that is pointed at.
    pub cursor: Option<usize>,
}

/// Where the cards lie on screen.
#[derive(Clone, Copy)]
struct Grid {
    area: Rect,
    size: CardSize,
}

impl Grid {
    /// The upper left corner of a card.
    fn corner(self, position: usize) -> Position {
        let column = ((position - 1) % PER_ROW) as u16;
        let row = ((position - 1) / PER_ROW) as u16;
        Position::new(
            self.area.x + MARGIN + column * (self.size.width() + GAP),
            self.area.y + row * self.size.height(),
        )
    }

    /// The line through the middle of a card.
    fn middle(self, position: usize) -> u16 {
        self.corner(position).y + (self.size.height() - 1) / 2
    }

    /// Where a click counts as on a card: the card itself, and the gap on its left.
    fn click_area(self, position: usize) -> Rect {
        let corner = self.corner(position);
        Rect::new(corner.x - GAP, corner.y, self.size.width() + GAP, self.size.height())
    }
}

impl DeckView {
    /// The width of the panel for cards of this size.
    pub fn width(size: CardSize) -> u16 {
        PER_ROW as u16 * (size.width() + GAP) + MARGIN + BORDERS
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, size: CardSize, title: &str) {
        let inside = canvas.panel(area, title);
        let rows = self.deck.len().div_ceil(PER_ROW) as u16;
        let width = Constraint::Length(Self::width(size) - BORDERS);
        let height = Constraint::Length(rows * size.height());
        let grid = Grid { area: inside.centered(width, height), size };
        for position in 1..=self.deck.len() {
            canvas.target(grid.click_area(position), Target::Card(position));
            if starts_a_row(position) && self.showing == Showing::Values {
                let label = Span::styled(format!("{position:>2}"), canvas.theme.accent().not_bold());
                canvas.put(grid.area.x, grid.middle(position), label);
            }
        }
        match canvas.motion.filter(|frame| frame.deck == self.deck) {
            Some(frame) if frame.progress < 1.0 => self.draw_sliding(canvas, grid, frame),
            Some(frame) => self.draw_still(canvas, grid, frame.counted),
            None => self.draw_still(canvas, grid, self.marks.counted),
        }
        self.draw_readout(canvas, area);
    }

    /// Draws the cards in their places, with the first `counted` of them numbered.
    fn draw_still(&self, canvas: &mut Canvas, grid: Grid, counted: usize) {
        for position in 1..=self.deck.len() {
            let mut card = self.card(canvas, position);
            if position <= counted {
                card.number = Some(Number::Counted(position));
            }
            // A count that is still running highlights the card that it has reached.
            if position == counted && counted < self.marks.counted {
                card.style = canvas.theme.selected();
            }
            let corner = grid.corner(position);
            card.draw(canvas, corner.x, corner.y, grid.size);
            self.draw_brackets(canvas, grid, position);
        }
    }

    fn draw_sliding(&self, canvas: &mut Canvas, grid: Grid, frame: MotionFrame) {
        // The packet in the hand passes over the other cards, so it is drawn last.
        let mut positions: Vec<_> = (1..=self.deck.len()).collect();
        positions.sort_by_key(|&position| self.marks.of(self.deck.at(position)).is_some());
        for position in positions {
            let old_position = frame.from.position(self.deck.at(position)).unwrap_or(position);
            let from = grid.corner(old_position);
            let to = grid.corner(position);
            let mut card = self.card(canvas, position);
            // A chip's number lies on the line below it, where it would cover another card.
            if grid.size == CardSize::Chip && from != to {
                card.number = None;
                card.sign = None;
            }
            let x = part_way(from.x, to.x, frame.progress);
            let y = part_way(from.y, to.y, frame.progress);
            card.draw(canvas, x, y, grid.size);
        }
    }

    fn card(&self, canvas: &Canvas, position: usize) -> CardView {
        let theme = canvas.theme;
        let card = self.deck.at(position);
        let face = self.rules.face(card);
        let mark = self.marks.of(card);
        let has_cursor = self.cursor == Some(position);
        let sign = match mark {
            Some(Mark::Misplaced) => Some(Span::styled("✗", theme.tone(Tone::Wrong))),
            Some(Mark::Clue) => Some(Span::styled("↑", theme.tone(Tone::Right))),
            Some(Mark::Packet | Mark::OtherPacket) | None => has_cursor.then(|| Span::styled("▲", theme.accent())),
        };
        let number = match self.showing {
            Showing::Values => Some(Number::Aid(card.count(self.deck.size()))),
            Showing::Positions => Some(Number::Aid(position)),
            Showing::Faces => None,
        };
        let style = if has_cursor {
            theme.selected()
        } else {
            theme.card(face, mark)
        };
        CardView { face, style, emblem: None, number, sign }
    }

    /// The card at the cursor in words, on the panel's upper edge. It gives the card's value, so it is drawn only where
    /// values are shown.
    fn draw_readout(&self, canvas: &mut Canvas, area: Rect) {
        if self.showing != Showing::Values {
            return;
        }
        let Some(position) = self.cursor else { return };
        let card = self.deck.at(position);
        let words = card_readout(position, self.rules.face(card), card.count(self.deck.size()));
        let readout = format!(" {words} ");
        let x = area.right() - READOUT_INSET - readout.chars().count() as u16;
        canvas.put(x, area.y, Span::styled(readout, canvas.theme.accent().not_bold()));
    }

    /// The packet that the card at a position is in. Positions just outside the deck are in none.
    fn packet_at(&self, position: usize) -> Option<Mark> {
        let card = *self.deck.cards().get(position.checked_sub(1)?)?;
        self.marks
            .of(card)
            .filter(|mark| matches!(mark, Mark::Packet | Mark::OtherPacket))
    }

    /// Brackets show where a packet starts and ends, with or without colour.
    fn draw_brackets(&self, canvas: &mut Canvas, grid: Grid, position: usize) {
        let Some(own) = self.packet_at(position) else { return };
        let x = grid.corner(position).x;
        let y = grid.middle(position);
        let style = Style::new().bold();
        let above = self.packet_at(position - 1);
        if above != Some(own) {
            // Where two packets meet within a row, one gap has to close the first and open the second.
            let is_shared = above.is_some() && !starts_a_row(position);
            let bracket = if is_shared { "|" } else { "[" };
            canvas.put(x - GAP, y, Span::styled(bracket, style));
        }
        if self.packet_at(position + 1) != Some(own) {
            canvas.put(x + grid.size.width(), y, Span::styled("]", style));
        }
    }
}

fn starts_a_row(position: usize) -> bool {
    position % PER_ROW == 1
}

/// The column or line that is `progress` of the way between two others.
fn part_way(from: u16, to: u16, progress: f32) -> u16 {
    (f32::from(from) + (f32::from(to) - f32::from(from)) * progress).round() as u16
}
