//! The right deck and the wrong one, side by side.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use crate::cipher::{Card, SuitOrder};
use crate::engine::{Marks, Tone};
use crate::tui::canvas::Canvas;
use crate::tui::widgets::card::CardSize;
use crate::tui::widgets::deck::{DeckView, PER_ROW, Showing};
use crate::wording::ShownDecks;

/// Draws the decks at the foot of `area`, and returns what is left above them.
pub fn draw_pair(
    canvas: &mut Canvas,
    area: Rect,
    ShownDecks { caption: heading, right, made }: &ShownDecks,
    order: SuitOrder,
) -> Rect {
    let has_room = area.width >= 2 * DeckView::width(CardSize::Chip) && area.height >= 32;
    let height = right.len().div_ceil(PER_ROW) as u16 * if has_room { CardSize::Chip.height() } else { 1 } + 2;
    let [rest, caption, decks] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(1), Constraint::Length(height)]).areas(area);
    canvas.widget(caption, Span::styled(format!(" {heading}"), canvas.theme.accent()));
    let (halves, marks) = (
        Layout::horizontal([Constraint::Fill(1); 2]).areas::<2>(decks),
        Marks::misplaced(made, right),
    );
    for (half, (title, &deck)) in halves.into_iter().zip([("Right", right), ("Yours", made)]) {
        if has_room {
            let view = DeckView {
                deck,
                order,
                marks: marks.clone(),
                showing: Showing::Values,
                cursor: None,
            };
            view.draw(canvas, half, CardSize::Chip, title);
            continue;
        }
        let (inside, theme) = (canvas.text_panel(half, title), canvas.theme);
        let cell = |&card: &Card| {
            let (face, mark) = (order.face(card), marks.of(card));
            [
                Span::styled(format!("{face:>3}"), theme.card(face, mark)),
                Span::styled(mark.map_or(" ", |_| "✗"), theme.tone(Tone::Wrong)),
            ]
        };
        canvas.lines(
            inside,
            deck.cards()
                .chunks(PER_ROW)
                .map(|row| Line::from_iter(row.iter().flat_map(cell))),
        );
    }
    rest
}
