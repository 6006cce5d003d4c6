//! Reports as CSV for programs.

use anyhow::Result;
use serde::Serialize;

use crate::lab::{Agreement, Estimate, LabReport, TableCell};

/// One figure. Every table has the same columns in this long form, so one file can hold them all.
#[derive(Default, Serialize)]
struct CsvFigure<'a> {
    experiment: &'a str,
    table: &'a str,
    row: String,
    column: &'a str,
    value: String,
    low: Option<f64>,
    high: Option<f64>,
    paper: Option<&'a str>,
    verdict: Option<Agreement>,
}

impl CsvFigure<'_> {
    fn plain(value: impl ToString) -> Self {
        Self { value: value.to_string(), ..Self::default() }
    }

    fn measured(estimate: Estimate) -> Self {
        Self {
            low: Some(estimate.low),
            high: Some(estimate.high),
            ..Self::plain(estimate.value)
        }
    }

    fn of_cell(cell: &TableCell) -> Self {
        match cell {
            TableCell::Text(text) => Self::plain(text),
            TableCell::Exact(value) => Self::plain(value),
            TableCell::Measured(estimate) => Self::measured(*estimate),
        }
    }
}

pub fn as_csv(reports: &[LabReport]) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for report in reports {
        for figure in figures(report) {
            writer.serialize(CsvFigure { experiment: report.experiment.name(), ..figure })?;
        }
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

/// Every figure of a report, with the experiment left blank.
fn figures(report: &LabReport) -> Vec<CsvFigure<'_>> {
    let mut figures = Vec::new();
    for (name, count) in [("seed", report.seed), ("rounds", report.rounds), ("letters", report.letters)] {
        figures.push(CsvFigure { table: "sample", row: name.into(), ..CsvFigure::plain(count) });
    }
    for finding in &report.results.findings {
        figures.push(CsvFigure {
            table: "findings",
            row: finding.id.clone(),
            paper: finding.paper.as_ref().map(|claim| claim.says.as_str()),
            verdict: finding.verdict(),
            ..CsvFigure::measured(finding.ours)
        });
    }
    for table in &report.results.tables {
        for row in &table.rows {
            // The first cell is the row's name, and no figure.
            for (column, cell) in table.columns.iter().zip(row).skip(1) {
                figures.push(CsvFigure {
                    table: table.title,
                    row: row[0].to_string(),
                    column,
                    ..CsvFigure::of_cell(cell)
                });
            }
        }
    }
    for series in &report.results.chart.series {
        for point in &series.points {
            figures.push(CsvFigure {
                table: "chart",
                row: point.x.to_string(),
                column: &series.name,
                ..CsvFigure::measured(point.y)
            });
        }
    }
    figures
}
