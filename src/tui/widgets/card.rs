//! One card, as a chip or as a face.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::cipher::Face;
use crate::tui::canvas::Canvas;
use crate::tui::theme::Theme;

const CHIP_WIDTH: u16 = 4;
const CHIP_HEIGHT: u16 = 2;
/// The column of a chip that its suit is in.
const CHIP_SUIT_COLUMN: u16 = 2;

const FACE_WIDTH: u16 = 7;
/// The columns between a face's edges.
const FACE_INSIDE: usize = FACE_WIDTH as usize - 2;
/// The lines of a face that hold its name and its emblem. The upper edge is line 0.
const NAME_ROW: u16 = 1;
const EMBLEM_ROW: u16 = 2;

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
        match self {
            Self::Chip => CHIP_WIDTH,
            Self::Face(_) => FACE_WIDTH,
        }
    }

    pub fn height(self) -> u16 {
        match self {
            Self::Chip => CHIP_HEIGHT,
            Self::Face(height) => height,
        }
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

/// The edges of a face. The same side serves on the left and the right of every line.
struct CardEdges {
    top: Span<'static>,
    side: Span<'static>,
    bottom: Span<'static>,
}

pub struct CardView {
    pub face: Face,
    pub style: Style,
    /// Stands in the middle of a face, in place of the suit.
    pub emblem: Option<char>,
    pub number: Option<Number>,
    /// A symbol that points the card out.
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

    /// Draws the card with its upper left corner at `x` and `y`.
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
        if let Some(number) = self.number {
            let label = match number {
                Number::Aid(aid) => Span::styled(format!("{aid:>3}"), canvas.theme.faint()),
                Number::Counted(count) => Span::styled(format!("{count:>3}"), canvas.theme.accent()),
            };
            canvas.put(x, y + 1, label);
        }
        if let Some(sign) = self.sign {
            // The sign stands under the suit, unless a number is there.
            let column = if self.number.is_some() { 0 } else { CHIP_SUIT_COLUMN };
            canvas.put(x + column, y + 1, sign);
        }
    }

    fn draw_face(self, canvas: &mut Canvas, x: u16, y: u16, height: u16) {
        let edges = self.edges(canvas.theme);
        canvas.put(x, y, edges.top);
        for row in 1..height - 1 {
            let inside = self.face_row(canvas.theme, row, height);
            canvas.put(x, y + row, Line::from(vec![edges.side.clone(), inside, edges.side.clone()]));
        }
        canvas.put(x, y + height - 1, edges.bottom);
        if let Some(sign) = self.sign {
            canvas.put(x + FACE_INSIDE as u16, y + NAME_ROW, sign.style(self.style));
        }
    }

    /// Half blocks give a card of paper its edges; without them it is drawn in outline.
    fn edges(&self, theme: Theme) -> CardEdges {
        if let Some(paper) = self.style.bg
            && !theme.ascii
        {
            let edge = Style::reset().fg(paper);
            return CardEdges {
                top: Span::styled("▄▄▄▄▄▄▄", edge),
                side: Span::styled(" ", self.style),
                bottom: Span::styled("▀▀▀▀▀▀▀", edge),
            };
        }
        let edge = self.style.not_underlined();
        CardEdges {
            top: Span::styled("╭─────╮", edge),
            side: Span::styled("│", edge),
            bottom: Span::styled("╰─────╯", edge),
        }
    }

    /// One line between the edges: the name first, then any pips, and last the number or the name again.
    fn face_row(&self, theme: Theme, row: u16, height: u16) -> Span<'static> {
        let face = self.face;
        if row == NAME_ROW {
            return Span::styled(format!("{face:<FACE_INSIDE$}"), self.style);
        }
        let number_row = height - 2;
        if row < number_row {
            return Span::styled(format!("{:^FACE_INSIDE$}", self.pip(row)), self.style);
        }
        match self.number {
            Some(Number::Aid(aid)) => Span::styled(format!("{aid:>FACE_INSIDE$}"), theme.card_value(face, self.style)),
            Some(Number::Counted(count)) => {
                let label = format!("#{count}");
                Span::styled(format!("{label:>FACE_INSIDE$}"), self.style)
            }
            None => Span::styled(format!("{face:>FACE_INSIDE$}"), self.style),
        }
    }

    /// The symbol in the middle of a line of the face.
    fn pip(&self, row: u16) -> char {
        if let Some(emblem) = self.emblem
            && row == EMBLEM_ROW
        {
            return emblem;
        }
        match self.face {
            Face::Suited(_, suit) => suit.symbol(),
            Face::Joker(_) => '★',
        }
    }
}
