//! The first stage of reading a sheet: each line is put with a label, in a table, or among what is not read.
//!
//! The lines are taken from the top, by their look alone. At each one, the shapes that take several lines are tried
//! first: a sum set out as on paper, and then a table. They must come first because a table's headings, such as
//! `plain,key,cipher`, would also pass for a labelled line.
//!
//! Any other line is taken alone. If it has a label it starts a field, which stays *open* until a table or an unread
//! line comes. A line with no label usually goes on with the open field, since decks and ciphertexts run over several
//! lines. Most of the rules here are about when it does not.
//!
//! A line that fits nowhere is left unread, and the report names it. But if it looks like work or like a misspelt
//! label, the sheet is refused: to call someone's work right while passing over part of it would mislead them.

use super::error::{SheetError, SheetFault};
use super::fields::{Fields, SheetField};
use super::grid::{SheetCell, SheetTable};
use super::heading::Role;
use super::label::Label;
use super::labelling::{Labelled, read_label};
use super::lines::{self, SheetLine};
use super::looks::{has_digit, has_lower_case, is_datum};
use super::pieces::{Piece, PieceKind, cut, leave_pieces};
use super::table::find_table;
use super::unlabelled::{headed_numbers, looks_like_cards, looks_like_work, misspelt_label, stacked_sum};
use super::unread::{Part, Unread, excerpt};

/// A sheet's lines, sorted by their look.
#[derive(Debug, Default)]
pub struct Gathered {
    pub fields: Fields,
    pub tables: Vec<SheetTable>,
    pub unread: Vec<Unread>,
}

impl Gathered {
    /// Whether it has neither a field nor a table.
    pub fn is_empty(&self) -> bool {
        self.fields.all.is_empty() && self.tables.is_empty()
    }
}

pub fn gather(text: &str) -> Result<Gathered, SheetError> {
    let mut gatherer = Gatherer::default();
    let lines = lines::split(text, &mut gatherer.sheet.unread);
    let mut rest = &lines[..];
    while !rest.is_empty() {
        let taken = gatherer.take_next(rest)?;
        rest = &rest[taken..];
    }
    Ok(gatherer.sheet)
}

#[derive(Default)]
struct Gatherer {
    sheet: Gathered,
    /// Whether the line above belongs to the last field.
    is_field_open: bool,
    /// Whether the open field has a `BEGIN PONTIFEX` line whose `END` is still to come.
    is_in_armor: bool,
}

impl Gatherer {
    fn open_field(&self) -> Option<&SheetField> {
        self.sheet.fields.all.last().filter(|_| self.is_field_open)
    }

    /// Takes whatever starts at the first of these lines, and returns how many lines that was.
    fn take_next(&mut self, lines: &[SheetLine]) -> Result<usize, SheetError> {
        if let Some(labels) = stacked_sum(lines) {
            for (line, label) in lines.iter().zip(labels) {
                let value = line.content().trim_start_matches(['+', '-', '−', '=', ' ']);
                self.start_field(line, Labelled::of(label, value));
            }
            return Ok(labels.len());
        }
        if !self.is_row_of_open_deck(&lines[0])
            && let Some(table) = find_table(lines)
        {
            let height = table.height;
            for line in &lines[..height] {
                self.leave_tail(line);
            }
            self.take_table(table);
            return Ok(height);
        }
        self.take_line(&lines[0])?;
        Ok(1)
    }

    /// Straight under a deck's label or its other rows, `A,7,B,12` is cards. Only a word can start a table there.
    fn is_row_of_open_deck(&self, line: &SheetLine) -> bool {
        let is_deck_open = self.open_field().is_some_and(|field| field.label.holds_a_deck());
        // In lower case a short heading such as `PLAIN` is a word, where in capitals it would pass for a group of five.
        is_deck_open && !line.follows_gap && is_datum(&line.text.to_lowercase())
    }

