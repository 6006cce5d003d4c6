//! Findings and tables as lines of text, with their cells in columns.

use crate::lab::{LabFinding, LabTable, TableCell};

#[derive(Clone, Copy)]
enum FlushSide {
    Left,
    Right,
}

/// A heading, then a line for each finding that ends with its verdict.
pub fn finding_rows(findings: &[LabFinding]) -> Vec<String> {
    let has_claims = findings.iter().any(|finding| finding.paper.is_some());
    let heading = ["", if has_claims { "paper" } else { "" }, "ours", ""];
    let mut rows = vec![heading.map(String::from).to_vec()];
    for finding in findings {
        let (says, verdict) = match &finding.paper {
            Some(claim) => (claim.says.clone(), claim.verdict.to_string()),
            None => (String::new(), String::new()),
        };
        rows.push(vec![finding.label.clone(), says, finding.ours.to_string(), verdict]);
    }
    aligned(&rows, &heading.map(|_| FlushSide::Left))
}

/// A heading, then the rows.
pub fn table_rows(table: &LabTable) -> Vec<String> {
    let heading = table.columns.iter().map(ToString::to_string).collect();
    let mut rows = vec![heading];
    for row in &table.rows {
        rows.push(row.iter().map(TableCell::to_string).collect());
    }
    let sides: Vec<FlushSide> = (0..table.columns.len()).map(|column| side_of(table, column)).collect();
    aligned(&rows, &sides)
}

fn side_of(table: &LabTable, column: usize) -> FlushSide {
    let holds_counts = table.rows.iter().all(|row| row[column].is_whole_number());
    if holds_counts {
        FlushSide::Right
    } else {
        FlushSide::Left
    }
}

/// The rows as lines. There is a side for each column.
fn aligned(rows: &[Vec<String>], sides: &[FlushSide]) -> Vec<String> {
    let widths: Vec<usize> = (0..sides.len()).map(|column| width_of(rows, column)).collect();
    let mut lines = Vec::new();
    for row in rows {
        let mut line = String::new();
        for (column, cell) in row.iter().enumerate() {
            let width = widths[column];
            line += &match sides[column] {
                FlushSide::Left => format!("{cell:width$}  "),
                FlushSide::Right => format!("{cell:>width$}  "),
            };
        }
        lines.push(line.trim_end().to_owned());
    }
    lines
}

fn width_of(rows: &[Vec<String>], column: usize) -> usize {
    rows.iter().map(|row| row[column].chars().count()).max().unwrap_or_default()
}
