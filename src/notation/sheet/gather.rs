//! Going through a sheet's lines, and putting each with a label, in a table, or among what is not read.

use super::fields::Field;
use super::heading::Role;
use super::label::Label;
use super::labelling::{Labelled, labelled};
use super::lines::{self, Line};
use super::pieces::{Kind, Piece, cut};
use super::table::{Table, is_datum};
use super::unread::{Part, Unread, excerpt};
use super::{Sheet, SheetError};
use crate::cipher::{DeckSize, SuitOrder};
use crate::notation::read_card;

pub fn gather(text: &str) -> Result<Sheet, SheetError> {
    let mut gatherer = Gatherer::default();
    let lines = lines::split(text, &mut gatherer.sheet.unread);
    let mut rest = &lines[..];
    while let Some(line) = rest.first() {
        let is_amid_deck = gatherer
            .open_field()
            .is_some_and(|field| field.label.holds_a_deck() && field.label != Label::Key);
        if let Some(labels) = column_sum(rest) {
            for (line, label) in rest.iter().zip(labels) {
                let value = line.content().trim_start_matches(['+', '-', '−', '=', ' ']);
                gatherer.start_field(line, Labelled::of(label, value));
            }
            rest = &rest[labels.len()..];
            continue;
        }
        let Some(table) = Table::at(rest, is_amid_deck && !line.follows_gap) else {
            gatherer.take_line(line)?;
            rest = &rest[1..];
            continue;
        };
        let (own, after) = rest.split_at(table.height);
        own.iter().for_each(|line| gatherer.leave_tail(line));
        gatherer.take_table(table);
        rest = after;
    }
    Ok(gatherer.sheet)
}

/// The labels for three lines that are set out as a sum is on paper, with a sign before the second.
fn column_sum(lines: &[Line]) -> Option<[Label; 3]> {
    let three @ [_, key, result] = lines.first_chunk()?;
    if !three
        .iter()
        .all(|line| is_datum(line.content()) && !line.text.contains([':', '|', ',']) && labelled(line).is_none())
    {
        return None;
    }
    match key.content().chars().next()? {
        '+' => Some([Label::Plaintext, Label::Keystream, Label::Ciphertext]),
        '-' | '−' if result.follows_rule => Some([Label::Ciphertext, Label::Keystream, Label::Plaintext]),
        _ => None,
    }
}

/// A sentence that gives two things, as two lines: "my message was HELLO and the keystream was DWJXH".
fn clauses(line: &Line) -> Option<[Line; 2]> {
    let (first, second) = line.text.split_once(" and ")?;
    let clauses = [first, second].map(|text| Line { text: text.into(), ..line.clone() });
    clauses
        .iter()
        .all(|clause| labelled(clause).is_some_and(|found| found.may_be_prose))
        .then_some(clauses)
}

#[derive(Default)]
struct Gatherer {
    sheet: Sheet,
    /// Whether the line above belongs to the last field.
    is_field_open: bool,
    is_in_armor: bool,
}

impl Gatherer {
    fn open_field(&self) -> Option<&Field> {
        self.sheet.fields.0.last().filter(|_| self.is_field_open)
    }

    fn take_line(&mut self, line: &Line) -> Result<(), SheetError> {
        match clauses(line) {
            Some(clauses) => clauses.iter().try_for_each(|clause| self.take_clause(clause)),
            None => self.take_clause(line),
        }
    }

    fn take_clause(&mut self, line: &Line) -> Result<(), SheetError> {
        let is_amid_deck = self.open_field().is_some_and(|field| field.label.holds_a_deck());
        match labelled(line).filter(|found| !self.is_sentence(found)) {
            Some(Labelled { label: Label::Row, values, .. }) if is_amid_deck => self.go_on(line, &values.join(" ")),
            Some(Labelled { label: Label::Remark, .. }) => self.leave_line(line),
            Some(found) if found.label != Label::Row => {
                self.is_in_armor = false;
                self.start_field(line, found);
            }
            _ if self.is_working_under_field(line) => {
                let heading = format!("line {}", line.number);
                self.start_field(line, Labelled { heading, ..Labelled::of(Label::Working, line.content()) });
            }
            _ if self.goes_on_with_field(line) => self.go_on(line, line.content()),
            _ if let Some(series) = unknown_series(line) => self.start_field(line, series),
            _ => {
                self.refuse_if_work(line)?;
                self.leave_line(line);
            }
        }
        let upper = line.text.to_uppercase();
        self.is_in_armor = (self.is_in_armor || upper.contains("BEGIN PONTIFEX")) && !upper.contains("END PONTIFEX");
        self.is_in_armor &= self.is_field_open;
        Ok(())
    }