    fn take_line(&mut self, line: &SheetLine) -> Result<(), SheetError> {
        let Some([first, second]) = two_clauses(line) else {
            return self.take_clause(line);
        };
        self.take_clause(&first)?;
        self.take_clause(&second)
    }

    /// Takes a whole line, or one half of a sentence that gives two things.
    fn take_clause(&mut self, line: &SheetLine) -> Result<(), SheetError> {
        match read_label(line) {
            Some(found) if !self.is_sentence(&found) => self.take_labelled(line, found)?,
            _ => self.take_unlabelled(line)?,
        }
        self.follow_armor(line);
        Ok(())
    }

    fn take_labelled(&mut self, line: &SheetLine, found: Labelled) -> Result<(), SheetError> {
        let may_be_in_deck = self.open_field().is_some_and(|field| field.label.may_hold_a_deck());
        match found.label {
            // `Row 2: 10C JC QC` is more of the deck above. Anywhere else, a number is no label.
            Label::Row if may_be_in_deck => self.go_on(line, &found.values.join(" ")),
            Label::Row => self.take_unlabelled(line)?,
            // `Note: done on the train`.
            Label::Remark => self.leave_line(line),
            _ => {
                self.is_in_armor = false;
                self.start_field(line, found);
            }
        }
        Ok(())
    }

    fn take_unlabelled(&mut self, line: &SheetLine) -> Result<(), SheetError> {
        if self.is_working_under_field(line) {
            let heading = format!("line {}", line.number);
            self.start_field(line, Labelled { heading, ..Labelled::of(Label::Working, line.content()) });
        } else if self.goes_on_with_field(line) {
            self.go_on(line, line.content());
        } else if let Some(numbers) = headed_numbers(line) {
            self.start_field(line, numbers);
        } else {
            self.refuse_if_work(line)?;
            self.leave_line(line);
        }
        Ok(())
    }

    fn follow_armor(&mut self, line: &SheetLine) {
        let upper = line.text.to_uppercase();
        if upper.contains("END PONTIFEX") || !self.is_field_open {
            self.is_in_armor = false;
        } else if upper.contains("BEGIN PONTIFEX") {
            self.is_in_armor = true;
        }
    }

    /// "My answer is KIRAK" is labelled, but "my answer is probably wrong" is only a sentence.
    fn is_sentence(&self, found: &Labelled) -> bool {
        if !found.may_be_prose {
            return false;
        }
        let mut earlier = self.sheet.fields.all.iter().map(|field| field.label);
        match found.label {
            // These may be any words, so only their place can tell: they are given once, and early.
            Label::Passphrase | Label::Plaintext => earlier.any(|label| label == found.label),
            // So may these, and they also come before any text.
            Label::Key | Label::Message => earlier.any(|label| label == found.label || label.holds_text()),
            _ => !starts_with_figure(&found.values[0]),
        }
    }

    /// Numbers with no label are working if they stand under letters, or under a ruled line:
    ///
    /// ```text
    /// Plaintext: S  O  L
    ///            19 15 12
    /// ```
    fn is_working_under_field(&self, line: &SheetLine) -> bool {
        let Some(field) = self.open_field() else { return false };
        if !field.label.holds_a_series() || !field.is_filled() {
            return false;
        }
        let is_numbers = line.content().split_whitespace().all(|word| word.parse::<i32>().is_ok());
        let is_under_letters = !field.pieces.iter().any(|piece| has_digit(&piece.text));
        is_numbers && (line.follows_rule || is_under_letters)
    }

