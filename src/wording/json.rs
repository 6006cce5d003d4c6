//! What `check` and `rescue` found, for scripts. `docs/formats.md` describes the fields.

use serde::Serialize;

use super::assessment::{step_fault, wrong_cell, wrong_sum};
use super::explained::{Worker, explanation, option};
use super::receipt::Receipt;
use super::rescue::why_not_confident;
use crate::cipher::{Phase, Round, Step};
use crate::diagnosis::check::{Assessment, Confidence, Finding, Report, WrongCell};
use crate::diagnosis::rescue::{Doubt, Rescued};
use crate::diagnosis::{Cause, ExplainedSlip, Span};
use crate::notation::spelled;
use crate::slips::{Habit, Slip};

#[derive(Default, Serialize)]
pub struct CheckJson {
    ok: bool,
    first_wrong_letter: Option<usize>,
    explained: bool,
    settled: bool,
    slips: Vec<SlipJson>,
    alternatives: Vec<Vec<SlipJson>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unnamed: Option<UnnamedJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    suggested_option: Option<&'static str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    interrupted: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    only_sums: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    wrong_cells: Vec<CellJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    read: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    not_read: Option<Vec<String>>,
}

#[derive(Serialize)]
struct CellJson {
    line: usize,
    letter: usize,
    heading: String,
    explanation: String,
}

#[derive(Serialize)]
pub struct RescueJson {
    plaintext: String,
    confident: bool,
    slips: Vec<SlipJson>,
    unsure: Vec<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    doubt: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    suggested_option: Option<&'static str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    interrupted: bool,
}

#[derive(Clone, Serialize)]
struct SlipJson {
    phase: &'static str,
    round: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rounds: Option<[usize; 2]>,
    step: &'static str,
    kind: &'static str,
    explanation: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    option: Option<String>,
}

#[derive(Serialize)]
struct UnnamedJson {
    phase: Option<&'static str>,
    round: Option<usize>,
}

const THOROUGH: &str = "--thorough";
const MOST_PHASINGS: usize = 8;

impl CheckJson {
    pub fn of(assessment: &Assessment, receipt: Option<&Receipt>) -> Self {
        let rules = assessment.rules;
        let no_report = || Self { explained: true, settled: true, ..Self::default() };
        let mut json = assessment.report.as_ref().map_or_else(no_report, Self::of_report);
        for sum in assessment.sums.iter().flat_map(|sums| &sums.wrong) {
            json.slips
                .push(SlipJson::in_round(sum.round, Step::Arithmetic, sum.slip, wrong_sum(sum, rules)));
        }
        for (step, fault) in assessment.steps.iter().filter_map(|step| Some((step, step.fault?))) {
            json.explained &= fault.slip.is_some();
            json.settled &= fault.slip.is_some() && step.is_one_step;
            json.slips.extend(
                fault
                    .slip
                    .map(|slip| SlipJson::in_round(1, step.task.step(), slip, step_fault(step, fault, rules))),
            );
        }
        let cell_json = |wrong: &WrongCell| CellJson {
            line: wrong.cell.line,
            letter: wrong.cell.letter + 1,
            heading: wrong.cell.heading.clone(),
            explanation: wrong_cell(wrong, rules.suit_order),
        };
        // No slip is sought for a wrong cell, so work with nothing else wrong is not explained.
        let is_unexplained = !assessment.is_right() && json.slips.is_empty();
        Self {
            ok: assessment.is_right(),
            first_wrong_letter: assessment.first_wrong_letter(),
            explained: json.explained && !is_unexplained,
            settled: json.settled && !is_unexplained,
            only_sums: assessment.sums.is_some(),
            wrong_cells: assessment.cells.wrong.iter().map(cell_json).collect(),
            read: receipt.map(|receipt| receipt.read.clone()),
            not_read: receipt.map(|receipt| receipt.not_read.clone()),
            ..json
        }
    }

