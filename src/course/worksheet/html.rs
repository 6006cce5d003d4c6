//! A worksheet's pages as one HTML file that needs no other. The templates escape whatever is put in them.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::check_cards::HOW_TO_USE;
use super::{COLUMNS, Page, Worksheet, numbers};
use crate::cipher::{Deck, Face, Letter};
use crate::notation::grouped;

const STYLE: &str = include_str!("../../../assets/worksheet.css");

fn card(face: Face) -> Markup {
    let class = match face {
        Face::Joker(_) => Some("joker"),
        Face::Suited(_, suit) => suit.is_red().then_some("red"),
    };
    html! { span class=[class] { (face) } }
}

fn work_table(class: &str, rows: &[[String; 7]]) -> Markup {
    html! {
        table class=(class) {
            thead { tr { @for column in COLUMNS { th { (column) } } } }
            @for row in rows { tr { @for cell in row { td { (cell) } } } }
        }
    }
}

impl Worksheet {
    pub(super) fn html(&self, pages: &[Page]) -> String {
        let document = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    title { (self.heading(pages[0])) }
                    style { (PreEscaped(STYLE)) }
                }
                body {
                    @for &page in pages {
                        section {
                            h1 { (self.heading(page)) }
                            @match page {
                                Page::Exercise => (self.exercise()),
                                Page::Answers => (self.answers()),
                                Page::Reference => (self.reference()),
                            }
                        }
                    }
                }
            }
        };
        document.into_string()
    }

    fn deck(&self, title: &str, deck: &Deck) -> Markup {
        html! {
            h2 { (title) }
            table.deck {
                @for (first, row) in (1..).step_by(9).zip(deck.cards().chunks(9)) {
                    tr { th { (first) } @for &own in row { td { (card(self.face(own))) } } }
                }
            }
        }
    }

    fn exercise(&self) -> Markup {
        let [text, result] = self.names();
        html! {
            p.line { "Name" span {} }
            p { (self.instructions()) }
            @if let lines @ [_, ..] = &self.setting().lines()[..] { p { (lines.join(". ")) "." } }
            (self.deck("Starting deck", &self.key.start()))
            @if !self.key.letters().is_empty() { p { "Passphrase: " span.letters { (grouped(self.key.letters())) } } }
            h2 { (text) ": " span.letters { (grouped(&self.text)) } }
            p.line { b { (result) ":" } span {} }
            (work_table("work blank", &self.blank_rows()))
            (self.check_strip())
        }
    }

    fn check_strip(&self) -> Markup {
        let checks = self.check_cards();
        html! {
            @if !checks.is_empty() {
                div.strip {
                    p { (HOW_TO_USE) }
                    ul {
                        @for check in checks {
                            li { "After " (check.after) ": top " (card(check.top)) ", bottom " (card(check.bottom)) }
                        }
                    }
                }
            }
        }
    }

    fn answers(&self) -> Markup {
        let ([text, result], working) = (self.names(), self.working());
        html! {
            p { (text) ": " span.letters { (grouped(&self.text)) } }
            p { (result) ": " b.letters { (grouped(&working.result)) } }
            p { "Key numbers: " (numbers(&working.keys)) }
            div.decks {
                div { (self.deck("The keyed deck", &self.key.deck(self.rules))) }
                div { (self.deck("The deck at the end", &working.end)) }
            }
            h2 { "Each round, with the deck's ends after its count cut" }
            (work_table("work", &working.rows))
        }
    }

    fn reference(&self) -> Markup {
        let letters: Vec<_> = Letter::alphabet().collect();
        html! {
            h2 { "A round" }
            @for line in self.reference_rules() {
                @match line.split_once(' ').filter(|(number, _)| number.len() <= 1) {
                    Some((number, rule)) => p.rule { b { (number) } (rule.trim()) },
                    None => p { (line) },
                }
            }
            h2 { "Card values" }
            table.values {
                @for suit in self.suits() { tr { @for (face, value) in suit { td { (card(face)) b { (value) } } } } }
            }
            h2 { "Letter values" }
            table.values {
                @for half in letters.chunks(13) { tr { @for letter in half { td { (letter) b { (letter.value()) } } } } }
            }
            h2 { "Remember" }
            @for note in self.reference_notes() { p { (note) } }
        }
    }
}
