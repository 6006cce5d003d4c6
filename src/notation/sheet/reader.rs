//! From a sheet's fields and tables to its key and its work. Each stage takes out the fields that it reads.

use super::columns::Columns;
use super::fields::{Field, Fields};
use super::figures::{Form, read_cell};
use super::heading::Role;
use super::label::Label;
use super::pieces::{Kind, Piece, joined};
use super::series::{self, Series};
use super::texts::{Ciphertext, is_numbers, letters_of, random_letters};
use super::unread::{Part, Unread};
use super::{Given, Setting, Sheet, SheetError, SheetReading};
use crate::cipher::{Direction, Keystream, Letter, padded};
use crate::notation::{LETTER_LIMIT, read_outputs, spelled};
use crate::work::{Figure, Key, Output, Paper, Quantity, Spelling, Work};

pub struct Reader {
    pub(super) fields: Fields,
    pub(super) setting: Setting,
    pub(super) unread: Vec<Unread>,
    pub(super) notices: Vec<String>,
    pub(super) passphrase_line: Option<usize>,
}

/// The two texts, of which the plaintext may still have remarks in it.
struct Texts {
    direction: Direction,
    plaintext: Vec<Piece>,
    ciphertext: String,
}

impl Texts {
    /// The letters that are worked from, and the result.
    fn letters(&self, spelling: Spelling) -> (Vec<Letter>, Vec<Letter>) {
        let plaintext = letters_of(&joined(self.plaintext.iter().filter(|piece| piece.kind != Kind::Tail)), spelling);
        let ciphertext = letters_of(&self.ciphertext, Spelling::default());
        match self.direction {
            Direction::Encrypt => (padded(plaintext), ciphertext),
            Direction::Decrypt => (ciphertext, plaintext),
        }
    }

    /// The key numbers that turn the one into the other.
    fn implied_keys(&self, spelling: Spelling) -> Vec<Letter> {
        let (text, result) = self.letters(spelling);
        text.into_iter()
            .zip(result)
            .map(|(text, result)| self.direction.key_between(text, result))
            .collect()
    }
}

pub fn read(sheet: &Sheet, setting: Setting, given: Given) -> Result<SheetReading, SheetError> {
    let setting = given.key.map_or(setting, |key| setting.for_key(key));
    let fields = sheet.fields.clone();
    let mut reader = Reader {
        fields,
        setting,
        unread: sheet.unread.clone(),
        notices: Vec::new(),
        passphrase_line: None,
    };
    let has_key = given.key.is_some() || reader.fields.0.iter().any(|field| field.label.may_be_the_key());
    let lone_steps = reader.take_lone_steps(has_key)?;

    let mut series = series::columns(&sheet.tables, setting, &mut reader.unread);
    let direction = if given.is_decrypting {
        Direction::Decrypt
    } else {
        reader.direction(&series)?
    };
    let mut texts = reader.take_labelled_texts(direction, given);
    series.extend(reader.take_lines_of_numbers());
    let mut columns = Columns::new(series, direction, &texts.letters(setting.spelling).0);
    fill_from_columns(&mut texts, &mut columns);

    let implied = texts.implied_keys(setting.spelling);
    let key = reader.find_key(given, &implied, &columns)?;
    let right_keys = reader.right_keys(key.as_ref(), &texts);
    columns.add(reader.take_keystream_lines()?);
    let (text, result) = texts.letters(setting.spelling);
    let written_keys = columns.first_keys(reader.setting.size());
    let sums = Vec::from_iter(text.iter().zip(&written_keys).map(|(&text, &key)| direction.apply(text, key)));
    columns.infer(&[
        (Quantity::Text, &text),
        (Quantity::Sum, &result),
        (Quantity::Sum, &sums),
        (Quantity::Key, &written_keys),
        (Quantity::Key, &implied),
        (Quantity::Key, &right_keys),
    ]);

    let mut work = Work::new(direction);
    work.outputs = match given.keystream {
        Some(text) => reader.given_keystream(text)?,
        None => columns.take_keystream(reader.setting.size()),
    };
    let known_keys = if key.is_some() {
        right_keys
    } else {
        keys_of(&work.outputs)
    };
    reader.read_texts(&texts, &known_keys, &mut work)?;
    reader.note_decks(&mut work)?;
    reader.notices.append(&mut columns.notices);
    let cells = columns.into_cells(&mut reader.unread);
    reader.unread.sort_by_key(|unread| unread.line);
    let paper = Paper { key, rules: setting.rules, work, cells, lone_steps };
    Ok(SheetReading { paper, unread: reader.unread, notices: reader.notices })
}

