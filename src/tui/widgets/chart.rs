//! A line chart with labelled axes.

use jiff::SignedDuration;
use jiff::civil::Date;
use ratatui::layout::{Constraint, Rect};
use ratatui::style::Style;
use ratatui::symbols::Marker;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Axis, Chart, Dataset, GraphType};

use crate::lab::Scale;
use crate::tui::canvas::Canvas;
use crate::tui::theme::Theme;

pub struct Series<'a> {
    pub name: &'a str,
    pub points: &'a [(f64, f64)],
}

/// Draws series whose points are placed by days after `first`, in a panel with their legend on its upper edge.
pub fn draw_dated_chart(
    canvas: &mut Canvas,
    area: Rect,
    title: &str,
    series: &[Series],
    including: &[f64],
    first: Date,
) {
    let inside = canvas.text_panel(area, title);
    let key = legend(canvas.theme, series);
    canvas.put(area.right().saturating_sub(key.width() as u16 + 1), area.y, key);
    draw_plot(canvas, inside, series, Axes { including, scale: Scale::Linear, first_day: Some(first) });
}

pub struct Axes<'a> {
    /// Heights that must be in view, whatever the data are.
    pub including: &'a [f64],
    pub scale: Scale,
    /// If the points are placed by days, the day that 0 stands for.
    pub first_day: Option<Date>,
}

/// Draws the series, the first on top.
pub fn draw_plot(canvas: &mut Canvas, area: Rect, series: &[Series], Axes { including, scale, first_day }: Axes) {
    let theme = canvas.theme;
    let height = |y: f64| if scale == Scale::Log { y.log10() } else { y };
    let placed = |one: &Series| {
        let points = one.points.iter().map(|&(x, y)| (x, height(y)));
        Vec::from_iter(points.filter(|(x, y)| x.is_finite() && y.is_finite()))
    };
    let curves = Vec::from_iter(series.iter().map(placed));
    let points = || curves.iter().flatten();
    if points().count() < if first_day.is_some() { 1 } else { 2 } || area.height < 4 {
        return draw_notice(canvas, area, "Too little to chart yet");
    }
    let across = Extent::of(points().map(|point| point.0));
    let up = Extent::of(points().map(|point| point.1).chain(including.iter().map(|&y| height(y))));
    let rows = area.height - 2;
    let (up, y_ticks) = match scale {
        Scale::Linear => (up, up.ticks((rows / 3 + 1).min(6), 0.0)),
        Scale::Log => {
            let decades = Extent { low: up.low.floor(), high: up.high.max(up.low.floor() + 1.0) };
            let powers = decades.ticks(rows / 2 + 1, 1.0).into_iter();
            (decades, powers.map(|(power, label)| (power, format!("1e{label}"))).collect())
        }
    };
    let gutter = y_ticks.iter().map(|(_, label)| label.len() as u16).max().unwrap_or(0) + 2;
    let field = Rect::new(area.x + gutter, area.y, area.width.saturating_sub(gutter), rows);
    let mut put_faint = |x, y, text: &str| canvas.put(x, y, Span::styled(text, theme.faint()));
    for y in field.top()..field.bottom() {
        put_faint(field.x - 1, y, "│");
    }
    put_faint(field.x - 1, field.bottom(), &format!("╰{}", "─".repeat(field.width.into())));
    for (value, label) in y_ticks {
        let y = field.bottom() - 1 - up.cell(value, rows);
        put_faint(field.x - 2 - label.len() as u16, y, &format!("{label} ┤"));
    }
    for (value, mut label) in across.ticks(field.width / if first_day.is_some() { 12 } else { 8 }, 1.0) {
        if let Some(first) = first_day {
            label = first
                .saturating_add(SignedDuration::from_hours(24 * value as i64))
                .strftime("%-d %b")
                .to_string();
        }
        let (x, width) = (field.x + across.cell(value, field.width), label.len() as u16);
        put_faint(x, field.bottom(), "┬");
        put_faint(
            x.saturating_sub(width / 2).min(field.right().saturating_sub(width)),
            field.bottom() + 1,
            &label,
        );
    }
    let datasets = curves.iter().enumerate().rev().map(|(index, points)| {
        let marker = symbol(theme, index).map_or(Marker::Quadrant, Marker::Custom);
        Dataset::default()
            .data(points)
            .graph_type(GraphType::Line)
            .marker(marker)
            .style(theme.series(index))
    });
    let axis = |extent: Extent| Axis::default().bounds([extent.low, extent.high]);
    canvas.widget(field, Chart::new(datasets.collect()).x_axis(axis(across)).y_axis(axis(up)));
}

