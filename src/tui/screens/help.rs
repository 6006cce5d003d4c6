//! The rules, the values, and the keys that work on the screen behind.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::cipher::{Conventions, Deck, DeckSize, Joker};
use crate::notation::Command;
use crate::slips::reference;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::KeyHint;
use crate::tui::widgets::scroll::Scroll;
use crate::tui::widgets::values::letter_values;
use crate::work::Task;

const GESTURES: [(&str, &str); 4] = [
    ("Tab, ↓, Enter", "pick a joker up, carry it and put it down; or drag it"),
    ("Space, Tab, Enter", "triple cut from a joker; or drag it to the other"),
    ("arrows, Space", "cut the top cards, down to this one; or click it"),
    ("arrows, =", "read this card as the output; or click it"),
];

#[derive(Default)]
pub struct Help(Scroll);

impl Help {
    /// Whether the help stays open.
    pub fn scroll(&mut self, intent: &Intent) -> bool {
        self.0.react(intent) || matches!(intent, Intent::Drag(_) | Intent::Release(_))
    }

    pub fn draw_own(&self, canvas: &mut Canvas, area: Rect, keys: &[KeyHint], words: &str) {
        let inside = canvas.text_panel(area, "Help");
        let mut lines = Canvas::wrapped(words, inside.width.min(100), Style::new());
        lines.push(Line::default());
        let key_line = |key: &KeyHint| {
            Line::from_iter([Span::styled(format!("{:>7} ", key.label), canvas.theme.accent()), key.does.into()])
        };
        lines.extend(keys.iter().map(key_line));
        self.0.draw(canvas, inside, lines);
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, keys: &[KeyHint], (size, rules): (DeckSize, Conventions)) {
        let (inside, theme) = (canvas.panel(area, "Help"), canvas.theme);
        let heading = |text| Line::from(Span::styled(text, Style::new().bold().underlined()));
        let prose = |text: &str| Canvas::wrapped(text, inside.width, Style::new());
        let pair = |label: &str, width: usize, does: &str, room: usize| {
            [Span::styled(format!("{label:>width$}"), theme.accent()), format!(" {does:<room$}").into()]
        };
        let mut lines = vec![heading("A round")];
        lines.extend(reference::rules(size, rules).iter().flat_map(|rule| prose(rule)));
        lines.push(heading("Values"));
        lines.extend(prose(&Task::Value(Joker::A.card()).rule(&Deck::ordered(size), rules)));
        lines.extend(prose("Ranks: ace 1, jack 11, queen 12, king 13."));
        lines.extend(letter_values(inside.width, theme));
        lines.push(heading("Keys"));
        let columns = usize::from(inside.width / 26).max(1);
        lines.extend(
            keys.chunks(columns)
                .map(|row| row.iter().flat_map(|key| pair(key.label, 7, key.does, 18)).collect::<Line>()),
        );
        lines.push(heading("Moves with the keys or the mouse"));
        lines.extend(GESTURES.iter().map(|(keys, does)| Line::from_iter(pair(keys, 17, does, 0))));
        lines.push(heading("Typed moves"));
        lines.extend(
            Command::GUIDE
                .iter()
                .map(|(typed, does)| Line::from_iter(pair(typed, 17, does, 0))),
        );
        lines.push(heading("With real cards"));
        lines.extend(
            Command::REAL_CARDS_GUIDE
                .iter()
                .map(|(typed, does)| Line::from_iter(pair(typed, 17, does, 0))),
        );
        self.0.draw(canvas, inside, lines);
    }
}
