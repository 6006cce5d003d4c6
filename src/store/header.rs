//! The first line of a session file, which holds its setup.

use std::num::NonZeroU8;

use jiff::Timestamp;
use jiff::tz::Offset;
use serde::{Deserialize, Serialize};

use super::error::Damage;
use super::fields::{by_name, deck_from, letters_from};
use super::puzzle::PuzzleRecord;
use crate::cipher::{Alphabet, DeckSize, Direction, Extraction, JokerOutput, Rules, SuitOrder, Wrap};
use crate::course::StartTime;
use crate::engine::{Exercise, Goal, Hands, Level, Setup};
use crate::notation::{alphabet_of_symbols, read_task, task_words};
use crate::work::Pace;

pub const FORMAT: &str = "pontifex-session";
pub const NEWEST_VERSION: u64 = 3;

#[derive(Serialize, Deserialize)]
pub struct Header {
    format: String,
    version: u64,
    started: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    utc_offset_seconds: Option<i32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    title: Option<String>,
    #[serde(with = "by_name")]
    level: Level,
    #[serde(with = "by_name")]
    hands: Hands,
    conventions: ConventionsRecord,
    deck: Vec<usize>,
    keying: String,
    goal: GoalRecord,
    inherited: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    real_cards: Option<RealCardsRecord>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    asks_keys: bool,
}

impl Header {
    pub fn of(setup: &Setup, started: StartTime) -> Self {
        Self {
            format: FORMAT.into(),
            version: oldest_version_for(setup),
            started: format!("{:.3}", started.instant),
            utc_offset_seconds: started.offset.map(Offset::seconds),
            title: setup.title.clone(),
            level: setup.level,
            hands: setup.hands,
            conventions: ConventionsRecord::of(setup.rules),
            deck: setup.deck.numbers(),
            keying: setup.rules.alphabet.spelled(&setup.keying),
            goal: GoalRecord::of(&setup.goal, setup.rules),
            inherited: setup.inherited,
            real_cards: RealCardsRecord::of(setup),
            asks_keys: setup.asks_keys,
        }
    }

    pub fn started(&self) -> Result<StartTime, Damage> {
        let instant: Timestamp = self.started.parse().map_err(|_| Damage::StartTime)?;
        let offset = self.utc_offset_seconds.map(Offset::from_seconds).transpose();
        Ok(StartTime { instant, offset: offset.map_err(|_| Damage::StartTime)? })
    }

    pub fn setup(self) -> Result<Setup, Damage> {
        let deck = deck_from(&self.deck)?;
        let rules = self.conventions.rules(deck.size())?;
        let (pace, checks_keying) = match &self.real_cards {
            Some(record) => (record.pace()?, record.checks_keying),
            // In version 1, real cards were keyed with no check.
            None => (Pace::default(), self.hands == Hands::Screen),
        };
        Ok(Setup {
            title: self.title,
            deck,
            rules,
            level: self.level,
            hands: self.hands,
            goal: self.goal.goal(rules)?,
            keying: letters_from(&self.keying, rules.alphabet)?,
            pace,
            checks_keying,
            asks_keys: self.asks_keys,
            inherited: self.inherited,
        })
    }
}

/// A session is written in the oldest version that can hold it, so that as many releases as possible open it.
fn oldest_version_for(setup: &Setup) -> u64 {
    let keys_own_deck = !setup.keying.is_empty() && !setup.deck.is_ordered();
    let has_puzzles = matches!(setup.goal, Goal::Puzzles(_));
    if ConventionsRecord::of(setup.rules).needs_version_3() {
        3
    } else if setup.hands == Hands::RealCards || has_puzzles || !setup.deck.size().is_usual() || keys_own_deck {
        2
    } else {
        1
    }
}

#[derive(Serialize, Deserialize)]
struct RealCardsRecord {
    every: u8,
    checks_keying: bool,
}

impl RealCardsRecord {
    fn of(setup: &Setup) -> Option<Self> {
        let every = match setup.pace {
            Pace::EachLetter => 1,
            Pace::FiveLetters => 5,
        };
        (setup.hands == Hands::RealCards).then_some(Self { every, checks_keying: setup.checks_keying })
    }

