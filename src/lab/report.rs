//! What an experiment found, as data.

use super::catalogue::Experiment;
use super::chart::Chart;
use super::finding::LabFinding;
use super::note::LabNote;
use super::table::LabTable;

#[derive(Clone, Debug, PartialEq)]
pub struct LabReport {
    pub experiment: Experiment,
    pub seed: u64,
    /// The rounds played so far, and the letters that they gave.
    pub rounds: u64,
    pub letters: u64,
    /// How much of the run is counted, from 0 to 1.
    pub progress: f64,
    pub results: LabResults,
}

impl LabReport {
    pub fn is_complete(&self) -> bool {
        self.progress == 1.0
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct LabResults {
    pub findings: Vec<LabFinding>,
    pub tables: Vec<LabTable>,
    pub chart: Chart,
    pub notes: Vec<LabNote>,
}

impl LabResults {
    /// A finding may be missing while too little has been counted to work it out.
    pub fn finding(&self, id: &str) -> Option<&LabFinding> {
        self.findings.iter().find(|finding| finding.id == id)
    }
}
