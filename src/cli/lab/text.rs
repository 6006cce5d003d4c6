//! Reports as text for people.

use crate::lab::{Cell, Finding, Report, Table, Verdict};

const WIDTH: usize = 80;
const INTERVALS: &str = "± gives the 95% confidence interval.";

/// One experiment in full.
pub fn report(report: &Report) -> String {
    let (experiment, results) = (report.experiment, &report.results);
    let mut parts = vec![format!("{}\n{}", experiment.title(), textwrap::fill(experiment.explanation(), WIDTH))];
    parts.push(format!("{}. {INTERVALS}", sample(report)));
    if !results.findings.is_empty() {
        let rows = std::iter::once(finding_heading()).chain(results.findings.iter().map(finding_row));
        parts.push(aligned(&Vec::from_iter(rows), |_| false).join("\n"));
    }
    parts.extend(results.tables.iter().map(table));
    parts.extend(results.notes.iter().map(|note| textwrap::fill(note, WIDTH)));
    parts.join("\n\n")
}

/// The findings of several experiments, in one set of columns.
pub fn comparison(reports: &[Report]) -> String {
    let findings = || reports.iter().flat_map(|report| &report.results.findings);
    let rows = Vec::from_iter(std::iter::once(finding_heading()).chain(findings().map(finding_row)));
    let mut rows = aligned(&rows, |_| false).into_iter();
    let mut lines = vec!["Daniel Shiu's \"Analysis of Solitaire\", rerun".to_owned(), String::new()];
    lines.extend(rows.next());
    for report in reports {
        lines.push(format!("\n{}: {}", report.experiment, sample(report)));
        lines.extend(rows.by_ref().take(report.results.findings.len()));
    }
    let count = |verdict| findings().filter_map(|f| f.paper.as_ref()).filter(|claim| claim.verdict == verdict).count();
    let [agree, differ, open] = [Verdict::Agrees, Verdict::Differs, Verdict::Open].map(count);
    lines.push(format!("\nAgree: {agree}. Differ: {differ}. Open until more rounds are played: {open}.\n{INTERVALS}"));
    lines.join("\n")
}

fn sample(report: &Report) -> String {
    let rounds =
        if report.rounds == 1 { "1 round".into() } else { format!("{} rounds", indicatif::HumanCount(report.rounds)) };
    let stopped = if report.is_complete() { "" } else { ", stopped early" };
    format!("{rounds}, seed {}{stopped}", report.seed)
}

fn finding_heading() -> Vec<String> {
    ["", "paper", "ours", ""].map(String::from).into()
}

fn finding_row(finding: &Finding) -> Vec<String> {
    let (says, verdict) = finding.paper.as_ref().map(|claim| (claim.says.clone(), claim.verdict.to_string())).unzip();
    vec![finding.label.clone(), says.unwrap_or_default(), finding.ours.to_string(), verdict.unwrap_or_default()]
}

fn table(table: &Table) -> String {
    let heading = table.columns.iter().map(ToString::to_string).collect();
    let rows = table.rows.iter().map(|row| row.iter().map(Cell::to_string).collect());
    let holds_counts = |column: usize| {
        table.rows.iter().all(|row| matches!(row[column], Cell::Exact(number) if number.fract() == 0.0))
    };
    let lines = aligned(&Vec::from_iter(std::iter::once(heading).chain(rows)), holds_counts);
    format!("{}\n{}", table.title, lines.join("\n"))
}

/// The rows as indented lines, their cells in columns.
fn aligned(rows: &[Vec<String>], is_flush_right: impl Fn(usize) -> bool) -> Vec<String> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or_default();
    let padded = |(column, cell): (usize, &String)| match (width(column), is_flush_right(column)) {
        (width, true) => format!("  {cell:>width$}"),
        (width, false) => format!("  {cell:width$}"),
    };
    rows.iter().map(|row| String::from_iter(row.iter().enumerate().map(padded)).trim_end().to_owned()).collect()
}