    /// Whether a line with no label may be more of the value above it.
    fn goes_on_with_field(&self, line: &SheetLine) -> bool {
        let Some(field) = self.open_field() else { return false };
        if self.is_in_armor {
            return true;
        }
        if has_own_heading(line, field.label) {
            return false;
        }
        // A label that stands alone has its value on the next line, even after a blank one.
        if !field.is_filled() {
            return true;
        }
        let text = line.content();
        // An equals sign belongs to a sum, or to a label that is not known.
        if text.contains('=') || is_sentence_with_work(text, field.label) {
            return false;
        }
        if is_deck(field) {
            // A deck's rows may have blank lines between them.
            return !line.follows_gap || looks_like_cards(text);
        }
        if line.follows_gap {
            return false;
        }
        // A choice takes one line, and a line that starts with a bar is a row of cells and not more of a text. But such
        // a row goes on with a `Key`, which may yet be a deck.
        field.label == Label::Key || !(field.label.holds_a_choice() || text.starts_with('|'))
    }

    /// Work is never passed while something that looks like more of it goes unread.
    fn refuse_if_work(&self, line: &SheetLine) -> Result<(), SheetError> {
        if let Some(error) = misspelt_label(line) {
            return Err(error);
        }
        // A line above every field and table is taken for a title, whatever it looks like.
        let is_title = self.sheet.is_empty();
        if !is_title && looks_like_work(line.content()) {
            let cause = SheetFault::UnlabelledWork(excerpt(line.content()));
            return Err(SheetError::with_example(cause).at_line(line.number));
        }
        Ok(())
    }

    fn start_field(&mut self, line: &SheetLine, found: Labelled) {
        let mut pieces = Vec::new();
        if let Some((first, further_cells)) = found.values.split_first() {
            pieces.extend(cut(first, line.number, PieceKind::Start));
            for cell in further_cells {
                pieces.extend(cut(&format!(" {cell}"), line.number, PieceKind::Aside));
            }
        }
        self.sheet.fields.all.push(SheetField {
            line: line.number,
            label: found.label,
            heading: found.heading,
            pieces,
        });
        self.is_field_open = true;
        self.end_line(line);
    }

    /// Adds `text`, which is from this line, to the last field.
    fn go_on(&mut self, line: &SheetLine, text: &str) {
        if let Some(field) = self.sheet.fields.all.last_mut() {
            let kind = if field.is_filled() {
                PieceKind::NextLine
            } else {
                PieceKind::Start
            };
            field.pieces.extend(cut(text, line.number, kind));
        }
        self.end_line(line);
    }

    /// Gives the line's `#` tail to the last field if that may be words, and otherwise leaves it unread. A remark
    /// beside a choice is left unread too.
    fn end_line(&mut self, line: &SheetLine) {
        let Some(field) = self.sheet.fields.all.last_mut() else {
            return;
        };
        // A suit order may have a cell to each suit.
        if field.label.holds_a_choice() && field.label != Label::SuitOrder {
            let remarks: Vec<_> = field.pieces.extract_if(.., |piece| piece.kind == PieceKind::Aside).collect();
            leave_pieces(&remarks, &mut self.sheet.unread);
        }
        let may_use_tail = field.label.holds_text() || matches!(field.label, Label::Passphrase | Label::Key);
        if may_use_tail && let Some(tail) = &line.tail {
            field.pieces.push(Piece {
                line: line.number,
                kind: PieceKind::Tail,
                text: format!(" {tail}"),
            });
        } else {
            self.leave_tail(line);
        }
    }

    fn leave_tail(&mut self, line: &SheetLine) {
        if let Some(tail) = &line.tail {
            self.sheet.unread.push(Unread::new(line.number, Part::Tail, tail));
        }
    }

    fn leave_line(&mut self, line: &SheetLine) {
        self.sheet.unread.push(Unread::new(line.number, Part::Line, line.content()));
        self.is_field_open = false;
    }

    /// Keeps the table, once the columns that are as good as labelled lines have been made into fields.
    fn take_table(&mut self, mut table: SheetTable) {
        for index in 0..table.headings.len() {
            let Some(label) = label_of_column(&table, index) else {
                continue;
            };
            for cell in take_values(&mut table, index) {
                self.sheet.fields.all.push(SheetField {
                    line: cell.line,
                    label,
                    heading: table.headings[index].text.clone(),
                    pieces: cut(&cell.text, cell.line, PieceKind::Start),
                });
            }
        }
        self.sheet.tables.push(table);
        self.is_field_open = false;
    }
}

