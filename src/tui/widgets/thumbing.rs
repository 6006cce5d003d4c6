//! A deck to go through beside the real one, for the trainer and the check screen alike.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::deck::{DeckView, PER_ROW, Showing};
use super::table::Table;
use crate::cipher::Rules;
use crate::course::{HalfAnswer, Thumbing};
use crate::notation::DeckAnswer;
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::KeyHint;
use crate::wording::widgets::{SampleAnswer, THUMBING_ANSWERS};
use crate::wording::{Purpose, thumbing_title};

/// What is typed, what it means, and a blank line.
const LINES_PER_SPACED_ANSWER: usize = 3;

/// The position that has been pointed at, while the card that lies there is still to be typed.
fn cursor(thumbing: &Thumbing) -> Option<usize> {
    match thumbing.half_answer()? {
        HalfAnswer::Position(position) => Some(*position),
        HalfAnswer::Cards(_) => None,
    }
}

pub fn draw_thumbing(canvas: &mut Canvas, table: &Table, thumbing: &Thumbing, purpose: Purpose, rules: Rules) {
    let view = DeckView {
        deck: thumbing.shown(),
        rules,
        marks: thumbing.marks(),
        showing: Showing::Positions,
        cursor: cursor(thumbing),
    };
    view.draw(canvas, table.deck, table.cards, thumbing_title(purpose));
    draw_answers(canvas, table.side);
}

fn draw_answers(canvas: &mut Canvas, area: Rect) {
    let inside = canvas.text_panel(area, "What you can type");
    let has_room = usize::from(inside.height) >= LINES_PER_SPACED_ANSWER * THUMBING_ANSWERS.len();
    let mut lines = Vec::new();
    for SampleAnswer { typed, meaning } in THUMBING_ANSWERS {
        lines.push(Line::styled(typed, canvas.theme.accent()));
        lines.push(Line::styled(format!("  {meaning}"), Style::new()));
        if has_room {
            lines.push(Line::default());
        }
    }
    canvas.lines(inside, lines);
}

/// The position that a cursor key or a click points at, as half of an answer.
pub fn pointed_at(thumbing: &Thumbing, intent: &Intent) -> Option<DeckAnswer> {
    if let Intent::Press(Target::Card(position)) = *intent {
        return Some(DeckAnswer::Position(position));
    }
    // Cards have been typed, and the next position given is where they go. An arrow would give one by accident.
    if matches!(thumbing.half_answer(), Some(HalfAnswer::Cards(_))) {
        return None;
    }
    let step = match intent {
        Intent::Left => -1,
        Intent::Right => 1,
        Intent::Up => -(PER_ROW as isize),
        Intent::Down => PER_ROW as isize,
        _ => return None,
    };
    let position = match cursor(thumbing) {
        Some(position) => position.saturating_add_signed(step),
        // Any arrow brings the cursor out at the first card that is not yet known.
        None => thumbing.known() + 1,
    };
    Some(DeckAnswer::Position(position.clamp(1, thumbing.shown().len())))
}

pub fn thumbing_keys() -> Vec<KeyHint> {
    KeyHint::list(&[("←↑↓→", "point at a card that differs"), ("Enter", "answer")])
}
