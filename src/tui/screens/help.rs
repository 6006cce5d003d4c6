//! The rules, the values, and the keys that work on the screen behind.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::cipher::{Joker, Rules};
use crate::notation::Command;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::KeyHint;
use crate::tui::theme::Theme;
use crate::tui::widgets::scroll::Scroll;
use crate::tui::widgets::values::letter_values;
use crate::wording::reference;
use crate::wording::screens::help as prose;
use crate::work::Task;

/// Prose in longer lines is hard to follow.
const PROSE_WIDTH: u16 = 100;
const KEY_LABEL_WIDTH: usize = 7;
const KEY_DOES_WIDTH: usize = 18;
const KEY_COLUMN_WIDTH: usize = KEY_LABEL_WIDTH + 1 + KEY_DOES_WIDTH;
const GUIDE_LABEL_WIDTH: usize = 17;

#[derive(Default)]
pub struct Help {
    scroll: Scroll,
}

impl Help {
    /// Returns whether the help stays open. Anything closes it but scrolling, and the rest of the click that opened it.
    pub fn react(&mut self, intent: &Intent) -> bool {
        self.scroll.react(intent) || matches!(intent, Intent::Drag(_) | Intent::Release(_))
    }

    /// Draws a screen's own words in place of the cipher's rules.
    pub fn draw_own(&self, canvas: &mut Canvas, area: Rect, keys: &[KeyHint], words: &str) {
        let inside = canvas.text_panel(area, "Help");
        let mut lines = Canvas::wrapped(words, inside.width.min(PROSE_WIDTH), Style::new());
        lines.push(Line::default());
        for key in keys {
            let label = Span::styled(format!("{:>KEY_LABEL_WIDTH$} ", key.label), canvas.theme.accent());
            lines.push(Line::from(vec![label, key.does.into()]));
        }
        self.scroll.draw(canvas, inside, lines);
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, keys: &[KeyHint], rules: Rules) {
        let inside = canvas.panel(area, "Help");
        let theme = canvas.theme;

        let mut lines = vec![heading("A round")];
        for rule in reference::rules(rules).iter() {
            lines.extend(Canvas::wrapped(rule, inside.width, Style::new()));
        }

        lines.push(heading("Values"));
        // The rule for values is the same whichever card the task names.
        let card_values = Task::Value(Joker::A.card()).rule(&rules.ordered_deck(), rules);
        lines.extend(Canvas::wrapped(&card_values, inside.width, Style::new()));
        lines.extend(Canvas::wrapped(prose::RANKS, inside.width, Style::new()));
        lines.extend(letter_values(rules.alphabet, inside.width, theme));

        lines.push(heading("Keys"));
        let columns = (usize::from(inside.width) / KEY_COLUMN_WIDTH).max(1);
        lines.extend(keys.chunks(columns).map(|row| row_of_keys(row, theme)));

        lines.extend(guide("Moves with the keys or the mouse", &prose::GESTURES, theme));
        lines.extend(guide("Typed moves", &Command::GUIDE, theme));
        lines.extend(guide("With real cards", &Command::REAL_CARDS_GUIDE, theme));
        self.scroll.draw(canvas, inside, lines);
    }
}

fn heading(text: &'static str) -> Line<'static> {
    Line::from(Span::styled(text, Style::new().bold().underlined()))
}

fn row_of_keys(keys: &[KeyHint], theme: Theme) -> Line<'static> {
    let mut line = Line::default();
    for key in keys {
        line.push_span(Span::styled(format!("{:>KEY_LABEL_WIDTH$}", key.label), theme.accent()));
        line.push_span(format!(" {:<KEY_DOES_WIDTH$}", key.does));
    }
    line
}

/// A heading, and under it a line for each thing to press or type.
fn guide(title: &'static str, rows: &[(&str, &str)], theme: Theme) -> Vec<Line<'static>> {
    let mut lines = vec![heading(title)];
    for (input, does) in rows {
        let label = Span::styled(format!("{input:>GUIDE_LABEL_WIDTH$}"), theme.accent());
        lines.push(Line::from(vec![label, format!(" {does}").into()]));
    }
    lines
}
