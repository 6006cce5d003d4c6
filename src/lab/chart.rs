//! An experiment's chart, as data for the screen or an SVG file to draw.

use serde::Serialize;

use super::estimate::Estimate;

/// A log axis makes room for the low end of an interval only if that is at least this share of the estimate.
const LOWEST_SHARE_ON_LOG_SCALE: f64 = 0.25;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Chart {
    pub title: &'static str,
    pub x_label: &'static str,
    pub y_label: &'static str,
    pub y_scale: Scale,
    pub series: Vec<ChartSeries>,
}

impl Chart {
    /// The points of a series that the scale has a place for.
    pub fn visible<'a>(&self, series: &'a ChartSeries) -> impl Iterator<Item = Point> + use<'a> {
        let is_linear = self.y_scale == Scale::Linear;
        series
            .points
            .iter()
            .copied()
            .filter(move |point| is_linear || point.y.value > 0.0)
    }

    /// Every height that the y axis should reach. The ends of the intervals are among them, so that the axis is not
    /// stretched until mere noise looks like a trend.
    pub fn heights(&self) -> Vec<f64> {
        let mut heights = Vec::new();
        for series in &self.series {
            for Point { y, .. } in self.visible(series) {
                heights.push(y.value);
                heights.push(y.high);
                // On a log scale a low end near zero would squash the rest of the chart, so it is left to run off.
                let runs_off = self.y_scale == Scale::Log && y.low < y.value * LOWEST_SHARE_ON_LOG_SCALE;
                heights.push(if runs_off { y.value } else { y.low });
            }
        }
        heights
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Scale {
    Linear,
    Log,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ChartSeries {
    pub name: String,
    pub points: Vec<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Point {
    pub x: f64,
    pub y: Estimate,
}

impl ChartSeries {
    pub(super) fn measured(name: &str, xs: impl IntoIterator<Item = usize>, y: impl Fn(usize) -> Estimate) -> Self {
        Self {
            name: name.to_owned(),
            points: xs.into_iter().map(|x| Point { x: x as f64, y: y(x) }).collect(),
        }
    }

    pub(super) fn exact(name: &str, xs: impl IntoIterator<Item = usize>, y: impl Fn(usize) -> f64) -> Self {
        Self::measured(name, xs, |x| Estimate::exact(y(x)))
    }
}
