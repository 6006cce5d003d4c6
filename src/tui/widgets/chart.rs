//! A line chart with labelled axes.
//!
//! Ratatui draws the lines, in a rectangle called the field. The axes are drawn here, to the left of the field and
//! under it, because ratatui spaces its labels evenly from end to end, and these stand at round values.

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
use crate::wording::widgets::TOO_LITTLE_TO_CHART;

/// The lines under the field: the x axis and its labels.
const X_AXIS_HEIGHT: u16 = 2;
/// The columns between the labels of the y axis and the field: a space and the axis.
const Y_AXIS_WIDTH: u16 = 2;
const LEAST_HEIGHT: u16 = 4;

// The room that a tick is given, by the kind of its axis.
const ROWS_PER_LINEAR_TICK: u16 = 3;
const ROWS_PER_LOG_TICK: u16 = 2;
const COLUMNS_PER_NUMBER_TICK: u16 = 8;
const COLUMNS_PER_DATE_TICK: u16 = 12;
const MOST_LINEAR_TICKS: u16 = 6;

/// The characters that draw the lines where colour cannot tell them apart.
const LINE_SYMBOLS: [char; 4] = ['*', '.', 'o', 'x'];

pub struct Series<'a> {
    pub name: &'a str,
    /// Each is an x and a y, as ratatui takes them.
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
    let x = area.right().saturating_sub(key.width() as u16 + 1);
    canvas.put(x, area.y, key);
    draw_plot(canvas, inside, series, Axes { including, scale: Scale::Linear, first_day: Some(first) });
}

pub struct Axes<'a> {
    /// Heights that must be in view, whatever the data are.
    pub including: &'a [f64],
    pub scale: Scale,
    /// If the points are placed by days, the day that 0 stands for.
    pub first_day: Option<Date>,
}

impl Axes<'_> {
    /// How high a value is drawn. On a log scale that is its power of ten.
    fn height_of(&self, y: f64) -> f64 {
        match self.scale {
            Scale::Linear => y,
            Scale::Log => y.log10(),
        }
    }

    /// The points of a series as they are drawn, less any that have no place on these axes.
    fn curve(&self, series: &Series) -> Vec<(f64, f64)> {
        let points = series.points.iter().map(|&(x, y)| (x, self.height_of(y)));
        points.filter(|(x, y)| x.is_finite() && y.is_finite()).collect()
    }

    fn y_extent(&self, curves: &[Vec<(f64, f64)>]) -> Extent {
        let heights = curves.iter().flatten().map(|&(_, y)| y);
        let included = self.including.iter().map(|&y| self.height_of(y));
        let extent = Extent::of(heights.chain(included));
        match self.scale {
            Scale::Linear => extent,
            // A log axis starts at a power of ten, and reaches at least the next.
            Scale::Log => {
                let low = extent.low.floor();
                Extent { low, high: extent.high.max(low + 1.0) }
            }
        }
    }

    fn y_ticks(&self, extent: Extent, rows: u16) -> Vec<Tick> {
        match self.scale {
            Scale::Linear => extent.ticks((rows / ROWS_PER_LINEAR_TICK + 1).min(MOST_LINEAR_TICKS), 0.0),
            Scale::Log => {
                let mut ticks = extent.ticks(rows / ROWS_PER_LOG_TICK + 1, 1.0);
                for tick in &mut ticks {
                    tick.label = format!("1e{}", tick.label);
                }
                ticks
            }
        }
    }

    fn x_ticks(&self, extent: Extent, columns: u16) -> Vec<Tick> {
        let Some(first_day) = self.first_day else {
            return extent.ticks(columns / COLUMNS_PER_NUMBER_TICK, 1.0);
        };
        let mut ticks = extent.ticks(columns / COLUMNS_PER_DATE_TICK, 1.0);
        for tick in &mut ticks {
            let days = tick.value as i64;
            let date = first_day.saturating_add(SignedDuration::from_hours(24 * days));
            tick.label = date.strftime("%-d %b").to_string();
        }
        ticks
    }
}