/// A few words where a chart would be.
pub fn draw_notice(canvas: &mut Canvas, area: Rect, words: &str) {
    let line = Line::styled(words, canvas.theme.faint()).centered();
    canvas.widget(area.centered_vertically(Constraint::Length(1)), line);
}

/// Which line is which.
pub fn legend(theme: Theme, series: &[Series]) -> Line<'static> {
    let entry = |(index, one): (usize, &Series)| {
        let sample = symbol(theme, index).unwrap_or('▄').to_string().repeat(2);
        [
            Span::styled(format!(" {sample}"), theme.series(index)),
            Span::styled(format!(" {} ", one.name), Style::reset()),
        ]
    };
    series
        .iter()
        .enumerate()
        .filter(|(_, one)| !one.points.is_empty())
        .flat_map(entry)
        .collect()
}

/// The character that draws the nth line, unless it is drawn in quarter blocks, which only colour tells apart.
/// Braille would be finer, but common terminal fonts lack it.
fn symbol(theme: Theme, index: usize) -> Option<char> {
    (theme.ascii || (index > 0 && !theme.has_colour())).then_some(['*', '.', 'o', 'x'][index % 4])
}

/// The values that an axis covers. It is never empty.
#[derive(Clone, Copy)]
struct Extent {
    low: f64,
    high: f64,
}

impl Extent {
    fn of(values: impl Iterator<Item = f64>) -> Self {
        let finite = values.filter(|value| value.is_finite());
        let (low, high) = finite.fold((f64::MAX, f64::MIN), |(low, high), it| (low.min(it), high.max(it)));
        Self { low, high: if high > low { high } else { low + 1.0 } }
    }

    /// Which of so many cells holds a value, from the low end.
    fn cell(self, value: f64, cells: u16) -> u16 {
        (((value - self.low) / (self.high - self.low) * f64::from(cells)) as u16).min(cells.saturating_sub(1))
    }

    /// Round values and their labels: about `wanted` of them, at least `finest` apart.
    fn ticks(self, wanted: u16, finest: f64) -> Vec<(f64, String)> {
        let rough = ((self.high - self.low) / f64::from(wanted.max(2))).max(finest);
        let decade = 10f64.powf(rough.log10().floor());
        let step = decade
            * [1.0, 2.0, 5.0]
                .into_iter()
                .find(|times| decade * times >= rough * 0.8)
                .unwrap_or(10.0);
        // The allowance keeps a tick that rounding would push just off the axis.
        let multiples = (self.low / step - 1e-6).ceil() as i64..=(self.high / step + 1e-6).floor() as i64;
        let decimals = (-step.log10() - 1e-6).ceil().max(0.0) as usize;
        multiples
            .map(|multiple| multiple as f64 * step)
            .map(|value| (value, format!("{value:.decimals$}")))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_have_just_the_digits_that_tell_them_apart() {
        let labels = |low, high, finest| {
            Vec::from_iter(Extent { low, high }.ticks(4, finest).into_iter().map(|(_, label)| label)).join(" ")
        };
        assert_eq!(labels(0.0384, 0.0445, 0.0), "0.040 0.042 0.044");
        assert_eq!(labels(-0.1, 0.3, 0.0), "-0.1 0.0 0.1 0.2 0.3");
        assert_eq!(labels(1.0, 54.0, 1.0), "20 40");
        assert_eq!(labels(1.0, 2.0, 1.0), "1 2");
    }
}
