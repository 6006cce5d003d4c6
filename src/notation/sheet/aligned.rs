//! Tables with nothing but spaces between their cells, and sums that are written out one to a line.

use super::heading::is_heading_word;
use super::label::Label;
use super::lines::Line;
use super::table::{Table, Text, are_headings, is_datum, is_one_letter, on_line, starts_with_label};

/// Some words, and the columns of the line that they take.
struct Span {
    text: String,
    start: usize,
    end: usize,
}

/// The stretches of a line that have at least `gap` spaces between them.
fn spans(line: &str, gap: usize) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    for (at, c) in line.chars().enumerate().filter(|(_, c)| !c.is_whitespace()) {
        match spans.last_mut() {
            Some(span) if at - span.end < gap => {
                span.text.extend((at > span.end).then_some(' ').into_iter().chain([c]));
                span.end = at + 1;
            }
            _ => spans.push(Span { text: c.into(), start: at, end: at + 1 }),
        }
    }
    spans
}

fn texts(spans: &[Span]) -> Vec<String> {
    spans.iter().map(|span| span.text.clone()).collect()
}

pub fn aligned_table(lines: &[Line]) -> Option<Table> {
    let heads_a_deck = Label::read(lines[0].content()).is_some_and(|label| label.holds_a_deck() && label != Label::Key);
    let first_row = lines
        .get(1)
        .filter(|line| is_row(line) && !heads_a_deck && !lines[0].text.contains(':'))?;
    let wide = spans(&lines[0].text, 2);
    let words = spans(&lines[0].text, 1);
    // With single spaces, a title looks just like headings.
    let are_known = words.iter().filter(|word| is_heading_word(&word.text)).count() >= 2;
    let headings = if wide.len() > 1 {
        wide
    } else {
        Some(words).filter(|_| are_known)?
    };
    if !are_headings(&texts(&headings), &cells_under(&headings, first_row)) {
        return None;
    }
    let rows = lines[1..].iter().take_while(|line| is_row(line));
    let rows: Vec<_> = rows.map(|line| on_line(line, cells_under(&headings, line))).collect();
    Some(Table {
        headings: on_line(&lines[0], texts(&headings)),
        height: 1 + rows.len(),
        rows,
    })
}

/// A row starts with figures, though it may end in a remark.
fn is_row(line: &Line) -> bool {
    let words = texts(&spans(&line.text, 1));
    words.iter().take(2).all(|word| is_datum(word))
        && !words
            .first()
            .is_some_and(|first| starts_with_label(first) || first.ends_with(':'))
}

/// If the row has a cell for each heading, they are taken in turn. If not, each word goes to the heading nearest to it.
fn cells_under(headings: &[Span], row: &Line) -> Vec<String> {
    let words = spans(&row.text, 1);
    let wide = spans(&row.text, 2);
    if let Some(cells) = [&wide, &words].into_iter().find(|cells| cells.len() == headings.len()) {
        return texts(cells);
    }
    let mut cells = vec![String::new(); headings.len() + 1];
    for word in &words {
        let distance = |heading: &Span| {
            heading
                .start
                .saturating_sub(word.end - 1)
                .max(word.start.saturating_sub(heading.end - 1))
        };
        let nearest = (0..headings.len()).min_by_key(|&index| distance(&headings[index])).unwrap_or(0);
        let is_remark = !cells[headings.len()].is_empty() || (nearest + 1 == headings.len() && !is_datum(&word.text));
        let cell = &mut cells[if is_remark { headings.len() } else { nearest }];
        *cell = format!("{cell} {}", word.text).trim().into();
    }
    cells.pop_if(|remark| remark.is_empty());
    cells
}

/// Lines such as `S (19) + 18 = 37 - 26 = 11 -> K`, or `S,18,K`, with no headings.
pub fn written_sums(lines: &[Line]) -> Option<Table> {
    let first = WrittenSum::read(lines[0].content())?;
    let row = |line: &Line| {
        let sum = WrittenSum::read(line.content()).filter(|sum| sum.headings == first.headings)?;
        Some(on_line(line, sum.cells))
    };
    let rows: Vec<_> = lines.iter().map_while(row).collect();
    let headings = first
        .headings
        .iter()
        .map(|&text| Text { line: lines[0].number, text: text.into() })
        .collect();
    (rows.len() > 1 || lines[0].text.contains('=')).then_some(Table { headings, height: rows.len(), rows })
}

struct WrittenSum {
    headings: Vec<&'static str>,
    cells: Vec<String>,
}

impl WrittenSum {
    fn read(line: &str) -> Option<Self> {
        let line = line
            .trim_start_matches(|c: char| !c.is_alphabetic())
            .replace("->", "=")
            .replace(['→', '≡'], "=");
        let words: Vec<_> = line
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        if words.len() < 3 || !is_one_letter(words[0]) || !is_datum(&line) || line.contains(':') {
            return None;
        }
        if line.contains('=') {
            return Self::with_signs(&line);
        }
        let is_bare_row = is_one_letter(words[words.len() - 1]) && line.contains(|c: char| c.is_ascii_digit());
        let mut headings = vec!["number"; words.len()];
        headings[0] = "letter";
        headings[words.len() - 1] = "result";
        is_bare_row.then(|| Self {
            headings,
            cells: words.into_iter().map(String::from).collect(),
        })
    }

    fn with_signs(line: &str) -> Option<Self> {
        let (text, rest) = line.split_once(['+', '-', '−'])?;
        let (key, working) = rest.split_once('=')?;
        let result = working.rfind(|c: char| c.is_alphabetic())?;
        let result = working
            .get(result..=result)
            .filter(|_| !working[..result].ends_with(char::is_alphabetic))
            .zip(Some(result));
        let (letter, at) = result?;
        let sum = format!("{} {}", &working[..at], &working[at + 1..]);
        let is_adding = line[text.len()..].starts_with('+');
        let headings = if is_adding {
            ["plain", "key", "sum", "cipher"]
        } else {
            ["cipher", "key", "difference", "plain"]
        };
        Some(Self {
            headings: headings.into(),
            cells: [text, key, &sum, letter].map(|cell| cell.trim().into()).into(),
        })
    }
}
