//! A worksheet's pages as ASCII text. The exercise and its answers are sheets that `check` reads.

use super::check_cards::{CheckCards, HOW_TO_USE};
use super::{COLUMNS, Page, Worksheet, numbers};
use crate::cipher::{Deck, Direction, Letter};
use crate::notation::{ascii, grouped, labelled, write_cards};

const WIDTHS: [usize; 7] = [7, 12, 9, 12, 11, 13, 7];

fn remark(text: &str) -> String {
    textwrap::fill(text, textwrap::Options::new(79).initial_indent("# ").subsequent_indent("# "))
}

fn line(label: &str, value: &str) -> String {
    labelled(&format!("{label}:"), &textwrap::fill(value, 59))
}

fn table(rows: &[[String; 7]], rule: Option<&str>) -> String {
    let row = |cells: &[String; 7]| {
        let cells = cells.iter().zip(WIDTHS).map(|(cell, width)| format!("{:width$}", ascii(cell)));
        format!("|{}|", Vec::from_iter(cells).join("|"))
    };
    let rows = std::iter::once(COLUMNS.map(String::from))
        .chain(rows.iter().cloned())
        .map(|cells| row(&cells));
    Vec::from_iter(rows.flat_map(|row| [Some(row), rule.map(String::from)]).flatten()).join("\n")
}

impl Worksheet {
    pub(super) fn text(&self, page: Page) -> String {
        let [_, result] = self.names();
        let blocks = match page {
            Page::Exercise => vec![
                remark(&self.instructions()),
                self.given_lines(),
                table(&self.blank_rows(), Some(&format!("|{}|", "-".repeat(77)))),
                remark(
                    "Fill in the table, or write your answer after the label below. The keystream and the deck help to find a slip, and may be left out.",
                ),
                [result, "Keystream", "Deck now"].map(|label| line(label, "")).join("\n"),
                remark("Then run: pontifex check FILE"),
            ],
            Page::Answers => {
                let working = self.working();
                let keyed = Some(self.key.deck(self.rules)).filter(|_| !self.key.letters().is_empty());
                let answers = [
                    keyed.map(|deck| self.deck_line("Keyed deck:", &deck)),
                    Some(line(result, &grouped(&working.result))),
                    Some(line("Keystream", &numbers(&working.keys))),
                    Some(self.deck_line("Deck now:", &working.end)),
                ];
                vec![
                    self.given_lines(),
                    table(&working.rows, None),
                    Vec::from_iter(answers.into_iter().flatten()).join("\n"),
                ]
            }
            Page::Reference => return self.reference_text(),
        };
        let strip = self.check_strip_text().filter(|_| page == Page::Exercise);
        [vec![remark(&self.heading(page))], blocks, Vec::from_iter(strip)]
            .concat()
            .join("\n\n")
    }

    /// It is all comments, so that `check` does not take it for the learner's work.
    fn check_strip_text(&self) -> Option<String> {
        let checks = Some(self.check_cards()).filter(|checks| !checks.is_empty())?;
        let mut lines = vec![format!("# {:-^77}", " fold here "), remark(HOW_TO_USE)];
        for CheckCards { after, top, bottom } in checks {
            lines.push(format!("# After {after}: top {top:#}, bottom {bottom:#}"));
        }
        Some(lines.join("\n"))
    }

    fn deck_line(&self, label: &str, deck: &Deck) -> String {
        labelled(label, &write_cards(deck, self.rules.suit_order))
    }

    fn given_lines(&self) -> String {
        let mut lines = self.setting().lines();
        lines.push(line(
            "Mode",
            if self.direction == Direction::Encrypt {
                "encrypt"
            } else {
                "decrypt"
            },
        ));
        let start = self.key.start();
        let is_own_deck = !self.key.letters().is_empty() && start != Deck::ordered(start.size());
        lines.push(self.deck_line(if is_own_deck { "Deck to key:" } else { "Starting deck:" }, &start));
        lines.extend((!self.key.letters().is_empty()).then(|| line("Passphrase", &grouped(self.key.letters()))));
        lines.push(line(self.names()[0], &grouped(&self.text)));
        lines.join("\n")
    }

    fn reference_text(&self) -> String {
        let two_rows = |cells: Vec<(String, usize)>| {
            let (names, values): (String, String) = cells
                .iter()
                .map(|(name, value)| (format!("{name:>5}"), format!("{value:>5}")))
                .unzip();
            format!("{names}\n{values}")
        };
        let suits = self
            .suits()
            .into_iter()
            .map(|suit| two_rows(suit.iter().map(|(face, value)| (format!("{face:#}"), *value)).collect()));
        let letters: Vec<_> = Letter::alphabet()
            .map(|letter| (letter.to_string(), letter.value().into()))
            .collect();
        let fill = |line: &String| textwrap::fill(&ascii(line), textwrap::Options::new(79).subsequent_indent("  "));
        let blocks = [
            vec![
                self.heading(Page::Reference),
                Vec::from_iter(self.reference_rules().iter().map(fill)).join("\n"),
            ],
            suits.collect(),
            letters.chunks(13).map(|half| two_rows(half.into())).collect(),
            vec![self.reference_notes().each_ref().map(fill).join("\n")],
        ];
        blocks.concat().join("\n\n")
    }
}
