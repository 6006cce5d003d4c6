//! Tables with nothing but spaces between their cells.

use super::grid::{SheetTable, on_line};
use super::heading::is_heading_word;
use super::label::Label;
use super::lines::SheetLine;
use super::looks::{are_headings, is_datum, starts_with_label};

/// Some words, and the columns of the line that they take.
struct WordSpan {
    text: String,
    start: usize,
    /// The column after its last.
    end: usize,
}

impl WordSpan {
    /// How many columns apart the two are, which is 0 if they overlap.
    fn distance(&self, other: &Self) -> usize {
        let to_the_right = self.start.saturating_sub(other.end - 1);
        let to_the_left = other.start.saturating_sub(self.end - 1);
        to_the_right.max(to_the_left)
    }
}

fn words(line: &SheetLine) -> Vec<WordSpan> {
    spans(&line.text, 1)
}

/// Words with a single space between them stay together, as in `Key number` or `19 + 18`.
fn phrases(line: &SheetLine) -> Vec<WordSpan> {
    spans(&line.text, 2)
}

/// The stretches of a line that have at least `gap` spaces between them.
fn spans(line: &str, gap: usize) -> Vec<WordSpan> {
    let mut spans: Vec<WordSpan> = Vec::new();
    for (at, c) in line.chars().enumerate().filter(|(_, c)| !c.is_whitespace()) {
        match spans.last_mut() {
            Some(span) if at - span.end < gap => {
                if at > span.end {
                    span.text.push(' ');
                }
                span.text.push(c);
                span.end = at + 1;
            }
            _ => spans.push(WordSpan { text: c.into(), start: at, end: at + 1 }),
        }
    }
    spans
}

fn texts(spans: &[WordSpan]) -> Vec<String> {
    spans.iter().map(|span| span.text.clone()).collect()
}

/// The aligned table whose headings are the first of these lines.
pub fn aligned_table(lines: &[SheetLine]) -> Option<SheetTable> {
    let [heading_line, first_row, ..] = lines else {
        return None;
    };
    // A deck's label over its cards, or a labelled line over more of its value, would pass for headings over a row.
    let heads_a_deck = Label::read(heading_line.content()).is_some_and(Label::holds_a_deck);
    if heads_a_deck || heading_line.text.contains(':') || !is_row(first_row) {
        return None;
    }
    let headings = headings_in(heading_line)?;
    if !are_headings(&texts(&headings), &cells_under(&headings, first_row)) {
        return None;
    }
    let rows = lines[1..]
        .iter()
        .take_while(|line| is_row(line))
        .map(|line| on_line(line, cells_under(&headings, line)))
        .collect();
    Some(SheetTable::under_headings(on_line(heading_line, texts(&headings)), rows))
}

fn headings_in(line: &SheetLine) -> Option<Vec<WordSpan>> {
    let phrases = phrases(line);
    if phrases.len() > 1 {
        return Some(phrases);
    }
    // With single spaces, a title looks just like headings, so some of the words must be known.
    let words = words(line);
    let known = words.iter().filter(|word| is_heading_word(&word.text)).count();
    (known >= 2).then_some(words)
}

/// A row starts with figures, though it may end in a remark.
fn is_row(line: &SheetLine) -> bool {
    let words = texts(&words(line));
    let is_labelled = words
        .first()
        .is_some_and(|first| starts_with_label(first) || first.ends_with(':'));
    !is_labelled && words.iter().take(2).all(|word| is_datum(word))
}

/// If the row has a cell for each heading, they are taken in turn. If not, each word goes to the heading nearest to it.
fn cells_under(headings: &[WordSpan], row: &SheetLine) -> Vec<String> {
    let phrases = phrases(row);
    if phrases.len() == headings.len() {
        return texts(&phrases);
    }
    let words = words(row);
    if words.len() == headings.len() {
        return texts(&words);
    }

    let mut cells = vec![String::new(); headings.len()];
    let mut remark = String::new();
    for word in &words {
        let nearest = (0..headings.len())
            .min_by_key(|&index| headings[index].distance(word))
            .unwrap_or(0);
        // Ordinary words at the far right are a remark. It becomes a spare cell, which is later reported as unread.
        let starts_remark = nearest + 1 == headings.len() && !is_datum(&word.text);
        if starts_remark || !remark.is_empty() {
            add_word(&mut remark, &word.text);
        } else {
            add_word(&mut cells[nearest], &word.text);
        }
    }
    if !remark.is_empty() {
        cells.push(remark);
    }
    cells
}

fn add_word(text: &mut String, word: &str) {
    if !text.is_empty() {
        text.push(' ');
    }
    text.push_str(word);
}
