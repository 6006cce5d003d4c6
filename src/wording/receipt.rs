//! What was read from a sheet, and what was not. A report opens with this.

use std::collections::BTreeSet;

use crate::cipher::{Deck, Direction};
use crate::notation::{Part, SheetReading, Unread, counted, listed};
use crate::work::{Key, Paper};

/// With more comments than this, only their lines are given.
const MOST_COMMENTS_QUOTED: usize = 2;

#[derive(Clone, Debug)]
pub struct Receipt {
    pub read: Vec<String>,
    pub not_read: Vec<String>,
}

impl Receipt {
    pub fn of(reading: &SheetReading) -> Self {
        Self {
            read: parts_read(&reading.paper),
            not_read: parts_not_read(&reading.unread),
        }
    }

    pub fn sentences(&self) -> String {
        let read = if self.read.is_empty() {
            "Read: nothing.".into()
        } else {
            format!("Read: {}.", self.read.join("; "))
        };
        if self.not_read.is_empty() {
            read
        } else {
            format!("{read}\nNot read: {}.", self.not_read.join("; "))
        }
    }
}

fn parts_read(paper: &Paper) -> Vec<String> {
    let work = &paper.work;
    let mut texts = [("plaintext", work.plaintext.agreed().len()), ("ciphertext", work.ciphertext.len())];
    if work.direction == Direction::Decrypt {
        texts.reverse();
    }
    let passphrase = ("passphrase", paper.key.as_ref().map_or(0, |key| key.letters().len()));
    let mut parts = Vec::from_iter(paper.key.as_ref().and_then(starting_deck));
    let mut has_unit = false;
    for (name, letters) in [passphrase].into_iter().chain(texts).filter(|&(_, letters)| letters > 0) {
        parts.push(format!(
            "{name}, {}",
            if has_unit {
                letters.to_string()
            } else {
                counted(letters, "letter")
            }
        ));
        has_unit = true;
    }
    let keys = work.outputs.iter().filter(|output| !output.is_joker()).count();
    let counts = [
        ("keystream, ", keys, "key number"),
        ("", work.round_outputs.len(), "output"),
        ("", work.decks().count(), "noted deck"),
        ("working, ", paper.cells.iter().filter(|cell| cell.is_working()).count(), "figure"),
        ("", paper.lone_steps.len(), "lone step"),
    ];
    parts.extend(
        counts
            .into_iter()
            .filter(|&(_, count, _)| count > 0)
            .map(|(name, count, noun)| format!("{name}{}", counted(count, noun))),
    );
    parts
}

fn starting_deck(key: &Key) -> Option<String> {
    let start = key.start();
    match (key.passphrase(), start == Deck::ordered(start.size())) {
        (Some(_), true) => None,
        (Some(_), false) => Some(format!("deck to key, {} cards", start.len())),
        (None, true) => Some(format!("unkeyed deck, {} cards", start.len())),
        (None, false) => Some(format!("starting deck, {} cards", start.len())),
    }
}

fn parts_not_read(unread: &[Unread]) -> Vec<String> {
    let is_comment = |unread: &&Unread| matches!(unread.part, Part::Comment | Part::Tail);
    let (comments, others): (Vec<_>, Vec<_>) = unread.iter().partition(is_comment);
    if comments.len() <= MOST_COMMENTS_QUOTED {
        return unread.iter().map(part_not_read).collect();
    }
    let lines: BTreeSet<_> = comments.iter().map(|comment| comment.line).collect();
    others
        .into_iter()
        .map(part_not_read)
        .chain([format!("what follows # on lines {}", listed(runs(&lines)))])
        .collect()
}

fn part_not_read(Unread { line, part, text }: &Unread) -> String {
    match part {
        Part::Line | Part::Comment => format!("line {line}, \"{text}\""),
        Part::Column => format!("the figures or words under \"{text}\" on line {line}"),
        Part::Cell => format!("the words in \"{text}\" on line {line}"),
        Part::Remark | Part::Tail => format!("\"{text}\" on line {line}"),
    }
}

/// `1`, `3–5`.
fn runs(lines: &BTreeSet<usize>) -> Vec<String> {
    let lines = Vec::from_iter(lines.iter().copied());
    let run = |run: &[usize]| {
        if let [first, .., last] = run {
            format!("{first}–{last}")
        } else {
            run[0].to_string()
        }
    };
    lines.chunk_by(|one, next| one + 1 == *next).map(run).collect()
}
