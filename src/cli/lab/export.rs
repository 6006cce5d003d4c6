//! Reports as JSON and CSV for programs.

use std::collections::BTreeMap;

use anyhow::Result;
use serde::Serialize;

use crate::lab::{Cell, Estimate, Report, Results, Verdict};

#[derive(Serialize)]
pub struct Json<'a> {
    experiment: &'static str,
    seed: u64,
    complete: bool,
    rounds: u64,
    letters: u64,
    answer: &'a str,
    /// Each finding's value under its id, such as `letter_repeat_rate`.
    #[serde(flatten)]
    values: BTreeMap<&'a str, f64>,
    #[serde(flatten)]
    results: &'a Results,
}

impl<'a> Json<'a> {
    pub fn of(report: &'a Report) -> Self {
        let &Report {
            experiment, seed, rounds, letters, ref results, ref answer, ..
        } = report;
        let values = results
            .findings
            .iter()
            .map(|finding| (finding.id.as_str(), finding.ours.value))
            .collect();
        Self {
            experiment: experiment.name(),
            seed,
            complete: report.is_complete(),
            rounds,
            letters,
            answer,
            values,
            results,
        }
    }
}

/// One figure. Every table has the same columns in this long form, so one file can hold them all.
#[derive(Default, Serialize)]
struct Line<'a> {
    experiment: &'a str,
    table: &'a str,
    row: String,
    column: &'a str,
    value: String,
    low: Option<f64>,
    high: Option<f64>,
    paper: Option<&'a str>,
    verdict: Option<Verdict>,
}

impl Line<'_> {
    fn of(cell: &Cell) -> Self {
        let (value, interval) = match *cell {
            Cell::Text(ref text) => (text.clone(), None),
            Cell::Exact(value) => (value.to_string(), None),
            Cell::Measured(Estimate { value, low, high }) => (value.to_string(), Some((low, high))),
        };
        let (low, high) = interval.unzip();
        Self { value, low, high, ..Self::default() }
    }
}

pub fn csv(reports: &[Report]) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for report in reports {
        let mut write = |table, row: &dyn ToString, column, line: Line| {
            writer.serialize(Line {
                experiment: report.experiment.name(),
                table,
                row: row.to_string(),
                column,
                ..line
            })
        };
        for (name, count) in [("seed", report.seed), ("rounds", report.rounds), ("letters", report.letters)] {
            write("sample", &name, "", Line { value: count.to_string(), ..Line::default() })?;
        }
        for finding in &report.results.findings {
            let (paper, verdict) = finding.paper.as_ref().map(|claim| (claim.says.as_str(), claim.verdict)).unzip();
            write(
                "findings",
                &finding.id,
                "",
                Line { paper, verdict, ..Line::of(&Cell::Measured(finding.ours)) },
            )?;
        }
        for table in &report.results.tables {
            for row in &table.rows {
                for (column, cell) in table.columns.iter().zip(row).skip(1) {
                    write(table.title, &row[0], column, Line::of(cell))?;
                }
            }
        }
        let chart = &report.results.chart;
        for series in &chart.series {
            for point in &series.points {
                write("chart", &point.x, &series.name, Line::of(&Cell::Measured(point.y)))?;
            }
        }
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}
