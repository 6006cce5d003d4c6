//! What `check` and `rescue` found, for scripts. `docs/formats.md` describes the fields.

use serde::Serialize;

use super::assessment::{step_fault, unchecked_cells, wrong_cell, wrong_sum};
use super::explained::{Worker, explanation, option};
use super::receipt::{Receipt, parts_not_read};
use super::rescue::why_not_confident;
use crate::cipher::{Phase, Round, Rules, Step};
use crate::diagnosis::check::{Assessment, Confidence, Finding, Mystery, Report, WrongCell, WrongStep};
use crate::diagnosis::rescue::{Doubt, Rescued};
use crate::diagnosis::{Cause, ExplainedSlip, Span};
use crate::reading::{CheckedMessage, Outcome, Question, Reading, Verdict};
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
    #[serde(skip_serializing_if = "Vec::is_empty")]
    wrong_steps: Vec<StepJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    not_checked: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    read: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    not_read: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    assumed: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    questions: Vec<QuestionJson>,
    /// Only in `messages`.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    messages: Vec<CheckJson>,
}

#[derive(Serialize)]
struct StepJson {
    step: &'static str,
    phase: &'static str,
    round: usize,
    times_wrong: usize,
    times_made: usize,
    same_slip: bool,
}

#[derive(Serialize)]
struct QuestionJson {
    line: Option<usize>,
    question: String,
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
/// The most versions of one story that are listed, where its slips could lie in either phase.
const MOST_PHASINGS: usize = 8;

impl CheckJson {
    /// The fields of the message that most needs looking at, with `ok` for the whole. None if nothing was checked.
    pub fn of(reading: &Reading, outcome: &Outcome) -> Option<Self> {
        let mut messages = Vec::new();
        for checked in outcome.checked.iter().filter(|_| reading.messages.len() > 1) {
            let line = Some(reading.messages[checked.index].line);
            messages.push(Self { line, ..Self::of_message(reading, checked) });
        }
        Some(Self {
            ok: outcome.verdict() == Verdict::Right,
            not_read: reading.is_from_sheet().then(|| parts_not_read(&reading.unread)),
            questions: outcome.questions.iter().map(QuestionJson::of).collect(),
            messages,
            ..Self::of_message(reading, outcome.foremost()?)
        })
    }

    fn of_message(reading: &Reading, checked: &CheckedMessage) -> Self {
        let Receipt { read, assumed } = Receipt::of(&reading.messages[checked.index]);
        Self {
            read: reading.is_from_sheet().then_some(read),
            assumed,
            ..Self::of_assessment(&checked.assessment)
        }
    }

    fn of_assessment(assessment: &Assessment) -> Self {
        let rules = assessment.rules;
        let mut json = match &assessment.report {
            Some(report) => Self::of_report(report),
            // With no report, nothing is unexplained so far.
            None => Self { explained: true, settled: true, ..Self::default() },
        };
        for sum in assessment.sums.iter().flat_map(|sums| &sums.wrong) {
            // A slip with a name only fits the letter, as a plain wrong sum would too.
            json.settled &= sum.slip == Slip::WrongSum;
            let explanation = wrong_sum(sum, rules);
            json.slips
                .push(SlipJson::in_round(sum.round, Step::Arithmetic, sum.slip, explanation));
        }
        for step in &assessment.steps {
            let Some(fault) = step.fault else { continue };
            json.explained &= fault.slip.is_some();
            json.settled &= fault.slip.is_some() && step.is_one_step;
            if let Some(slip) = fault.slip {
                let explanation = step_fault(step, fault, rules);
                // A lone step is in no numbered round, so it is given as the first.
                json.slips.push(SlipJson::in_round(1, step.task.step(), slip, explanation));
            }
        }
        let wrong_cells = assessment.cells.wrong.iter().map(|wrong| CellJson::of(wrong, rules));
        // No slip is sought for a wrong cell, so work with nothing else wrong is not explained.
        let is_unexplained = !assessment.is_right() && json.slips.is_empty();
        Self {
            ok: assessment.is_right(),
            first_wrong_letter: assessment.first_wrong_letter(),
            explained: json.explained && !is_unexplained,
            settled: json.settled && !is_unexplained,
            only_sums: assessment.sums.is_some(),
            wrong_cells: wrong_cells.collect(),
            wrong_steps: assessment.wrong_steps.iter().map(StepJson::of).collect(),
            not_checked: unchecked_cells(&assessment.cells),
            ..json
        }
    }

