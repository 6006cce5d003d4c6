//! What takes the deck's place when the deck does not matter: the sum, and the letters or numbers to pick from.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::card::{CardSize, CardView};
use super::values::{CELL_WIDTH, TableOfTens, card_values, card_values_in_brief, letter_values, letters_per_row};
use crate::cipher::{Alphabet, Card, DeckSize, Direction, Letter, Rules};
use crate::notation::{aligned_left, aligned_right, columns, letter_word, symbol_columns};
use crate::tui::canvas::{BORDERS, Canvas};
use crate::tui::intent::Target;
use crate::work::{Move, Task};

const CARD: CardSize = CardSize::Face(5);
/// The columns between the card and the words beside it.
const CARD_GAP: u16 = 3;
/// A space and two columns are kept for the answer, so that nothing shifts as it is typed.
const ANSWER_WIDTH: u16 = 3;
/// The lines that the question and the choices take together.
const PAGE_HEIGHT: u16 = 12;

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
        let alphabet = self.rules.alphabet;
        let rows_of_letters = alphabet.len().div_ceil(LETTERS_IN_A_ROW) as u16;
        let is_sum = matches!(self.task, Task::Sum { .. });
        let height = if is_sum {
            PAGE_HEIGHT.max(CARD.height() + 1 + rows_of_letters * LETTER_HEIGHT)
        } else {
            PAGE_HEIGHT
        };
        if height > inside.height.max(PAGE_HEIGHT) {
            return self.draw_with_long_alphabet(canvas, inside);
        }
        let page_width = pitch * LETTERS_IN_A_ROW as u16;
        let page = inside.centered(Constraint::Length(page_width), Constraint::Length(height));
        let heights = [Constraint::Length(CARD.height()), Constraint::Length(1), Constraint::Fill(1)];
        let [question, _, choices] = Layout::vertical(heights).areas(page);
        self.draw_question(canvas, question, self.question_card());
        match self.task {
            Task::Sum { .. } => self.draw_letters(canvas, choices, pitch),
            Task::Key(_) => self.draw_numbers(canvas, choices, pitch, alphabet.len().min(DeckSize::Full.cards())),
            Task::Value(_) | Task::Deck(_) | Task::Output => {
                self.draw_numbers(canvas, choices, pitch, self.rules.size.cards())
            }
        }
    }

    /// Where the letters have no room for a value under each, the card is left out and they go in rows of ten.
    fn draw_with_long_alphabet(&self, canvas: &mut Canvas, inside: Rect) {
        let table = TableOfTens(self.rules.alphabet);
        let page = inside.centered(Constraint::Length(TableOfTens::WIDTH), Constraint::Length(2 + table.height()));
        // It is the blank line under the question that gives way on a small screen.
        let heights = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(table.height())];
        let [question, _, choices] = Layout::vertical(heights).areas(page);
        self.draw_question(canvas, question, None);
        if self.shows_values {
            table.draw_numbers(canvas, choices);
        }
        for letter in self.rules.alphabet.letters() {
            let place = table.place_of(letter, choices);
            self.draw_letter(canvas, place.x, place.y, letter, 1);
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
                format!("{} {sign} {} =", self.rules.named(text), key.value())
            }
            Task::Deck(_) | Task::Output => String::new(),
        }
    }

    fn answer_text(&self) -> String {
        match self.answer {
            Some(Move::Letter(letter)) => self.rules.shown(letter).to_string(),
            Some(Move::Value(number) | Move::Key(number)) => number.to_string(),
            Some(Move::Card(..) | Move::Swap(..) | Move::Triple { .. } | Move::Cut(_) | Move::Output(_)) | None => {
                "?".into()
            }
        }
    }

    fn draw_question(&self, canvas: &mut Canvas, area: Rect, card: Option<Card>) {
        let words = self.question_words();
        let line = Line::from(vec![
            Span::styled(format!("{words} "), Style::new().bold()),
            Span::styled(self.answer_text(), canvas.theme.accent()),
        ]);
        let card_room = if card.is_some() { CARD.width() + CARD_GAP } else { 0 };
        let width = card_room + columns(&words) as u16 + ANSWER_WIDTH;
        let x = area.centered_horizontally(Constraint::Length(width)).x;
        if let Some(card) = card {
            CardView::plain(self.rules.face(card), canvas).draw(canvas, x, area.y, CARD);
        }
        canvas.put(x + card_room, area.y + area.height / 2, line);
    }

    /// Draws the alphabet to pick from, with a blank line between its rows if there is room.
    fn draw_letters(&self, canvas: &mut Canvas, area: Rect, pitch: u16) {
        let alphabet = self.rules.alphabet;
        let per_row = letters_per_row(alphabet, LETTERS_IN_A_ROW);
        let rows = alphabet.len().div_ceil(per_row) as u16;
        let row_height = LETTER_HEIGHT + u16::from(rows * (LETTER_HEIGHT + 1) <= area.height + 1);
        for letter in alphabet.letters() {
            let x = area.x + (letter.index() % per_row) as u16 * pitch;
            let y = area.y + (letter.index() / per_row) as u16 * row_height;
            self.draw_letter(canvas, x, y, letter, LETTER_HEIGHT);
            if self.shows_values {
                canvas.put(x, y + 1, Span::styled(aligned_right(letter.value(), CELL_WIDTH), canvas.theme.faint()));
            }
        }
    }

    /// Draws a letter to pick, which takes clicks on so many lines. The sum's own letter is underlined.
    fn draw_letter(&self, canvas: &mut Canvas, x: u16, y: u16, letter: Letter, height: u16) {
        let style = if self.answer == Some(Move::Letter(letter)) {
            canvas.theme.selected()
        } else if matches!(self.task, Task::Sum { text, .. } if text == letter) {
            canvas.theme.accent().underlined()
        } else {
            Style::new().bold()
        };
        let cell = aligned_right(self.rules.shown(letter), CELL_WIDTH) + " ";
        let spot = canvas.put(x, y, Span::styled(cell, style));
        canvas.target(Rect { height, ..spot }, Target::Pick(letter_word(letter, self.rules.alphabet)));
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
    let cards = card_values(rules);
    let letters = letter_values(rules.alphabet, inside.width, canvas.theme);
    if cards.len() + 1 + letters.len() <= inside.height.into() {
        return canvas.lines(inside, [cards, vec![Line::default()], letters].concat());
    }
    // A long alphabet leaves room only for what each suit adds.
    let table = TableOfTens(rules.alphabet);
    let [above, below] = Layout::vertical([Constraint::Fill(1), Constraint::Length(table.height())]).areas(inside);
    if cards.len() <= above.height.into() {
        canvas.lines(above, cards);
    } else {
        canvas.lines(above, [card_values_in_brief(rules)]);
    }
    table.draw(canvas, below);
}

/// The alphabet along the lower edge of a panel, for the mouse. It is there at every step, and so gives none away. An
/// alphabet that is too long for it has to be typed.
pub fn draw_letter_strip(canvas: &mut Canvas, panel: Rect, alphabet: Alphabet, picked: Option<Move>) {
    let letters = alphabet.len() as u16;
    let pitch = LETTER_WIDTH.min(panel.width.saturating_sub(BORDERS) / letters);
    if usize::from(pitch) < symbol_columns(alphabet) {
        return;
    }
    let strip = panel.centered_horizontally(Constraint::Length(letters * pitch));
    for letter in alphabet.letters() {
        let x = strip.x + letter.index() as u16 * pitch;
        let style = if picked == Some(Move::Letter(letter)) {
            canvas.theme.selected()
        } else {
            canvas.theme.faint()
        };
        let cell = aligned_left(aligned_right(alphabet.shown(letter), CELL_WIDTH.min(pitch.into())), pitch.into());
        let spot = canvas.put(x, panel.bottom() - 1, Span::styled(cell, style));
        canvas.target(spot, Target::Pick(letter_word(letter, alphabet)));
    }
}
