//! A line chart with labelled axes.

use ratatui::layout::{Constraint, Rect};
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType};

use crate::tui::canvas::Canvas;

pub struct Series<'a> {
    pub name: &'a str,
    pub points: &'a [(f64, f64)],
}

/// Draws the series in a panel, the first on top. The axes fit the data and whatever `including` holds.
pub fn draw_chart(canvas: &mut Canvas, area: Rect, title: &str, series: &[Series], including: &[f64]) {
    let (inside, theme) = (canvas.panel(area, title), canvas.theme);
    let points = || series.iter().flat_map(|series| series.points).filter(|(x, y)| x.is_finite() && y.is_finite());
    if points().count() < 2 {
        return canvas.widget(
            inside.centered_vertically(Constraint::Length(1)),
            Line::styled("Too little to chart yet", theme.faint()).centered(),
        );
    }
    let axis = |values: Vec<f64>| {
        let (low, high) = values.iter().fold((f64::MAX, f64::MIN), |(low, high), &it| (low.min(it), high.max(it)));
        let high = if high > low { high } else { low + 1.0 };
        let decimals = (2.0 - (high - low).log10().ceil()).clamp(0.0, 7.0) as usize;
        let is_whole = values.iter().all(|value| value.fract() == 0.0);
        let label = |value: f64| format!("{value:.*}", if is_whole { 0 } else { decimals });
        Axis::default().bounds([low, high]).labels([label(low), label(high)]).style(theme.faint())
    };
    let datasets = series.iter().enumerate().rev().map(|(index, one)| {
        // Without colour, only the first is a line, so that they can be told apart.
        let kind = if index == 0 || theme.colour { GraphType::Line } else { GraphType::Scatter };
        let marker = if theme.ascii { Marker::Dot } else { Marker::Braille };
        let dataset = Dataset::default().data(one.points).graph_type(kind).marker(marker).style(theme.series(index));
        if series.len() > 1 { dataset.name(one.name) } else { dataset }
    });
    let chart = Chart::new(datasets.collect())
        .x_axis(axis(points().map(|point| point.0).collect()))
        .y_axis(axis(points().map(|point| point.1).chain(including.iter().copied()).collect()))
        .hidden_legend_constraints((Constraint::Ratio(1, 2), Constraint::Ratio(1, 2)));
    canvas.widget(inside, chart);
}
