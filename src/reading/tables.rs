//! The tables of a file: which tokens are in which cell, and which row has the headings.
//!
//! A table is cut by a delimiter, as CSV, Markdown and LaTeX are, or is lined up with spaces. It says only where things
//! stand. Whether it runs down or across is not asked here, since its rows and its columns are both scanned.

use std::ops::Range;

use super::hints::Hint;
use super::label::Label;
use super::page::{Page, cut};
use crate::work::Figure;

/// The less likely a sign is to be in a cell, the earlier it is tried.
const DELIMITERS: [u8; 5] = *b"|\t&;,";

/// The tokens of each cell. An empty cell has none.
pub type Row = Vec<Range<usize>>;

#[derive(Debug, Default)]
pub struct Table {
    /// Empty if it has none.
    pub headings: Row,
    pub rows: Vec<Row>,
    /// Where cells are only lined up, an empty one may be no more than a wide space.
    pub is_lined_up: bool,
}

impl Table {
    pub fn column(&self, index: usize) -> impl Iterator<Item = &Range<usize>> + Clone {
        self.rows.iter().filter_map(move |row| row.get(index))
    }
}

pub fn filled(row: &Row) -> impl DoubleEndedIterator<Item = &Range<usize>> + Clone {
    row.iter().filter(|cell| !cell.is_empty())
}

/// All of the tokens of a row.
pub fn span_of(row: &Row) -> Range<usize> {
    filled(row).next().map_or(0, |first| first.start)..filled(row).next_back().map_or(0, |last| last.end)
}

pub fn find_tables(page: &Page) -> Vec<Table> {
    let mut is_taken = vec![false; page.len()];
    let mut tables = Vec::new();
    let layout = layout_of(page);
    for delimiter in DELIMITERS {
        let records = records(page, &layout, delimiter);
        let blocks: Vec<_> = records
            .split(|row| row.len() < 2 || is_taken[span_of(row)].contains(&true))
            .collect();
        // Two records in a row must have the same number of fields, or it may be prose with commas.
        for block in blocks
            .into_iter()
            .filter(|block| block.windows(2).any(|two| two[0].len() == two[1].len()))
        {
            block.iter().for_each(|row| is_taken[span_of(row)].fill(true));
            tables.extend(split_at_headings(page, block));
        }
    }
    let lines = page.lines();
    let blocks = lines.split(|line| is_taken[line.start] || !page.slice(line).contains("  "));
    tables.extend(
        blocks
            .filter(|block| block.len() > 2)
            .filter_map(|block| lined_up_table(page, block)),
    );
    tables
}

/// The page's bytes, with a mere letter for each that is taken as it is written. A quote or a comma that is a symbol of
/// the alphabet is no part of a table's layout.
fn layout_of(page: &Page) -> Vec<u8> {
    let mut bytes = page.text.clone().into_bytes();
    for token in page.tokens.iter().filter(|token| token.verbatim.is_some()) {
        bytes[token.span.clone()].fill(b'x');
    }
    bytes
}

/// The file's records that have any tokens. It is read whole, since a quoted cell may hold a line break.
fn records(page: &Page, bytes: &[u8], delimiter: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(bytes);
    let mut rows = Vec::new();
    let mut record = csv::ByteRecord::new();
    let mut next_token = 0;
    let mut start = 0;
    while reader.read_byte_record(&mut record).unwrap_or(false) {
        let end = reader.position().byte() as usize;
        // The crate gives a field's text and not its place, which is found by counting delimiters.
        let mut delimiters = (start..end).filter(|&at| bytes[at] == delimiter);
        let mut row = Row::new();
        for field in &record {
            let inside = field.iter().filter(|&&byte| byte == delimiter).count();
            let field_end = delimiters.nth(inside).unwrap_or(end);
            let first = next_token;
            next_token += page.tokens[first..]
                .iter()
                .take_while(|token| token.span.start < field_end)
                .count();
            row.push(first..next_token);
        }
        if filled(&row).next().is_some() {
            rows.push(row);
        }
        start = end;
    }
    rows
}

