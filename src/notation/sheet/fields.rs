//! A sheet's lines, gathered under their labels.

use super::SheetError;
use super::label::Label;
use crate::cipher::Step;
use crate::notation::{Colour, printable};

/// What a spreadsheet saves between its columns.
const COLUMNS: [char; 3] = ['\t', ',', ';'];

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
    for (whole, line) in text.replace("\r\n", "\n").split(['\n', '\r']).zip(1..) {
        let content = uncommented(whole).trim().trim_matches(['\u{FEFF}', '\u{1A}']);
        let error = |cause: String| Err(SheetError(format!("line {line}: {cause}")));
        if !content.contains(|c: char| c.is_alphanumeric() || !c.is_ascii()) {
            after_gap |= whole.trim().is_empty();
            continue;
        }
        match (labelled(content), fields.last_mut()) {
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
            (Err(_), Some(last))
                if after_gap && !last.value.is_empty() && !last.label.holds_a_deck() && !is_in_armor(last) =>
            {
                return error(
                    "it has no label; give it one, join it to the line above, or start it with # if it is a remark"
                        .into(),
                );
            }
            (Err(_), Some(last)) => last.value.extend([if last.value.is_empty() { "" } else { "\n" }, content]),
            (Err(_), None) => {}
        }
        after_gap = false;
    }
    Ok(fields)
}

fn is_in_armor(field: &Field) -> bool {
    field.value.contains("BEGIN PONTIFEX") && !field.value.contains("END PONTIFEX")
}

fn uncommented(line: &str) -> &str {
    let starts_comment = |&(at, _): &(usize, &str)| line[..at].chars().next_back().is_none_or(char::is_whitespace);
    line.match_indices('#').find(starts_comment).map_or(line, |(at, _)| &line[..at])
}

/// The label and what follows it, or else whatever looks like a label but is none.
fn labelled(line: &str) -> Result<(Label, &str), Option<&str>> {
    let known = |separators: &[char]| {
        let (name, value) = line.split_once(separators)?;
        Some((Label::read(name)?, value.trim()))
    };

    let in_columns = || known(&COLUMNS).filter(|(label, _)| !matches!(label, Label::Row | Label::Place(None, _)));
    let by_first_word = || known(&[' ']).filter(|_| line.split(' ').next().is_some_and(Label::is_unmistakable));
    let heading = || match Label::read(line) {
        Some(label @ Label::Place(Some(_), _)) => Some((label, "")),
        _ if line.eq_ignore_ascii_case("unkeyed") => Some((Label::Key, line)),
        _ if ["encrypting", "decrypting"].iter().any(|mode| line.eq_ignore_ascii_case(mode)) => {
            Some((Label::Mode, line))
        }
        _ => None,
    };
    match known(&[':', '=']).or_else(heading).or_else(in_columns).or_else(by_first_word) {
        Some((Label::Place(None, Some(Step::JokerA)), value)) if value.parse::<Colour>().is_ok() => {
            Ok((Label::JokerColour, value))
        }
        Some(found) => Ok(found),
        None => Err(line.split_once(':').map(|(name, _)| name)),
    }
}

fn unknown(name: &str) -> String {
    let shown: String = printable(name.trim()).chars().take(30).collect();
    match Label::nearest(name) {
        Some(meant) => format!("\"{shown}\" is not a label; did you mean \"{meant}\"?"),
        None => format!(
            "\"{shown}\" is not a label; use Passphrase, Deck, Plaintext, Ciphertext, Keystream, Deck now or Round N, \
             or start the line with # if it is a remark"
        ),
    }
}
