//! Which lines of a sheet are its key. Where that could be read in two ways, the work on the sheet decides.

use super::columns::Columns;
use super::error::{SheetError, SheetFault};
use super::fields::SheetField;
use super::key_numbers::{CONVINCING, agreement};
use super::label::Label;
use super::looks::has_lower_case;
use super::pieces::{Piece, joined, joined_without_tails};
use super::state::{SheetReader, is_unkeyed, read_deck_field};
use super::texts::keystream;
use super::unread::excerpt;
use crate::cipher::{Deck, Keystream, Letter};
use crate::notation::{read_deck, read_passphrase};
use crate::work::{Key, keys_of};

/// How many of the work's first key numbers a reading of the key is tried against.
const LETTERS_TRIED: usize = 10;
/// A passphrase is tried as ending after each of its first pieces, up to this many.
const MOST_ENDS_TRIED: usize = 8;
/// A `Key` with this many digits is no passphrase. A deck of 28 cards by name has 20, or 18 if a ten is missing.
const DIGITS_IN_A_DECK: usize = 18;

impl SheetReader {
    /// The key, from the sheet or as it is `given`, after any letters that are skipped.
    ///
    /// `implied` is the key numbers that turn the sheet's one text into its other.
    pub fn take_key(
        &mut self,
        given: Option<&Key>,
        implied: &[Letter],
        columns: &Columns,
    ) -> Result<Option<Key>, SheetError> {
        self.tell_keys_apart(given, implied);
        let seen = self.keys_seen(implied, columns);
        let Some(key) = self.take_key_fields(given.cloned(), &seen)? else {
            return Ok(None);
        };
        self.setting = self.setting.for_key(&key);
        match key.ready_after(self.setting.skipped, self.setting.rules) {
            Ok(key) => Ok(Some(key)),
            Err(error) => Err(SheetError::new(SheetFault::RunsDry(error))),
        }
    }

    /// Gives each line labelled `Key` above the first round the label that its content calls for.
    fn tell_keys_apart(&mut self, given: Option<&Key>, implied: &[Letter]) {
        for index in 0..self.fields.above_rounds().len() {
            let field = &self.fields.all[index];
            if field.label == Label::Key && field.is_filled() {
                self.fields.all[index].label = self.label_for_key(index, given, implied);
            }
        }
    }

    /// Whether the `Key` field with this index is a deck, a keystream or a passphrase.
    fn label_for_key(&self, index: usize, given: Option<&Key>, implied: &[Letter]) -> Label {
        let field = &self.fields.all[index];
        let value = field.value();
        // `Key: unkeyed`, or a whole deck.
        if is_unkeyed(&value) || read_deck(&value, self.setting.deck_options()).is_ok() {
            return Label::StartingDeck;
        }

        // `Key: rtfrq`, on a sheet where that turns SOLIT into KIRAK.
        let text = keystream(&field.pieces, self.setting, &mut Vec::new());
        let keys = self.keys_in(&text);
        if mostly_agree(&keys, implied) {
            return Label::Keystream;
        }

        // `Key: RTFRQ` under the plaintext, on a sheet that has its key already.
        let has_other_key = given.is_some() || self.has_unmistakable_key();
        if has_other_key && self.follows_text_or_working(index) && !has_lower_case(&text) {
            return Label::Keystream;
        }

        let digits = value.chars().filter(char::is_ascii_digit).count();
        let is_as_long_as_a_deck = digits >= DIGITS_IN_A_DECK;
        // `Key: 18 20 6 18 17`.
        let is_key_numbers = digits > 0 && !keys.is_empty();
        if is_key_numbers && (has_other_key || !is_as_long_as_a_deck) {
            return Label::Keystream;
        }
        // A deck with a card missing or mistyped, which will be refused with the reason.
        if is_as_long_as_a_deck {
            return Label::StartingDeck;
        }
        Label::Passphrase
    }

    /// Whether the sheet gives its key under a label that cannot mean the keystream.
    fn has_unmistakable_key(&self) -> bool {
        let labels = [Label::Passphrase, Label::StartingDeck, Label::Deck];
        self.fields.position_above_rounds(&labels).is_some()
    }

    fn follows_text_or_working(&self, index: usize) -> bool {
        let above = self.fields.all[..index].last();
        above.is_some_and(|above| above.label.holds_text() || above.label == Label::Working)
    }