fn keys_of(outputs: &[Output]) -> Vec<Letter> {
    outputs.iter().filter_map(|output| output.key()).collect()
}

/// A column gives a text only if no line does. Otherwise it is working, to be checked against that line.
fn fill_from_columns(texts: &mut Texts, columns: &mut Columns) {
    let (of_plaintext, of_ciphertext) = match texts.direction {
        Direction::Encrypt => (Quantity::Text, Quantity::Result),
        Direction::Decrypt => (Quantity::Result, Quantity::Text),
    };
    if texts.plaintext.is_empty() {
        texts.plaintext = whole(&spelled(&columns.take_letters(of_plaintext)));
    }
    if texts.ciphertext.is_empty() {
        texts.ciphertext = spelled(&columns.take_letters(of_ciphertext));
    }
}

fn whole(text: &str) -> Vec<Piece> {
    vec![Piece { line: 0, kind: Kind::Start, text: text.into() }]
}

impl Reader {
    pub(super) fn leave(&mut self, field: &Field) {
        self.unread
            .push(Unread::new(field.line, Part::Line, &format!("{}: {}", field.heading, field.value())));
    }

    fn take_where(&mut self, is_wanted: impl Fn(&Field) -> bool) -> Vec<Field> {
        self.fields
            .0
            .extract_if(.., |field| field.is_filled() && is_wanted(field))
            .collect()
    }

    /// The direction that the sheet states. Failing that, the text that comes first is the one worked from.
    fn direction(&self, columns: &[Series]) -> Result<Direction, SheetError> {
        let read = |value: &str| match value.get(..2) {
            Some("en") => Ok(Direction::Encrypt),
            Some("de") => Ok(Direction::Decrypt),
            _ => Err("expected encrypt or decrypt".into()),
        };
        let of_lines = self
            .fields
            .0
            .iter()
            .filter_map(|field| Some((field.line, field.label.text_role()?)));
        let role_of = |column: &Series| match column.role {
            None | Some(Role::Vague) if column.is_of_letters() => Some(Role::Message),
            _ if !column.is_of_letters() && columns.iter().any(Series::is_of_letters) => None,
            role => role.filter(|role| matches!(role, Role::Plaintext | Role::Ciphertext | Role::Message)),
        };
        let mut texts: Vec<_> = of_lines
            .chain(columns.iter().filter_map(|column| Some((column.line, role_of(column)?))))
            .collect();
        texts.sort_by_key(|&(line, _)| line);
        let roles: Vec<_> = texts.into_iter().map(|(_, role)| role).collect();
        let is_decrypting = match roles.iter().find(|&&role| role != Role::Result) {
            Some(Role::Ciphertext) => true,
            Some(Role::Message) => {
                roles.contains(&Role::Plaintext) && !roles.contains(&Role::Ciphertext) && !roles.contains(&Role::Result)
            }
            _ => false,
        };
        let implied = if is_decrypting {
            Direction::Decrypt
        } else {
            Direction::Encrypt
        };
        Ok(self.fields.choice(Label::Mode, read)?.unwrap_or(implied))
    }

    /// A label that is repeated goes on from the last. An option takes the place of the sheet's own text.
    fn take_labelled_texts(&mut self, direction: Direction, given: Given) -> Texts {
        let (as_plaintext, as_ciphertext) = match direction {
            Direction::Encrypt => (Label::Message, Label::Answer),
            Direction::Decrypt => (Label::Answer, Label::Message),
        };
        let mut pieces = |labels: [Label; 2], option: Option<&str>| {
            let fields = self.take_where(|field| labels.contains(&field.label) && !is_numbers(&field.value()));
            match option {
                Some(text) => {
                    fields.iter().for_each(|field| self.leave(field));
                    whole(text)
                }
                None => fields.into_iter().flat_map(|field| field.pieces).collect(),
            }
        };
        let plaintext = pieces([Label::Plaintext, as_plaintext], given.plaintext);
        let ciphertext = pieces([Label::Ciphertext, as_ciphertext], given.ciphertext);
        Texts {
            direction,
            plaintext,
            ciphertext: random_letters(&ciphertext, &mut self.unread),
        }
    }

