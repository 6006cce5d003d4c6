//! A sheet's lines, gathered under their labels.

use super::SheetError;
use super::label::Label;
use super::table::Table;
use crate::cipher::Step;
use crate::notation::{Colour, printable};

/// What a spreadsheet saves between its columns.
const COLUMNS: [char; 3] = ['\t', ',', ';'];

const REMEDY: &str = "start it with Passphrase:, Deck:, Plaintext:, Ciphertext:, Keystream:, Deck now: or Round N, \
                      or with # if it is a remark";

#[derive(Debug)]
pub struct Field {
    pub line: usize,
    pub label: Label,
    pub value: String,
}

impl Field {
    pub fn error(&self, cause: impl ToString) -> SheetError {
        SheetError(format!("line {}: {}", self.line, cause.to_string()))
    }
}

/// A line with no label goes on with the one above. Lines above the first label are a title.
pub fn split(text: &str) -> Result<Vec<Field>, SheetError> {
    let (mut fields, mut after_gap, mut is_in_columns) = (Vec::<Field>::new(), false, false);
    let (text, mut table) = (text.replace("\r\n", "\n"), Table::default());
    for (whole, line) in text.split(['\n', '\r']).zip(1..) {
        let content = uncommented(whole).trim().trim_matches(['\u{FEFF}', '\u{1A}']);
        let error = |cause: String| Err(SheetError(format!("line {line}: {cause}")));
        if !content.contains(|c: char| c.is_alphanumeric() || !c.is_ascii()) {
            after_gap |= whole.trim().is_empty();
            continue;
        }
        let has_key = fields.iter().take(20).any(|field| matches!(field.label, Label::Passphrase | Label::Key));
        match (labelled(content), fields.last_mut()) {
            (_, last)
                if content.starts_with('|')
                    && last
                        .as_ref()
                        .is_none_or(|last| after_gap || !last.label.holds_a_deck() || table.is_open(line)) =>
            {
                table.add(line, content)
            }
            // The trainer's own layout: the text, its key numbers, and the result.
            (Ok((Label::Key, value)), Some(last)) if has_key && last.label.holds_text() => {
                fields.push(Field { line, label: Label::Keystream, value: value.into() });
            }
            (Ok((Label::Row, value)), Some(last)) if last.label.holds_a_deck() => last.value.extend(["\n", value]),
            (Ok((Label::Row, _)), _) => {
                return error("a number is no label; write \"Round 3:\" or \"After 3 letters:\"".into());
            }
            (Ok((label, value)), _) => {
                is_in_columns = content.contains(COLUMNS) && !content.contains([':', '=']);
                fields.push(Field { line, label, value: value.into() });
            }
            (Err(Some(name)), last) if last.is_some() || Label::nearest(name).is_some() => {
                return error(unknown(name));
            }
            // In columns, a misspelt label would otherwise pass for more of the text above.
            (Err(_), Some(last)) if is_in_columns && !last.label.holds_a_deck() && content.contains(COLUMNS) => {
                return error(unknown(content.split(COLUMNS).next().unwrap_or(content)));
            }
            (Err(_), Some(last)) if !may_go_on(last, content, after_gap) => {
                return error(format!("it has no label; {REMEDY}, or join it to the line above"));
            }
            (Err(_), Some(last)) => last.value.extend([if last.value.is_empty() { "" } else { "\n" }, content]),
            (Err(_), None) => {}
        }
        after_gap = false;
    }
    table.complete(&mut fields);
    Ok(fields)
}

/// Whether a line with no label can be taken as more of a field, and not as a remark or some working.
fn may_go_on(field: &Field, line: &str, after_gap: bool) -> bool {
    let is_in_armor = field.value.contains("BEGIN PONTIFEX") && !field.value.contains("END PONTIFEX");
    let has_lower_case = |text: &str| text.contains(char::is_lowercase);
    let is_prose_after_capitals = has_lower_case(line) && !has_lower_case(&field.value) && field.label.holds_text();
    match field.label {
        _ if field.value.is_empty() || is_in_armor => true,
        Label::Remark => true,
        _ if line.contains('=') => false,
        label if label.holds_a_deck() => true,
        _ => !after_gap && !is_prose_after_capitals,
    }
}

fn uncommented(line: &str) -> &str {
    let starts_comment = |&(at, _): &(usize, &str)| line[..at].chars().next_back().is_none_or(char::is_whitespace);
    line.match_indices('#').find(starts_comment).map_or(line, |(at, _)| &line[..at])
}

/// The label and what follows it, or else whatever looks like a label but is none.
fn labelled<'a>(line: &'a str) -> Result<(Label, &'a str), Option<&'a str>> {
    let split =
        |parts: Option<(&'a str, &'a str)>| parts.and_then(|(name, value)| Some((Label::read(name)?, value.trim())));
    // Without a colon, a number or a short word such as KS may be the first card of a deck's row.
    let is_named = |(name, _): &(&str, &str)| {
        name.len() > 2 && !matches!(Label::read(name), Some(Label::Row | Label::Place(None, _)))
    };
    let in_columns = || {
        [line.split_once(COLUMNS), line.split_once("  ")].into_iter().find_map(|parts| split(parts.filter(is_named)))
    };
    let by_first_word = || split(line.split_once(' ').filter(|(name, _)| Label::is_unmistakable(name)));
    let heading = || match Label::read(line) {
        Some(label @ Label::Place(Some(_), _)) => Some((label, "")),
        _ if line.eq_ignore_ascii_case("unkeyed") => Some((Label::Key, line)),
        _ if ["encrypting", "decrypting"].iter().any(|mode| line.eq_ignore_ascii_case(mode)) => {
            Some((Label::Mode, line))
        }
        _ => None,
    };
    match split(line.split_once([':', '='])).or_else(heading).or_else(in_columns).or_else(by_first_word) {
        Some((Label::Place(None, Some(Step::JokerA)), value)) if value.parse::<Colour>().is_ok() => {
            Ok((Label::JokerColour, value))
        }
        // Too few for a deck, and too many for its size.
        Some((Label::Cards, value)) if (2..28).contains(&value.split_whitespace().count()) => {
            Ok((Label::Keystream, value))
        }
        Some(found) => Ok(found),
        None => Err(line.split_once(':').map(|(name, _)| name)),
    }
}

fn unknown(name: &str) -> String {
    let shown: String = printable(name.trim()).chars().take(30).collect();
    match Label::nearest(name) {
        Some(meant) => format!("\"{shown}\" is not a label; did you mean \"{meant}\"?"),
        None => format!("\"{shown}\" is not a label; {REMEDY}"),
    }
}
