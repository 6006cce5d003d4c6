//! An experiment's chart, as data for the screen or an SVG file to draw.

use serde::Serialize;

use super::estimate::Estimate;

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

    /// Every height that the y axis should reach. With the intervals among them, noise looks like noise.
    pub fn heights(&self) -> Vec<f64> {
        let mut heights = Vec::new();
        for series in &self.series {
            for Point { y, .. } in self.visible(series) {
                heights.push(y.value);
                heights.push(y.high);
                // On a log scale an interval that reaches zero runs off the bottom, however low that is.
                let runs_off = self.y_scale == Scale::Log && y.low < y.value / 4.0;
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
