//! What the second stage of reading carries from one step to the next, and how it reads a field's value.

use super::error::{SheetError, SheetFault};
use super::fields::{Fields, SheetField};
use super::setting::Setting;
use super::texts::keystream;
use super::unread::{Part, Unread};
use crate::cipher::Deck;
use crate::notation::work::KeystreamError;
use crate::notation::{Read, read_deck, read_outputs};
use crate::work::Output;

/// Further down a sheet, the blank lines that [`read_deck_field`] adds could make a deck's text too long.
const LAST_LINE_COUNTED: usize = 9_999;

pub struct SheetReader {
    /// Those that no step has taken yet.
    pub fields: Fields,
    /// Once the key is found, this has its size.
    pub setting: Setting,
    pub unread: Vec<Unread>,
    pub notices: Vec<String>,
}

impl SheetReader {
    /// Adds the field to what was not read.
    pub fn leave(&mut self, field: &SheetField) {
        let text = format!("{}: {}", field.heading, field.value());
        self.unread.push(Unread::new(field.line, Part::Line, &text));
    }

    /// The field as a deck. A sheet may have many, so each notice is given only once.
    pub fn deck(&mut self, field: &SheetField) -> Result<Deck, SheetError> {
        let Read { value, notices } = read_deck_field(field, self.setting)?.about("a deck");
        for notice in notices {
            if !self.notices.contains(&notice) {
                self.notices.push(notice);
            }
        }
        self.leave_words_beside(value, field);
        Ok(value)
    }

    /// The deck reader passes over a line that is not cards, as a title. In a sheet, that line must be reported.
    fn leave_words_beside(&mut self, deck: Deck, field: &SheetField) {
        for (index, piece) in field.pieces.iter().enumerate() {
            if piece.is_tail() || !has_long_word(&piece.text) {
                continue;
            }
            let mut without = field.clone();
            without.pieces.remove(index);
            if read_deck(&without.value(), self.setting.deck_options()).is_ok_and(|read| read.value == deck) {
                self.unread.extend(piece.unread());
            }
        }
    }

    /// The field as a keystream, without the remarks beside it.
    pub fn outputs(&mut self, field: &SheetField) -> Result<Vec<Output>, SheetError> {
        let text = keystream(&field.pieces, self.setting, &mut self.unread);
        self.read_outputs(&text)
            .map_err(|error| field.error(SheetFault::Keystream(error)))
    }

    pub fn read_outputs(&self, text: &str) -> Result<Vec<Output>, KeystreamError> {
        read_outputs(text, self.setting.size(), self.setting.rules.suit_order)
    }
}

/// Most lines of cards have none, which saves reading their deck again.
fn has_long_word(text: &str) -> bool {
    const LONGEST_CARD: usize = 3;
    text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > LONGEST_CARD)
}

pub fn is_unkeyed(value: &str) -> bool {
    ["unkeyed", "ordered", "none"]
        .iter()
        .any(|word| value.eq_ignore_ascii_case(word))
}

pub fn read_deck_field(field: &SheetField, setting: Setting) -> Result<Read<Deck>, SheetError> {
    let value = field.value();
    if is_unkeyed(&value) {
        return Ok(Read::plain(setting.ordered_deck()));
    }
    let mut error = match read_deck(&value, setting.deck_options()) {
        Ok(deck) => return Ok(deck),
        Err(error) => error,
    };
    // It is read again below blank lines, so that the deck's own error counts lines as the sheet does.
    let first_piece = field.pieces.iter().find(|piece| !piece.text.is_empty());
    let first_line = first_piece.map_or(field.line, |piece| piece.line);
    if first_line <= LAST_LINE_COUNTED {
        let in_place = "\n".repeat(first_line - 1) + &value;
        error = read_deck(&in_place, setting.deck_options()).err().unwrap_or(error);
    }
    Err(field.error(SheetFault::Deck(error)))
}
