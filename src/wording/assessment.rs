//! What was found in all of a paper: the report on its letters and decks, and then its sums, working and lone steps.

use super::check::{ShownDecks, check_paragraphs, shown_decks};
use super::comparison::{figure_name, output_name};
use super::paragraph::{Paragraph, bulleted, capitalised};
use crate::cipher::Rules;
use crate::diagnosis::check::{
    Assessment, CellCheck, Finding, StepCheck, StepFault, Sums, WrongCell, WrongStep, WrongSum,
};
use crate::notation::{counted, listed};
use crate::slips::Slip;
use crate::work::{Figure, Quantity, StepResult, Task};

/// The most wrong sums, or wrong cells, that are put in words.
const MOST_TOLD: usize = 8;

pub fn assessment_paragraphs(assessment: &Assessment, how_to_try_harder: &str) -> Vec<Paragraph> {
    let rules = assessment.rules;
    let mut paragraphs = Vec::new();
    if let Some(report) = &assessment.report {
        paragraphs.extend(check_paragraphs(report, how_to_try_harder));
    }
    paragraphs.extend(of_log(assessment));
    if let Some(sums) = &assessment.sums {
        paragraphs.extend(of_sums(sums, rules));
    }
    paragraphs.extend(of_cells(&assessment.cells, rules));
    paragraphs.extend(assessment.steps.iter().map(|step| of_step(step, rules)));
    if !assessment.steps.is_empty() {
        paragraphs.push(Paragraph::Remark(
            "A lone step is checked from the deck given before it, and that deck is taken on trust.".into(),
        ));
    }
    paragraphs
}

/// The right deck and the wrong one, for the first slip of the cards.
pub fn assessed_decks(assessment: &Assessment) -> Option<ShownDecks> {
    let of_report = assessment.report.as_ref().and_then(shown_decks);
    of_report.or_else(|| assessment.steps.iter().find_map(decks_of_step))
}

fn decks_of_step(step: &StepCheck) -> Option<ShownDecks> {
    let fault = step.fault?;
    match fault.result {
        StepResult::Deck(made) => Some(ShownDecks {
            caption: format!("The decks after {}", step.task.step().noun()),
            right: fault.right,
            made,
        }),
        StepResult::Output(_) => None,
    }
}

/// Which of a log's steps are wrong by themselves. None if the report has named the only one.
fn of_log(assessment: &Assessment) -> Option<Paragraph> {
    let is_explained = matches!(assessment.report.as_ref()?.finding, Finding::Explained { .. });
    let faults: usize = assessment.wrong_steps.iter().map(|wrong| wrong.faults.len()).sum();
    if faults <= usize::from(is_explained) {
        return None;
    }
    let lines: Vec<_> = assessment
        .wrong_steps
        .iter()
        .map(|wrong| wrong_step(wrong, assessment.rules))
        .collect();
    Some(Paragraph::Wrong(bulleted(
        "Taken each from your own deck before it, only these steps are wrong:",
        &lines,
    )))
}

fn wrong_step(wrong: &WrongStep, rules: Rules) -> String {
    let subject = capitalised(wrong.step.noun());
    let (first_round, first) = &wrong.faults[0];
    let when = match wrong.faults.len() {
        1 => format!("in {first_round}"),
        count if count == wrong.times_made => format!("every time, from {first_round} on"),
        count => format!("{count} times out of {}, first in {first_round}", wrong.times_made),
    };
    match (wrong.same_slip, first.fault) {
        (Some(slip), _) => {
            let deed = slip.deed(first.task, &first.before, rules);
            format!("{subject}, {when}, and in the same way each time. There it fits if you {deed}.")
        }
        (None, Some(fault)) => format!("{subject}, {when}. {}", step_fault(first, fault, rules)),
        (None, None) => format!("{subject}, {when}."),
    }
}

fn of_sums(sums: &Sums, rules: Rules) -> Vec<Paragraph> {
    let mut paragraphs = Vec::new();
    if !sums.wrong.is_empty() {
        let heading = format!("Of {}, {} wrong:", counted(sums.checked, "sum"), count_and_verb(sums.wrong.len()));
        let faults = sums.wrong.iter().map(|sum| wrong_sum(sum, rules));
        paragraphs.push(Paragraph::Wrong(first_few(&heading, faults)));
    } else if sums.checked == 1 {
        paragraphs.push(Paragraph::Right("The sum is right.".into()));
    } else if sums.checked > 1 {
        paragraphs.push(Paragraph::Right(format!("All {} sums are right.", sums.checked)));
    }
    let mut scope = "With no key, only the sums were checked. The key numbers themselves were not.".to_owned();
    if sums.other_padding > 0 {
        scope += " The padding does not decrypt to X, and any letters will do there.";
    }
    paragraphs.push(Paragraph::Remark(scope));
    paragraphs
}

