//! A sheet: a key and work on it, as labelled lines.

mod fields;
mod label;
mod table;
#[cfg(test)]
mod tests;

use std::num::NonZeroU8;
use std::str::FromStr;

use fields::Field;
use label::Label;

use super::{DeckOptions, LETTER_LIMIT, Read, printable, read_deck, read_outputs, read_passphrase};
use crate::cipher::{Conventions, Deck, DeckSize, Direction, Round};
use crate::work::{Key, RoundDeck, RoundOutput, Spelling, Work};

/// Why a sheet cannot be used: the line, the cause and the remedy.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct SheetError(String);

/// Everything that the reading of keys, decks and texts depends on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Setting {
    pub rules: Conventions,
    pub size: DeckSize,
    pub joker_a: Option<super::Colour>,
    pub spelling: Spelling,
}

impl Setting {
    /// What a sheet with this key must say. A deck has had its jokers placed already.
    pub fn of(key: &Key, rules: Conventions) -> Self {
        let place_jokers = rules.place_jokers && !key.letters().is_empty();
        Self { rules: Conventions { place_jokers, ..rules }, size: key.start().size(), ..Self::default() }
    }

    pub fn deck_options(self) -> DeckOptions {
        DeckOptions { suit_order: self.rules.suit_order, joker_a: self.joker_a }
    }

    /// The lines that tell a sheet's reader of this setting. The usual one needs none.
    pub fn lines(self) -> Vec<String> {
        let all = |Self { rules, size, .. }: Self| {
            [
                format!("Cards: {size}"),
                format!("Suit order: {}", rules.suit_order),
                format!("Wrap: {}", rules.wrap),
                format!("Place jokers: {}", if rules.place_jokers { "yes" } else { "no" }),
                format!("Extract: {}", rules.extraction),
                format!("Updates: {}", rules.updates),
            ]
        };
        all(self).into_iter().filter(|line| !all(Self::default()).contains(line)).collect()
    }
}

/// A line of a sheet, with a value of several lines kept in one column.
pub fn labelled(label: &str, value: &str) -> String {
    format!("{label:<15}{}", value.replace('\n', &format!("\n{:15}", ""))).trim_end().into()
}

/// What comes from options or a form, beside a sheet.
#[derive(Clone, Copy, Debug, Default)]
pub struct Given<'a> {
    pub has_key: bool,
    pub is_decrypting: bool,
    pub plaintext: Option<&'a str>,
    pub ciphertext: Option<&'a str>,
}

#[derive(Debug, Default)]
pub struct Sheet(Vec<Field>);

impl Sheet {
    pub fn read(text: &str) -> Result<Self, SheetError> {
        match fields::split(text)? {
            fields if fields.is_empty() => Err(SheetError(
                "it has no labelled lines; write lines like \"Passphrase: ...\", \"Plaintext: ...\" and \"Ciphertext: ...\"".into(),
            )),
            fields => Ok(Self(fields)),
        }
    }

    fn filled(&self, label: Label) -> impl Iterator<Item = &Field> {
        self.0.iter().filter(move |field| field.label == label && !field.value.is_empty())
    }

    /// The value of a label that may stand once.
    fn choice<T>(&self, label: Label, read: impl Fn(&str) -> Result<T, String>) -> Result<Option<T>, SheetError> {
        let mut fields = self.filled(label);
        let Some(field) = fields.next() else { return Ok(None) };
        if let Some(again) = fields.find(|again| !again.value.eq_ignore_ascii_case(&field.value)) {
            return Err(again.error(format!("line {} says otherwise; keep one of the two", field.line)));
        }
        let shown: String = printable(&field.value).chars().take(24).collect();
        let value = field.value.trim_matches([',', ';', '"', '.', ' ']).to_lowercase();
        read(&value).map(Some).map_err(|expected| field.error(format!("cannot use \"{shown}\"; {expected}")))
    }

