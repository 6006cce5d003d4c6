//! The passphrase, message or keystream of a session, as far as it has got.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::cipher::{Direction, GROUP, Letter};
use crate::engine::{Goal, Stage, Tone, Trainer};
use crate::tui::canvas::Canvas;
use crate::tui::theme::Theme;

const LABEL_WIDTH: usize = 7;

struct Row {
    label: &'static str,
    /// None for a letter that is kept back.
    letters: Vec<Option<Letter>>,
    /// What they should be, once an exam has told that.
    right: Vec<Letter>,
    style: Style,
}

impl Row {
    fn of(label: &'static str, letters: &[Letter]) -> Self {
        Self {
            label,
            letters: letters.iter().copied().map(Some).collect(),
            right: Vec::new(),
            style: Style::new(),
        }
    }

    fn cell(&self, index: usize, is_in_hand: bool, theme: Theme) -> Span<'static> {
        let Some(&letter) = self.letters.get(index) else {
            return Span::raw(if is_in_hand { "_" } else { " " });
        };
        let is_wrong = letter
            .zip(self.right.get(index))
            .is_some_and(|(letter, &right)| letter != right);
        let style = if is_wrong {
            theme.tone(Tone::Wrong).underlined()
        } else {
            self.style
        };
        Span::styled(letter.map_or('·', Letter::to_char).to_string(), style)
    }
}

/// The panel's title and its rows, if the session has any.
fn rows(trainer: &Trainer) -> Option<(&'static str, Vec<Row>)> {
    let setup = trainer.setup();
    if setup.goal == Goal::Keying || matches!(trainer.position().stage, Stage::Keying { .. }) {
        return Some(("Passphrase", vec![Row::of("phrase", &setup.keying)]));
    }
    let right = trainer.exam_result().map(|result| result.right_letters).unwrap_or_default();
    let keys = Row { letters: trainer.visible_keys(), ..Row::of("key", &[]) };
    match &setup.goal {
        Goal::Message(direction, text) => {
            let [from, to] = if *direction == Direction::Encrypt {
                ["plain", "cipher"]
            } else {
                ["cipher", "plain"]
            };
            let result = Row {
                right,
                style: Style::new().bold(),
                ..Row::of(to, &trainer.letters())
            };
            Some(("Message", vec![Row::of(from, text), keys, result]))
        }
        Goal::Keystream => Some(("Keystream", vec![Row { right, ..keys }])),
        Goal::Keying | Goal::Exercises(_) | Goal::Puzzles(_) => None,
    }
}

/// Draws the message at the foot of `side`, if there is one, and returns the area left above it.
pub fn draw_message(canvas: &mut Canvas, side: Rect, trainer: &Trainer) -> Rect {
    let Some((title, rows)) = rows(trainer) else {
        return side;
    };
    let in_hand = trainer.letters_in_hand();
    let length = rows[0].letters.len().max(in_hand.end);

    // A block is one line of each row. The last in view is the one that is being worked.
    let per_line = (usize::from(side.width).saturating_sub(2 + LABEL_WIDTH) + 1) / (GROUP + 1) * GROUP;
    let room = (usize::from(side.height) / 2 - 1) / (rows.len() + 1);
    let blocks = length.div_ceil(per_line).clamp(1, room.max(1));
    let first = (in_hand.start.min(length.saturating_sub(1)) / per_line + 1).saturating_sub(blocks);

    let mut lines = Vec::new();
    for block in first..first + blocks {
        for (number, row) in rows.iter().enumerate() {
            let mut line = Line::from(Span::styled(format!("{:<LABEL_WIDTH$}", row.label), canvas.theme.faint()));
            for index in block * per_line..(block + 1) * per_line {
                let cell = row.cell(index, in_hand.contains(&index), canvas.theme);
                line.push_span(if number == 0 && in_hand.contains(&index) {
                    cell.style(canvas.theme.selected())
                } else {
                    cell
                });
                if (index + 1).is_multiple_of(GROUP) {
                    line.push_span(" ");
                }
            }
            lines.push(line);
        }
        lines.push(Line::default());
    }
    let [rest, area] = Layout::vertical([Constraint::Fill(1), Constraint::Length(lines.len() as u16 + 1)]).areas(side);
    let inside = canvas.panel(area, title);
    canvas.lines(inside, lines);
    rest
}
