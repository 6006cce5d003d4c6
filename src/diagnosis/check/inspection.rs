//! Checking all of a paper: its letters and decks, its table of working, and any steps that stand alone.

use super::case::{Case, Report, Uncheckable};
use super::cells::CellCheck;
use super::log::{WrongStep, wrong_steps};
use super::lone_steps::{StepCheck, check_step};
use super::sums::Sums;
use crate::cipher::Rules;
use crate::diagnosis::{Effort, Watch};
use crate::work::{Cell, Paper};

/// A paper that has something on it to check.
#[derive(Clone, Debug)]
pub struct Inspection {
    paper: Paper,
    /// The work that can be followed from the key.
    case: Option<Case>,
}

/// What was found in all of a paper.
#[derive(Clone, Debug)]
pub struct Assessment {
    pub rules: Rules,
    pub report: Option<Report>,
    /// What takes the report's place when there is no key.
    pub sums: Option<Sums>,
    pub cells: CellCheck,
    pub steps: Vec<StepCheck>,
    /// What is wrong in a log's steps when each is taken alone. The report finds such work wrong too.
    pub wrong_steps: Vec<WrongStep>,
}

impl Inspection {
    pub fn new(paper: Paper) -> Result<Self, Uncheckable> {
        let has_working = paper.cells.iter().any(Cell::is_working);
        if paper.work.is_empty() && !has_working && paper.lone_steps.is_empty() {
            return Err(Uncheckable::Nothing(paper.work.result_name()));
        }
        if paper.lacks_key() {
            return Err(Uncheckable::NoKey);
        }
        let keys = paper.work.noted_keys().count();
        let letters = paper.work.written().len();
        if paper.key.is_none() && keys < letters {
            return Err(Uncheckable::ShortKeystream { keys, letters });
        }
        let case = match &paper.key {
            Some(key) if !paper.work.is_empty() => Some(Case::new(key.clone(), paper.work.clone())?),
            Some(_) | None => None,
        };
        Ok(Self { paper, case })
    }

    pub fn case(&self) -> Option<&Case> {
        self.case.as_ref()
    }

    pub fn assess(&self, effort: Effort, watch: &Watch) -> Assessment {
        let paper = &self.paper;
        Assessment {
            rules: paper.work.rules,
            report: self.case.as_ref().map(|case| case.check(effort, watch)),
            sums: (paper.key.is_none() && paper.has_sums()).then(|| Sums::of(&paper.work)),
            cells: CellCheck::of(paper),
            steps: paper.lone_steps.iter().map(|step| check_step(step, paper.work.rules)).collect(),
            wrong_steps: wrong_steps(paper),
        }
    }
}

impl Assessment {
    pub fn is_right(&self) -> bool {
        self.report.as_ref().is_none_or(Report::is_right)
            && self.sums.as_ref().is_none_or(|sums| sums.wrong.is_empty())
            && self.cells.wrong.is_empty()
            && self.steps.iter().all(|step| step.fault.is_none())
    }

    /// The first letter, counted from 1, for which anything is wrong.
    pub fn first_wrong_letter(&self) -> Option<usize> {
        let of_report = self.report.as_ref().and_then(|report| report.comparison.first_wrong_letter());
        let of_sums = self.sums.iter().flat_map(|sums| &sums.wrong).map(|sum| sum.letter + 1);
        let of_cells = self.cells.wrong.iter().map(|wrong| wrong.cell.letter + 1);
        of_sums.chain(of_cells).chain(of_report).min()
    }
}
