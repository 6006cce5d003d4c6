//! What a word, a cell or a row looks like, before anything is known of its meaning.

use super::heading::Role;
use super::label::Label;
use crate::cipher::GROUP;

/// A longer cell is a sentence or a value.
const LONGEST_HEADING: usize = 40;
/// A cell with more letters or numbers than this, each standing alone, is a value.
const MOST_FIGURES_IN_A_HEADING: usize = 3;

pub fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

pub fn has_lower_case(text: &str) -> bool {
    text.contains(char::is_lowercase)
}

/// Whether it has a colon with something after it, as a labelled line has.
pub fn has_inner_colon(cell: &str) -> bool {
    cell.trim_end_matches(':').contains(':')
}

/// Whether a row that starts like this is a labelled line, or the headings of another table.
///
/// `A` and `Joker A` are labels too, but at the start of a row they are figures.
pub fn starts_with_label(first_cell: &str) -> bool {
    let name = first_cell.split(':').next().unwrap_or(first_cell);
    name.len() > 2 && Label::read_unless_row(name).is_some() && !is_joker_word(name)
}

/// Whether it is what people write for a round that gave a joker.
pub fn is_joker_word(word: &str) -> bool {
    ["joker", "joker a", "joker b", "ja", "jb", "jk", "none", "skip", "skipped"].contains(&word.to_lowercase().as_str())
}

/// Whether it could be a letter, a group of five, a number, a card or a sum, and is no word.
pub fn is_datum(cell: &str) -> bool {
    cell.split(|c: char| !c.is_alphabetic()).all(may_stand_in_datum)
}

/// One or two letters of either case may be a letter or a card. A longer run must be capitals to be a group.
fn may_stand_in_datum(word: &str) -> bool {
    let is_group = word.len() <= GROUP && word == word.to_uppercase();
    word.len() <= 2 || is_group || word == "mod" || is_joker_word(word)
}

pub fn is_one_letter(cell: &str) -> bool {
    cell.len() == 1 && cell.starts_with(|c: char| c.is_ascii_alphabetic())
}

fn is_figure(word: &str) -> bool {
    is_one_letter(word) || word.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether these cells are headings over that row. The fewer of them are known words, the more the row must show.
pub fn are_headings(cells: &[String], first_row: &[String]) -> bool {
    // A first cell that ends in a colon is a label, and the other cells are its value.
    if cells.len() < 2 || cells[0].ends_with(':') || !cells.iter().all(|cell| could_be_heading(cell)) {
        return false;
    }
    let is_row_of_data = (2..=cells.len()).contains(&first_row.len()) && first_row.iter().all(|cell| is_datum(cell));
    let letters = first_row.iter().filter(|cell| is_one_letter(cell)).count();
    match cells.iter().filter(|cell| is_known_heading(cell)).count() {
        0 => is_row_of_data && letters >= 2,
        1 => is_row_of_data && letters >= 1,
        _ => true,
    }
}

fn is_known_heading(cell: &str) -> bool {
    Role::of_column(cell).is_some() || Label::read_unless_row(cell).is_some()
}

/// `K` may head the key numbers, but `S`, `19` and `S O L I T` are values.
fn could_be_heading(cell: &str) -> bool {
    let is_one_value = is_figure(cell) && Role::of_column(cell).is_none();
    let is_run_of_values = cell.split(' ').filter(|word| is_figure(word)).count() > MOST_FIGURES_IN_A_HEADING;
    !is_one_value && !is_run_of_values && !has_inner_colon(cell) && cell.len() <= LONGEST_HEADING
}
