//! What takes the deck's place when the deck does not matter: the sum, and the letters or numbers to pick from.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::card::{CardSize, CardView};
use super::values::{card_values, letter_values};
use crate::cipher::{Alphabet, Card, Direction, Letter, Rules};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Target;
use crate::work::{Move, Task};

const CARD: CardSize = CardSize::Face(5);
/// The columns between the card and the words beside it.
const CARD_GAP: u16 = 3;
/// A space and two columns are kept for the answer, so that nothing shifts as it is typed.
const ANSWER_WIDTH: u16 = 3;
/// The lines that the question and the choices take together.
const PAGE_HEIGHT: u16 = 12;

const LETTERS: u16 = 26;
/// A letter to pick, with a space on each side.
const LETTER_WIDTH: u16 = 3;
/// A letter and its value under it, either of which may be clicked.
const LETTER_HEIGHT: u16 = 2;
/// The columns from one letter to the next, in a panel that is at least `WIDE_PANEL` inside.
const WIDE_PITCH: u16 = 5;
const WIDE_PANEL: u16 = 70;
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
    pub rules: Rules,
}

impl Arithmetic {
    pub fn is_for(task: Task) -> bool {
        matches!(task, Task::Value(_) | Task::Key(_) | Task::Sum { .. })
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.panel(area, "Arithmetic");
        let pitch = if inside.width >= WIDE_PANEL {
            WIDE_PITCH
        } else {
            LETTER_WIDTH
        };
        let page_width = pitch * LETTERS_IN_A_ROW as u16;
        let page = inside.centered(Constraint::Length(page_width), Constraint::Length(PAGE_HEIGHT));
        let heights = [Constraint::Length(CARD.height()), Constraint::Length(1), Constraint::Fill(1)];
        let [question, _, choices] = Layout::vertical(heights).areas(page);
        self.draw_question(canvas, question);
        match self.task {
            Task::Sum { text, .. } => self.draw_letters(canvas, choices, pitch, text),
            Task::Key(_) => self.draw_numbers(canvas, choices, pitch, LETTERS.into()),
            Task::Value(_) | Task::Deck(_) | Task::Output => {
                self.draw_numbers(canvas, choices, pitch, self.rules.size.cards())
            }
        }
    }

    /// The card that the question is about, if there is one.
    fn question_card(&self) -> Option<Card> {
        match self.task {
            Task::Value(card) | Task::Key(card) => Some(card),
            Task::Sum { .. } => self.card,
            Task::Deck(_) | Task::Output => None,
        }
    }

    /// What stands between the card and the answer.
    fn question_words(&self) -> String {
        match self.task {
            Task::Value(_) => "counts".into(),
            Task::Key(_) => "gives key number".into(),
            Task::Sum { text, key, direction } => {
                let sign = match direction {
                    Direction::Encrypt => '+',
                    Direction::Decrypt => '-',
                };
                format!("{text} {sign} {} =", key.value())
            }
            Task::Deck(_) | Task::Output => String::new(),
        }
    }

    fn answer_text(&self) -> String {
        match self.answer {
            Some(Move::Letter(letter)) => letter.to_string(),
            Some(Move::Value(number) | Move::Key(number)) => number.to_string(),
            Some(Move::Card(..) | Move::Swap(..) | Move::Triple { .. } | Move::Cut(_) | Move::Output(_)) | None => {
                "?".into()
            }
        }
    }

    fn draw_question(&self, canvas: &mut Canvas, area: Rect) {
        let card = self.question_card();
        let words = self.question_words();
        let line = Line::from(vec![
            Span::styled(format!("{words} "), Style::new().bold()),
            Span::styled(self.answer_text(), canvas.theme.accent()),
        ]);
        let card_room = if card.is_some() { CARD.width() + CARD_GAP } else { 0 };
        let width = card_room + words.chars().count() as u16 + ANSWER_WIDTH;
        let x = area.centered_horizontally(Constraint::Length(width)).x;
        if let Some(card) = card {
            CardView::plain(self.rules.face(card), canvas).draw(canvas, x, area.y, CARD);
        }
        canvas.put(x + card_room, area.y + CARD.height() / 2, line);
    }

    /// Draws the alphabet to pick from, with the sum's own letter `text` underlined.
    fn draw_letters(&self, canvas: &mut Canvas, area: Rect, pitch: u16, text: Letter) {
        for (index, letter) in Alphabet::STANDARD.letters().enumerate() {
            let x = area.x + (index % LETTERS_IN_A_ROW) as u16 * pitch;
            let y = area.y + (index / LETTERS_IN_A_ROW) as u16 * (LETTER_HEIGHT + 1);
            let style = if self.answer == Some(Move::Letter(letter)) {
                canvas.theme.selected()
            } else if letter == text {
                canvas.theme.accent().underlined()
            } else {
                Style::new().bold()
            };
            let spot = canvas.put(x, y, Span::styled(format!(" {letter} "), style));
            canvas.target(Rect { height: LETTER_HEIGHT, ..spot }, Target::Pick(letter.to_string()));
            if self.shows_values {
                canvas.put(x, y + 1, Span::styled(format!("{:>2}", letter.value()), canvas.theme.faint()));
            }
        }
    }

    /// Draws the numbers from 1 to `highest` to pick from.
    fn draw_numbers(&self, canvas: &mut Canvas, area: Rect, letter_pitch: u16, highest: usize) {
        // A number may be one column wider than a letter.
        let pitch = letter_pitch + 1;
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
pub fn draw_values(canvas: &mut Canvas, area: Rect, rules: Rules) {
    let inside = canvas.text_panel(area, "The deck is in your hands");
    let mut lines = card_values(rules);
    lines.push(Line::default());
    lines.extend(letter_values(inside.width, canvas.theme));
    canvas.lines(inside, lines);
}

/// The alphabet along the lower edge of a panel, for the mouse. It is there at every step, and so gives none away.
pub fn draw_letter_strip(canvas: &mut Canvas, panel: Rect, picked: Option<Move>) {
    let strip = panel.centered_horizontally(Constraint::Length(LETTERS * LETTER_WIDTH));
    for (index, letter) in Alphabet::STANDARD.letters().enumerate() {
        let x = strip.x + index as u16 * LETTER_WIDTH;
        let style = if picked == Some(Move::Letter(letter)) {
            canvas.theme.selected()
        } else {
            canvas.theme.faint()
        };
        let spot = canvas.put(x, panel.bottom() - 1, Span::styled(format!(" {letter} "), style));
        canvas.target(spot, Target::Pick(letter.to_string()));
    }
}
