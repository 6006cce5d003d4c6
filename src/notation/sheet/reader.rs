//! The second stage of reading a sheet: from its fields and tables to its key and its work.
//!
//! A label often leaves a doubt. `Key` may be a passphrase, a deck or the keystream; words in brackets may be part of
//! the plaintext or a remark on it; a column may have a heading that we do not know. The sheet's other parts can settle
//! each of these, because any two of plaintext, keystream and ciphertext give the third, and the key gives the
//! keystream. Most of someone's work is right, so the reading that fits the rest is the one that they meant.
//!
//! That sets the order of the steps in [`read`]. The texts are taken first, roughly, since they imply the key numbers.
//! Those pick out the key. The key's own keystream then helps to explain the remaining columns, and to decide where
//! the plaintext ends. The decks noted along the way come last, when the key has given their size.
//!
//! Each step takes out the fields that it reads, so that none is read twice, and what is left at the end is reported
//! as unread.

use super::columns::Columns;
use super::direction::find_direction;
use super::error::{SheetError, SheetFault};
use super::fields::SheetField;
use super::figures::{CellForm, read_cell};
use super::gather::Gathered;
use super::heading::Role;
use super::label::Label;
use super::pieces::{Piece, PieceKind, joined_without_tails};
use super::series::SheetSeries;
use super::setting::Setting;
use super::state::SheetReader;
use super::table_series::series_in_tables;
use super::texts::{Ciphertext, is_numbers, letters_of, random_letters};
use super::unread::{Part, Unread};
use crate::cipher::{Direction, Keystream, Letter, padded};
use crate::notation::{LETTER_LIMIT, spelled};
use crate::work::{Figure, Key, Paper, Quantity, Spelling, Work, keys_of};

/// What comes from options or a form, beside a sheet.
#[derive(Clone, Copy, Debug, Default)]
pub struct Given<'a> {
    /// As it is before any letters are skipped.
    pub key: Option<&'a Key>,
    pub is_decrypting: bool,
    pub plaintext: Option<&'a str>,
    pub ciphertext: Option<&'a str>,
    pub keystream: Option<&'a str>,
}

#[derive(Debug)]
pub struct SheetReading {
    pub paper: Paper,
    pub unread: Vec<Unread>,
    pub notices: Vec<String>,
}

pub fn read(sheet: &Gathered, setting: Setting, given: Given) -> Result<SheetReading, SheetError> {
    let mut reader = SheetReader {
        fields: sheet.fields.clone(),
        setting: given.key.map_or(setting, |key| setting.for_key(key)),
        unread: sheet.unread.clone(),
        notices: Vec::new(),
    };
    let lone_steps = reader.take_lone_steps(given.key)?;

    let mut series = series_in_tables(&sheet.tables, reader.setting, &mut reader.unread);
    let direction = if given.is_decrypting {
        Direction::Decrypt
    } else {
        find_direction(&reader.fields, &series)?
    };
    let mut texts = reader.take_labelled_texts(direction, given);
    series.extend(reader.take_lines_of_numbers());
    let mut columns = Columns::new(series, direction, &texts.worked_from());
    texts.fill_from(&mut columns);

    let key = reader.take_key(given.key, &texts.implied_keys(), &columns)?;
    let right_keys = key.as_ref().map(|key| reader.right_keys(key, &texts));
    columns.add_keystreams(reader.take_keystream_lines()?);
    reader.explain_columns(&mut columns, &texts, right_keys.as_deref().unwrap_or_default());

    let mut work = Work::new(direction);
    work.outputs = match given.keystream {
        Some(text) => reader
            .read_outputs(text)
            .map_err(|error| SheetError::new(SheetFault::GivenKeystream(error)))?,
        None => columns.take_keystream(reader.setting.size()),
    };
    // With no key, the keystream that was written down has to serve.
    let known_keys = right_keys.unwrap_or_else(|| keys_of(&work.outputs));
    reader.note_texts(&texts, &known_keys, &mut work)?;
    reader.note_decks(&mut work)?;

    reader.notices.append(&mut columns.notices);
    let cells = columns.into_cells(&mut reader.unread);
    reader.unread.sort_by_key(|unread| unread.line);
    let paper = Paper { key, rules: setting.rules, work, cells, lone_steps };
    Ok(SheetReading { paper, unread: reader.unread, notices: reader.notices })
}

/// The two texts, of which the plaintext may still have remarks in it.
struct RoughTexts {
    direction: Direction,
    spelling: Spelling,
    plaintext: Vec<Piece>,
    ciphertext: String,
}

impl RoughTexts {
    fn plain_letters(&self) -> Vec<Letter> {
        letters_of(&joined_without_tails(&self.plaintext), self.spelling)
    }

    fn cipher_letters(&self) -> Vec<Letter> {
        letters_of(&self.ciphertext, Spelling::default())
    }

    fn worked_from(&self) -> Vec<Letter> {
        match self.direction {
            Direction::Encrypt => padded(self.plain_letters()),
            Direction::Decrypt => self.cipher_letters(),
        }
    }

    fn result(&self) -> Vec<Letter> {
        match self.direction {
            Direction::Encrypt => self.cipher_letters(),
            Direction::Decrypt => self.plain_letters(),
        }
    }

    /// The key numbers that turn the one into the other.
    fn implied_keys(&self) -> Vec<Letter> {
        self.worked_from()
            .into_iter()
            .zip(self.result())
            .map(|(text, result)| self.direction.key_between(text, result))
            .collect()
    }

