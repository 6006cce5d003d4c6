//! The right deck and the wrong one, side by side.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use crate::cipher::Rules;
use crate::engine::{Marks, Tone};
use crate::tui::canvas::{BORDERS, Canvas};
use crate::tui::widgets::card::CardSize;
use crate::tui::widgets::deck::{DeckView, PER_ROW, Showing};
use crate::wording::ShownDecks;

/// In a lower area than this, the decks are written as text, to leave room for the report.
const LEAST_HEIGHT_FOR_CHIPS: u16 = 32;

/// Draws the decks at the foot of `area`, and returns what is left above them.
pub fn draw_pair(canvas: &mut Canvas, area: Rect, decks: &ShownDecks, rules: Rules) -> Rect {
    let has_room_for_chips = area.width >= 2 * DeckView::width(CardSize::Chip) && area.height >= LEAST_HEIGHT_FOR_CHIPS;
    let row_height = if has_room_for_chips { CardSize::Chip.height() } else { 1 };
    let height = decks.right.len().div_ceil(PER_ROW) as u16 * row_height + BORDERS;
    let [rest, caption, both] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(1), Constraint::Length(height)]).areas(area);
    canvas.widget(caption, Span::styled(format!(" {}", decks.caption), canvas.theme.accent()));

    let halves: [Rect; 2] = Layout::horizontal([Constraint::Fill(1); 2]).areas(both);
    let marks = Marks::misplaced(&decks.made, &decks.right);
    for (half, (title, deck)) in halves.into_iter().zip([("Right", decks.right), ("Yours", decks.made)]) {
        let view = DeckView {
            deck,
            rules,
            marks: marks.clone(),
            showing: Showing::Values,
            cursor: None,
        };
        if has_room_for_chips {
            view.draw(canvas, half, CardSize::Chip, title);
        } else {
            draw_as_text(canvas, half, &view, title);
        }
    }
    rest
}

/// Draws the cards' names, with a cross after each that is marked.
fn draw_as_text(canvas: &mut Canvas, area: Rect, view: &DeckView, title: &str) {
    let inside = canvas.text_panel(area, title);
    let theme = canvas.theme;
    let mut lines = Vec::new();
    for row in view.deck.cards().chunks(PER_ROW) {
        let mut line = Line::default();
        for &card in row {
            let face = view.rules.face(card);
            let mark = view.marks.of(card);
            let cross = if mark.is_some() { "✗" } else { " " };
            line.push_span(Span::styled(format!("{face:>3}"), theme.card(face, mark)));
            line.push_span(Span::styled(cross, theme.tone(Tone::Wrong)));
        }
        lines.push(line);
    }
    canvas.lines(inside, lines);
}
