//! A worksheet's pages as one HTML file that needs no other. The templates escape whatever is put in them.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::prose::{self, COLUMNS, HOW_TO_USE_CHECK_CARDS, LETTERS_IN_A_ROW, WorkRow};
use crate::cipher::{Deck, Face};
use crate::course::{CheckCards, Page, Worksheet};

const STYLE: &str = include_str!("../../../../assets/worksheet.css");
const CARDS_IN_A_ROW: usize = 9;

pub fn document(sheet: &Worksheet, pages: &[Page]) -> String {
    let document = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                title { (prose::heading(sheet, pages[0])) }
                style { (PreEscaped(STYLE)) }
            }
            body {
                @for &page in pages {
                    section {
                        h1 { (prose::heading(sheet, page)) }
                        @match page {
                            Page::Exercise => (exercise(sheet)),
                            Page::Answers => (answers(sheet)),
                            Page::Reference => (reference(sheet)),
                        }
                    }
                }
            }
        }
    };
    document.into_string()
}

fn exercise(sheet: &Worksheet) -> Markup {
    let setting = prose::setting_lines(sheet);
    let checks = sheet.check_cards();
    html! {
        p.line { "Name" span {} }
        p { (prose::instructions(sheet)) }
        @if !setting.is_empty() {
            p { (setting.join(". ")) "." }
        }
        (deck_table(sheet, "Starting deck", &sheet.key.start()))
        @if sheet.has_passphrase() {
            p { "Passphrase: " span.letters { (sheet.rules.alphabet.grouped(sheet.key.letters())) } }
        }
        h2 { (prose::text_name(sheet.direction)) ": " span.letters { (sheet.rules.alphabet.grouped(&sheet.text)) } }
        p.line { b { (prose::result_name(sheet.direction)) ":" } span {} }
        (work_table("work blank", &prose::blank_rows(sheet)))
        @if !checks.is_empty() {
            (check_strip(&checks))
        }
    }
}

fn answers(sheet: &Worksheet) -> Markup {
    let answers = sheet.answer_key();
    html! {
        p { (prose::text_name(sheet.direction)) ": " span.letters { (sheet.rules.alphabet.grouped(&sheet.text)) } }
        p { (prose::result_name(sheet.direction)) ": " b.letters { (sheet.rules.alphabet.grouped(&answers.result)) } }
        p { "Key numbers: " (prose::key_numbers(&answers.keys)) }
        div.decks {
            div { (deck_table(sheet, "The keyed deck", &sheet.key.deck(sheet.rules))) }
            div { (deck_table(sheet, "The deck at the end", &answers.final_deck)) }
        }
        h2 { "Each round, with the deck's ends after its count cut" }
        (work_table("work", &prose::worked_rows(&answers.rounds, sheet)))
    }
}

fn reference(sheet: &Worksheet) -> Markup {
    let alphabet: Vec<_> = sheet.rules.alphabet.letters().collect();
    html! {
        h2 { "A round" }
        @for line in prose::reference_rules(sheet) {
            (rule_paragraph(&line))
        }
        h2 { "Card values" }
        table.values {
            @for suit in sheet.suits() {
                tr { @for valued in suit { td { (card(valued.face)) b { (valued.value) } } } }
            }
        }
        h2 { "Letter values" }
        table.values {
            @for row in alphabet.chunks(LETTERS_IN_A_ROW) {
                tr { @for letter in row { td { (sheet.rules.shown(*letter)) b { (letter.value()) } } } }
            }
        }
        h2 { "Remember" }
        @for note in prose::reference_notes(sheet) {
            p { (note) }
        }
    }
}

/// A step's line starts with its number, and a line that goes on from it starts with a space. Both are set as rules.
fn rule_paragraph(line: &str) -> Markup {
    if let Some((number, rule)) = line.split_once(' ')
        && number.len() <= 1
    {
        return html! { p.rule { b { (number) } (rule.trim()) } };
    }
    html! { p { (line) } }
}

fn check_strip(checks: &[CheckCards]) -> Markup {
    html! {
        div.strip {
            p { (HOW_TO_USE_CHECK_CARDS) }
            ul {
                @for check in checks {
                    li {
                        "After " (prose::checkpoint_name(check.after))
                        ": top " (card(check.top))
                        ", bottom " (card(check.bottom))
                    }
                }
            }
        }
    }
}

/// Each row starts with the position of its first card.
fn deck_table(sheet: &Worksheet, title: &str, deck: &Deck) -> Markup {
    html! {
        h2 { (title) }
        table.deck {
            @for (index, row) in deck.cards().chunks(CARDS_IN_A_ROW).enumerate() {
                tr {
                    th { (index * CARDS_IN_A_ROW + 1) }
                    @for &held in row { td { (card(sheet.face(held))) } }
                }
            }
        }
    }
}

fn work_table(class: &str, rows: &[WorkRow]) -> Markup {
    html! {
        table class=(class) {
            thead { tr { @for column in COLUMNS { th { (column) } } } }
            @for row in rows { tr { @for cell in row { td { (cell) } } } }
        }
    }
}

fn card(face: Face) -> Markup {
    let class = match face {
        Face::Joker(_) => Some("joker"),
        Face::Suited(_, suit) => suit.is_red().then_some("red"),
    };
    html! { span class=[class] { (face) } }
}
