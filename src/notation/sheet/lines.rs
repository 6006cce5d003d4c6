//! A sheet's text as lines, with comments set apart, and a line as cells.

use super::heading::is_heading_word;
use super::unread::{Part, Unread};

/// What stands between the cells of a Markdown table, or of a saved spreadsheet.
pub const DELIMITERS: [char; 4] = ['|', '\t', ',', ';'];

const BYTE_ORDER_MARK: char = '\u{FEFF}';
const DOS_END_OF_FILE: char = '\u{1A}';

#[derive(Clone, Debug)]
pub struct SheetLine {
    pub number: usize,
    /// With its indentation, which places the cells of an aligned table.
    pub text: String,
    /// From a `#` to the end of the line.
    pub tail: Option<String>,
    /// Whether there is a blank line between it and the last line that said something.
    pub follows_gap: bool,
    /// Whether a line is ruled above it, as it is above a total.
    pub follows_rule: bool,
}

/// The lines that say something. Those that are only a comment are added to `unread`.
pub fn split(text: &str, unread: &mut Vec<Unread>) -> Vec<SheetLine> {
    let mut lines = Vec::new();
    let mut follows_gap = false;
    let mut follows_rule = false;
    for (whole, number) in text.replace("\r\n", "\n").split(['\n', '\r']).zip(1..) {
        let whole = whole.trim_matches([BYTE_ORDER_MARK, DOS_END_OF_FILE]);
        let (text, tail) = whole.split_at(comment_start(whole).unwrap_or(whole.len()));
        let tail = says_something(tail).then_some(tail);
        if says_something(text) {
            lines.push(SheetLine {
                number,
                text: text.trim_end().into(),
                tail: tail.map(String::from),
                follows_gap,
                follows_rule,
            });
            follows_gap = false;
            follows_rule = false;
        } else {
            if let Some(comment) = tail {
                unread.push(Unread::new(number, Part::Comment, comment));
            }
            follows_gap |= whole.trim().is_empty();
            follows_rule |= ["---", "===", "___", "───"].iter().any(|rule| text.contains(rule));
        }
    }
    lines
}

/// Whether it is more than a rule or a border. A line of dots may be a run of cards.
fn says_something(text: &str) -> bool {
    text.contains(|c: char| c.is_alphanumeric() || !is_drawing(c)) || text.trim() == "..."
}

/// Whether a rule or a border may be drawn with it.
fn is_drawing(c: char) -> bool {
    c.is_ascii() || matches!(c, '\u{2500}'..='\u{257F}' | '–' | '—')
}

fn comment_start(line: &str) -> Option<usize> {
    let start = line.match_indices('#').map(|(at, _)| at).find(|&at| opens_comment(line, at))?;
    // In the headings of an aligned table, a # means "number".
    let is_headings = line.contains("  ") && line.split_whitespace().all(|word| word == "#" || is_heading_word(word));
    (!is_headings).then_some(start)
}

/// Whether the `#` at this index starts a word, and is not a whole cell as it is in `| # | Letter |`.
fn opens_comment(line: &str, at: usize) -> bool {
    let starts_word = line[..at].chars().next_back().is_none_or(char::is_whitespace);
    let ends_cell = line[at + 1..].trim_start_matches(' ').starts_with(DELIMITERS);
    starts_word && !ends_cell
}

impl SheetLine {
    pub fn content(&self) -> &str {
        self.text.trim()
    }

    /// The cells, without the empty ones at the end. None if the line does not have this delimiter.
    pub fn cells(&self, delimiter: char) -> Option<Vec<String>> {
        let text = self.text.replace(['│', '║'], "|");
        if !text.contains(delimiter) {
            return None;
        }
        let mut cells: Vec<_> = if delimiter == '|' {
            let without_border = text.trim().strip_prefix('|').unwrap_or(&text);
            without_border.split('|').map(cell).collect()
        } else if text.contains('"') {
            quoted_cells(&text, delimiter)?
        } else {
            text.split(delimiter).map(cell).collect()
        };
        while cells.last().is_some_and(String::is_empty) {
            cells.pop();
        }
        Some(cells)
    }

    /// As [`SheetLine::cells`], without a spreadsheet's empty first columns. Figures with no heading keep one empty cell.
    pub fn cells_from_heading(&self, delimiter: char) -> Option<Vec<String>> {
        let mut cells = self.cells(delimiter)?;
        let first = cells.iter().position(|cell| !cell.is_empty())?;
        // A letter or a card has at most two letters in it, so more make a heading.
        let is_heading = cells[first].chars().filter(|c| c.is_alphabetic()).count() > 2;
        let start = if is_heading { first } else { first.saturating_sub(1) };
        Some(cells.split_off(start))
    }
}

/// Without Markdown's emphasis.
fn cell(text: &str) -> String {
    text.replace("**", "").trim().trim_matches('`').into()
}

fn quoted_cells(text: &str, delimiter: char) -> Option<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(delimiter as u8)
        .from_reader(text.as_bytes());
    let record = reader.records().next()?.ok()?;
    Some(record.iter().map(cell).collect())
}