/// Draws the series, the first on top.
pub fn draw_plot(canvas: &mut Canvas, area: Rect, series: &[Series], axes: Axes) {
    let curves: Vec<_> = series.iter().map(|series| axes.curve(series)).collect();
    // One day's figure is worth showing alone, but any other chart needs a line.
    let least_points = if axes.first_day.is_some() { 1 } else { 2 };
    if curves.iter().flatten().count() < least_points || area.height < LEAST_HEIGHT {
        draw_notice(canvas, area, TOO_LITTLE_TO_CHART);
        return;
    }
    let x_extent = Extent::of(curves.iter().flatten().map(|&(x, _)| x));
    let y_extent = axes.y_extent(&curves);

    // The field has the width that the labels of the y axis leave, so those are made first.
    let rows = area.height - X_AXIS_HEIGHT;
    let y_ticks = axes.y_ticks(y_extent, rows);
    let gutter = y_ticks.iter().map(Tick::width).max().unwrap_or(0) + Y_AXIS_WIDTH;
    let field = Rect::new(area.x + gutter, area.y, area.width.saturating_sub(gutter), rows);

    draw_y_axis(canvas, field, y_extent, &y_ticks);
    draw_x_axis(canvas, field, x_extent, &axes.x_ticks(x_extent, field.width));
    let chart = Chart::new(datasets(canvas.theme, &curves))
        .x_axis(x_extent.bare_axis())
        .y_axis(y_extent.bare_axis());
    canvas.widget(field, chart);
}

fn draw_y_axis(canvas: &mut Canvas, field: Rect, extent: Extent, ticks: &[Tick]) {
    let style = canvas.theme.faint();
    for y in field.top()..field.bottom() {
        canvas.put(field.x - 1, y, Span::styled("│", style));
    }
    for tick in ticks {
        let x = field.x - Y_AXIS_WIDTH - tick.width();
        let y = field.bottom() - 1 - extent.cell(tick.value, field.height);
        canvas.put(x, y, Span::styled(format!("{} ┤", tick.label), style));
    }
}

fn draw_x_axis(canvas: &mut Canvas, field: Rect, extent: Extent, ticks: &[Tick]) {
    let style = canvas.theme.faint();
    let axis = format!("╰{}", "─".repeat(field.width.into()));
    canvas.put(field.x - 1, field.bottom(), Span::styled(axis, style));
    for tick in ticks {
        let x = field.x + extent.cell(tick.value, field.width);
        canvas.put(x, field.bottom(), Span::styled("┬", style));
        // A label is centred under its tick, unless it would then run past the field.
        let centred = x.saturating_sub(tick.width() / 2);
        let rightmost = field.right().saturating_sub(tick.width());
        canvas.put(centred.min(rightmost), field.bottom() + 1, Span::styled(tick.label.as_str(), style));
    }
}

/// The curves from last to first, since each is drawn over those before it.
fn datasets(theme: Theme, curves: &[Vec<(f64, f64)>]) -> Vec<Dataset<'_>> {
    let mut datasets = Vec::new();
    for (index, points) in curves.iter().enumerate().rev() {
        let marker = symbol(theme, index).map_or(Marker::Quadrant, Marker::Custom);
        let dataset = Dataset::default()
            .data(points)
            .graph_type(GraphType::Line)
            .marker(marker)
            .style(theme.series(index));
        datasets.push(dataset);
    }
    datasets
}

/// A few words where a chart would be.
pub fn draw_notice(canvas: &mut Canvas, area: Rect, words: &str) {
    let line = Line::styled(words, canvas.theme.faint()).centered();
    canvas.widget(area.centered_vertically(Constraint::Length(1)), line);
}