    /// A column gives a text only if no line does. Otherwise it is working, to be checked against that line.
    fn fill_from(&mut self, columns: &mut Columns) {
        let (of_plaintext, of_ciphertext) = match self.direction {
            Direction::Encrypt => (Quantity::Text, Quantity::Result),
            Direction::Decrypt => (Quantity::Result, Quantity::Text),
        };
        if self.plaintext.is_empty() {
            self.plaintext = in_one_piece(&spelled(&columns.take_letters(of_plaintext)));
        }
        if self.ciphertext.is_empty() {
            self.ciphertext = spelled(&columns.take_letters(of_ciphertext));
        }
    }
}

/// A text that is on no one line and has no remarks in it.
fn in_one_piece(text: &str) -> Vec<Piece> {
    vec![Piece { line: 0, kind: PieceKind::Start, text: text.into() }]
}

impl SheetReader {
    fn take_labelled_texts(&mut self, direction: Direction, given: Given) -> RoughTexts {
        let (as_plaintext, as_ciphertext) = match direction {
            Direction::Encrypt => (Label::Message, Label::Answer),
            Direction::Decrypt => (Label::Answer, Label::Message),
        };
        let plaintext = self.take_text([Label::Plaintext, as_plaintext], given.plaintext);
        let ciphertext = self.take_text([Label::Ciphertext, as_ciphertext], given.ciphertext);
        RoughTexts {
            direction,
            spelling: self.setting.spelling,
            plaintext,
            ciphertext: random_letters(&ciphertext, &mut self.unread),
        }
    }

    /// A label that is repeated goes on from the last. A text that is `given` takes the place of the sheet's own.
    fn take_text(&mut self, labels: [Label; 2], given: Option<&str>) -> Vec<Piece> {
        let fields = self
            .fields
            .take_where(|field| labels.contains(&field.label) && !is_numbers(&field.value()));
        let Some(text) = given else {
            return fields.into_iter().flat_map(|field| field.pieces).collect();
        };
        for field in &fields {
            self.leave(field);
        }
        in_one_piece(text)
    }

    /// Takes the texts that are left, which are in numbers, and the lines of working above the rounds.
    ///
    /// Working under a round's heading is left, since it is not known which letter it is for.
    fn take_lines_of_numbers(&mut self) -> Vec<SheetSeries> {
        let first_round = self.fields.first_round_line();
        let fields = self.fields.take_where(|field| {
            field.label.holds_text() || (field.label == Label::Working && field.line < first_round)
        });
        let mut all = Vec::new();
        for field in fields {
            let contents = read_cell(&field.value(), CellForm::OneToACell, self.setting);
            if contents.has_remark {
                self.unread.push(Unread::new(field.line, Part::Cell, &field.value()));
            }
            series_for(&field, &mut all).extend(field.line, contents.figures, self.setting.size());
        }
        all.retain(|series| !series.items.is_empty());
        all
    }

    /// A series for each heading, since the output cards and the key numbers may both be there.
    fn take_keystream_lines(&mut self) -> Result<Vec<SheetSeries>, SheetError> {
        let first_round = self.fields.first_round_line();
        let fields = self.fields.take_where(|field| {
            field.label == Label::Keystream || (field.label == Label::Output && field.line < first_round)
        });
        let mut all = Vec::new();
        for field in fields {
            let figures = self.outputs(&field)?.into_iter().map(Figure::from);
            let series = series_for(&field, &mut all);
            series.role = Some(Role::Key);
            series.extend(field.line, figures, self.setting.size());
        }
        Ok(all)
    }

    /// The key's own key numbers, one for each letter that is worked from.
    fn right_keys(&self, key: &Key, texts: &RoughTexts) -> Vec<Letter> {
        let rules = self.setting.rules;
        let length = texts.worked_from().len().min(LETTER_LIMIT);
        Keystream::new(key.deck(rules), rules).take(length).collect()
    }

    /// Holds each column that its heading does not explain against all that it could be a copy of.
    fn explain_columns(&self, columns: &mut Columns, texts: &RoughTexts, right_keys: &[Letter]) {
        let text = texts.worked_from();
        let written_keys = columns.first_keys(self.setting.size());
        let sums: Vec<_> = text
            .iter()
            .zip(&written_keys)
            .map(|(&letter, &key)| texts.direction.apply(letter, key))
            .collect();
        columns.infer(&[
            (Quantity::Text, &text),
            // A column that comes to the result is taken for sums, since those may be written before 26 is taken off.
            (Quantity::Sum, &texts.result()),
            (Quantity::Sum, &sums),
            (Quantity::Key, &written_keys),
            (Quantity::Key, &texts.implied_keys()),
            (Quantity::Key, right_keys),
        ]);
    }

    /// Adds the texts to `work`, once `keys` have told the plaintext from the remarks in it.
    fn note_texts(&mut self, texts: &RoughTexts, keys: &[Letter], work: &mut Work) -> Result<(), SheetError> {
        let ciphertext = Ciphertext {
            letters: &texts.cipher_letters(),
            keys,
            direction: texts.direction,
            spelling: texts.spelling,
        };
        let plaintext = ciphertext.plaintext(&texts.plaintext, &mut self.unread);
        let notices = work
            .read_message(&plaintext, &texts.ciphertext, texts.spelling)
            .map_err(|error| SheetError::new(SheetFault::Texts(error)))?;
        self.notices.extend(notices);
        Ok(())
    }
}

/// The series that earlier lines with this heading have begun, or a new one.
fn series_for<'a>(field: &SheetField, all: &'a mut Vec<SheetSeries>) -> &'a mut SheetSeries {
    let new = SheetSeries::new(&field.heading, field.line);
    let begun = all.iter().position(|series| series.heading.eq_ignore_ascii_case(&new.heading));
    let index = begun.unwrap_or(all.len());
    if begun.is_none() {
        all.push(new);
    }
    &mut all[index]
}
