//! What an experiment found, as data.

use std::fmt;
use std::ops::RangeInclusive;

use serde::Serialize;

use super::reasons::reason_for;
use super::{Estimate, Experiment};

#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub experiment: Experiment,
    pub seed: u64,
    /// The rounds played so far, and the letters that they gave.
    pub rounds: u64,
    pub letters: u64,
    /// How much of the run is counted, from 0 to 1.
    pub progress: f64,
    pub results: Results,
    /// In plain words.
    pub answer: String,
}

impl Report {
    pub fn is_complete(&self) -> bool {
        self.progress == 1.0
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Results {
    pub findings: Vec<Finding>,
    pub tables: Vec<Table>,
    pub chart: Chart,
    /// Sentences on how to read the rest.
    pub notes: Vec<String>,
}

/// One figure of ours, beside the paper's if it has one.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Finding {
    /// A stable name for scripts.
    pub id: String,
    pub label: String,
    pub ours: Estimate,
    pub paper: Option<Claim>,
    /// Why ours differs from the paper's, if it does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<&'static str>,
}

impl Finding {
    pub(super) fn new(id: impl Into<String>, label: impl Into<String>, ours: Estimate) -> Self {
        Self {
            id: id.into(),
            label: label.into(),
            ours,
            paper: None,
            reason: None,
        }
    }

    /// Beside a number as the paper prints it. The paper sometimes truncates, so its last digit may be out by one.
    pub(super) fn printed(self, text: &str) -> Self {
        let value: f64 = text.parse().expect("a printed figure is a number");
        let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
        let unit = 10f64.powi(exponent.parse::<i32>().unwrap_or_default() - decimals);
        let is_precise = self.ours.margin() <= value.abs() / 20.0;
        self.judged(text, value - unit..=value + unit, is_precise)
    }

    /// Beside a statement that holds for values in a range.
    pub(super) fn claimed(self, text: &str, range: RangeInclusive<f64>) -> Self {
        self.judged(text, range, false)
    }

    fn judged(self, text: &str, range: RangeInclusive<f64>, overlap_suffices: bool) -> Self {
        let verdict = if self.ours.high < *range.start() || self.ours.low > *range.end() {
            Verdict::Differs
        } else if overlap_suffices || (range.contains(&self.ours.low) && range.contains(&self.ours.high)) {
            Verdict::Agrees
        } else {
            Verdict::Open
        };
        let reason = (verdict == Verdict::Differs).then(|| reason_for(&self.id));
        Self {
            paper: Some(Claim { says: text.to_owned(), verdict }),
            reason,
            ..self
        }
    }
}

/// What the paper says, in a few characters, and whether our figure bears it out.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Claim {
    pub says: String,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Agrees,
    Differs,
    /// The interval is still too wide to say.
    Open,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["agrees", "differs", "open"][*self as usize])
    }
}

/// The first cell of a row names it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Table {
    pub title: &'static str,
    pub columns: Vec<&'static str>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub(super) fn new<const N: usize>(
        title: &'static str,
        columns: [&'static str; N],
        rows: impl IntoIterator<Item = [Cell; N]>,
    ) -> Self {
        Self {
            title,
            columns: columns.into(),
            rows: rows.into_iter().map(Vec::from).collect(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Cell {
    Text(String),
    /// A count, or a figure from a formula.
    Exact(f64),
    Measured(Estimate),
}

impl Cell {
    pub(super) fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Exact(value) => Estimate::exact(*value).fmt(f),
            Self::Measured(estimate) => estimate.fmt(f),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Chart {
    pub title: &'static str,
    pub x_label: &'static str,
    pub y_label: &'static str,
    pub y_scale: Scale,
    pub series: Vec<Series>,
}

impl Chart {
    /// The points of a series that the scale has a place for.
    pub fn visible<'a>(&self, series: &'a Series) -> impl Iterator<Item = Point> + use<'a> {
        let is_linear = self.y_scale == Scale::Linear;
        series
            .points
            .iter()
            .copied()
            .filter(move |point| is_linear || point.y.value > 0.0)
    }

    /// Every height that the y axis should reach. With the intervals among them, noise looks like noise.
    pub fn heights(&self) -> impl Iterator<Item = f64> {
        self.series
            .iter()
            .flat_map(|series| self.visible(series))
            .flat_map(|Point { y, .. }| {
                // On a log scale an interval that reaches zero runs off the bottom, however low that is.
                [
                    y.value,
                    y.high,
                    if self.y_scale == Scale::Log && y.low < y.value / 4.0 {
                        y.value
                    } else {
                        y.low
                    },
                ]
            })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Scale {
    Linear,
    Log,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Series {
    pub name: String,
    pub points: Vec<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Point {
    pub x: f64,
    pub y: Estimate,
}

impl Series {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verdict_needs_a_narrow_interval_and_allows_one_in_the_last_digit() {
        for (printed, value, margin, verdict) in [
            ("0.0444", 0.04447, 0.00001, Verdict::Agrees),
            ("0.0444", 0.04460, 0.00001, Verdict::Differs),
            ("0.0444", 0.04, 0.02, Verdict::Open),
            ("6.81e-6", 6.815e-6, 0.0, Verdict::Agrees),
            ("6.81e-6", 6.83e-6, 0.0, Verdict::Differs),
        ] {
            assert_eq!(
                Finding::new("", "", Estimate::around(value, margin))
                    .printed(printed)
                    .paper
                    .unwrap()
                    .verdict,
                verdict
            );
        }
        let at_least_45 = |value| {
            Finding::new("", "", Estimate::around(value, 0.5))
                .claimed("", 45.0..=53.0)
                .paper
                .unwrap()
                .verdict
        };
        assert_eq!([44.0, 45.0, 46.0].map(at_least_45), [Verdict::Differs, Verdict::Open, Verdict::Agrees]);
    }
}
