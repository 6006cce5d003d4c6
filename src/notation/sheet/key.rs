//! Which lines of a sheet are its key. Where that could be read in two ways, the work on the sheet decides.

use super::SheetError;
use super::decks::{is_unkeyed, read_deck_field};
use super::fields::Field;
use super::label::Label;
use super::pieces::{Kind, Piece, joined};
use super::reader::Reader;
use super::texts::{CONVINCING, keystream};
use super::unread::excerpt;
use crate::cipher::{Deck, Keystream, Letter};
use crate::notation::{Read, read_deck, read_outputs, read_passphrase};
use crate::work::Key;

/// How many of the work's first key numbers a reading of the key is tried against.
const LETTERS_TRIED: usize = 10;
const MOST_READINGS: usize = 8;
/// A deck of 28 cards by name has this many digits, and no passphrase does.
const DIGITS_IN_A_DECK: usize = 18;

impl Reader {
    /// Gives each line labelled `Key` above the first round the label that its content calls for.
    pub(super) fn tell_keys_apart(&mut self, given: Option<&Key>, implied: &[Letter]) {
        let heading = self.fields.before_rounds();
        for index in 0..heading {
            let field = &self.fields.0[index];
            if field.label != Label::Key || !field.is_filled() {
                continue;
            }
            let names_key = |other: &Field| {
                other.is_filled() && matches!(other.label, Label::Passphrase | Label::StartingDeck | Label::Deck)
            };
            let has_other_key = given.is_some() || self.fields.0[..heading].iter().any(names_key);
            let follows_text = index > 0
                && (self.fields.0[index - 1].label.holds_text() || self.fields.0[index - 1].label == Label::Working);
            self.fields.0[index].label = self.label_for_key(field, has_other_key, follows_text, implied);
        }
    }

    fn label_for_key(&self, field: &Field, has_other_key: bool, follows_text: bool, implied: &[Letter]) -> Label {
        let value = field.value();
        if is_unkeyed(&value) || read_deck(&value, self.setting.deck_options()).is_ok() {
            return Label::StartingDeck;
        }
        let text = keystream(&field.pieces, self.setting, &mut Vec::new());
        let outputs = read_outputs(&text, self.setting.size(), self.setting.rules.suit_order).unwrap_or_default();
        let keys: Vec<_> = outputs.iter().filter_map(|output| output.key()).collect();
        let agreeing = agreement(&keys, implied);
        let fits_the_texts =
            agreeing >= CONVINCING.min(implied.len()).max(1) && 2 * agreeing >= keys.len().min(implied.len());
        let digits = value.chars().filter(char::is_ascii_digit).count();
        let is_figures = !keys.is_empty() && digits > 0;
        match (is_figures, digits >= DIGITS_IN_A_DECK) {
            _ if fits_the_texts || (has_other_key && follows_text && !text.contains(char::is_lowercase)) => {
                Label::Keystream
            }
            (true, false) => Label::Keystream,
            (true, true) if has_other_key => Label::Keystream,
            (_, true) => Label::StartingDeck,
            (false, false) => Label::Passphrase,
        }
    }

    /// The key, from the sheet or as it is `given`. `seen` is the key numbers that the work shows.
    pub(super) fn take_key(&mut self, given: Option<Key>, seen: &[Letter]) -> Result<Option<Key>, SheetError> {
        let passphrase = self.take_heading(&[Label::Passphrase]);
        if let (Some(first), Some(second)) = (&passphrase, self.take_heading(&[Label::Passphrase])) {
            return Err(second.error(format!(
                "line {} gives the key already; if these are key numbers, label them Keystream, and check one message at a time",
                first.line
            )));
        }
        let two_keys = |field: &Field| field.error("the sheet gives a key, and so does an option; keep one of the two");
        let stated_start = self
            .take_heading(&[Label::DeckToKey])
            .map(|field| self.deck(&field))
            .transpose()?;
        let key = match (passphrase, given) {
            (Some(field), Some(_)) => return Err(two_keys(&field)),
            (Some(field), None) => self.likeliest_passphrase(&field, stated_start, seen)?,
            (None, Some(key)) if key.passphrase().is_some() => key.on(stated_start.unwrap_or(key.start())),
            (None, Some(key)) => {
                return match self.take_heading(&[Label::StartingDeck]) {
                    Some(field) if self.deck(&field)? != key.start() => Err(two_keys(&field)),
                    _ => Ok(Some(key)),
                };
            }
            (None, None) => {
                let field = self
                    .take_heading(&[Label::StartingDeck])
                    .or_else(|| self.take_heading(&[Label::Deck, Label::KeyedDeck]));
                return Ok(field
                    .map(|field| self.deck(&field))
                    .transpose()?
                    .or(stated_start)
                    .map(Key::Deck));
            }
        };
        Ok(Some(if stated_start.is_some() {
            key
        } else {
            self.on_own_deck(key, seen)
        }))
    }