pub(super) fn wrong_sum(sum: &WrongSum, rules: Rules) -> String {
    let Some(task) = sum.task else {
        return format!("Letter {} is one too many.", sum.letter + 1);
    };
    // No sum looks at the deck.
    let deck = rules.ordered_deck();
    let mut text = format!(
        "Letter {} is given as {}. {}",
        sum.letter + 1,
        rules.named(sum.written),
        task.answer(&deck, rules)
    );
    if sum.slip != Slip::WrongSum {
        text += &format!(" It fits if you {}.", sum.slip.deed(task, &deck, rules));
    }
    text
}

fn of_cells(cells: &CellCheck, rules: Rules) -> Vec<Paragraph> {
    let mut paragraphs = Vec::new();
    if !cells.wrong.is_empty() {
        let faults = cells.wrong.iter().map(|cell| wrong_cell(cell, rules));
        paragraphs.push(Paragraph::Wrong(first_few("The working is wrong here:", faults)));
    } else if cells.right > 0 {
        paragraphs.push(Paragraph::Right(format!("The working is right, in {}.", counted(cells.right, "figure"))));
    }
    if cells.counts_from_zero {
        paragraphs.push(Paragraph::Remark(
            "Your letter values were read as counting from A = 0, which gives the same result.".into(),
        ));
    }
    paragraphs.extend(unchecked_cells(cells).map(Paragraph::Remark));
    paragraphs
}

/// Names the figures that were read and could not be checked, if there are any.
pub fn unchecked_cells(cells: &CellCheck) -> Option<String> {
    let first = cells.unchecked.first()?;
    let mut headings: Vec<_> = cells.unchecked.iter().map(|cell| format!("\"{}\"", cell.heading)).collect();
    headings.sort();
    headings.dedup();
    Some(format!(
        "Not checked, for want of a key or a letter to hold them against: {} under {}, from line {}.",
        counted(cells.unchecked.len(), "figure"),
        listed(headings),
        first.line
    ))
}

pub(super) fn wrong_cell(WrongCell { cell, right }: &WrongCell, rules: Rules) -> String {
    let place = format!(
        "Line {}, letter {}: \"{}\" has {}",
        cell.line,
        cell.letter + 1,
        cell.heading,
        figure_name(cell.figure, rules)
    );
    if cell.quantity == Quantity::Sum
        && let Figure::Number(total) = *right
        && !rules.alphabet.values().contains(&total)
    {
        return format!(
            "{place} and should have {total}, which comes to {}.",
            rules.alphabet.wrapping(total).value()
        );
    }
    format!("{place} and should have {}.", figure_name(*right, rules))
}

fn of_step(step: &StepCheck, rules: Rules) -> Paragraph {
    let noun = step.task.step().noun();
    // After several steps, a fault could lie in any of them.
    let subject = if matches!(step.task, Task::Deck(_)) && !step.is_one_step {
        format!("The deck after {noun}")
    } else {
        capitalised(noun)
    };
    let place = step.line.map_or(String::new(), |line| format!(" on line {line}"));
    match step.fault {
        None => Paragraph::Right(format!("{subject}{place} is right.")),
        Some(fault) => Paragraph::Wrong(format!("{subject}{place} is wrong. {}", step_fault(step, fault, rules))),
    }
}

pub(super) fn step_fault(step: &StepCheck, fault: StepFault, rules: Rules) -> String {
    let answer = step.task.answer(&step.before, rules);
    let cause = match (fault.slip, fault.result) {
        (Some(slip), _) => format!("It fits if you {}.", slip.deed(step.task, &step.before, rules)),
        (None, StepResult::Deck(made)) => {
            format!("It first differs at card {}.", made.first_difference(&fault.right).unwrap_or(1))
        }
        (None, StepResult::Output(output)) => format!("You give {}.", output_name(output, rules)),
    };
    format!("{answer} {cause}")
}

/// `1 is`, `2 are`.
fn count_and_verb(count: usize) -> String {
    format!("{count} {}", if count == 1 { "is" } else { "are" })
}

/// A list of the first faults, which ends by saying how many more there are.
fn first_few(heading: &str, faults: impl ExactSizeIterator<Item = String>) -> String {
    let left_out = faults.len().saturating_sub(MOST_TOLD);
    let mut lines: Vec<_> = faults.take(MOST_TOLD).collect();
    match left_out {
        0 => {}
        1 => lines.push("There is 1 more.".into()),
        count => lines.push(format!("There are {count} more.")),
    }
    bulleted(heading, &lines)
}
