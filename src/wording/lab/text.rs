//! Whole reports as text for people.

use super::answers::labelled_answer;
use super::columns::{finding_rows, table_rows};
use super::experiments::{method, question, title};
use super::notes::note;
use super::reasons::reason_paragraphs;
use crate::lab::{Agreement, Experiment, LabReport};

const WIDTH: usize = 80;
pub const INTERVALS: &str = "± gives the 95% confidence interval.";

/// One experiment in full.
pub fn full_report(report: &LabReport) -> String {
    let results = &report.results;
    let mut parts = vec![
        format!("{}\n{}", title(report.experiment), filled(question(report.experiment))),
        format!("{}. {INTERVALS}", sample(report)),
    ];
    if !results.findings.is_empty() {
        parts.push(indented(&finding_rows(&results.findings)));
    }
    for reason in reason_paragraphs(&results.findings) {
        parts.push(filled(&reason));
    }
    for table in &results.tables {
        parts.push(format!("{}\n{}", table.title, indented(&table_rows(table))));
    }
    for &subject in &results.notes {
        parts.push(filled(&note(subject)));
    }
    parts.push(filled(&labelled_answer(report)));
    parts.join("\n\n")
}

/// The findings of several experiments, and how many of them bear the paper out.
pub fn paper_comparison(reports: &[LabReport]) -> String {
    let sections = reports.iter().map(section).collect::<Vec<_>>().join("\n\n");
    let agree = count_verdicts(reports, Agreement::Agrees);
    let differ = count_verdicts(reports, Agreement::Differs);
    let open = count_verdicts(reports, Agreement::Open);
    format!(
        "Daniel Shiu's \"Analysis of Solitaire\", rerun\n\n{sections}\n\n\
         Agree: {agree}. Differ: {differ}. Open until more rounds are played: {open}.\n{INTERVALS}"
    )
}

/// One experiment without its tables and notes.
fn section(report: &LabReport) -> String {
    let findings = &report.results.findings;
    let mut parts = vec![
        format!("{}: {}", report.experiment, sample(report)),
        filled(question(report.experiment)),
        indented(&finding_rows(findings)),
    ];
    for reason in reason_paragraphs(findings) {
        parts.push(filled(&reason));
    }
    parts.push(filled(&labelled_answer(report)));
    parts.join("\n")
}

fn count_verdicts(reports: &[LabReport], verdict: Agreement) -> usize {
    reports
        .iter()
        .flat_map(|report| &report.results.findings)
        .filter(|finding| finding.verdict() == Some(verdict))
        .count()
}

/// What an experiment asks, what it does, and how to read its findings.
pub fn help(experiment: Experiment) -> String {
    format!(
        "{}\n\n{}\n\nEach finding stands beside the paper's figure, if it has one. It \"agrees\" or \"differs\", or is \
         \"open\" until more rounds are played. {INTERVALS}",
        question(experiment),
        method(experiment)
    )
}

pub fn rounds_and_seed(report: &LabReport) -> String {
    let plural = if report.rounds == 1 { "" } else { "s" };
    format!("{} round{plural}, seed {}", indicatif::HumanCount(report.rounds), report.seed)
}

fn sample(report: &LabReport) -> String {
    rounds_and_seed(report) + if report.is_complete() { "" } else { ", stopped early" }
}

fn filled(prose: &str) -> String {
    textwrap::fill(prose, textwrap::Options::new(WIDTH).word_splitter(textwrap::WordSplitter::NoHyphenation))
}

fn indented(lines: &[String]) -> String {
    let lines: Vec<String> = lines.iter().map(|line| format!("  {line}")).collect();
    lines.join("\n")
}
