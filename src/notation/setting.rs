//! The conventions that a key, a deck or a text is read under, and the lines in which a sheet is written.

use crate::cipher::{DeckSize, Rules};
use crate::notation::{Colour, DeckOptions, alphabet_words};
use crate::work::{Key, Spelling};

/// A deck is played through the letters that are skipped, which for this many takes seconds under the slowest rules.
const SKIP_LIMIT: usize = 1_000_000;
/// The column at which the values start, in a sheet that we write.
const LABEL_WIDTH: usize = 15;

/// Everything that the reading of keys, decks and texts depends on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Setting {
    pub rules: Rules,
    /// Whether the size in the rules has been stated or seen. If not, a deck may have either of the usual sizes.
    pub is_size_known: bool,
    pub joker_a: Option<Colour>,
    pub spelling: Spelling,
    /// How many letters the keyed deck has given before this message.
    pub skipped: usize,
}

impl Setting {
    /// What a sheet with this key must say. A deck has had its jokers placed already.
    pub fn of(key: &Key, rules: Rules) -> Self {
        let place_jokers = rules.place_jokers && !key.letters().is_empty();
        let rules = Rules { place_jokers, ..rules };
        Self { rules, ..Self::default() }.for_key(key)
    }

    /// The same, for reading decks and cards that belong with this key.
    #[must_use]
    pub fn for_key(self, key: &Key) -> Self {
        self.with_size(Some(key.start().size()))
    }

    /// The same with this size of deck, or as it is if none is given.
    #[must_use]
    pub fn with_size(self, size: Option<DeckSize>) -> Self {
        let Some(size) = size else { return self };
        Self {
            rules: Rules { size, ..self.rules },
            is_size_known: true,
            ..self
        }
    }

    pub fn known_size(self) -> Option<DeckSize> {
        self.is_size_known.then_some(self.rules.size)
    }

    pub fn deck_options(self) -> DeckOptions {
        DeckOptions {
            suit_order: self.rules.suit_order,
            joker_a: self.joker_a,
            size: self.known_size(),
            lines_above: 0,
        }
    }

    /// The lines that tell a sheet's reader of this setting. The usual one needs none.
    pub fn lines(self) -> Vec<String> {
        let usual = Self::default().all_lines();
        self.all_lines().into_iter().filter(|line| !usual.contains(line)).collect()
    }

    fn all_lines(self) -> [String; 10] {
        let rules = self.rules;
        [
            format!("Cards: {}", rules.size),
            format!("Alphabet: {}", alphabet_words(rules.alphabet)),
            format!("Suit order: {}", rules.suit_order),
            format!("Wrap: {}", rules.wrap),
            format!("Place jokers: {}", if rules.place_jokers { "yes" } else { "no" }),
            format!("Extract: {}", rules.extraction),
            format!("Joker output: {}", rules.joker_output),
            format!("Updates: {}", rules.updates),
            format!("Spaces: {}", self.spelling.spaces),
            format!("Umlauts: {}", self.spelling.umlauts),
        ]
    }
}

/// A line of a sheet, with a value of several lines kept in one column.
pub fn labelled(label: &str, value: &str) -> String {
    let indented = value.replace('\n', &format!("\n{:LABEL_WIDTH$}", ""));
    format!("{label:<LABEL_WIDTH$}{indented}").trim_end().into()
}

#[derive(Debug, thiserror::Error)]
#[error("expected a number of letters, up to {SKIP_LIMIT}")]
pub struct NotALetterCount;

/// `10`, or `10 letters`.
pub fn read_letter_count(value: &str) -> Result<usize, NotALetterCount> {
    // So many groups or rounds are not so many letters.
    let has_other_unit = ["group", "block", "round", "word"].iter().any(|unit| value.contains(unit));
    match without_unit(value).parse() {
        Ok(count) if count <= SKIP_LIMIT && !has_other_unit => Ok(count),
        _ => Err(NotALetterCount),
    }
}

fn without_unit(value: &str) -> &str {
    value.trim().trim_end_matches(char::is_alphabetic).trim()
}