    fn pace(&self) -> Result<Pace, Damage> {
        match self.every {
            1 => Ok(Pace::EachLetter),
            5 => Ok(Pace::FiveLetters),
            _ => Err(Damage::Pace),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct ConventionsRecord {
    #[serde(with = "by_name")]
    suit_order: SuitOrder,
    #[serde(with = "by_name")]
    wrap: Wrap,
    place_jokers: bool,
    #[serde(with = "by_name")]
    extract: Extraction,
    updates: NonZeroU8,
    /// The symbols in order, unless they are A to Z.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    alphabet: Option<String>,
    /// Whether a joker as the output gives a key number.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    joker_gives_key: bool,
}

impl ConventionsRecord {
    fn of(rules: Rules) -> Self {
        let alphabet = rules.alphabet;
        Self {
            suit_order: rules.suit_order,
            wrap: rules.wrap,
            place_jokers: rules.place_jokers,
            extract: rules.extraction,
            updates: rules.updates,
            joker_gives_key: !rules.skips_jokers(),
            alphabet: (alphabet != Alphabet::STANDARD).then(|| alphabet.spelled(&Vec::from_iter(alphabet.letters()))),
        }
    }

    /// An earlier release would pass over a field that it does not know, and judge the moves by other rules.
    fn needs_version_3(&self) -> bool {
        self.alphabet.is_some() || self.joker_gives_key
    }

    fn rules(&self, size: DeckSize) -> Result<Rules, Damage> {
        Ok(Rules {
            size,
            alphabet: self
                .alphabet
                .as_deref()
                .map(alphabet_of_symbols)
                .transpose()?
                .unwrap_or_default(),
            suit_order: self.suit_order,
            wrap: self.wrap,
            place_jokers: self.place_jokers,
            extraction: self.extract,
            updates: self.updates,
            joker_output: if self.joker_gives_key {
                JokerOutput::Key
            } else {
                JokerOutput::Skip
            },
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum GoalRecord {
    Keying,
    Keystream,
    Encrypt(String),
    Decrypt(String),
    Exercises(Vec<ExerciseRecord>),
    Puzzles(Vec<PuzzleRecord>),
}

impl GoalRecord {
    fn of(goal: &Goal, rules: Rules) -> Self {
        match goal {
            Goal::Keying => Self::Keying,
            Goal::Keystream => Self::Keystream,
            Goal::Message(Direction::Encrypt, text) => Self::Encrypt(rules.alphabet.spelled(text)),
            Goal::Message(Direction::Decrypt, text) => Self::Decrypt(rules.alphabet.spelled(text)),
            Goal::Exercises(exercises) => {
                Self::Exercises(exercises.iter().map(|exercise| ExerciseRecord::of(exercise, rules)).collect())
            }
            Goal::Puzzles(puzzles) => {
                Self::Puzzles(puzzles.iter().map(|puzzle| PuzzleRecord::of(puzzle, rules)).collect())
            }
        }
    }

    fn goal(&self, rules: Rules) -> Result<Goal, Damage> {
        Ok(match self {
            Self::Keying => Goal::Keying,
            Self::Keystream => Goal::Keystream,
            Self::Encrypt(text) => Goal::Message(Direction::Encrypt, letters_from(text, rules.alphabet)?),
            Self::Decrypt(text) => Goal::Message(Direction::Decrypt, letters_from(text, rules.alphabet)?),
            Self::Exercises(records) => {
                let exercises = records.iter().map(|record| record.exercise(rules));
                Goal::Exercises(exercises.collect::<Result<_, _>>()?)
            }
            Self::Puzzles(records) => {
                let puzzles = records.iter().map(|record| record.puzzle(rules));
                Goal::Puzzles(puzzles.collect::<Result<_, _>>()?)
            }
        })
    }
}

#[derive(Serialize, Deserialize)]
struct ExerciseRecord {
    deck: Vec<usize>,
    tasks: Vec<String>,
}

impl ExerciseRecord {
    fn of(exercise: &Exercise, rules: Rules) -> Self {
        Self {
            deck: exercise.deck.numbers(),
            tasks: exercise.tasks().map(|task| task_words(task, rules)).collect(),
        }
    }

    fn exercise(&self, rules: Rules) -> Result<Exercise, Damage> {
        let deck = deck_from(&self.deck)?;
        let tasks: Option<Vec<_>> = self.tasks.iter().map(|words| read_task(words, rules)).collect();
        match tasks.as_deref() {
            Some([task, then @ ..]) if deck.size() == rules.size => {
                Ok(Exercise { deck, task: *task, then: then.to_vec() })
            }
            _ => Err(Damage::Exercise),
        }
    }
}