    /// "My answer is KIRAK" is labelled, but "my answer is probably wrong" is not.
    fn is_sentence(&self, found: &Labelled) -> bool {
        if !found.may_be_prose {
            return false;
        }
        let is_first_of_its_kind = || self.sheet.fields.0.iter().all(|field| field.label != found.label);
        let is_sure = match found.label {
            Label::Passphrase | Label::Plaintext => is_first_of_its_kind(),
            Label::Key | Label::Message => {
                !self.sheet.fields.0.iter().any(|field| field.label.holds_text()) && is_first_of_its_kind()
            }
            _ => found.values[0]
                .split(' ')
                .next()
                .is_some_and(|word| is_datum(word) && !word.contains(char::is_lowercase)),
        };
        !is_sure
    }

    fn start_field(&mut self, line: &Line, found: Labelled) {
        let mut field = Field {
            line: line.number,
            label: found.label,
            heading: found.heading,
            pieces: Vec::new(),
        };
        for (index, value) in found.values.iter().enumerate() {
            let pieces = if index == 0 {
                cut(value, line.number, Kind::Start)
            } else {
                cut(&format!(" {value}"), line.number, Kind::Aside)
            };
            field.pieces.extend(pieces);
        }
        self.sheet.fields.0.push(field);
        self.is_field_open = true;
        self.end_line(line);
    }

    fn go_on(&mut self, line: &Line, text: &str) {
        if let Some(field) = self.sheet.fields.0.last_mut() {
            let kind = if field.is_filled() { Kind::NextLine } else { Kind::Start };
            field.pieces.extend(cut(text, line.number, kind));
        }
        self.end_line(line);
    }

    /// Only a passphrase or a text can have a use for a `#` tail, and a choice has none for a remark.
    fn end_line(&mut self, line: &Line) {
        let Some(field) = self.sheet.fields.0.last_mut() else {
            return;
        };
        if field.label.holds_a_choice() && field.label != Label::SuitOrder {
            let remarks = field.pieces.extract_if(.., |piece| piece.kind == Kind::Aside);
            self.sheet.unread.extend(remarks.filter_map(|piece| piece.unread()));
        }
        match &line.tail {
            Some(tail) if field.label.holds_text() || matches!(field.label, Label::Passphrase | Label::Key) => {
                field.pieces.push(Piece {
                    line: line.number,
                    kind: Kind::Tail,
                    text: format!(" {tail}"),
                });
            }
            _ => self.leave_tail(line),
        }
    }

    fn leave_tail(&mut self, line: &Line) {
        self.sheet
            .unread
            .extend(line.tail.iter().map(|tail| Unread::new(line.number, Part::Tail, tail)));
    }

    fn leave_line(&mut self, line: &Line) {
        self.sheet.unread.push(Unread::new(line.number, Part::Line, line.content()));
        self.is_field_open = false;
    }

    /// Numbers with no label are working if they stand under letters, or under a ruled line.
    fn is_working_under_field(&self, line: &Line) -> bool {
        let Some(field) = self
            .open_field()
            .filter(|field| field.label.holds_a_series() && field.is_filled())
        else {
            return false;
        };
        let is_numbers = line.content().split_whitespace().all(|word| word.parse::<i32>().is_ok());
        let is_under_letters = !field
            .pieces
            .iter()
            .any(|piece| piece.text.contains(|c: char| c.is_ascii_digit()));
        is_numbers && (line.follows_rule || is_under_letters)
    }

    /// Whether a line with no label may be more of the value above it.
    fn goes_on_with_field(&self, line: &Line) -> bool {
        let Some(field) = self.open_field() else { return false };
        let text = line.content();
        let is_figures = text.split_whitespace().all(is_datum);
        match field.label {
            _ if self.is_in_armor => true,
            _ if text.contains(':') || unknown_series(line).is_some_and(|_| !field.label.holds_a_deck()) => false,
            _ if misspelt_label(text).is_some() => false,
            _ if !field.is_filled() => true,
            _ if text.contains('=') => false,
            Label::Plaintext | Label::Message | Label::Passphrase
                if text.contains(char::is_lowercase) && looks_like_work(text) =>
            {
                false
            }
            Label::Key if !field.value().contains(|c: char| c.is_ascii_digit()) => !line.follows_gap,
            label if label.holds_a_deck() => {
                !line.follows_gap || text.contains(|c: char| c.is_ascii_digit()) || is_figures || is_card_name(text)
            }
            label => !line.follows_gap && !label.holds_a_choice() && !text.starts_with('|'),
        }
    }