/// Which line is which.
pub fn legend(theme: Theme, series: &[Series]) -> Line<'static> {
    let mut line = Line::default();
    for (index, series) in series.iter().enumerate() {
        if series.points.is_empty() {
            continue;
        }
        let sample = symbol(theme, index).unwrap_or('▄');
        line.push_span(Span::styled(format!(" {sample}{sample}"), theme.series(index)));
        line.push_span(Span::styled(format!(" {} ", series.name), Style::reset()));
    }
    line
}

/// The character that draws the nth line, unless it is drawn in quarter blocks, which only colour tells apart.
/// Braille would be finer, but common terminal fonts lack it.
fn symbol(theme: Theme, index: usize) -> Option<char> {
    let needs_symbol = theme.ascii || (index > 0 && !theme.has_colour());
    needs_symbol.then_some(LINE_SYMBOLS[index % LINE_SYMBOLS.len()])
}

/// A labelled place on an axis.
struct Tick {
    value: f64,
    label: String,
}

impl Tick {
    fn width(&self) -> u16 {
        self.label.len() as u16
    }
}

/// The values that an axis covers. It is never empty.
#[derive(Clone, Copy)]
struct Extent {
    low: f64,
    high: f64,
}

impl Extent {
    fn of(values: impl Iterator<Item = f64>) -> Self {
        let mut low = f64::MAX;
        let mut high = f64::MIN;
        for value in values.filter(|value| value.is_finite()) {
            low = low.min(value);
            high = high.max(value);
        }
        Self { low, high: if high > low { high } else { low + 1.0 } }
    }

    /// An axis that gives ratatui these bounds, and draws nothing.
    fn bare_axis(self) -> Axis<'static> {
        Axis::default().bounds([self.low, self.high])
    }

    /// Which of so many cells holds a value, from the low end.
    fn cell(self, value: f64, cells: u16) -> u16 {
        let share = (value - self.low) / (self.high - self.low);
        let cell = (share * f64::from(cells)) as u16;
        cell.min(cells.saturating_sub(1))
    }

    /// Ticks at round values: about `wanted` of them, at least `finest` apart.
    fn ticks(self, wanted: u16, finest: f64) -> Vec<Tick> {
        /// Keeps a tick that rounding would push just off the axis, and keeps rounding from adding a decimal.
        const ALLOWANCE: f64 = 1e-6;
        let even_step = (self.high - self.low) / f64::from(wanted.max(2));
        let step = round_step(even_step.max(finest));
        let first = (self.low / step - ALLOWANCE).ceil() as i64;
        let last = (self.high / step + ALLOWANCE).floor() as i64;
        let decimals = (-step.log10() - ALLOWANCE).ceil().max(0.0) as usize;
        let mut ticks = Vec::new();
        for multiple in first..=last {
            let value = multiple as f64 * step;
            ticks.push(Tick { value, label: format!("{value:.decimals$}") });
        }
        ticks
    }
}

/// The least step of 1, 2 or 5 times a power of ten that is not much smaller than `rough`.
fn round_step(rough: f64) -> f64 {
    const LEAST_SHARE: f64 = 0.8;
    let power_of_ten = 10f64.powf(rough.log10().floor());
    for times in [1.0, 2.0, 5.0] {
        let step = power_of_ten * times;
        if step >= rough * LEAST_SHARE {
            return step;
        }
    }
    power_of_ten * 10.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(low: f64, high: f64, finest: f64) -> String {
        let ticks = Extent { low, high }.ticks(4, finest);
        let labels: Vec<_> = ticks.into_iter().map(|tick| tick.label).collect();
        labels.join(" ")
    }

    #[test]
    fn ticks_are_round_and_have_just_the_digits_that_tell_them_apart() {
        assert_eq!(labels(0.0384, 0.0445, 0.0), "0.040 0.042 0.044");
        assert_eq!(labels(-0.1, 0.3, 0.0), "-0.1 0.0 0.1 0.2 0.3");
        assert_eq!(labels(1.0, 54.0, 1.0), "20 40");
        assert_eq!(labels(1.0, 2.0, 1.0), "1 2");
    }
}