    /// Texts in numbers, and lines of working. Under a round's heading it is not known which letter they are for.
    fn take_lines_of_numbers(&mut self) -> Vec<Series> {
        let last_line = self
            .fields
            .0
            .get(self.fields.before_rounds())
            .map_or(usize::MAX, |field| field.line);
        let mut all = Vec::new();
        for field in self
            .take_where(|field| field.label.holds_text() || (field.label == Label::Working && field.line < last_line))
        {
            let contents = read_cell(&field.value(), Form::OneToACell, self.setting);
            if contents.has_remark {
                self.unread.push(Unread::new(field.line, Part::Cell, &field.value()));
            }
            series_for(&field, &mut all).extend(field.line, contents.figures, self.setting.size());
        }
        all.retain(|series| !series.items.is_empty());
        all
    }

    /// A series for each heading, since the output cards and the key numbers may both be there.
    fn take_keystream_lines(&mut self) -> Result<Vec<Series>, SheetError> {
        let last_line = self
            .fields
            .0
            .get(self.fields.before_rounds())
            .map_or(usize::MAX, |field| field.line);
        let mut all = Vec::new();
        for field in self.take_where(|field| {
            field.label == Label::Keystream || (field.label == Label::Output && field.line < last_line)
        }) {
            let figures = self.outputs(&field)?.into_iter().map(Figure::from);
            let series = series_for(&field, &mut all);
            series.role = Some(Role::Key);
            series.extend(field.line, figures, self.setting.size());
        }
        Ok(all)
    }

    fn given_keystream(&self, text: &str) -> Result<Vec<Output>, SheetError> {
        let outputs = read_outputs(text, self.setting.size(), self.setting.rules.suit_order);
        outputs.map_err(|error| SheetError(format!("cannot read the keystream: {error}")))
    }

    fn find_key(&mut self, given: Given, implied: &[Letter], columns: &Columns) -> Result<Option<Key>, SheetError> {
        self.tell_keys_apart(given.key, implied);
        self.passphrase_line = self.fields.filled(Label::Passphrase).next().map(|field| field.line);
        let listed = self
            .fields
            .filled(Label::Keystream)
            .next()
            .and_then(|field| self.given_keystream(&field.value()).ok());
        let seen = [
            implied.to_vec(),
            columns.first_keys(self.setting.size()),
            keys_of(&listed.unwrap_or_default()),
        ];
        let seen = seen.into_iter().find(|keys| !keys.is_empty()).unwrap_or_default();
        let Some(key) = self.take_key(given.key.cloned(), &seen)? else {
            return Ok(None);
        };
        self.setting = self.setting.for_key(&key);
        key.ready_after(self.setting.skipped, self.setting.rules)
            .map(Some)
            .map_err(|error| SheetError(error.to_string()))
    }

    fn right_keys(&self, key: Option<&Key>, texts: &Texts) -> Vec<Letter> {
        let rules = self.setting.rules;
        let length = texts.letters(self.setting.spelling).0.len().min(LETTER_LIMIT);
        key.map_or(Vec::new(), |key| Keystream::new(key.deck(rules), rules).take(length).collect())
    }

    fn read_texts(&mut self, texts: &Texts, keys: &[Letter], work: &mut Work) -> Result<(), SheetError> {
        let spelling = self.setting.spelling;
        let letters = letters_of(&texts.ciphertext, Spelling::default());
        let ciphertext = Ciphertext {
            letters: &letters,
            keys,
            direction: texts.direction,
            spelling,
        };
        let plaintext = ciphertext.plaintext(&texts.plaintext, &mut self.unread);
        self.notices
            .extend(work.read_message(&plaintext, &texts.ciphertext, spelling).map_err(SheetError)?);
        Ok(())
    }
}

/// The series that earlier lines with this heading have begun, or a new one.
fn series_for<'a>(field: &Field, all: &'a mut Vec<Series>) -> &'a mut Series {
    let new = Series::new(&field.heading, field.line);
    let index = all
        .iter()
        .position(|series| series.heading.eq_ignore_ascii_case(&new.heading))
        .unwrap_or(all.len());
    if index == all.len() {
        all.push(new);
    }
    &mut all[index]
}
