//! What was found in all of a paper: the report on its letters and decks, and then its sums, working and lone steps.

use super::check::{ShownDecks, check_paragraphs, shown_decks};
use super::paragraph::{Paragraph, capitalised};
use super::receipt::Receipt;
use crate::cipher::{Conventions, Deck, DeckSize, SuitOrder};
use crate::diagnosis::check::{Assessment, CellCheck, StepCheck, StepFault, Sums, WrongCell, WrongSum};
use crate::notation::{counted, listed};
use crate::slips::Slip;
use crate::work::{Figure, Quantity, StepResult, Task};

/// The most wrong sums, or wrong cells, that are put in words.
const MOST_TOLD: usize = 8;

pub fn assessment_paragraphs(
    assessment: &Assessment,
    receipt: Option<&Receipt>,
    how_to_try_harder: &str,
) -> Vec<Paragraph> {
    let rules = assessment.rules;
    let mut paragraphs = Vec::from_iter(receipt.map(|receipt| Paragraph::Remark(receipt.sentences())));
    paragraphs.extend(
        assessment
            .report
            .iter()
            .flat_map(|report| check_paragraphs(report, how_to_try_harder)),
    );
    paragraphs.extend(assessment.sums.iter().flat_map(|sums| of_sums(sums, rules)));
    paragraphs.extend(of_cells(&assessment.cells, rules.suit_order));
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
    let of_step = |step: &StepCheck| match step.fault? {
        StepFault { result: StepResult::Deck(made), right, .. } => Some(ShownDecks {
            caption: format!("The decks after {}", step.task.step().noun()),
            right,
            made,
        }),
        _ => None,
    };
    assessment
        .report
        .as_ref()
        .and_then(shown_decks)
        .or_else(|| assessment.steps.iter().find_map(of_step))
}

fn of_sums(sums: &Sums, rules: Conventions) -> Vec<Paragraph> {
    let mut paragraphs = match (sums.checked, &sums.wrong[..]) {
        (0, _) => Vec::new(),
        (1, []) => vec![Paragraph::Right("The sum is right.".into())],
        (checked, []) => vec![Paragraph::Right(format!("All {checked} sums are right."))],
        (checked, wrong) => {
            let heading = format!("Of {}, {} wrong:", counted(checked, "sum"), is_or_are(wrong.len()));
            vec![Paragraph::Wrong(bulleted(&heading, wrong.iter().map(|sum| wrong_sum(sum, rules))))]
        }
    };
    let mut scope = "With no key, only the sums were checked. The key numbers themselves were not.".to_owned();
    if sums.other_padding > 0 {
        scope += " The padding does not decrypt to X, and any letters will do there.";
    }
    paragraphs.push(Paragraph::Remark(scope));
    paragraphs
}

pub(super) fn wrong_sum(sum: &WrongSum, rules: Conventions) -> String {
    let Some(task) = sum.task else {
        return format!("Letter {} is one too many.", sum.letter + 1);
    };
    // No sum looks at the deck.
    let deck = Deck::ordered(DeckSize::Full);
    let guess = (sum.slip != Slip::WrongSum).then(|| format!(" It fits if you {}.", sum.slip.deed(task, &deck, rules)));
    format!(
        "Letter {} is given as {}. {}{}",
        sum.letter + 1,
        sum.written,
        task.answer(&deck, rules),
        guess.unwrap_or_default()
    )
}

fn of_cells(cells: &CellCheck, order: SuitOrder) -> Vec<Paragraph> {
    let mut paragraphs = match (cells.right, &cells.wrong[..]) {
        (0, []) => Vec::new(),
        (right, []) => vec![Paragraph::Right(format!("The working is right, in {}.", counted(right, "figure")))],
        (_, wrong) => vec![Paragraph::Wrong(bulleted(
            "The working is wrong here:",
            wrong.iter().map(|cell| wrong_cell(cell, order)),
        ))],
    };
    if cells.counts_from_zero {
        paragraphs.push(Paragraph::Remark(
            "Your letter values were read as counting from A = 0, which gives the same result.".into(),
        ));
    }
    if let Some(first) = cells.unchecked.first() {
        let mut headings: Vec<_> = cells.unchecked.iter().map(|cell| format!("\"{}\"", cell.heading)).collect();
        headings.sort();
        headings.dedup();
        paragraphs.push(Paragraph::Remark(format!(
            "Not checked, for want of a key or a letter to hold them against: {} under {}, from line {}.",
            counted(cells.unchecked.len(), "figure"),
            listed(headings),
            first.line
        )));
    }
    paragraphs
}

pub(super) fn wrong_cell(WrongCell { cell, right }: &WrongCell, order: SuitOrder) -> String {
    let place = format!(
        "Line {}, letter {}: \"{}\" has {}",
        cell.line,
        cell.letter + 1,
        cell.heading,
        figure(cell.figure, order)
    );
    match (cell.quantity, right) {
        (Quantity::Operand, _) => {
            format!("{place} in its sum, which is neither the letter's value nor its key number.")
        }
        (Quantity::Sum, &Figure::Number(total)) if !(1..=26).contains(&total) => {
            format!("{place} and should have {total}, which comes to {}.", (total - 1).rem_euclid(26) + 1)
        }
        _ => format!("{place} and should have {}.", figure(*right, order)),
    }
}

fn figure(figure: Figure, order: SuitOrder) -> String {
    match figure {
        Figure::Letter(letter) => letter.to_string(),
        Figure::Number(number) => number.to_string(),
        Figure::Card(card) => order.face(card).to_string(),
        Figure::Joker => "a joker".into(),
    }
}

fn of_step(step: &StepCheck, rules: Conventions) -> Paragraph {
    let subject = match (step.task, step.is_one_step) {
        (Task::Deck(_), false) => format!("The deck after {}", step.task.step().noun()),
        (task, _) => capitalised(task.step().noun()),
    };
    let place = step.line.map_or(String::new(), |line| format!(" on line {line}"));
    match step.fault {
        None => Paragraph::Right(format!("{subject}{place} is right.")),
        Some(fault) => Paragraph::Wrong(format!("{subject}{place} is wrong. {}", step_fault(step, fault, rules))),
    }
}

pub(super) fn step_fault(step: &StepCheck, fault: StepFault, rules: Conventions) -> String {
    let answer = step.task.answer(&step.before, rules);
    let cause = match (fault.slip, fault.result) {
        (Some(slip), _) => format!("It fits if you {}.", slip.deed(step.task, &step.before, rules)),
        (None, StepResult::Deck(made)) => {
            format!("It first differs at card {}.", made.first_difference(&fault.right).unwrap_or(1))
        }
        (None, StepResult::Output(output)) => format!("You give {}.", figure(output.into(), rules.suit_order)),
    };
    format!("{answer} {cause}")
}

fn is_or_are(count: usize) -> String {
    format!("{count} {}", if count == 1 { "is" } else { "are" })
}

fn bulleted(heading: &str, items: impl ExactSizeIterator<Item = String>) -> String {
    let left_out = items.len().saturating_sub(MOST_TOLD);
    let more = (left_out > 0).then(|| {
        format!(
            "There {} more.",
            if left_out == 1 {
                "is 1".into()
            } else {
                format!("are {left_out}")
            }
        )
    });
    let lines: Vec<_> = items.take(MOST_TOLD).chain(more).collect();
    format!("{heading}\n- {}", lines.join("\n- "))
}
