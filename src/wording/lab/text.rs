//! Reports as text for people.

use super::report::Table;
use super::{Cell, Experiment, Finding, Report, Verdict};
use crate::notation::listed;

const WIDTH: usize = 80;
pub const INTERVALS: &str = "± gives the 95% confidence interval.";

/// One experiment in full.
pub fn report(report: &Report) -> String {
    let (experiment, results) = (report.experiment, &report.results);
    let mut parts = vec![format!("{}\n{}", experiment.title(), filled(experiment.explanation()))];
    parts.push(format!("{}. {INTERVALS}", sample(report)));
    parts.extend((!results.findings.is_empty()).then(|| indented(findings(&results.findings))));
    parts.extend(reasons(&results.findings).iter().map(|reason| filled(reason)));
    parts.extend(results.tables.iter().map(|it| {
        format!(
            "{}
{}",
            it.title,
            indented(table(it))
        )
    }));
    parts.extend(results.notes.iter().map(|note| filled(note)));
    parts.push(filled(&answer(report)));
    parts.join("\n\n")
}

/// The findings of several experiments, and how many of them bear the paper out.
pub fn comparison(reports: &[Report]) -> String {
    let section = |report: &Report| {
        let own = &report.results.findings;
        let mut parts = vec![
            format!("{}: {}", report.experiment, sample(report)),
            filled(report.experiment.explanation()),
            indented(findings(own)),
        ];
        parts.extend(reasons(own).into_iter().chain([answer(report)]).map(|words| filled(&words)));
        parts.join("\n")
    };
    let claims = || {
        reports
            .iter()
            .flat_map(|report| &report.results.findings)
            .flat_map(|finding| &finding.paper)
    };
    let count = |verdict| claims().filter(|claim| claim.verdict == verdict).count();
    let [agree, differ, open] = [Verdict::Agrees, Verdict::Differs, Verdict::Open].map(count);
    let sections = Vec::from_iter(reports.iter().map(section)).join("\n\n");
    format!(
        "Daniel Shiu's \"Analysis of Solitaire\", rerun\n\n{sections}\n\n\
         Agree: {agree}. Differ: {differ}. Open until more rounds are played: {open}.\n{INTERVALS}"
    )
}

/// What an experiment asks, what it does, and how to read its findings.
pub fn help(experiment: Experiment) -> String {
    format!(
        "{}\n\n{}\n\nEach finding stands beside the paper's figure, if it has one. It \"agrees\" or \"differs\", or is \
         \"open\" until more rounds are played. {INTERVALS}",
        experiment.explanation(),
        experiment.method()
    )
}

pub fn answer(report: &Report) -> String {
    format!("The answer: {}", report.answer)
}

/// A line that sends the reader to the reasons, where a small screen has no room for them.
pub fn pointer_to_reasons(findings: &[Finding]) -> Option<String> {
    match findings.iter().filter(|finding| finding.reason.is_some()).count() {
        0 => None,
        1 => Some("One figure differs from the paper's. Tab says why, and which to believe.".into()),
        count => Some(format!("{count} figures differ from the paper's. Tab says why, and which to believe.")),
    }
}

/// A paragraph for each reason that ours differ, which names the findings that it is for.
pub fn reasons(findings: &[Finding]) -> Vec<String> {
    let differing: Vec<_> = findings
        .iter()
        .filter_map(|finding| Some((finding.reason?, &finding.label)))
        .collect();
    let paragraph = |alike: &[(&str, &String)]| {
        let labels = listed(alike.iter().map(|(_, label)| format!("\"{label}\"")));
        format!("Why we differ on {labels}. {}", alike[0].0)
    };
    differing.chunk_by(|one, next| one.0 == next.0).map(paragraph).collect()
}

pub fn rounds_and_seed(report: &Report) -> String {
    let plural = if report.rounds == 1 { "" } else { "s" };
    format!("{} round{plural}, seed {}", indicatif::HumanCount(report.rounds), report.seed)
}

fn sample(report: &Report) -> String {
    rounds_and_seed(report) + if report.is_complete() { "" } else { ", stopped early" }
}

/// A heading, then a line for each finding that ends with its verdict.
pub fn findings(findings: &[Finding]) -> Vec<String> {
    let paper = if findings.iter().any(|finding| finding.paper.is_some()) {
        "paper"
    } else {
        ""
    };
    let heading = ["", paper, "ours", ""].map(String::from).into();
    let row = |finding: &Finding| {
        let (says, verdict) = finding
            .paper
            .as_ref()
            .map(|it| (it.says.clone(), it.verdict.to_string()))
            .unzip();
        vec![
            finding.label.clone(),
            says.unwrap_or_default(),
            finding.ours.to_string(),
            verdict.unwrap_or_default(),
        ]
    };
    aligned(&Vec::from_iter(std::iter::once(heading).chain(findings.iter().map(row))), |_| false)
}

/// A heading, then the rows.
pub fn table(table: &Table) -> Vec<String> {
    let heading = table.columns.iter().map(ToString::to_string).collect();
    let rows = table.rows.iter().map(|row| row.iter().map(Cell::to_string).collect());
    let rows: Vec<Vec<String>> = std::iter::once(heading).chain(rows).collect();
    let holds_counts = |column: usize| {
        table
            .rows
            .iter()
            .all(|row| matches!(row[column], Cell::Exact(number) if number.fract() == 0.0))
    };
    aligned(&rows, holds_counts)
}

/// The rows as lines, their cells in columns.
fn aligned(rows: &[Vec<String>], is_flush_right: impl Fn(usize) -> bool) -> Vec<String> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or_default();
    let padded = |(column, cell): (usize, &String)| match (width(column), is_flush_right(column)) {
        (width, true) => format!("{cell:>width$}  "),
        (width, false) => format!("{cell:width$}  "),
    };
    rows.iter()
        .map(|row| String::from_iter(row.iter().enumerate().map(padded)).trim_end().to_owned())
        .collect()
}

fn filled(prose: &str) -> String {
    textwrap::fill(prose, textwrap::Options::new(WIDTH).word_splitter(textwrap::WordSplitter::NoHyphenation))
}

fn indented(lines: Vec<String>) -> String {
    Vec::from_iter(lines.into_iter().map(|line| format!("  {line}"))).join("\n")
}
