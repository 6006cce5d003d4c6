//! What a line with no known label may be, by its look.

use super::error::{SheetError, SheetFault};
use super::label::Label;
use super::labelling::{Labelled, read_label};
use super::lines::SheetLine;
use super::looks::{has_digit, has_lower_case, is_datum};
use super::unread::excerpt;
use crate::cipher::{DeckSize, GROUP, SuitOrder};
use crate::notation::read_card;

/// Without a colon after it, a word this short is too easily near a label by chance.
const LONGEST_CHANCE_LIKENESS: usize = 6;
/// Fewer numbers than this after some words may be a date or a time.
const FEWEST_IN_A_SERIES: usize = 4;
/// So many letters, numbers or cards in a row are no part of a sentence.
const FIGURES_IN_A_RUN: usize = 5;
/// As in `10H` or `-12`.
const LONGEST_FIGURE: usize = 3;

/// The labels for the first three lines, if they are set out as a sum is on paper:
///
/// ```text
///   SOLIT
/// + RTFRQ
///   KIRAK
/// ```
pub fn stacked_sum(lines: &[SheetLine]) -> Option<[Label; 3]> {
    let three: &[SheetLine; 3] = lines.first_chunk()?;
    if !three.iter().all(is_bare_figures) {
        return None;
    }
    let [_, key, result] = three;
    match key.content().chars().next()? {
        '+' => Some([Label::Plaintext, Label::Keystream, Label::Ciphertext]),
        // Without a ruled line below it, a dash may be a list's bullet.
        '-' | '−' if result.follows_rule => Some([Label::Ciphertext, Label::Keystream, Label::Plaintext]),
        _ => None,
    }
}

fn is_bare_figures(line: &SheetLine) -> bool {
    is_datum(line.content()) && !line.text.contains([':', '|', ',']) && read_label(line).is_none()
}

/// `12 7 33`, `AC KD JA` or `king of clubs, ace of hearts`.
pub fn looks_like_cards(text: &str) -> bool {
    let first = text.split([',', ';']).next().unwrap_or(text);
    has_digit(text)
        || text.split_whitespace().all(is_datum)
        || read_card(first, DeckSize::Full, SuitOrder::default()).is_ok()
}

/// The error for a line such as `Pasphrase: foo`, which has a word that is nearly a label where a label would stand.
pub fn misspelt_label(line: &SheetLine) -> Option<SheetError> {
    let text = line.content();
    let (name, _) = text.trim_start_matches('|').split_once([':', '\t', ',', ';', '|'])?;
    let meant = Label::nearest(name)?;
    let is_meant_as_label = text.contains(':') || name.trim().len() > LONGEST_CHANCE_LIKENESS;
    // A name that is a label as it stands is not misspelt.
    if !is_meant_as_label || Label::read(name).is_some() {
        return None;
    }
    Some(SheetError::new(SheetFault::MisspeltLabel { written: excerpt(name), meant }).at_line(line.number))
}

/// Words and then numbers, as in `Deck says 18 20 6 18`. If the words are not known, the values may tell what they are.
pub fn headed_numbers(line: &SheetLine) -> Option<Labelled> {
    let text = line.content();
    let first_digit = text.find(|c: char| c.is_ascii_digit())?;
    let (words, numbers) = text.split_at(first_digit);
    let heading = words.trim_matches(|c: char| c.is_whitespace() || ":,;|=-".contains(c));
    // Letters or cards before the numbers are more figures. A plus sign is a heading, as in `+ 18 20 6 18`.
    let is_heading = !is_datum(heading) || heading == "+";
    if !is_heading || !is_series_of_numbers(numbers) {
        return None;
    }
    let label = Label::read(heading)
        .filter(|label| label.holds_a_series())
        .unwrap_or(Label::Working);
    // A dash that touches the first number is its minus sign, which was trimmed off with the heading.
    let sign = if words.ends_with(" -") { "-" } else { "" };
    Some(Labelled {
        label,
        heading: heading.into(),
        values: vec![format!("{sign}{numbers}")],
        may_be_prose: false,
    })
}

fn is_series_of_numbers(text: &str) -> bool {
    let words: Vec<_> = text.split([' ', ',', ';', '\t', '|']).filter(|word| !word.is_empty()).collect();
    words.len() >= FEWEST_IN_A_SERIES
        && words
            .iter()
            .all(|word| word.len() <= LONGEST_FIGURE && word.parse::<i32>().is_ok())
}

/// Whether it has two groups of five capitals, or one that stands alone or ends a sentence, or a run of figures.
pub fn looks_like_work(text: &str) -> bool {
    let words: Vec<_> = text
        .split(|c: char| c.is_whitespace() || ",;|:.".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    let has_two_groups = words.windows(2).any(|pair| pair.iter().all(|word| is_groups(word)));
    // A title in capitals may end in a word of five letters.
    let ends_in_group = words.last().is_some_and(|word| is_groups(word)) && (words.len() == 1 || has_lower_case(text));
    let has_run = words
        .windows(FIGURES_IN_A_RUN)
        .any(|run| run.iter().all(|word| is_short_figure(word)));
    has_two_groups || ends_in_group || has_run
}

/// `KIRAK`, or `KIRAKSFJAN`.
fn is_groups(word: &str) -> bool {
    word.len().is_multiple_of(GROUP) && word.bytes().all(|byte| byte.is_ascii_uppercase())
}

/// `K`, `18` or `10H`.
fn is_short_figure(word: &str) -> bool {
    word.chars().count() <= LONGEST_FIGURE
        && is_datum(word)
        && !has_lower_case(word)
        && word.contains(char::is_alphanumeric)
}