/// A sentence that gives two things, as two lines: "my message was HELLO and the keystream was DWJXH".
fn two_clauses(line: &SheetLine) -> Option<[SheetLine; 2]> {
    let (first, second) = line.text.split_once(" and ")?;
    let clauses = [first, second].map(|text| SheetLine { text: text.into(), ..line.clone() });
    let are_both_labelled = clauses
        .iter()
        .all(|clause| read_label(clause).is_some_and(|found| found.may_be_prose));
    are_both_labelled.then_some(clauses)
}

/// `KIRAK SFJAN` or `18 20 6`, but not `probably wrong`.
fn starts_with_figure(value: &str) -> bool {
    let first = value.split(' ').next().unwrap_or(value);
    is_datum(first) && !has_lower_case(first)
}

/// Whether a line under this label starts with a heading of its own, though not a known one.
///
/// `Tuesday: tired`, `Plaintxt,abc` and `Deck says 18 20 6 18` all do. Under a deck, the last may be a row of cards.
fn has_own_heading(line: &SheetLine, above: Label) -> bool {
    line.content().contains(':')
        || (!above.may_hold_a_deck() && headed_numbers(line).is_some())
        || misspelt_label(line).is_some()
}

/// Under a value that may be any words, `which gave me KIRAK SFJAN` must not vanish into it.
fn is_sentence_with_work(text: &str, above: Label) -> bool {
    let is_under_words = matches!(above, Label::Plaintext | Label::Message | Label::Passphrase);
    is_under_words && has_lower_case(text) && looks_like_work(text)
}

/// Whether the field's lines are gathered as a deck's are. `Key: 12 7 33` is, and `Key: cryptonomicon` is not.
fn is_deck(field: &SheetField) -> bool {
    field.label.holds_a_deck() || (field.label == Label::Key && has_digit(&field.value()))
}

/// The label of a column that is as good as a labelled line, since it does not have a figure for each letter.
///
/// Both columns here are such: the first by its heading, and the second because one cell holds the whole text.
///
/// ```text
/// Passphrase,Plaintext
/// cryptonomicon,solitaire
/// ```
fn label_of_column(table: &SheetTable, index: usize) -> Option<Label> {
    let heading = &table.headings[index].text;
    let label = Label::read_unless_row(heading)?;
    if label == Label::Remark {
        return None;
    }
    // One long cell of working is a sum that is written out for one letter, such as `19 + 18`.
    let is_whole_value = label != Label::Working && has_one_long_cell(table, index);
    // `Cards` is a label of the whole sheet, but over a column it means the output cards.
    let may_be_for_letters = label.holds_a_series() || (Role::of_column(heading).is_some() && !label.holds_a_deck());
    (is_whole_value || !may_be_for_letters).then_some(label)
}

/// Whether the table has one row, with more in this column than a letter or a key number.
fn has_one_long_cell(table: &SheetTable, index: usize) -> bool {
    let [row] = &table.rows[..] else { return false };
    row.get(index).is_some_and(|cell| cell.text.len() > 2)
}

/// Empties a column and returns what it held. A value that is repeated down the column counts once.
fn take_values(table: &mut SheetTable, index: usize) -> Vec<SheetCell> {
    let mut values: Vec<SheetCell> = Vec::new();
    for cell in table.rows.iter_mut().filter_map(|row| row.get_mut(index)) {
        let text = std::mem::take(&mut cell.text);
        let is_repeat = values.last().is_some_and(|last| last.text == text);
        if !text.is_empty() && !is_repeat {
            values.push(SheetCell { line: cell.line, text });
        }
    }
    values
}
