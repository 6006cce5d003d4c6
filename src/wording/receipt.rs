//! What was read from a sheet, what was assumed, and what was not read. A report opens with this.

use std::collections::BTreeSet;

use super::paragraph::number_range;
use crate::cipher::Direction;
use crate::notation::{counted, listed};
use crate::reading::{Assumption, Part, ReadMessage, Reading, Unread};
use crate::work::{Key, Paper};

/// With more comments than this, only their lines are given.
const MOST_COMMENTS_QUOTED: usize = 2;
/// With more parts than this that were not read, the report gives only their lines.
const MOST_PARTS_QUOTED: usize = 6;

/// What was read of one message.
#[derive(Clone, Debug)]
pub struct Receipt {
    pub read: Vec<String>,
    pub assumed: Vec<String>,
}

impl Receipt {
    pub fn of(message: &ReadMessage) -> Self {
        Self {
            read: parts_read(&message.paper),
            assumed: message.assumptions.iter().map(assumed).collect(),
        }
    }

    pub fn sentences(&self) -> String {
        let read = if self.read.is_empty() {
            "Read: nothing.".into()
        } else {
            format!("Read: {}.", self.read.join("; "))
        };
        if self.assumed.is_empty() {
            read
        } else {
            format!("{read}\nAssumed, since the cipher cannot vouch for it: {}.", self.assumed.join("; "))
        }
    }
}

fn assumed(Assumption { line, text, role, .. }: &Assumption) -> String {
    format!("\"{text}\" on line {line} is {}", role.noun())
}

/// None if all of the sheet was read.
pub fn not_read_sentence(reading: &Reading) -> Option<String> {
    let parts = parts_not_read(&reading.unread);
    if parts.len() > MOST_PARTS_QUOTED {
        let lines = reading.unread.iter().map(|unread| unread.line).collect();
        return Some(format!("Not read: some or all of lines {}.", listed(runs(&lines))));
    }
    (!parts.is_empty()).then(|| format!("Not read: {}.", parts.join("; ")))
}

fn parts_read(paper: &Paper) -> Vec<String> {
    let work = &paper.work;
    let mut parts = Vec::new();
    if let Some(deck) = paper.key.as_ref().and_then(starting_deck) {
        parts.push(deck);
    }
    parts.extend(texts_read(paper));
    if let Some(keys) = counted_if_any(work.noted_keys().count(), "key number") {
        parts.push(format!("keystream, {keys}"));
    }
    parts.extend(counted_if_any(work.round_outputs.len(), "output"));
    parts.extend(counted_if_any(work.decks().count(), "noted deck"));
    let working = paper.cells.iter().filter(|cell| cell.is_working());
    if let Some(figures) = counted_if_any(working.count(), "figure") {
        parts.push(format!("working, {figures}"));
    }
    parts.extend(counted_if_any(paper.lone_steps.len(), "lone step"));
    parts
}

fn counted_if_any(count: usize, noun: &str) -> Option<String> {
    (count > 0).then(|| counted(count, noun))
}

/// The passphrase, the text that was worked from and the result, each with its length.
fn texts_read(paper: &Paper) -> Vec<String> {
    let work = &paper.work;
    let passphrase = ("passphrase", paper.key.as_ref().map_or(0, |key| key.letters().len()));
    let plaintext = ("plaintext", work.plaintext.agreed().len());
    let ciphertext = ("ciphertext", work.ciphertext.len());
    let texts = match work.direction {
        Direction::Encrypt => [passphrase, plaintext, ciphertext],
        Direction::Decrypt => [passphrase, ciphertext, plaintext],
    };
    let mut parts = Vec::new();
    for (name, letters) in texts {
        if letters == 0 {
            continue;
        }
        // Only the first length says what it counts.
        let length = if parts.is_empty() {
            counted(letters, "letter")
        } else {
            letters.to_string()
        };
        parts.push(format!("{name}, {length}"));
    }
    parts
}

/// None for an ordered deck that is keyed by a passphrase, which goes without saying.
fn starting_deck(key: &Key) -> Option<String> {
    let start = key.start();
    let is_ordered = start.is_ordered();
    let name = match key.passphrase() {
        Some(_) if is_ordered => return None,
        Some(_) => "deck to key",
        None if is_ordered => "unkeyed deck",
        None => "starting deck",
    };
    Some(format!("{name}, {} cards", start.len()))
}

pub fn parts_not_read(unread: &[Unread]) -> Vec<String> {
    let (comments, others): (Vec<&Unread>, Vec<&Unread>) =
        unread.iter().partition(|unread| unread.part == Part::Comment);
    if comments.len() <= MOST_COMMENTS_QUOTED {
        return unread.iter().map(part_not_read).collect();
    }
    let lines: BTreeSet<_> = comments.iter().map(|comment| comment.line).collect();
    let mut parts: Vec<_> = others.into_iter().map(part_not_read).collect();
    parts.push(format!("what follows # on lines {}", listed(runs(&lines))));
    parts
}

fn part_not_read(Unread { line, part, text }: &Unread) -> String {
    match part {
        Part::Line => format!("line {line}, \"{text}\""),
        Part::Column => format!("the figures or words under \"{text}\" on line {line}"),
        Part::Remark | Part::Comment => format!("\"{text}\" on line {line}"),
    }
}

/// Each run of lines that follow one another.
fn runs(lines: &BTreeSet<usize>) -> Vec<String> {
    let lines: Vec<usize> = lines.iter().copied().collect();
    let runs = lines.chunk_by(|one, next| one + 1 == *next);
    runs.map(|run| number_range(run[0], run[run.len() - 1])).collect()
}