fn split_at_headings(page: &Page, block: &[Row]) -> Vec<Table> {
    let mut tables = Vec::new();
    let mut table = Table::default();
    for (index, row) in block.iter().enumerate() {
        if block
            .get(index + 1)
            .is_some_and(|next| is_headings(page, row, next, table.headings.is_empty()))
        {
            tables.push(std::mem::take(&mut table));
            table.headings = row.clone();
        } else {
            table.rows.push(row.clone());
        }
    }
    tables.push(table);
    tables
}

/// Whether this row names the columns of the `next`. Below other headings, only known words can.
fn is_headings(page: &Page, row: &Row, next: &Row, is_first: bool) -> bool {
    let cells = filled(row).count();
    let known = filled(row).filter(|cell| is_known_heading(page, cell)).count();
    let has_number =
        filled(row).any(|cell| cell.len() == 1 && matches!(page[cell.start].figure, Some(Figure::Number(_))));
    let has_labelled_value = filled(row).any(|cell| (cell.start + 1..cell.end).any(|token| page.follows_colon(token)));
    // A table that runs across has its headings down the side.
    let first_below = filled(next).next();
    let is_headed_at_side = first_below.is_some_and(|cell| is_known_heading(page, cell) && page.figures_in(cell) == 0);
    if cells < 2 || has_number || has_labelled_value || is_headed_at_side {
        return false;
    }
    // `P,K,C` is headings at the top of a table, and letters anywhere else.
    if 2 * cells_of_figures(page, row) >= cells {
        return known == cells && is_first;
    }
    let cells_below = filled(next).count();
    known >= 2 || (is_first && cells >= cells_below && 2 * cells_of_figures(page, next) > cells_below)
}

fn cells_of_figures(page: &Page, row: &Row) -> usize {
    filled(row).filter(|cell| page.figures_in(cell) == cell.len()).count()
}

fn is_known_heading(page: &Page, cell: &Range<usize>) -> bool {
    let label = Label::new(page, cell.clone());
    label.is_known && label.hint() != Some(Hint::Remark)
}

/// The table that these lines make, if the first is headings. Each phrase goes under the heading that it is nearest.
fn lined_up_table(page: &Page, lines: &[Range<usize>]) -> Option<Table> {
    let headings = phrases(page, &lines[0]);
    let mut table = Table { is_lined_up: true, ..Table::default() };
    table.headings.extend(headings.iter().map(|phrase| phrase.tokens.clone()));
    for line in &lines[1..] {
        let mut row = vec![0..0; headings.len()];
        for phrase in phrases(page, line) {
            let nearest = (0..headings.len()).min_by_key(|&index| headings[index].distance_to(&phrase))?;
            let cell = &mut row[nearest];
            *cell = if cell.start == cell.end {
                phrase.tokens
            } else {
                cell.start..phrase.tokens.end
            };
        }
        table.rows.push(row);
    }
    is_headings(page, &table.headings, &table.rows[0], true).then_some(table)
}

/// What stands between two wide spaces.
struct Phrase {
    tokens: Range<usize>,
    /// In characters from the start of the line.
    columns: Range<isize>,
}

impl Phrase {
    /// Below zero, how far the two overlap.
    fn distance_to(&self, other: &Self) -> isize {
        self.columns.start.max(other.columns.start) - self.columns.end.min(other.columns.end)
    }
}

fn phrases(page: &Page, line: &Range<usize>) -> Vec<Phrase> {
    // A sum may be spaced out to line up its signs, and is still one phrase.
    let is_apart = |token| page.before(token).contains("  ") && !page.before(token).contains(['+', '=']);
    let mut phrases = Vec::new();
    let mut end = 0;
    for tokens in cut(line.clone(), is_apart) {
        let start = end + page.before(tokens.start).chars().rev().take_while(|&c| c != '\n').count() as isize;
        end = start + page.slice(&tokens).chars().count() as isize;
        phrases.push(Phrase { tokens, columns: start..end });
    }
    phrases
}