    /// The usual setting, with whatever the sheet changes.
    pub fn setting(&self) -> Result<Setting, SheetError> {
        let base = Setting::default();
        let yes_or_no = |value: &str| match value {
            "yes" | "true" | "on" => Ok(true),
            "no" | "false" | "off" => Ok(false),
            _ => Err("expected yes or no".into()),
        };
        let updates = |value: &str| NonZeroU8::from_str(value).map_err(|_| "expected 1 to 255".into());
        let rules = Conventions {
            suit_order: self
                .choice(Label::SuitOrder, |value| value.replace([' ', ','], "").parse())?
                .unwrap_or(base.rules.suit_order),
            wrap: self.choice(Label::Wrap, str::parse)?.unwrap_or(base.rules.wrap),
            place_jokers: self.choice(Label::PlaceJokers, yes_or_no)?.unwrap_or(base.rules.place_jokers),
            extraction: self.choice(Label::Extract, str::parse)?.unwrap_or(base.rules.extraction),
            updates: self.choice(Label::Updates, updates)?.unwrap_or(base.rules.updates),
        };
        let size = self.choice(Label::Cards, str::parse)?.unwrap_or(base.size);
        let spelling = Spelling {
            spaces: self.choice(Label::Spaces, str::parse)?.unwrap_or_default(),
            umlauts: self.choice(Label::Umlauts, str::parse)?.unwrap_or_default(),
        };
        Ok(Setting { rules, size, joker_a: self.choice(Label::JokerColour, str::parse)?, spelling })
    }

    /// The field that gives the key. A plain "Deck" does so only for want of any other.
    fn key_field(&self, has_other_key: bool) -> Result<Option<&Field>, SheetError> {
        let heading = self.0.iter().take_while(|field| !matches!(field.label, Label::Place(Some(_), _)));
        let heading: Vec<_> = heading.filter(|field| !field.value.is_empty()).collect();
        let with =
            |labels: &'static [Label]| heading.iter().copied().filter(move |field| labels.contains(&field.label));
        let mut keys = with(&[Label::Passphrase, Label::Key]);
        match (keys.next(), keys.next()) {
            (Some(first), Some(second)) => Err(second.error(format!(
                "line {} gives the key already; if these are key numbers, label them Keystream",
                first.line
            ))),
            (Some(key), None) => Ok(Some(key)),
            _ => Ok(with(&[Label::StartingDeck])
                .chain(with(&[Label::Deck, Label::KeyedDeck]).filter(|_| !has_other_key))
                .next()),
        }
    }

    /// The sheet's key, if it has one.
    pub fn key(&self, setting: Setting, has_other_key: bool) -> Result<Option<Read<Key>>, SheetError> {
        let Some(field) = self.key_field(has_other_key)? else { return Ok(None) };
        let has_digits = field.value.chars().filter(char::is_ascii_digit).count() >= 18;
        let key = match field.label {
            Label::Passphrase => None,
            Label::Key if !has_digits && !is_unkeyed(&field.value) => {
                read_deck(&field.value, setting.deck_options()).ok()
            }
            _ => Some(deck(field, setting)?),
        };
        Ok(Some(match key {
            Some(deck) => Read { value: Key::Deck(deck), notices: Vec::new() },
            None => read_passphrase(&field.value, setting).map_err(|error| field.error(error))?,
        }))
    }

    /// The direction that the sheet states. Failing that, the text that comes first is the one worked from.
    fn direction(&self) -> Result<Direction, SheetError> {
        let read = |value: &str| match value.get(..2) {
            Some("en") => Ok(Direction::Encrypt),
            Some("de") => Ok(Direction::Decrypt),
            _ => Err("expected encrypt or decrypt".into()),
        };
        let texts = [Label::Plaintext, Label::Ciphertext, Label::Message];
        let starts_with_ciphertext =
            self.0.iter().map(|field| field.label).find(|label| texts.contains(label)) == Some(Label::Ciphertext);
        Ok(self.choice(Label::Mode, read)?.unwrap_or(if starts_with_ciphertext {
            Direction::Decrypt
        } else {
            Direction::Encrypt
        }))
    }

    /// The plaintext and the ciphertext. Labels that are repeated go on from each other.
    fn texts(&self, direction: Direction) -> [String; 2] {
        let [plain, cipher] = if direction == Direction::Encrypt {
            [Label::Message, Label::Answer]
        } else {
            [Label::Answer, Label::Message]
        };
        [[Label::Plaintext, plain], [Label::Ciphertext, cipher]].map(|labels| {
            let fields = self.0.iter().filter(|field| labels.contains(&field.label) && !field.value.is_empty());
            fields.map(|field| field.value.as_str()).collect::<Vec<_>>().join("\n")
        })
    }

