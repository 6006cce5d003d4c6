//! The places in a file where digits, signs and spaces are symbols, and not figures or layout.
//!
//! Everywhere else in this room, `51` is a number and a comma parts two things. An alphabet may have those among its
//! symbols, and then content alone cannot say which is meant. So they are taken as symbols only where the layout says
//! so: after the label of a text, and in the columns of letters of a table that is ruled with bars.

use std::ops::Range;

use super::hints::{Hint, Hints};
use crate::cipher::{Alphabet, Letter};
use crate::notation::read_letter;

/// The shortest alphabet that is taken without quotes. `A-Z` and `A=1` are remarks.
const FEWEST_UNQUOTED: usize = 5;

/// Some bytes of the file that are taken as they are written.
#[derive(Clone, Debug)]
pub struct Verbatim {
    pub span: Range<usize>,
    pub content: Content,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// One line of a passphrase, a plaintext or a ciphertext.
    Text,
    Cell(Letter),
    /// The value of an `Alphabet:` line.
    Alphabet,
}

/// One line of the file.
#[derive(Clone, Copy)]
struct Line<'a> {
    start: usize,
    text: &'a str,
}

impl Line<'_> {
    fn indent(self) -> usize {
        self.text.len() - self.text.trim_start().len()
    }

    /// The bytes of the file that this part of the line has, without the spaces around it.
    fn span_of(self, part: Range<usize>) -> Range<usize> {
        let text = &self.text[part.clone()];
        let start = self.start + part.start + text.len() - text.trim_start().len();
        start..start + text.trim().len()
    }

    /// The bytes of each cell, if it has bars.
    fn cells(self) -> Vec<Range<usize>> {
        let mut cells = Vec::new();
        let mut start = 0;
        for cell in self.text.split('|') {
            cells.push(self.span_of(start..start + cell.len()));
            start += cell.len() + 1;
        }
        cells
    }

    fn is_ruled(self) -> bool {
        let mut cells = self.text.trim().trim_matches('|').split('|');
        cells.all(|cell| cell.contains('-') && cell.chars().all(|c| "-:+ ".contains(c)))
    }
}

/// In the order of the file.
pub fn find_verbatim(text: &str, alphabet: Alphabet) -> Vec<Verbatim> {
    let mut lines = Vec::new();
    let mut start = 0;
    for line in text.split('\n') {
        lines.push(Line { start, text: line });
        start += line.len() + 1;
    }
    let mut found: Vec<_> = lines.iter().filter_map(|&line| stated_alphabet(line)).collect();
    if !alphabet.is_all_letters() {
        found.extend(texts(&lines));
        let is_row = |line: &Line| line.text.contains('|') && !has_text_label(*line);
        for table in lines.chunk_by(|one, next| is_row(one) && is_row(next)) {
            found.extend(letter_cells(table, text, alphabet));
        }
    }
    found.sort_by_key(|own| own.span.start);
    // A line of a text may have bars, and so be found as a row too.
    found.dedup_by(|later, earlier| later.span.start < earlier.span.end);
    found.retain(|own| !own.span.is_empty());
    found
}

/// The label is old in people's sheets for a table of the letters, so only a name or a run of symbols states one.
fn stated_alphabet(line: Line) -> Option<Verbatim> {
    let (label, value) = line.text.split_once(':')?;
    let value = value.trim();
    let is_quoted = value.len() > 1 && value.starts_with('"') && value.ends_with('"');
    let is_run = value.chars().count() >= FEWEST_UNQUOTED && !value.contains([' ', '\t', '=', ',', '.', '-', '–']);
    // It cannot be read, but to pass over it would be to judge the work in A to Z.
    let has_digits = value.contains("0-9") || value.contains("0–9");
    (label.trim().eq_ignore_ascii_case("alphabet") && (is_quoted || is_run || has_digits)).then(|| Verbatim {
        span: line.span_of(label.len() + 1..line.text.len()),
        content: Content::Alphabet,
    })
}

fn has_text_label(line: Line) -> bool {
    let Some((label, _)) = line.text.split_once(':') else {
        return false;
    };
    let words = label.split('(').next().unwrap_or(label);
    let names_a_text = matches!(
        Hints::of(words).main(),
        Some(Hint::Passphrase | Hint::Plaintext | Hint::Ciphertext | Hint::Input)
    );
    names_a_text && !words.contains(['#', '|'])
}

/// The rest of each line that has a text's label, and the lines that carry it on.
fn texts(lines: &[Line]) -> Vec<Verbatim> {
    let mut spans = Vec::new();
    for (index, &line) in lines.iter().enumerate().filter(|(_, line)| has_text_label(**line)) {
        let after_colon = line.text.find(':').map_or(0, |colon| colon + 1);
        let value = line.span_of(after_colon..line.text.len());
        let starts_below = value.is_empty();
        let carries_on = |next: &&Line| {
            let is_bare = starts_below && !next.text.contains([':', '|']) && !next.text.starts_with('#');
            !next.text.trim().is_empty() && (next.indent() > line.indent() || is_bare)
        };
        spans.push(value);
        for next in lines[index + 1..].iter().take_while(carries_on) {
            spans.push(next.span_of(0..next.text.len()));
        }
    }
    spans
        .into_iter()
        .map(|span| Verbatim { span, content: Content::Text })
        .collect()
}

/// The cells of a table that hold one letter, in the columns whose headings say that they have letters.
fn letter_cells(table: &[Line], text: &str, alphabet: Alphabet) -> Vec<Verbatim> {
    let rows: Vec<_> = table.iter().filter(|line| !line.is_ruled()).map(|line| line.cells()).collect();
    let Some((headings, rows)) = rows.split_first() else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for (column, heading) in headings.iter().enumerate() {
        let hint = Hints::of(&text[heading.clone()]).main();
        let cells = rows.iter().filter_map(|row| row.get(column));
        // A number of two digits shows that the column has the letters' values.
        let has_values = cells
            .clone()
            .any(|cell| cell.len() > 1 && text[cell.clone()].parse::<u8>().is_ok());
        if has_values || !matches!(hint, Some(Hint::Letter | Hint::Plaintext | Hint::Ciphertext | Hint::Result)) {
            continue;
        }
        for cell in cells {
            if let Some(letter) = read_letter(&text[cell.clone()], alphabet) {
                found.push(Verbatim { span: cell.clone(), content: Content::Cell(letter) });
            }
        }
    }
    found
}
