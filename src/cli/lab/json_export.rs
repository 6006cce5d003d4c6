//! A report as JSON for programs.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::lab::{Chart, Estimate, LabFinding, LabReport, LabTable, PaperClaim};
use crate::wording::lab::{answer, note, reason};

#[derive(Serialize)]
pub struct LabJson<'a> {
    experiment: &'static str,
    seed: u64,
    complete: bool,
    rounds: u64,
    letters: u64,
    answer: String,
    /// Each finding's value under its id, such as `letter_repeat_rate`.
    #[serde(flatten)]
    values: BTreeMap<&'a str, f64>,
    findings: Vec<LabFindingJson<'a>>,
    tables: &'a [LabTable],
    chart: &'a Chart,
    notes: Vec<String>,
}

impl<'a> LabJson<'a> {
    pub fn of(report: &'a LabReport) -> Self {
        let results = &report.results;
        let values = results.findings.iter().map(|finding| (finding.id.as_str(), finding.ours.value));
        Self {
            experiment: report.experiment.name(),
            seed: report.seed,
            complete: report.is_complete(),
            rounds: report.rounds,
            letters: report.letters,
            answer: answer(report),
            values: values.collect(),
            findings: results.findings.iter().map(LabFindingJson::of).collect(),
            tables: &results.tables,
            chart: &results.chart,
            notes: results.notes.iter().copied().map(note).collect(),
        }
    }
}

#[derive(Serialize)]
struct LabFindingJson<'a> {
    id: &'a str,
    label: &'a str,
    ours: Estimate,
    paper: Option<&'a PaperClaim>,
    /// Why ours differs from the paper's, if it does.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'static str>,
}

impl<'a> LabFindingJson<'a> {
    fn of(finding: &'a LabFinding) -> Self {
        Self {
            id: &finding.id,
            label: &finding.label,
            ours: finding.ours,
            paper: finding.paper.as_ref(),
            reason: finding.why_it_differs().map(reason),
        }
    }
}
