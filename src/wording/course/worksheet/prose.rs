//! What a worksheet says, whether it is written as text or as HTML.

use crate::cipher::{Direction, Letter};
use crate::course::{Checkpoint, Page, ValuedCard, WorkedRound, Worksheet};
use crate::notation::{Setting, counted, letter_cell, printable};
use crate::wording::reference;
use crate::wording::task::sign_of;

pub const HOW_TO_USE_CHECK_CARDS: &str = "Fold this strip under. After every five letters, compare your top and \
    bottom cards with it. If they match, photograph your deck. If not, lay it out from the last photograph and work \
    those letters again. If they still differ, go back one photograph more, since a slip can hide.";

/// The headings of the table in which the work is done.
pub const COLUMNS: [&str; 7] = ["Letter", "Bottom card", "Top card", "Output card", "Key number", "Sum", "Result"];

/// A to Z takes two rows.
pub const LETTERS_IN_A_ROW: usize = 13;

/// A cell for each of the [`COLUMNS`].
pub type WorkRow = [String; COLUMNS.len()];

pub fn heading(sheet: &Worksheet, page: Page) -> String {
    match page {
        Page::Exercise => title(sheet),
        Page::Answers => format!("{} (answers)", title(sheet)),
        Page::Reference => "Solitaire at a glance".into(),
    }
}

fn title(sheet: &Worksheet) -> String {
    match &sheet.title {
        Some(title) => printable(&title.replace(['\n', '\r', '\t'], " ")),
        None => format!("Solitaire: {} {}", verb(sheet.direction), counted(sheet.text.len(), "letter")),
    }
}

pub fn verb(direction: Direction) -> &'static str {
    match direction {
        Direction::Encrypt => "encrypt",
        Direction::Decrypt => "decrypt",
    }
}

/// What the text that is handed out is called.
pub fn text_name(direction: Direction) -> &'static str {
    match direction {
        Direction::Encrypt => "Plaintext",
        Direction::Decrypt => "Ciphertext",
    }
}

/// What the text that the learner works out is called.
pub fn result_name(direction: Direction) -> &'static str {
    match direction {
        Direction::Encrypt => "Ciphertext",
        Direction::Decrypt => "Plaintext",
    }
}

pub fn instructions(sheet: &Worksheet) -> String {
    let keying = if sheet.has_passphrase() {
        ", and key it with the passphrase"
    } else {
        ""
    };
    let joker = if sheet.rules.skips_jokers() {
        "work another round for the same letter"
    } else {
        "take the key number from its count"
    };
    format!(
        "Lay the deck out face up, with the first card on top{keying}. Work a round for each letter, and note its \
         cards. If the output is a joker, {joker}."
    )
}

pub fn setting_lines(sheet: &Worksheet) -> Vec<String> {
    Setting::of(&sheet.key, sheet.rules).lines()
}

/// A row to fill in for each letter.
pub fn blank_rows(sheet: &Worksheet) -> Vec<WorkRow> {
    let mut rows = Vec::new();
    for letter in &sheet.text {
        let mut row = WorkRow::default();
        row[0] = letter_cell(*letter, sheet.rules.alphabet);
        rows.push(row);
    }
    rows
}

pub fn worked_rows(rounds: &[WorkedRound], sheet: &Worksheet) -> Vec<WorkRow> {
    rounds.iter().map(|round| worked_row(round, sheet)).collect()
}

fn worked_row(round: &WorkedRound, sheet: &Worksheet) -> WorkRow {
    let sign = sign_of(sheet.direction);
    let [key, sum, result] = match &round.sum {
        Some(sum) => [
            sum.key.value().to_string(),
            format!("{} {sign} {} = {}", round.letter.value(), sum.key.value(), sum.total),
            letter_cell(sum.result, sheet.rules.alphabet),
        ],
        None => ["none".into(), String::new(), String::new()],
    };
    [
        letter_cell(round.letter, sheet.rules.alphabet),
        card_cell(round.bottom),
        card_cell(round.top),
        card_cell(round.output),
        key,
        sum,
        result,
    ]
}

fn card_cell(card: ValuedCard) -> String {
    format!("{} ({})", card.face, card.value)
}

/// `4 23 10`.
pub fn key_numbers(keys: &[Letter]) -> String {
    let numbers: Vec<_> = keys.iter().map(|key| key.value().to_string()).collect();
    numbers.join(" ")
}

/// What follows the word "After" on the strip of check cards.
pub fn checkpoint_name(checkpoint: Checkpoint) -> String {
    match checkpoint {
        Checkpoint::PassphraseLetter(number) => format!("passphrase letter {number}"),
        Checkpoint::EndOfKeying => "keying".into(),
        Checkpoint::MessageLetter(number) => format!("letter {number}"),
    }
}

pub fn reference_rules(sheet: &Worksheet) -> Vec<String> {
    reference::rules(sheet.rules)
}

pub fn reference_notes(sheet: &Worksheet) -> [String; 4] {
    [
        format!(
            "Both jokers count {}. A joker at the bottom leaves the count cut with nothing to do.",
            sheet.joker_value()
        ),
        "Count by passing cards from hand to hand, each under the last. Dealing them into a pile reverses them.".into(),
        format!(
            "Write letters only, pad them with {} to a multiple of five, and never use a key twice.",
            sheet.rules.named(sheet.rules.alphabet.padding())
        ),
        "Solitaire is biased. Do not trust it with real secrets.".into(),
    ]
}
