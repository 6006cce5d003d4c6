//! A worksheet's pages as text, with the cards in ASCII. The exercise and its answers are sheets that `check` reads.

use super::prose::{self, COLUMNS, HOW_TO_USE_CHECK_CARDS, LETTERS_IN_A_ROW, WorkRow};
use crate::cipher::{Alphabet, Deck};
use crate::course::{CheckCards, Page, Worksheet};
use crate::notation::{aligned_left, aligned_right, ascii_keeping, columns, labelled, write_cards};

const PAGE_WIDTH: usize = 79;
/// How much of a line may follow its label.
const VALUE_WIDTH: usize = 59;
const COLUMN_WIDTHS: [usize; COLUMNS.len()] = [7, 12, 9, 12, 11, 13, 7];

pub fn page(sheet: &Worksheet, page: Page) -> String {
    let blocks = match page {
        Page::Exercise => exercise_blocks(sheet),
        Page::Answers => answer_blocks(sheet),
        Page::Reference => reference_blocks(sheet),
    };
    blocks.join("\n\n")
}

fn exercise_blocks(sheet: &Worksheet) -> Vec<String> {
    let labels_to_fill = [prose::result_name(sheet.direction), "Keystream", "Deck now"];
    let mut blocks = vec![
        comment(&prose::heading(sheet, Page::Exercise)),
        comment(&prose::instructions(sheet)),
        given_lines(sheet),
        ruled_table(&prose::blank_rows(sheet), sheet.rules.alphabet),
        comment(
            "Fill in the table, or write your answer after the label below. The keystream and the deck help to find a \
             slip, and may be left out.",
        ),
        labels_to_fill.map(|label| field(label, "")).join("\n"),
        comment("Then run: pontifex check FILE"),
    ];
    let checks = sheet.check_cards();
    if !checks.is_empty() {
        blocks.push(check_strip(&checks));
    }
    blocks
}

fn answer_blocks(sheet: &Worksheet) -> Vec<String> {
    let answers = sheet.answer_key();
    let mut lines = Vec::new();
    if sheet.has_passphrase() {
        lines.push(deck_field(sheet, "Keyed deck", &sheet.key.deck(sheet.rules)));
    }
    lines.push(field(prose::result_name(sheet.direction), &sheet.rules.alphabet.grouped(&answers.result)));
    lines.push(field("Keystream", &prose::key_numbers(&answers.keys)));
    lines.push(deck_field(sheet, "Deck now", &answers.final_deck));
    vec![
        comment(&prose::heading(sheet, Page::Answers)),
        given_lines(sheet),
        table_lines(&prose::worked_rows(&answers.rounds, sheet), sheet.rules.alphabet).join("\n"),
        lines.join("\n"),
    ]
}

fn reference_blocks(sheet: &Worksheet) -> Vec<String> {
    let mut blocks = vec![
        prose::heading(sheet, Page::Reference),
        hanging_paragraphs(&prose::reference_rules(sheet), sheet.rules.alphabet),
    ];
    for suit in sheet.suits() {
        blocks.push(names_over_values(suit.iter().map(|card| (format!("{:#}", card.face), card.value))));
    }
    let alphabet: Vec<_> = sheet.rules.alphabet.letters().collect();
    for row in alphabet.chunks(LETTERS_IN_A_ROW) {
        blocks.push(names_over_values(
            row.iter()
                .map(|letter| (sheet.rules.shown(*letter).to_string(), letter.value().into())),
        ));
    }
    blocks.push(hanging_paragraphs(&prose::reference_notes(sheet), sheet.rules.alphabet));
    blocks
}

/// What the learner starts from: the rules, the key and the text.
fn given_lines(sheet: &Worksheet) -> String {
    let mut lines = prose::setting_lines(sheet);
    lines.push(field("Mode", prose::verb(sheet.direction)));
    let start = sheet.key.start();
    let keys_own_deck = sheet.has_passphrase() && !start.is_ordered();
    let deck_label = if keys_own_deck { "Deck to key" } else { "Starting deck" };
    lines.push(deck_field(sheet, deck_label, &start));
    if sheet.has_passphrase() {
        lines.push(field("Passphrase", &sheet.rules.alphabet.grouped(sheet.key.letters())));
    }
    lines.push(field(prose::text_name(sheet.direction), &sheet.rules.alphabet.grouped(&sheet.text)));
    lines.join("\n")
}

/// It is all comments, so that `check` does not take it for the learner's work.
fn check_strip(checks: &[CheckCards]) -> String {
    let fold_line = format!("# {:-^width$}", " fold here ", width = PAGE_WIDTH - 2);
    let mut lines = vec![fold_line, comment(HOW_TO_USE_CHECK_CARDS)];
    for CheckCards { after, top, bottom } in checks {
        lines.push(format!("# After {}: top {top:#}, bottom {bottom:#}", prose::checkpoint_name(*after)));
    }
    lines.join("\n")
}

/// Lines that `check` passes over.
fn comment(text: &str) -> String {
    textwrap::fill(text, textwrap::Options::new(PAGE_WIDTH).initial_indent("# ").subsequent_indent("# "))
}

fn field(label: &str, value: &str) -> String {
    labelled(&format!("{label}:"), &textwrap::fill(value, VALUE_WIDTH))
}

fn deck_field(sheet: &Worksheet, label: &str, deck: &Deck) -> String {
    labelled(&format!("{label}:"), &write_cards(deck, sheet.rules))
}

/// The headings, and a line for each row.
fn table_lines(rows: &[WorkRow], alphabet: Alphabet) -> Vec<String> {
    // The sums of a long alphabet may need more room.
    let mut widths = COLUMN_WIDTHS;
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = columns(cell).max(*width);
        }
    }
    let mut lines = vec![table_line(&COLUMNS.map(String::from), &widths, alphabet)];
    lines.extend(rows.iter().map(|row| table_line(row, &widths, alphabet)));
    lines
}

fn table_line(row: &WorkRow, widths: &[usize], alphabet: Alphabet) -> String {
    let mut line = String::from("|");
    for (cell, &width) in row.iter().zip(widths) {
        line += &aligned_left(ascii_keeping(cell, alphabet), width);
        line.push('|');
    }
    line
}

/// A table with a rule under every line, to be filled in by hand.
fn ruled_table(rows: &[WorkRow], alphabet: Alphabet) -> String {
    let rule = format!("|{}|", "-".repeat(PAGE_WIDTH - 2));
    let ruled_lines: Vec<_> = table_lines(rows, alphabet)
        .iter()
        .map(|line| format!("{line}\n{rule}"))
        .collect();
    ruled_lines.join("\n")
}

/// Two lines, with each name above its value.
fn names_over_values(cells: impl Iterator<Item = (String, usize)>) -> String {
    let mut names = String::new();
    let mut values = String::new();
    for (name, value) in cells {
        names += &aligned_right(name, 5);
        values += &format!("{value:>5}");
    }
    format!("{names}\n{values}")
}

/// Each paragraph is filled to the page, with all but its first line indented.
fn hanging_paragraphs(paragraphs: &[String], alphabet: Alphabet) -> String {
    let options = textwrap::Options::new(PAGE_WIDTH).subsequent_indent("  ");
    let filled: Vec<_> = paragraphs
        .iter()
        .map(|paragraph| textwrap::fill(&ascii_keeping(paragraph, alphabet), &options))
        .collect();
    filled.join("\n")
}