    /// Work is never passed while something that looks like more of it goes unread.
    fn refuse_if_work(&self, line: &Line) -> Result<(), SheetError> {
        let text = line.content();
        if let Some((name, meant)) = misspelt_label(text) {
            return Err(SheetError(format!(
                "line {}: \"{}\" is not a label; did you mean \"{meant}\"?",
                line.number,
                excerpt(name)
            )));
        }
        let is_title = self.sheet.fields.0.is_empty() && self.sheet.tables.is_empty();
        if looks_like_work(text) && !is_title {
            return Err(SheetError::with_example(format!(
                "line {}: \"{}\" looks like work, but has no label that says what it is; give it one, or start it with # if it is a remark",
                line.number,
                excerpt(text)
            )));
        }
        Ok(())
    }

    /// A column under a label such as Passphrase, or one with a single value, is as good as a labelled line.
    fn take_table(&mut self, mut table: Table) {
        for (index, heading) in table.headings.iter().enumerate() {
            let Some(label) = Label::read(&heading.text).filter(|&label| label != Label::Row) else {
                continue;
            };
            let is_whole_value = table.rows.len() == 1
                && table.rows[0]
                    .get(index)
                    .is_some_and(|cell| cell.text.len() > 2 && label != Label::Working);
            let is_of_the_sheet =
                !label.holds_a_series() && (Role::of_column(&heading.text).is_none() || label.holds_a_deck());
            if label == Label::Remark || !(is_whole_value || is_of_the_sheet) {
                continue;
            }
            let mut cells: Vec<_> = table
                .rows
                .iter_mut()
                .filter_map(|row| row.get_mut(index))
                .map(|cell| (cell.line, std::mem::take(&mut cell.text)))
                .collect();
            cells.retain(|(_, text)| !text.is_empty());
            cells.dedup_by(|next, earlier| next.1 == earlier.1);
            for (line, text) in cells {
                self.sheet.fields.0.push(Field {
                    line,
                    label,
                    heading: heading.text.clone(),
                    pieces: cut(&text, line, Kind::Start),
                });
            }
        }
        self.sheet.tables.push(table);
        self.is_field_open = false;
    }
}

fn is_card_name(text: &str) -> bool {
    let first = text.split([',', ';']).next().unwrap_or(text);
    read_card(first, DeckSize::Full, SuitOrder::default()).is_ok()
}

/// A word that is nearly a label, where a label would stand, and the label that it nearly is.
fn misspelt_label(text: &str) -> Option<(&str, &'static str)> {
    let (name, _) = text.trim_start_matches('|').split_once([':', '\t', ',', ';', '|'])?;
    let is_set_off = text.contains(':') || name.trim().len() > 6;
    Label::nearest(name)
        .filter(|_| is_set_off && Label::read(name).is_none())
        .map(|meant| (name, meant))
}

/// A heading in words that are not known, and then numbers. What they are may be told from their values.
fn unknown_series(line: &Line) -> Option<Labelled> {
    let text = line.content();
    let (heading, value) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    let is_negative = heading.ends_with(" -");
    let numbers: Vec<_> = value
        .split([' ', ',', ';', '\t', '|'])
        .filter(|word| !word.is_empty())
        .collect();
    let is_series = numbers.len() >= 4 && numbers.iter().all(|word| word.len() <= 3 && word.parse::<i32>().is_ok());
    let heading = heading.trim_matches(|c: char| c.is_whitespace() || ":,;|=-".contains(c));
    let label = Label::read(heading)
        .filter(|label| label.holds_a_series())
        .unwrap_or(Label::Working);
    let values = vec![format!("{}{value}", if is_negative { "-" } else { "" })];
    (is_series && (!is_datum(heading) || heading == "+")).then(|| Labelled {
        label,
        heading: heading.into(),
        values,
        may_be_prose: false,
    })
}

/// Whether it has two groups of five capitals, or one at its end after a label, or a run of figures.
fn looks_like_work(text: &str) -> bool {
    let words: Vec<_> = text
        .split(|c: char| c.is_whitespace() || ",;|:.".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    let is_group = |word: &&str| word.len().is_multiple_of(5) && word.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_figure = |word: &&str| {
        word.chars().count() <= 3
            && is_datum(word)
            && !word.contains(char::is_lowercase)
            && word.contains(char::is_alphanumeric)
    };
    let has_groups = words.windows(2).any(|pair| pair.iter().all(is_group));
    let ends_in_group = words.last().is_some_and(is_group) && (words.len() == 1 || text.contains(char::is_lowercase));
    has_groups || ends_in_group || words.windows(5).any(|run| run.iter().all(is_figure))
}
