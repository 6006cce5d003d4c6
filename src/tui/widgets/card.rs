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

pub struct CardView {
    /// None for a card that lies face down.
    pub face: Option<Face>,
    pub style: Style,
    /// Stands in the middle of a face, in place of the suit.
    pub emblem: Option<char>,
    pub value: Option<usize>,
    pub sign: Option<Span<'static>>,
}

impl CardView {
    pub fn draw(self, canvas: &mut Canvas, x: u16, y: u16, size: CardSize) {
        let value = self.value.map_or(String::new(), |value| value.to_string());
        match size {
            CardSize::Chip => {
                let name = self.face.map_or("░░░░".into(), |face| format!("{face:>3} "));
                canvas.put(x, y, Span::styled(name, self.style));
                canvas.put(x, y + 1, Span::styled(format!("{value:>3}"), canvas.theme.faint()));
                if let Some(sign) = self.sign {
                    canvas.put(if self.value.is_some() { x } else { x + 2 }, y + 1, sign);
                }
            }
            CardSize::Face(height) => self.draw_face(canvas, x, y, height, &value),
        }
    }

    fn draw_face(self, canvas: &mut Canvas, x: u16, y: u16, height: u16, value: &str) {
        let inner = usize::from(height) - 2;
        let rows = (0..inner).map(|row| {
            let Some(face) = self.face else { return vec![Span::styled("░░░░░", self.style)] };
            let pip = if let Face::Suited(_, suit) = face { suit.symbol() } else { '★' };
            vec![match row {
                0 => Span::styled(format!("{face:<5}"), self.style),
                _ if row + 1 < inner => {
                    Span::styled(format!("{:^5}", if row == 1 { self.emblem.unwrap_or(pip) } else { pip }), self.style)
                }
                _ if value.is_empty() => Span::styled(format!("{face:>5}"), self.style),
                _ => Span::styled(format!("{value:>5}"), canvas.theme.card_value(self.style)),
            }]
        });
        // Half blocks give a card of paper its edges; without them it is drawn in outline.
        let (edge, [top, side, bottom]) = match self.style.bg.filter(|_| !canvas.theme.ascii) {
            Some(paper) => (Style::new().fg(paper), ["▄▄▄▄▄▄▄", "█", "▀▀▀▀▀▀▀"]),
            None => (self.style.not_underlined(), ["╭─────╮", "│", "╰─────╯"]),
        };
        let side = if side == "█" { Span::styled(" ", self.style) } else { Span::styled(side, edge) };
        let sided: Vec<_> =
            rows.map(|row| Line::from([vec![side.clone()], row, vec![side.clone()]].concat())).collect();
        let lines = [Line::styled(top, edge)].into_iter().chain(sided).chain([Line::styled(bottom, edge)]);
        for (y, line) in (y..).zip(lines) {
            canvas.put(x, y, line);
        }
        if let Some(sign) = self.sign {
            canvas.put(x + 5, y + 1, sign.style(self.style));
        }
    }
}