    fn of_report(report: &Report) -> Self {
        let finding = &report.finding;
        let mut versions = by_phase(finding.slips()).into_iter();
        let slips = versions.next().unwrap_or_default();
        let mut alternatives = Vec::new();
        // An alternative must reproduce all of the work, and the slips that are told beside a mystery do not.
        if matches!(finding, Finding::Explained { .. }) {
            alternatives.extend(versions);
        }
        alternatives.extend(finding.alternatives().iter().flat_map(|story| by_phase(story)));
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
            unnamed: mystery.map(UnnamedJson::of),
            suggested_option: mystery.is_some_and(|mystery| mystery.could_try_harder).then_some(THOROUGH),
            interrupted: matches!(finding, Finding::Interrupted),
            ..Self::default()
        }
    }
}

impl StepJson {
    fn of(wrong: &WrongStep) -> Self {
        let (first, _) = wrong.faults[0];
        Self {
            step: wrong.step.name(),
            phase: first.phase.name(),
            round: first.number,
            times_wrong: wrong.faults.len(),
            times_made: wrong.times_made,
            same_slip: wrong.same_slip.is_some(),
        }
    }
}

impl QuestionJson {
    fn of(question: &Question) -> Self {
        Self { line: question.line, question: question.to_string() }
    }
}

impl CellJson {
    fn of(wrong: &WrongCell, rules: Rules) -> Self {
        Self {
            line: wrong.cell.line,
            letter: wrong.cell.letter + 1,
            heading: wrong.cell.heading.clone(),
            explanation: wrong_cell(wrong, rules),
        }
    }
}

impl UnnamedJson {
    fn of(mystery: &Mystery) -> Self {
        Self {
            phase: mystery.near.map(|round| round.phase.name()),
            round: mystery.near.map(round_number),
        }
    }
}

impl RescueJson {
    pub fn of(rescued: &Rescued) -> Self {
        // A rescue lists no alternatives, so each slip is given only in its likelier phase.
        let slips = rescued
            .slips
            .iter()
            .map(|slip| in_each_phase(slip, Worker::Sender).swap_remove(0));
        let stretches = rescued.plaintext.unsure_stretches();
        Self {
            plaintext: rescued.plaintext.alphabet.spelled(&rescued.plaintext.letters),
            confident: rescued.is_confident(),
            slips: slips.collect(),
            unsure: stretches.iter().map(|letters| [*letters.start(), *letters.end()]).collect(),
            doubt: why_not_confident(rescued, "add --thorough"),
            suggested_option: rescued.could_try_harder.then_some(THOROUGH),
            interrupted: rescued.doubt == Some(Doubt::Interrupted),
        }
    }
}

/// Rounds are numbered from 1, so laying the deck out goes by the first round of keying.
fn round_number(round: Round) -> usize {
    round.number.max(1)
}

/// The story as it is likeliest, and then with each choice of phases for the slips whose stretch runs into both.
fn by_phase(story: &[ExplainedSlip]) -> Vec<Vec<SlipJson>> {
    let mut stories: Vec<Vec<SlipJson>> = vec![Vec::new()];
    for slip in story {
        let versions = in_each_phase(slip, Worker::You);
        let mut longer_stories = Vec::new();
        for earlier in &stories {
            for version in &versions {
                let mut longer = earlier.clone();
                longer.push(version.clone());
                longer_stories.push(longer);
            }
        }
        longer_stories.truncate(MOST_PHASINGS);
        stories = longer_stories;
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
    /// A slip in a sum or a lone step, which has no stretch of rounds and no option.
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
        let round = round_number(slip.round.clamp(span.first, span.last));
        let first = round_number(span.first);
        let last = round_number(span.last);
        Self {
            phase: span.first.phase.name(),
            round: happens_once(&slip.cause).then_some(round),
            rounds: (first < last).then_some([first, last]),
            step: slip.step.name(),
            kind: kind(&slip.cause),
            explanation: explanation(slip, worker),
            option: option(slip),
        }
    }
}

fn kind(cause: &Cause) -> &'static str {
    match cause {
        Cause::Once(incident) => incident.slip.kind(),
        Cause::SomeRearrangement => "rearranged",
        Cause::SomeCardMissing(_) => "card-missing",
        Cause::SeveralCards => "several-cards",
        Cause::Habit { habit, .. } => slip_made_once(*habit).map_or(habit.kind(), Slip::kind),
    }
}

/// Whether the cause has a round of its own, as a habit does not.
fn happens_once(cause: &Cause) -> bool {
    match cause {
        Cause::Once(_) | Cause::SomeRearrangement | Cause::SomeCardMissing(_) | Cause::SeveralCards => true,
        Cause::Habit { habit, .. } => slip_made_once(*habit).is_some(),
    }
}

/// Leaving out the last two letters can be done only once, at the end of keying, though it is sought among the habits.
fn slip_made_once(habit: Habit) -> Option<Slip> {
    if let Habit::Always { slip: Slip::LastTwoLeftOut, .. } = habit {
        Some(Slip::LastTwoLeftOut)
    } else {
        None
    }
}