    fn heading_index(&self, labels: &[Label]) -> Option<usize> {
        self.fields.0[..self.fields.before_rounds()]
            .iter()
            .position(|field| labels.contains(&field.label) && field.is_filled())
    }

    fn take_heading(&mut self, labels: &[Label]) -> Option<Field> {
        self.heading_index(labels).map(|index| self.fields.0.remove(index))
    }

    /// How many of the key numbers in the work this key gives.
    fn fit(&self, key: &Key, seen: &[Letter]) -> usize {
        let rules = self.setting.rules;
        let keys = Keystream::new(key.deck(rules), rules)
            .skip(self.setting.skipped)
            .take(LETTERS_TRIED.min(seen.len()));
        agreement(&Vec::from_iter(keys), seen)
    }

    /// The passphrase is all of its line but a `#` tail, unless the work fits a longer or a shorter one.
    fn likeliest_passphrase(&mut self, field: &Field, start: Option<Deck>, seen: &[Letter]) -> Result<Key, SheetError> {
        let start = start.unwrap_or(self.setting.ordered_deck());
        let is_usual = |piece: &Piece| piece.kind != Kind::Tail;
        let mut readings = vec![Vec::from_iter(field.pieces.iter().map(is_usual))];
        for end in 1..=field.pieces.len().min(MOST_READINGS) {
            readings.push((0..field.pieces.len()).map(|index| index < end).collect());
        }
        readings.dedup();
        let read = |is_kept: &[bool]| {
            let kept = field
                .pieces
                .iter()
                .zip(is_kept)
                .filter_map(|(piece, &is_kept)| is_kept.then_some(piece));
            read_passphrase(&joined(kept), start, self.setting)
        };
        let usual = read(&readings[0]).map_err(|error| field.error(error))?;
        let to_beat = if readings.len() > 1 {
            self.fit(&usual.value, seen) + CONVINCING
        } else {
            0
        };
        let others = readings[1..].iter().filter_map(|is_kept| Some((read(is_kept).ok()?, is_kept)));
        let better = others.into_iter().find(|(key, _)| self.fit(&key.value, seen) >= to_beat);
        let (key, is_kept): (Read<Key>, _) = better.unwrap_or((usual, &readings[0]));

        for (piece, _) in field
            .pieces
            .iter()
            .zip(is_kept)
            .filter(|(piece, is_kept)| !**is_kept && piece.unread().is_some())
        {
            self.unread.extend(piece.unread());
            self.notices.push(format!(
                "\"{}\" on line {} was not taken as part of the passphrase",
                excerpt(&piece.text),
                piece.line
            ));
        }
        Ok(key.noting(&mut self.notices))
    }

    /// A deck beside a passphrase may be the one to key, or the one that keying gave.
    fn on_own_deck(&mut self, key: Key, seen: &[Letter]) -> Key {
        let Some(index) = self.heading_index(&[Label::StartingDeck, Label::Deck]) else {
            return key;
        };
        let field = &self.fields.0[index];
        let Ok(deck) = read_deck_field(field, self.setting) else {
            return key;
        };
        let own = key.on(deck.value);
        let rival = self.fit(&key, seen).max(self.fit(&Key::Deck(deck.value), seen));
        let is_sorted = deck.value == Deck::ordered(deck.value.size());
        let comes_first =
            field.label == Label::StartingDeck && self.passphrase_line.is_some_and(|line| field.line < line);
        let could_be_keyed = deck.value == key.deck(self.setting.rules) || rival >= CONVINCING;
        if key.start() != self.setting.ordered_deck()
            || !(is_sorted || self.fit(&own, seen) >= rival + CONVINCING || (comes_first && !could_be_keyed))
        {
            return key;
        }
        self.fields.0.remove(index);
        self.notices.extend(deck.notices);
        own
    }
}

pub fn agreement(ours: &[Letter], theirs: &[Letter]) -> usize {
    ours.iter().zip(theirs).filter(|(our, their)| our == their).count()
}