    /// The work on the sheet, done with `key`. Whatever is `given` beside the sheet takes the place of its own.
    pub fn work(&self, key: &Key, setting: Setting, given: Given) -> Result<Read<Work>, SheetError> {
        let mut work = Work::new(if given.is_decrypting { Direction::Decrypt } else { self.direction()? });
        let [plaintext, ciphertext] = self.texts(work.direction);
        let plaintext = given.plaintext.unwrap_or(&plaintext);
        let ciphertext = given.ciphertext.unwrap_or(&ciphertext);
        let notices = work.read_message(plaintext, ciphertext, setting.spelling).map_err(SheetError)?;
        self.note(&mut work, Setting { size: key.start().size(), ..setting }, given.has_key)?;
        Ok(Read { value: work, notices })
    }

    /// Adds the sheet's outputs and decks to `work`.
    fn note(&self, work: &mut Work, setting: Setting, has_other_key: bool) -> Result<(), SheetError> {
        let key_line = self.key_field(has_other_key)?.map(|field| field.line);
        let number = |value: &str| {
            value.trim_end_matches(char::is_alphabetic).trim().parse().map_err(|_| "expected a number".into())
        };
        let (letters_done, mut round) = (self.choice(Label::LettersDone, number)?, None);
        for field in self.0.iter().filter(|field| Some(field.line) != key_line) {
            if let Label::Place(Some((phase, number)), _) = field.label {
                round = Some(Round { phase, number });
            }
            let outputs = || {
                read_outputs(&field.value, setting.size, setting.rules.suit_order).map_err(|error| field.error(error))
            };
            let deck = || match deck(field, setting)? {
                deck if deck.size() == setting.size => Ok(deck),
                deck => {
                    Err(field.error(format!("this deck has {} cards, but the key's has {}", deck.size(), setting.size)))
                }
            };
            match (field.label, round) {
                (Label::AfterLetters(number), _) | (_, Some(Round { number, .. })) if number > LETTER_LIMIT => {
                    return Err(field.error(format!("{number} is past the limit of {LETTER_LIMIT}")));
                }
                _ if field.value.is_empty() => {}
                (Label::Output | Label::Key, Some(round)) => {
                    work.round_outputs.extend(outputs()?.into_iter().map(|output| RoundOutput { round, output }))
                }
                (Label::Output | Label::Keystream, _) => work.outputs.extend(outputs()?),
                (Label::Place(_, step), Some(round)) => work.round_decks.push(RoundDeck { round, step, deck: deck()? }),
                (Label::Place(_, step), None) => {
                    work.round_decks.push(RoundDeck { round: Round::message(1), step, deck: deck()? })
                }
                (Label::AfterLetters(letters), _) => work.hold(deck()?, Some(letters)),
                (Label::KeyedDeck, _) => {
                    work.round_decks.push(RoundDeck { round: Round::KEYED, step: None, deck: deck()? })
                }
                (Label::DeckNow, _) => work.hold(deck()?, letters_done),
                (Label::StartingDeck, _) if deck()? == Deck::ordered(setting.size) => {}
                (Label::Deck, _) if is_unkeyed(&field.value) => {}
                (Label::Deck | Label::StartingDeck, _) => work.other_decks.push(deck()?),
                (Label::Passphrase, _) => return Err(field.error("the passphrase belongs above the first round")),
                _ => {}
            }
        }
        work.round_outputs.sort_by_key(|noted| noted.round);
        work.round_decks.sort_by_key(|noted| (noted.round, noted.step.is_none()));
        Ok(())
    }
}

fn is_unkeyed(value: &str) -> bool {
    ["unkeyed", "ordered", "none"].iter().any(|word| value.eq_ignore_ascii_case(word))
}

fn deck(field: &Field, setting: Setting) -> Result<Deck, SheetError> {
    if is_unkeyed(&field.value) {
        return Ok(Deck::ordered(setting.size));
    }
    // The blank lines make the deck's own errors count lines as the sheet does.
    let in_place = || "\n".repeat(field.line - 1) + &field.value;
    let read = |text: &str| read_deck(text, setting.deck_options());
    read(&field.value).map_err(|error| {
        let error = read(&in_place()).err().filter(|_| field.line < 10_000).unwrap_or(error);
        SheetError(format!("the deck at line {}: {error}", field.line))
    })
}
