//! Finding a table among a sheet's lines, whether it has a row or a column to a letter.

use super::aligned::{aligned_table, written_sums};
use super::heading::Role;
use super::label::Label;
use super::lines::{DELIMITERS, Line};
use crate::notation::{DeckOptions, read_deck};

/// A table that has been turned, if need be, so that each row is for a letter.
#[derive(Debug, Default)]
pub struct Table {
    pub headings: Vec<Text>,
    /// A row may be shorter or longer than the headings.
    pub rows: Vec<Vec<Text>>,
    /// How many of the sheet's lines it takes.
    pub height: usize,
}

/// What stands in one place of a table.
#[derive(Clone, Debug)]
pub struct Text {
    pub line: usize,
    pub text: String,
}

pub fn on_line(line: &Line, cells: Vec<String>) -> Vec<Text> {
    cells.into_iter().map(|text| Text { line: line.number, text }).collect()
}

impl Table {
    /// The table that starts at the first of these lines. Amid a deck, only a word can start one.
    pub fn at(lines: &[Line], is_amid_deck: bool) -> Option<Self> {
        if is_amid_deck && is_datum(&lines[0].text.to_lowercase()) {
            return None;
        }
        let delimited =
            |delimiter| Self::row_to_a_letter(lines, delimiter).or_else(|| Self::column_to_a_letter(lines, delimiter));
        let headed = DELIMITERS.into_iter().find_map(delimited).or_else(|| aligned_table(lines));
        headed.or_else(|| written_sums(lines))
    }

    fn row_to_a_letter(lines: &[Line], delimiter: char) -> Option<Self> {
        let headings = lines[0].cells(delimiter)?;
        let row_of = |line: &Line| {
            let cells = line.cells(delimiter)?;
            let is_labelled = cells.first().is_some_and(|first| starts_with_label(first));
            let goes_on = !line.follows_gap || cells.iter().all(|cell| is_datum(cell));
            (!is_labelled && goes_on).then_some(cells)
        };
        if !are_headings(&headings, &row_of(lines.get(1)?)?) {
            return None;
        }
        let rows: Vec<_> = lines[1..].iter().map_while(|line| Some(on_line(line, row_of(line)?))).collect();
        Some(Self {
            headings: on_line(&lines[0], headings),
            height: 1 + rows.len(),
            rows,
        })
    }

    fn column_to_a_letter(lines: &[Line], delimiter: char) -> Option<Self> {
        let mut series = Vec::new();
        for line in lines {
            let Some(cells) = line.cells_from_heading(delimiter).filter(|cells| is_series(cells)) else {
                break;
            };
            let is_next_block = series.iter().any(|earlier: &Vec<Text>| earlier[0].text == cells[0]);
            if is_next_block || (line.follows_gap && !series.is_empty()) || series.len() == MOST_SERIES {
                break;
            }
            series.push(on_line(line, cells));
        }
        if series.len() < 2 || !series.iter().any(|cells| Role::of_column(&cells[0].text).is_some()) {
            return None;
        }
        let at = |index| {
            let cell = |cells: &Vec<Text>| {
                cells
                    .get(index)
                    .cloned()
                    .unwrap_or(Text { line: cells[0].line, text: String::new() })
            };
            Vec::from_iter(series.iter().map(cell))
        };
        let width = series.iter().map(Vec::len).max()?;
        Some(Self {
            headings: at(0),
            rows: (1..width).map(at).collect(),
            height: series.len(),
        })
    }
}

/// More rows than any table with a column to a letter has.
const MOST_SERIES: usize = 20;

/// Whether a row that starts like this is a labelled line, or the headings of another table.
pub fn starts_with_label(first_cell: &str) -> bool {
    let name = first_cell.split(':').next().unwrap_or(first_cell);
    name.len() > 2 && Label::read(name).is_some_and(|label| label != Label::Row) && !is_joker_word(name)
}

pub fn is_joker_word(word: &str) -> bool {
    ["joker", "joker a", "joker b", "ja", "jb", "jk", "none", "skip", "skipped"].contains(&word.to_lowercase().as_str())
}

/// Whether it could be a letter, a group of five, a number, a card or a sum, and is no word.
pub fn is_datum(cell: &str) -> bool {
    let is_short = |word: &str| word.len() <= 2 || (word.len() <= 5 && word == word.to_uppercase()) || word == "mod";
    cell.split(|c: char| !c.is_alphabetic())
        .all(|word| is_short(word) || is_joker_word(word))
}

pub fn is_one_letter(cell: &str) -> bool {
    cell.len() == 1 && cell.starts_with(|c: char| c.is_ascii_alphabetic())
}

fn is_figure(word: &str) -> bool {
    is_one_letter(word) || word.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether these cells are headings over that row.
pub fn are_headings(cells: &[String], first_row: &[String]) -> bool {
    let is_known =
        |cell: &&String| Role::of_column(cell).is_some() || Label::read(cell).is_some_and(|label| label != Label::Row);
    let is_data = |cell: &String| {
        let is_value = is_figure(cell);
        let is_run_of_figures = cell.split(' ').filter(|word| is_figure(word)).count() > 3;
        is_run_of_figures
            || (is_value && Role::of_column(cell).is_none())
            || cell.trim_end_matches(':').contains(':')
            || cell.len() > 40
    };
    if cells.len() < 2 || cells.iter().any(is_data) || cells[0].ends_with(':') {
        return false;
    }
    let is_filled_with_data =
        first_row.len() >= 2 && first_row.len() <= cells.len() && first_row.iter().all(|cell| is_datum(cell));
    let letters = first_row.iter().filter(|cell| is_one_letter(cell)).count();
    match cells.iter().filter(is_known).count() {
        0 => is_filled_with_data && letters >= 2,
        1 => is_filled_with_data && letters >= 1,
        _ => true,
    }
}

/// Whether it is a heading and then a figure for each letter.
fn is_series(cells: &[String]) -> bool {
    let [heading, figures @ ..] = cells else { return false };
    let is_for_letters = match Label::read(heading) {
        Some(Label::Key) => read_deck(&figures.join(" "), DeckOptions::default()).is_err(),
        Some(label) => label.holds_a_series(),
        None => heading.is_empty() || !is_datum(heading) || Role::of_column(heading).is_some(),
    };
    let data = figures.iter().filter(|cell| !cell.is_empty() && is_datum(cell)).count();
    is_for_letters && !heading.trim_end_matches(':').contains(':') && data >= 3 && 2 * data > figures.len()
}
