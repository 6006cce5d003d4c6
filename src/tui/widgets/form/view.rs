//! Drawing a form.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::state::{Form, FormRow};
use super::value::FieldValue;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Target;
use crate::wording::screens::form as prose;

const LABEL_WIDTH: u16 = 16;
const FOOT_HEIGHT: u16 = 5;
/// The length of the line that stands for an empty text.
const BLANK_WIDTH: usize = 24;
/// With more options than this, only the chosen one is shown.
const MOST_IN_A_ROW: usize = 5;

impl Form {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, title: &str) {
        let [list, foot] = Layout::vertical([Constraint::Fill(1), Constraint::Length(FOOT_HEIGHT)]).areas(area);
        self.draw_rows(canvas, list, title);
        self.draw_foot(canvas, foot);
    }

    fn draw_rows(&self, canvas: &mut Canvas, area: Rect, title: &str) {
        let inside = canvas.text_panel(area, title);
        let height = usize::from(inside.height);
        let rows = self.rows();
        // Each row has a blank line over it, if there is room for that.
        let spacing = if height >= 2 * rows.len() { 2 } else { 1 };
        let spots = inside.rows().skip(spacing - 1).step_by(spacing);
        let scrolled_past = (self.focus_among(&rows) + 1).saturating_sub(height);
        for (spot, number) in spots.zip(scrolled_past..rows.len()) {
            canvas.target(spot, Target::Row(number));
            self.draw_row(canvas, spot, rows[number]);
        }
    }

    fn draw_row(&self, canvas: &mut Canvas, spot: Rect, row: FormRow) {
        let has_focus = row == self.focus;
        let sign = if has_focus { "▸" } else { " " };
        let style = if has_focus { canvas.theme.accent() } else { Style::new() };
        match row {
            FormRow::Field(index) => {
                let state = &self.fields[index];
                let [label, value] =
                    Layout::horizontal([Constraint::Length(LABEL_WIDTH), Constraint::Fill(1)]).areas(spot);
                canvas.widget(label, Span::styled(format!("{sign} {}", state.field.label), style));
                draw_value(canvas, value, &state.value, has_focus);
            }
            FormRow::More => {
                let label = if self.is_unfolded {
                    "Fewer options"
                } else {
                    "More options…"
                };
                canvas.widget(spot, Span::styled(format!("{sign} {label}"), canvas.theme.faint().patch(style)));
            }
        }
    }

    fn draw_foot(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.text_panel(area, "");
        let help = self.focused().map_or(prose::MORE_OPTIONS_HELP, |state| state.field.help);
        let lines = match &self.outcome {
            Some(outcome) => canvas.toned(outcome, inside.width),
            None => Canvas::wrapped(help, inside.width, Style::new()),
        };
        canvas.lines(inside, lines);
    }
}

fn draw_value(canvas: &mut Canvas, area: Rect, value: &FieldValue, has_focus: bool) {
    match value {
        FieldValue::Text { editor, is_suggested } => {
            editor.draw(canvas, area, has_focus);
            if editor.text().is_empty() {
                canvas.widget(area, Span::styled("_".repeat(BLANK_WIDTH), canvas.theme.faint()));
            } else if *is_suggested && has_focus {
                canvas.widget(area, Span::styled(editor.text(), canvas.theme.selected()));
            }
        }
        FieldValue::Choice { options, chosen } => draw_options(canvas, area, options, *chosen, has_focus),
    }
}

fn draw_options(canvas: &mut Canvas, area: Rect, options: &[String], chosen: usize, has_focus: bool) {
    let chosen_style = if has_focus {
        canvas.theme.selected()
    } else {
        Style::new().bold()
    };
    let mut all = Line::default();
    for (index, option) in options.iter().enumerate() {
        all.push_span(if index == chosen {
            Span::styled(format!("[{option}]"), chosen_style)
        } else {
            Span::styled(format!(" {option} "), canvas.theme.faint())
        });
    }
    if options.len() <= MOST_IN_A_ROW && all.width() <= area.width.into() {
        canvas.widget(area, all);
    } else {
        canvas.widget(area, Span::styled(format!("‹ {} ›", options[chosen]), chosen_style));
    }
}
