//! A table of an experiment's figures.

use std::fmt;

use serde::Serialize;

use super::estimate::Estimate;

/// The first cell of a row names it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct LabTable {
    pub title: &'static str,
    pub columns: Vec<&'static str>,
    pub rows: Vec<Vec<TableCell>>,
}

impl LabTable {
    pub(super) fn new<const N: usize>(
        title: &'static str,
        columns: [&'static str; N],
        rows: impl IntoIterator<Item = [TableCell; N]>,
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
pub enum TableCell {
    Text(String),
    /// A count, or a figure from a formula.
    Exact(f64),
    Measured(Estimate),
}

impl TableCell {
    pub(super) fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    /// An exact figure, to the nearest whole number.
    pub(super) fn rounded(value: f64) -> Self {
        Self::Exact(value.round())
    }

    pub fn is_whole_number(&self) -> bool {
        matches!(self, Self::Exact(number) if number.fract() == 0.0)
    }
}

impl fmt::Display for TableCell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Exact(value) => Estimate::exact(*value).fmt(f),
            Self::Measured(estimate) => estimate.fmt(f),
        }
    }
}
