//! What takes the deck's place when the deck does not matter: the sum, and the letters or numbers to pick from.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::card::{CardSize, CardView};
use super::values::{card_values, letter_values};
use crate::cipher::{Card, DeckSize, Direction, Letter, SuitOrder};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Target;
use crate::work::{Move, Task};

const CARD: CardSize = CardSize::Face(5);
const LETTERS_IN_A_ROW: usize = 13;
const NUMBERS_IN_A_ROW: usize = 10;

/// A task that needs no deck.
pub struct Arithmetic {
    pub task: Task,
    /// The output card that a sum's key number came from.
    pub card: Option<Card>,
    /// What has been typed or picked, or was given.
    pub answer: Option<Move>,
    pub shows_values: bool,
    pub size: DeckSize,
    pub order: SuitOrder,
}

impl Arithmetic {
    pub fn is_for(task: Task) -> bool {
        matches!(task, Task::Value(_) | Task::Key(_) | Task::Sum { .. })
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.panel(area, "Arithmetic");
        let pitch = if inside.width >= 70 { 5 } else { 3 };
        let page = inside.centered(Constraint::Length(pitch * LETTERS_IN_A_ROW as u16), Constraint::Length(12));
        let heights = [Constraint::Length(CARD.height()), Constraint::Length(1), Constraint::Fill(1)];
        let [question, _, choices] = Layout::vertical(heights).areas(page);
        self.draw_question(canvas, question);
        match self.task {
            Task::Sum { text, .. } => self.draw_letters(canvas, choices, pitch, text),
            Task::Key(_) => self.draw_numbers(canvas, choices, pitch, 26),
            Task::Value(_) | Task::Deck(_) | Task::Output => {
                self.draw_numbers(canvas, choices, pitch, self.size.cards())
            }
        }
    }

    fn draw_question(&self, canvas: &mut Canvas, area: Rect) {
        let answer = match self.answer {
            Some(Move::Letter(letter)) => letter.to_string(),
            Some(Move::Value(number) | Move::Key(number)) => number.to_string(),
            _ => "?".into(),
        };
        let (card, words) = match self.task {
            Task::Value(card) => (Some(card), "counts".to_owned()),
            Task::Key(card) => (Some(card), "gives key number".to_owned()),
            Task::Sum { text, key, direction } => {
                let sign = if direction == Direction::Encrypt { '+' } else { '-' };
                (self.card, format!("{text} {sign} {} =", key.value()))
            }
            Task::Deck(_) | Task::Output => (None, String::new()),
        };
        let line = Line::from(vec![
            Span::styled(format!("{words} "), Style::new().bold()),
            Span::styled(answer, canvas.theme.accent()),
        ]);
        let card_room = if card.is_some() { CARD.width() + 3 } else { 0 };
        // Two columns are kept for the answer, so that nothing shifts as it is typed.
        let x = area
            .centered_horizontally(Constraint::Length(card_room + words.chars().count() as u16 + 3))
            .x;
        if let Some(card) = card {
            CardView::plain(self.order.face(card), canvas).draw(canvas, x, area.y, CARD);
        }
        canvas.put(x + card_room, area.y + 2, line);
    }

    fn draw_letters(&self, canvas: &mut Canvas, area: Rect, pitch: u16, text: Letter) {
        for (index, letter) in Letter::alphabet().enumerate() {
            let x = area.x + (index % LETTERS_IN_A_ROW) as u16 * pitch;
            let y = area.y + (index / LETTERS_IN_A_ROW) as u16 * 3;
            let style = if self.answer == Some(Move::Letter(letter)) {
                canvas.theme.selected()
            } else if letter == text {
                canvas.theme.accent().underlined()
            } else {
                Style::new().bold()
            };
            let spot = canvas.put(x, y, Span::styled(format!(" {letter} "), style));
            canvas.target(Rect { height: 2, ..spot }, Target::Pick(letter.to_string()));
            if self.shows_values {
                canvas.put(x, y + 1, Span::styled(format!("{:>2}", letter.value()), canvas.theme.faint()));
            }
        }
    }

    fn draw_numbers(&self, canvas: &mut Canvas, area: Rect, pitch: u16, highest: usize) {
        let pitch = pitch + 1;
        for number in 1..=highest {
            let x = area.x + ((number - 1) % NUMBERS_IN_A_ROW) as u16 * pitch;
            let y = area.y + ((number - 1) / NUMBERS_IN_A_ROW) as u16;
            let is_picked = matches!(self.answer, Some(Move::Value(picked) | Move::Key(picked)) if picked == number);
            let style = if is_picked {
                canvas.theme.selected()
            } else {
                Style::new()
            };
            let spot = canvas.put(x, y, Span::styled(format!("{number:>2} "), style));
            canvas.target(spot, Target::Pick(number.to_string()));
        }
    }
}

/// What someone with real cards needs to look up, in place of the deck that is in their hands.
pub fn draw_values(canvas: &mut Canvas, area: Rect, size: DeckSize, order: SuitOrder) {
    let inside = canvas.text_panel(area, "The deck is in your hands");
    let mut lines = card_values(size, order);
    lines.push(Line::default());
    lines.extend(letter_values(inside.width, canvas.theme));
    canvas.lines(inside, lines);
}

/// The alphabet along the lower edge of a panel, for the mouse. It is there at every step, and so gives none away.
pub fn draw_letter_strip(canvas: &mut Canvas, panel: Rect, picked: Option<Move>) {
    let x = panel.centered_horizontally(Constraint::Length(26 * 3)).x;
    for (x, letter) in (x..).step_by(3).zip(Letter::alphabet()) {
        let style = if picked == Some(Move::Letter(letter)) {
            canvas.theme.selected()
        } else {
            canvas.theme.faint()
        };
        let spot = canvas.put(x, panel.bottom() - 1, Span::styled(format!(" {letter} "), style));
        canvas.target(spot, Target::Pick(letter.to_string()));
    }
}
