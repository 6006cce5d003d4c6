//! What `pontifex check` says.

use super::prose::{HOW_TO_TRY_HARDER, filled, filled_paragraphs};
use crate::cipher::{Deck, Round, Rules};
use crate::diagnosis::check::{Assessment, Remedy};
use crate::engine::Marks;
use crate::notation::write_cards;
use crate::reading::{Outcome, Question, Reading};
use crate::wording::{
    Paragraph, ShownDecks, advice, asked, assessed_decks, assessment_paragraphs, closing_paragraph, opening_paragraph,
    summary_paragraph,
};

const CARDS_PER_ROW: usize = 9;
/// Each card takes three columns, and one more for its mark.
const ROW_WIDTH: usize = 4 * CARDS_PER_ROW;

const EXAMPLE_SHEET: &str =
    "A sheet like this can be read:\n  Passphrase: cryptonomicon\n  Plaintext: solitaire\n  Ciphertext: KIRAK SFJAN";

pub const IF_A_CARD_IS_LOST: &str =
    "If a card really is lost, give your letters without --deck-now to learn when it went";
pub const NOTHING_TO_SKIP: &str =
    "no letters were skipped, since there is no deck to play on; the keystream was taken from its start";

pub fn not_read(part: &str) -> String {
    format!("not read: {part}")
}

pub fn offer_of_practice(round: Round) -> String {
    format!("Open the trainer at {round}?")
}

pub fn how_to_practise(round: Round) -> String {
    format!("add --train to open the trainer at {round}")
}

/// Why the work is called neither right nor wrong, as an error.
pub fn questions_text(questions: &[Question]) -> String {
    let lines = asked(questions).join("\n");
    let needs_labels = questions.iter().any(|question| question.remedy.is_some());
    if needs_labels {
        format!("{lines}. {EXAMPLE_SHEET}")
    } else {
        lines
    }
}

/// The report on each message in turn.
pub fn outcome_text(reading: &Reading, outcome: &Outcome) -> String {
    let mut blocks = Vec::new();
    blocks.extend(summary_paragraph(reading, outcome).map(|summary| filled_paragraphs(&[summary])));
    for checked in &outcome.checked {
        blocks.push(report_text(&checked.assessment, opening_paragraph(reading, checked)));
    }
    blocks.extend(closing_paragraph(outcome).map(|closing| filled_paragraphs(&[closing])));
    blocks.join("\n\n")
}

/// What was found, then any decks to compare, then what to do about it.
fn report_text(assessment: &Assessment, opening: Option<Paragraph>) -> String {
    let rules = assessment.rules;
    let mut findings = Vec::from_iter(opening);
    findings.extend(assessment_paragraphs(assessment, HOW_TO_TRY_HARDER));
    let mut blocks = vec![filled_paragraphs(&findings)];
    if let Some(decks) = assessed_decks(assessment) {
        blocks.push(side_by_side(&decks, rules));
    }
    if let Some(report) = &assessment.report
        && let Some(advice) = advice(report)
    {
        let mut block = filled(&advice);
        if let Some(Remedy::LayOut(restart)) = &report.remedy {
            block += &format!("\n{}", write_cards(&restart.deck, rules));
        }
        blocks.push(block);
    }
    blocks.join("\n\n")
}

fn side_by_side(decks: &ShownDecks, rules: Rules) -> String {
    let marks = Marks::misplaced(&decks.made, &decks.right);
    let right_rows = rows(&decks.right, &marks, rules);
    let made_rows = rows(&decks.made, &marks, rules);

    let heading = filled(&format!("{}; * marks what is out of place.", decks.caption));
    let mut lines = vec![heading, format!("   {:ROW_WIDTH$}   Yours", "Right")];
    for (index, (right, made)) in right_rows.iter().zip(&made_rows).enumerate() {
        let position = index * CARDS_PER_ROW + 1;
        lines.push(format!("{position:>2} {right:ROW_WIDTH$} | {made}").trim_end().to_owned());
    }
    lines.join("\n")
}

fn rows(deck: &Deck, marks: &Marks, rules: Rules) -> Vec<String> {
    let mut rows = Vec::new();
    for cards in deck.cards().chunks(CARDS_PER_ROW) {
        let mut row = String::new();
        for &card in cards {
            let mark = if marks.of(card).is_some() { '*' } else { ' ' };
            row += &format!("{:>3}{mark}", rules.face(card));
        }
        rows.push(row);
    }
    rows
}