    fn of_report(report: &Report) -> Self {
        let finding = &report.finding;
        let mut told = by_phase(finding.slips(), Worker::You).into_iter();
        let slips = told.next().unwrap_or_default();
        let mut alternatives = Vec::new();
        if matches!(finding, Finding::Explained { .. }) {
            alternatives.extend(told);
        }
        alternatives.extend(finding.alternatives().iter().flat_map(|story| by_phase(story, Worker::You)));
        let mystery = if let Finding::Unexplained { mystery, .. } = finding {
            Some(mystery)
        } else {
            None
        };
        let is_certain = matches!(finding, Finding::Right | Finding::Explained { confidence: Confidence::Certain, .. });
        Self {
            explained: matches!(finding, Finding::Right | Finding::Explained { .. }),
            settled: is_certain && alternatives.is_empty(),
            slips,
            alternatives,
            unnamed: mystery.map(|mystery| UnnamedJson {
                phase: mystery.near.map(|round| round.phase.name()),
                round: mystery.near.map(number),
            }),
            suggested_option: mystery.is_some_and(|mystery| mystery.could_try_harder).then_some(THOROUGH),
            interrupted: matches!(finding, Finding::Interrupted),
            ..Self::default()
        }
    }
}

impl RescueJson {
    pub fn of(rescued: &Rescued) -> Self {
        let stretches = rescued.plaintext.unsure_stretches();
        Self {
            plaintext: spelled(&rescued.plaintext.letters),
            confident: rescued.is_confident(),
            slips: rescued
                .slips
                .iter()
                .map(|slip| in_each_phase(slip, Worker::Sender).swap_remove(0))
                .collect(),
            unsure: stretches.iter().map(|letters| [*letters.start(), *letters.end()]).collect(),
            doubt: why_not_confident(rescued, "add --thorough"),
            suggested_option: rescued.could_try_harder.then_some(THOROUGH),
            interrupted: rescued.doubt == Some(Doubt::Interrupted),
        }
    }
}

/// Rounds are numbered from 1, so laying the deck out goes by the first round of keying.
fn number(round: Round) -> usize {
    round.number.max(1)
}

/// The story as it is likeliest, and then with each choice of phases for the slips whose stretch runs into both.
fn by_phase(story: &[ExplainedSlip], worker: Worker) -> Vec<Vec<SlipJson>> {
    let mut stories = vec![Vec::new()];
    for slip in story {
        let versions = in_each_phase(slip, worker);
        stories = stories
            .iter()
            .flat_map(|earlier| {
                versions
                    .iter()
                    .map(|version| [&earlier[..], std::slice::from_ref(version)].concat())
            })
            .collect();
        stories.truncate(MOST_PHASINGS);
    }
    stories
}

/// One entry for each phase that the slip could lie in, the likelier first.
fn in_each_phase(slip: &ExplainedSlip, worker: Worker) -> Vec<SlipJson> {
    let mut spans: Vec<_> = slip.stretch.spans().collect();
    spans.sort_by_key(|span| span.first.phase != slip.round.phase);
    spans.into_iter().map(|span| SlipJson::of(slip, span, worker)).collect()
}

impl SlipJson {
    fn in_round(round: usize, step: Step, slip: Slip, explanation: String) -> Self {
        let phase = if step == Step::LetterCut {
            Phase::Keying
        } else {
            Phase::Message
        };
        Self {
            phase: phase.name(),
            round: Some(round),
            rounds: None,
            step: step.name(),
            kind: slip.kind(),
            explanation,
            option: None,
        }
    }

    fn of(slip: &ExplainedSlip, span: Span, worker: Worker) -> Self {
        let round = Some(number(slip.round.clamp(span.first, span.last)));
        let (kind, round) = match &slip.cause {
            Cause::Once(incident) => (incident.slip.kind(), round),
            Cause::SomeRearrangement => ("rearranged", round),
            Cause::SeveralCards => ("several-cards", round),
            // It can be done only once, at the end of keying, though it is sought among the habits.
            Cause::Habit {
                habit: Habit::Always { slip: slip @ Slip::LastTwoLeftOut, .. },
                ..
            } => (slip.kind(), round),
            Cause::Habit { habit, .. } => (habit.kind(), None),
        };
        let rounds = [number(span.first), number(span.last)];
        Self {
            phase: span.first.phase.name(),
            round,
            rounds: (rounds[0] < rounds[1]).then_some(rounds),
            step: slip.step.name(),
            kind,
            explanation: explanation(slip, worker),
            option: option(slip),
        }
    }
}
