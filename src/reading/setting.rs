//! The conventions that a file states, such as `Wrap: swap`. They are read first, since all else is read under them.

use std::fmt::Display;
use std::num::NonZeroU8;
use std::ops::Range;

use super::label::{Choice, Documented};
use super::page::{Gap, Page, excerpt};
use super::pieces::{Piece, Pieces};
use super::verbatim::Content;
use crate::cipher::{Alphabet, Direction, JokerOutput, Rules, Step};
use crate::notation::{AlphabetError, Colour, Setting, read_alphabet, read_letter_count};
use crate::work::Spelling;

/// Why the conventions that a file states cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum SettingError {
    #[error("line {line}: line {first_line} says otherwise; keep one of the two")]
    Contradiction { line: usize, first_line: usize },
    #[error("line {line}: cannot use \"{value}\"; {expected}")]
    Unusable { line: usize, value: String, expected: String },
}

/// One line that sets something.
#[derive(Clone, Debug)]
pub struct Statement {
    /// None for the colour of joker A, which has the label of a step.
    choice: Option<Choice>,
    pub tokens: Range<usize>,
    line: usize,
    /// In lower case, but for an alphabet.
    value: String,
}

#[derive(Clone, Debug, Default)]
pub struct Statements(pub Vec<Statement>);

impl Statements {
    pub fn of(page: &Page, pieces: &Pieces) -> Self {
        Self(pieces.0.iter().filter_map(|piece| Statement::of(page, piece)).collect())
    }

    /// The usual setting, with whatever the file changes.
    pub fn setting(&self) -> Result<Setting, SettingError> {
        let rules = Rules {
            suit_order: self
                .read(Choice::SuitOrder, |value| suit_initials(value).parse())?
                .unwrap_or_default(),
            wrap: self.read(Choice::Wrap, str::parse)?.unwrap_or_default(),
            place_jokers: self.read(Choice::PlaceJokers, yes_or_no)?.unwrap_or_default(),
            extraction: self.read(Choice::Extract, str::parse)?.unwrap_or_default(),
            updates: self.read(Choice::Updates, read_updates)?.unwrap_or(NonZeroU8::MIN),
            alphabet: self.read(Choice::Alphabet, read_stated_alphabet)?.unwrap_or_default(),
            joker_output: self.read(Choice::JokerOutput, str::parse)?.unwrap_or_default(),
            ..Rules::default()
        };
        let spelling = Spelling {
            spaces: self.read(Choice::Spaces, str::parse)?.unwrap_or_default(),
            umlauts: self.read(Choice::Umlauts, str::parse)?.unwrap_or_default(),
        };
        // It is refused here with the rest, though only a deck in hand has a use for it.
        self.read(Choice::LettersDone, read_letter_count)?;
        let size = self.read(Choice::Cards, |value| value.trim_end_matches("cards").trim().parse())?;
        let setting = Setting {
            rules,
            is_size_known: false,
            joker_a: self.read(None, str::parse)?,
            spelling,
            skipped: self.read(Choice::Skip, read_letter_count)?.unwrap_or_default(),
        };
        Ok(setting.with_size(size))
    }

    pub fn letters_done(&self) -> Option<usize> {
        self.read(Choice::LettersDone, read_letter_count).ok()?
    }

    /// The direction that is stated last before this token, or else first after it. Each message may have its own.
    pub fn direction_at(&self, token: usize) -> Option<Direction> {
        let mut modes = self.0.iter().filter(|own| own.choice == Some(Choice::Mode));
        let nearest = modes.clone().rfind(|own| own.tokens.start < token).or(modes.next())?;
        direction_of(&nearest.value)
    }

    fn read<T: PartialEq, E: Display>(
        &self,
        choice: impl Into<Option<Choice>>,
        read: impl Fn(&str) -> Result<T, E>,
    ) -> Result<Option<T>, SettingError> {
        let choice = choice.into();
        let mut first = None;
        for Statement { line, value, .. } in self.0.iter().filter(|own| own.choice == choice) {
            let line = *line;
            let own = read(value).map_err(|expected| SettingError::Unusable {
                line,
                value: excerpt(value),
                expected: expected.to_string(),
            })?;
            match &first {
                Some((first_line, stated)) if *stated != own => {
                    return Err(SettingError::Contradiction { line, first_line: *first_line });
                }
                Some(_) => {}
                None => first = Some((line, own)),
            }
        }
        Ok(first.map(|(_, stated)| stated))
    }
}

impl Statement {
    fn of(page: &Page, piece: &Piece) -> Option<Self> {
        let mut tokens = piece.tokens.clone();
        let line = page[tokens.start].line;
        let is_whole_line = page.gap_around(&tokens) >= Gap::Line && !piece.is_label;
        let choice = match piece.label.documented {
            Some(Documented::Choice(choice)) => Some(choice),
            _ if piece.label.place().step == Some(Step::JokerA) => None,
            _ if is_whole_line && ["encrypting", "decrypting"].contains(&&*page.slice(&tokens).to_lowercase()) => {
                Some(Choice::Mode)
            }
            _ => return None,
        };
        // The suits may have commas between them.
        while choice == Some(Choice::SuitOrder)
            && tokens.len() < 4
            && page.before(tokens.end).trim() == ","
            && tokens.end < page.len()
        {
            tokens.end += 1;
        }
        let value = match choice {
            Some(Choice::Alphabet) => page.slice(&tokens).to_owned(),
            _ => page.slice(&tokens).to_lowercase(),
        };
        // These labels are also used for other things, such as `Cards: 4C 10S` and `Mode: by hand`.
        let is_statement = match choice {
            None => value.parse::<Colour>().is_ok(),
            Some(Choice::Mode) => direction_of(&value).is_some(),
            Some(Choice::Cards) => {
                let is_one_number = value.trim_end_matches("cards").trim().parse::<usize>().is_ok();
                is_one_number && page[piece.label.tokens.start].line == line
            }
            Some(Choice::Alphabet) => page[tokens.start].verbatim == Some(Content::Alphabet),
            Some(Choice::JokerOutput) => value.parse::<JokerOutput>().is_ok(),
            Some(_) => true,
        };
        is_statement.then_some(Self { choice, line, tokens, value })
    }
}

/// Two letters are enough, so that `encrypting`, `encipher` and `decode` are all understood.
fn direction_of(value: &str) -> Option<Direction> {
    match value.get(..2)? {
        "en" => Some(Direction::Encrypt),
        "de" => Some(Direction::Decrypt),
        _ => None,
    }
}

/// `CDHS` for `c d h s`, for `clubs, diamonds, hearts, spades` and for `bridge`.
fn suit_initials(value: &str) -> String {
    let words: Vec<_> = value
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .collect();
    match words[..] {
        ["bridge", ..] => "cdhs".into(),
        [_, _, _, _] => words.iter().filter_map(|word| word.chars().next()).collect(),
        _ => words.concat(),
    }
}

fn read_stated_alphabet(value: &str) -> Result<Alphabet, AlphabetError> {
    let unquoted = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    Ok(read_alphabet(unquoted.unwrap_or(value))?.value)
}

fn yes_or_no(value: &str) -> Result<bool, &'static str> {
    match value {
        "yes" | "true" | "on" => Ok(true),
        "no" | "false" | "off" => Ok(false),
        _ => Err("expected yes or no"),
    }
}

fn read_updates(value: &str) -> Result<NonZeroU8, &'static str> {
    value.parse().map_err(|_| "expected 1 to 255")
}