    /// The key numbers in the text, or none if it is no keystream.
    fn keys_in(&self, text: &str) -> Vec<Letter> {
        keys_of(&self.read_outputs(text).unwrap_or_default())
    }

    /// The key numbers that the work shows: by its texts, or else in a column, or else on a labelled line.
    fn keys_seen(&self, implied: &[Letter], columns: &Columns) -> Vec<Letter> {
        if !implied.is_empty() {
            return implied.to_vec();
        }
        let in_column = columns.first_keys(self.setting.size());
        if !in_column.is_empty() {
            return in_column;
        }
        match self.fields.filled(Label::Keystream).next() {
            Some(field) => self.keys_in(&field.value()),
            None => Vec::new(),
        }
    }

    /// The key before any letters are skipped. `seen` is the key numbers that the work shows.
    fn take_key_fields(&mut self, given: Option<Key>, seen: &[Letter]) -> Result<Option<Key>, SheetError> {
        let passphrase_line = self.fields.filled(Label::Passphrase).next().map(|field| field.line);
        let passphrase = self.take_passphrase_field()?;
        let deck_to_key_field = self.fields.take_above_rounds(&[Label::DeckToKey]);
        let deck_to_key = deck_to_key_field.as_ref().map(|field| self.deck(field)).transpose()?;
        let key = match (passphrase, given) {
            (Some(field), Some(_)) => return Err(field.error(SheetFault::KeyAlsoInOption)),
            (Some(field), None) => {
                let start = deck_to_key.unwrap_or(self.setting.ordered_deck());
                self.likeliest_passphrase(&field, start, seen)?
            }
            // An option gives the passphrase, and the sheet may give the deck that it is keyed into.
            (None, Some(key)) if key.passphrase().is_some() => key.with_start(deck_to_key.unwrap_or(key.start())),
            (None, Some(key)) => {
                self.refuse_other_starting_deck(key.start())?;
                self.leave_if_any(deck_to_key_field);
                return Ok(Some(key));
            }
            (None, None) => {
                // With no passphrase, a deck to key is the starting deck, unless there is another.
                let Some(start) = self.take_starting_deck()? else {
                    return Ok(deck_to_key.map(Key::Deck));
                };
                self.leave_if_any(deck_to_key_field);
                return Ok(Some(Key::Deck(start)));
            }
        };
        if deck_to_key.is_some() {
            return Ok(Some(key));
        }
        Ok(Some(self.with_start_from_sheet(key, passphrase_line, seen)))
    }

    fn leave_if_any(&mut self, field: Option<SheetField>) {
        if let Some(field) = field {
            self.leave(&field);
        }
    }

    fn take_passphrase_field(&mut self) -> Result<Option<SheetField>, SheetError> {
        let Some(first) = self.fields.take_above_rounds(&[Label::Passphrase]) else {
            return Ok(None);
        };
        if let Some(second) = self.fields.take_above_rounds(&[Label::Passphrase]) {
            return Err(second.error(SheetFault::SecondKey { first_line: first.line }));
        }
        Ok(Some(first))
    }

    /// Takes out the first deck above the rounds that has one of these labels.
    fn take_deck(&mut self, labels: &[Label]) -> Result<Option<Deck>, SheetError> {
        match self.fields.take_above_rounds(labels) {
            Some(field) => Ok(Some(self.deck(&field)?)),
            None => Ok(None),
        }
    }

    fn take_starting_deck(&mut self) -> Result<Option<Deck>, SheetError> {
        match self.take_deck(&[Label::StartingDeck])? {
            Some(deck) => Ok(Some(deck)),
            None => self.take_deck(&[Label::Deck, Label::KeyedDeck]),
        }
    }

    /// The sheet may repeat the deck that an option gives, but may not give another.
    fn refuse_other_starting_deck(&mut self, given: Deck) -> Result<(), SheetError> {
        if let Some(field) = self.fields.take_above_rounds(&[Label::StartingDeck])
            && self.deck(&field)? != given
        {
            return Err(field.error(SheetFault::KeyAlsoInOption));
        }
        Ok(())
    }

