//! One card, as a chip or as a face.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::cipher::Face;
use crate::tui::canvas::Canvas;

/// How cards are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CardSize {
    /// A name, with a line under it for a value or a sign.
    Chip,
    /// A face of this many lines.
    Face(u16),
}

impl CardSize {
    pub fn width(self) -> u16 {
        if self == Self::Chip { 4 } else { 7 }
    }

    pub fn height(self) -> u16 {
        if let Self::Face(height) = self { height } else { 2 }
    }
}

/// The number that is written with a card.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    /// Its value or its position.
    Aid(usize),
    /// How many cards have been counted off with it.
    Counted(usize),
}

pub struct CardView {
    pub face: Face,
    pub style: Style,
    /// Stands in the middle of a face, in place of the suit.
    pub emblem: Option<char>,
    pub number: Option<Number>,
    pub sign: Option<Span<'static>>,
}

impl CardView {
    /// A card with nothing written on it.
    pub fn plain(face: Face, canvas: &Canvas) -> Self {
        Self {
            face,
            style: canvas.theme.card(face, None),
            emblem: None,
            number: None,
            sign: None,
        }
    }

    pub fn draw(self, canvas: &mut Canvas, x: u16, y: u16, size: CardSize) {
        match size {
            CardSize::Chip => self.draw_chip(canvas, x, y),
            CardSize::Face(height) => self.draw_face(canvas, x, y, height),
        }
    }

    fn draw_chip(self, canvas: &mut Canvas, x: u16, y: u16) {
        // A joker must not pass for a jack, even without colour.
        let name = match self.face {
            Face::Joker(_) => format!("*{}*", self.face),
            Face::Suited(..) => format!("{:>3} ", self.face),
        };
        canvas.put(x, y, Span::styled(name, self.style));
        match self.number {
            Some(Number::Aid(number)) => {
                _ = canvas.put(x, y + 1, Span::styled(format!("{number:>3}"), canvas.theme.faint()))
            }
            Some(Number::Counted(count)) => {
                _ = canvas.put(x, y + 1, Span::styled(format!("{count:>3}"), canvas.theme.accent()))
            }
            None => {}
        }
        if let Some(sign) = self.sign {
            canvas.put(if self.number.is_some() { x } else { x + 2 }, y + 1, sign);
        }
    }

    fn draw_face(self, canvas: &mut Canvas, x: u16, y: u16, height: u16) {
        // Half blocks give a card of paper its edges; without them it is drawn in outline.
        let (top, side, bottom) = match self.style.bg.filter(|_| !canvas.theme.ascii) {
            Some(paper) => {
                let edge = Style::reset().fg(paper);
                (
                    Span::styled("▄▄▄▄▄▄▄", edge),
                    Span::styled(" ", self.style),
                    Span::styled("▀▀▀▀▀▀▀", edge),
                )
            }
            None => {
                let edge = self.style.not_underlined();
                (Span::styled("╭─────╮", edge), Span::styled("│", edge), Span::styled("╰─────╯", edge))
            }
        };
        canvas.put(x, y, top);
        for row in 1..height - 1 {
            let middle = self.face_row(canvas, row, height);
            canvas.put(x, y + row, Line::from(vec![side.clone(), middle, side.clone()]));
        }
        canvas.put(x, y + height - 1, bottom);
        if let Some(sign) = self.sign {
            canvas.put(x + 5, y + 1, sign.style(self.style));
        }
    }

    fn face_row(&self, canvas: &Canvas, row: u16, height: u16) -> Span<'static> {
        let face = self.face;
        if row == 1 {
            return Span::styled(format!("{face:<5}"), self.style);
        }
        if row < height - 2 {
            let pip = if let Face::Suited(_, suit) = face {
                suit.symbol()
            } else {
                '★'
            };
            return Span::styled(format!("{:^5}", self.emblem.filter(|_| row == 2).unwrap_or(pip)), self.style);
        }
        match self.number {
            Some(Number::Aid(number)) => {
                Span::styled(format!("{number:>5}"), canvas.theme.card_value(face, self.style))
            }
            Some(Number::Counted(count)) => Span::styled(format!("{:>5}", format!("#{count}")), self.style),
            None => Span::styled(format!("{face:>5}"), self.style),
        }
    }
}
