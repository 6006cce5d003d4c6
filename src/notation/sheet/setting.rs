//! The conventions that a key, a deck or a text is read under, and the lines of a sheet that state them.

use std::num::NonZeroU8;

use super::error::{ChoiceError, SheetError};
use super::fields::Fields;
use super::label::Label;
use crate::cipher::{Conventions, Deck, DeckSize};
use crate::notation::{Colour, DeckOptions};
use crate::work::{Key, Spelling};

/// A deck is played through the letters that are skipped, which takes about a tenth of a second for this many.
const SKIP_LIMIT: usize = 1_000_000;

/// Everything that the reading of keys, decks and texts depends on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Setting {
    pub rules: Conventions,
    /// None if nobody has said.
    pub size: Option<DeckSize>,
    pub joker_a: Option<Colour>,
    pub spelling: Spelling,
    /// How many letters the keyed deck has given before this message.
    pub skipped: usize,
}

impl Setting {
    /// What a sheet with this key must say. A deck has had its jokers placed already.
    pub fn of(key: &Key, rules: Conventions) -> Self {
        let place_jokers = rules.place_jokers && !key.letters().is_empty();
        let rules = Conventions { place_jokers, ..rules };
        Self { rules, ..Self::default() }.for_key(key)
    }

    /// The same, for reading decks and cards that belong with this key.
    #[must_use]
    pub fn for_key(self, key: &Key) -> Self {
        Self { size: Some(key.start().size()), ..self }
    }

    pub fn size(self) -> DeckSize {
        self.size.unwrap_or_default()
    }

    pub fn ordered_deck(self) -> Deck {
        Deck::ordered(self.size())
    }

    pub fn deck_options(self) -> DeckOptions {
        DeckOptions {
            suit_order: self.rules.suit_order,
            joker_a: self.joker_a,
            size: self.size,
        }
    }

    /// The lines that tell a sheet's reader of this setting. The usual one needs none.
    pub fn lines(self) -> Vec<String> {
        let usual = Self::default().all_lines();
        self.all_lines().into_iter().filter(|line| !usual.contains(line)).collect()
    }

    fn all_lines(self) -> [String; 6] {
        let rules = self.rules;
        [
            format!("Cards: {}", self.size()),
            format!("Suit order: {}", rules.suit_order),
            format!("Wrap: {}", rules.wrap),
            format!("Place jokers: {}", if rules.place_jokers { "yes" } else { "no" }),
            format!("Extract: {}", rules.extraction),
            format!("Updates: {}", rules.updates),
        ]
    }

    /// The usual setting, with whatever a sheet changes.
    pub(super) fn stated_in(fields: &Fields) -> Result<Self, SheetError> {
        let rules = Conventions {
            suit_order: fields
                .choice(Label::SuitOrder, |value| value.replace([' ', ','], "").parse())?
                .unwrap_or_default(),
            wrap: fields.choice(Label::Wrap, str::parse)?.unwrap_or_default(),
            place_jokers: fields.choice(Label::PlaceJokers, yes_or_no)?.unwrap_or_default(),
            extraction: fields.choice(Label::Extract, str::parse)?.unwrap_or_default(),
            updates: fields.choice(Label::Updates, read_updates)?.unwrap_or(NonZeroU8::MIN),
        };
        let spelling = Spelling {
            spaces: fields.choice(Label::Spaces, str::parse)?.unwrap_or_default(),
            umlauts: fields.choice(Label::Umlauts, str::parse)?.unwrap_or_default(),
        };
        Ok(Self {
            rules,
            size: fields.choice(Label::Cards, |value| without_unit(value).parse())?,
            joker_a: fields.choice(Label::JokerColour, str::parse)?,
            spelling,
            skipped: fields.choice(Label::Skip, read_letter_count)?.unwrap_or_default(),
        })
    }
}

fn yes_or_no(value: &str) -> Result<bool, ChoiceError> {
    match value {
        "yes" | "true" | "on" => Ok(true),
        "no" | "false" | "off" => Ok(false),
        _ => Err(ChoiceError::YesOrNo),
    }
}

fn read_updates(value: &str) -> Result<NonZeroU8, ChoiceError> {
    value.parse().map_err(|_| ChoiceError::Updates)
}

/// `10`, or `10 letters`.
pub fn read_letter_count(value: &str) -> Result<usize, ChoiceError> {
    // So many groups or rounds are not so many letters.
    let has_other_unit = ["group", "block", "round", "word"].iter().any(|unit| value.contains(unit));
    match without_unit(value).parse() {
        Ok(count) if count <= SKIP_LIMIT && !has_other_unit => Ok(count),
        _ => Err(ChoiceError::LetterCount { limit: SKIP_LIMIT }),
    }
}

fn without_unit(value: &str) -> &str {
    value.trim().trim_end_matches(char::is_alphabetic).trim()
}