    /// How many of the work's first key numbers this key gives.
    fn fit(&self, key: &Key, seen: &[Letter]) -> usize {
        let rules = self.setting.rules;
        let keys: Vec<_> = Keystream::new(key.deck(rules), rules)
            .skip(self.setting.skipped)
            .take(LETTERS_TRIED.min(seen.len()))
            .collect();
        agreement(&keys, seen)
    }

    /// The passphrase is all of its field but the `#` tails, unless the work fits a shorter or a longer one.
    ///
    /// The work may show that `Passphrase: foo (from the book)` is only `foo`, or that `Passphrase: we are #one` ends
    /// in `one`.
    fn likeliest_passphrase(&mut self, field: &SheetField, start: Deck, seen: &[Letter]) -> Result<Key, SheetError> {
        let pieces = &field.pieces;
        let usual = read_passphrase(&joined_without_tails(pieces), start, self.setting)
            .map_err(|error| field.error(SheetFault::Passphrase(error)))?;
        if pieces.len() == 1 {
            return Ok(usual.noting(&mut self.notices));
        }

        let fit_needed = self.fit(&usual.value, seen) + CONVINCING;
        for end in 1..=pieces.len().min(MOST_ENDS_TRIED) {
            let (kept, left) = pieces.split_at(end);
            if let Ok(other) = read_passphrase(&joined(kept), start, self.setting)
                && self.fit(&other.value, seen) >= fit_needed
            {
                self.leave_out_of_passphrase(left);
                return Ok(other.noting(&mut self.notices));
            }
        }
        self.leave_out_of_passphrase(pieces.iter().filter(|piece| piece.is_tail()));
        Ok(usual.noting(&mut self.notices))
    }

    /// These pieces would have changed the key, so each gets a notice as well.
    fn leave_out_of_passphrase<'a>(&mut self, pieces: impl IntoIterator<Item = &'a Piece>) {
        for piece in pieces {
            let Some(unread) = piece.unread() else { continue };
            self.unread.push(unread);
            self.notices.push(format!(
                "\"{}\" on line {} was not taken as part of the passphrase",
                excerpt(&piece.text),
                piece.line
            ));
        }
    }

    /// A deck beside a passphrase may be the one to key, or the one that keying gave.
    ///
    /// The first is taken out and becomes the key's start. The second stays, to be checked with the other decks.
    fn with_start_from_sheet(&mut self, key: Key, passphrase_line: Option<usize>, seen: &[Letter]) -> Key {
        // An option has given the deck to key already.
        if key.start() != self.setting.ordered_deck() {
            return key;
        }
        let Some(index) = self.fields.position_above_rounds(&[Label::StartingDeck, Label::Deck]) else {
            return key;
        };
        let field = &self.fields.all[index];
        // A deck that cannot be read stays, to be refused later with the reason.
        let Ok(deck) = read_deck_field(field, self.setting) else {
            return key;
        };

        let on_deck = key.with_start(deck.value);
        // If it is not the deck to key, the work follows from the passphrase alone, or from this deck as it stands.
        let fit_otherwise = self.fit(&key, seen).max(self.fit(&Key::Deck(deck.value), seen));
        // Keying hardly ever leaves a deck in order.
        let is_sorted = deck.value.is_ordered();
        let fits_better_to_key = self.fit(&on_deck, seen) >= fit_otherwise + CONVINCING;
        // Where the work does not decide, a starting deck above the passphrase is the deck to key, unless something
        // shows it to be the keyed one.
        let comes_first = field.label == Label::StartingDeck && passphrase_line.is_some_and(|line| field.line < line);
        let could_be_keyed = deck.value == key.deck(self.setting.rules) || fit_otherwise >= CONVINCING;
        let is_deck_to_key = is_sorted || fits_better_to_key || (comes_first && !could_be_keyed);
        if !is_deck_to_key {
            return key;
        }
        self.fields.all.remove(index);
        self.notices.extend(deck.notices);
        on_deck
    }
}

/// Whether at least half of the key numbers that can be compared agree, and at least [`CONVINCING`] of them. If the
/// texts imply fewer than that, all must agree.
fn mostly_agree(keys: &[Letter], implied: &[Letter]) -> bool {
    let agreeing = agreement(keys, implied);
    let compared = keys.len().min(implied.len());
    agreeing >= implied.len().clamp(1, CONVINCING) && 2 * agreeing >= compared
}
