//! The session file: a JSON header, then one JSON event to a line. `docs/formats.md` describes it.

use std::io::Read;
use std::num::NonZeroU8;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use serde_json::Deserializer;

use super::StoreError;
use super::event::{EventRecord, write_event};
use super::puzzle::PuzzleRecord;
use crate::cipher::{Conventions, Deck, DeckSize, Direction, Keystream, Letter};
use crate::engine::{Exercise, Goal, Hands, Setup, Trainer, read_task, task_words};
use crate::notation::{ReadError, decode, printable, read_letters, spelled};
use crate::work::Pace;

const FORMAT: &str = "pontifex-session";
/// A session that has nothing new in it is still written as version 1, which every release opens.
const NEWEST_VERSION: u64 = 2;
/// Room for the longest message many times over.
const SIZE_LIMIT: usize = 32 << 20;

/// A session as read from a file. Every verdict in it was worked out afresh.
#[derive(Clone, Debug)]
pub struct Saved {
    pub trainer: Trainer,
    pub started: Timestamp,
    /// The file ended part way through an event, which was never answered.
    pub torn: bool,
}

impl Saved {
    pub fn notice(&self) -> Option<String> {
        self.torn
            .then(|| "the session's last write was cut short; every move that was answered is recovered".into())
    }
}

/// What every version's header starts with.
#[derive(Deserialize)]
struct Stamp {
    format: String,
    version: u64,
}

#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u64,
    started: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    title: Option<String>,
    level: String,
    hands: String,
    conventions: Rules,
    deck: Vec<usize>,
    keying: String,
    goal: GoalRecord,
    inherited: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    real_cards: Option<RealCardsRecord>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    asks_keys: bool,
}

#[derive(Serialize, Deserialize)]
struct RealCardsRecord {
    every: u8,
    checks_keying: bool,
}

#[derive(Serialize, Deserialize)]
struct Rules {
    suit_order: String,
    wrap: String,
    place_jokers: bool,
    extract: String,
    updates: NonZeroU8,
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

#[derive(Serialize, Deserialize)]
struct ExerciseRecord {
    deck: Vec<usize>,
    tasks: Vec<String>,
}

pub(super) fn json_line(record: &impl Serialize) -> String {
    serde_json::to_string(record).expect("records hold only strings and numbers") + "\n"
}

fn needs_version_2(trainer: &Trainer) -> bool {
    let Setup { deck, keying, goal, .. } = trainer.setup();
    let keys_own_deck = !keying.is_empty() && *deck != Deck::ordered(deck.size());
    trainer.has_real_cards() || matches!(goal, Goal::Puzzles(_)) || !deck.size().is_usual() || keys_own_deck
}

/// The whole file for a session.
pub fn write_session(trainer: &Trainer, started: Timestamp) -> String {
    let Setup {
        title,
        deck,
        rules,
        level,
        hands,
        keying,
        goal,
        pace,
        checks_keying,
        asks_keys,
        inherited,
    } = trainer.setup();
    let every = if *pace == Pace::FiveLetters { 5 } else { 1 };
    let real_cards = trainer
        .has_real_cards()
        .then_some(RealCardsRecord { every, checks_keying: *checks_keying });
    let exercise = |exercise: &Exercise| ExerciseRecord {
        deck: exercise.deck.numbers(),
        tasks: exercise.tasks().map(|task| task_words(task, rules.suit_order)).collect(),
    };
    let header = json_line(&Header {
        format: FORMAT.into(),
        version: if needs_version_2(trainer) { 2 } else { 1 },
        asks_keys: *asks_keys,
        real_cards,
        started: format!("{started:.3}"),
        title: title.clone(),
        level: level.to_string(),
        hands: hands.to_string(),
        conventions: Rules {
            suit_order: rules.suit_order.to_string(),
            wrap: rules.wrap.to_string(),
            place_jokers: rules.place_jokers,
            extract: rules.extraction.to_string(),
            updates: rules.updates,
        },
        deck: deck.numbers(),
        keying: spelled(keying),
        inherited: *inherited,
        goal: match goal {
            Goal::Keying => GoalRecord::Keying,
            Goal::Keystream => GoalRecord::Keystream,
            Goal::Message(Direction::Encrypt, text) => GoalRecord::Encrypt(spelled(text)),
            Goal::Message(Direction::Decrypt, text) => GoalRecord::Decrypt(spelled(text)),
            Goal::Puzzles(puzzles) => GoalRecord::Puzzles(puzzles.iter().map(PuzzleRecord::of).collect()),
            Goal::Exercises(exercises) => GoalRecord::Exercises(exercises.iter().map(exercise).collect()),
        },
    });
    trainer
        .log()
        .iter()
        .fold(header, |file, entry| file + &write_event(entry.event, rules.suit_order))
}

pub fn read_bytes(source: impl Read) -> Result<Vec<u8>, StoreError> {
    let mut bytes = Vec::new();
    source.take(SIZE_LIMIT as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > SIZE_LIMIT {
        Err(ReadError::TooLarge(SIZE_LIMIT).into())
    } else {
        Ok(bytes)
    }
}

pub fn read_session(source: impl Read) -> Result<Saved, StoreError> {
    parse(&read_bytes(source)?)
}

pub fn parse(bytes: &[u8]) -> Result<Saved, StoreError> {
    // A power cut can leave zeros where the last write should be. One zero may be half of a UTF-16 character.
    let zeros = Some(bytes.iter().rev().take_while(|&&byte| byte == 0).count()).filter(|&zeros| zeros > 1);
    let text = decode(&bytes[..bytes.len() - zeros.unwrap_or(0)]).map_err(|_| StoreError::NotASession)?;
    let damaged = |offset: usize, cause: String| {
        let start = text.len() - text[offset..].trim_start().len();
        let cause = cause
            .split(" at line ")
            .next()
            .unwrap_or_default()
            .chars()
            .take(100)
            .collect::<String>();
        StoreError::Damaged {
            line: text[..start].matches('\n').count() + 1,
            cause: printable(&cause),
        }
    };
    match Deserializer::from_str(&text).into_iter::<Stamp>().next() {
        Some(Ok(stamp)) if stamp.format == FORMAT && stamp.version > NEWEST_VERSION => {
            return Err(StoreError::Newer(stamp.version));
        }
        Some(Ok(stamp)) if stamp.format == FORMAT && stamp.version > 0 => {}
        _ => return Err(StoreError::NotASession),
    }
    let mut headers = Deserializer::from_str(&text).into_iter::<Header>();
    let header = headers
        .next()
        .ok_or(StoreError::NotASession)?
        .map_err(|error| damaged(0, error.to_string()))?;
    let started = header
        .started
        .parse()
        .map_err(|_| damaged(0, "the start is not a time".into()))?;
    let mut trainer = Trainer::new(header.setup().map_err(|cause| damaged(0, cause))?);

    let body = headers.byte_offset();
    let mut records = Deserializer::from_str(&text[body..]).into_iter::<EventRecord>();
    loop {
        let offset = body + records.byte_offset();
        let cause = match records.next() {
            None => return Ok(Saved { trainer, started, torn: zeros.is_some() }),
            Some(Err(error)) if error.is_eof() && !text[offset..].trim().contains('\n') => {
                return Ok(Saved { trainer, started, torn: true });
            }
            Some(Err(error)) => error.to_string(),
            Some(Ok(record)) => match record.replay(&mut trainer) {
                Ok(()) => continue,
                Err(cause) => cause,
            },
        };
        return Err(damaged(offset, cause));
    }
}

pub(super) fn deck_from(numbers: &[usize]) -> Result<Deck, String> {
    let size: DeckSize = numbers.len().to_string().parse()?;
    Deck::sized_from_numbers(size, numbers).map_err(|error| error.to_string())
}

fn letters_from(text: &str) -> Result<Vec<Letter>, String> {
    let letters = read_letters(text).map_err(|error| error.to_string())?;
    if letters.notices.is_empty() {
        Ok(letters.value)
    } else {
        Err("expected only the letters A to Z".into())
    }
}

impl Header {
    fn setup(self) -> Result<Setup, String> {
        let rules = Conventions {
            suit_order: self.conventions.suit_order.parse()?,
            wrap: self.conventions.wrap.parse()?,
            place_jokers: self.conventions.place_jokers,
            extraction: self.conventions.extract.parse()?,
            updates: self.conventions.updates,
        };
        let deck = deck_from(&self.deck)?;
        let exercise = |record: &ExerciseRecord| {
            let tasks = record.tasks.iter().map(|words| read_task(words, deck.size(), rules.suit_order));
            match (tasks.collect::<Option<Vec<_>>>().as_deref(), deck_from(&record.deck)?) {
                (Some([task, then @ ..]), own) if own.size() == deck.size() => {
                    Ok(Exercise { deck: own, task: *task, then: then.to_vec() })
                }
                _ => Err("an exercise has no task that fits the deck".to_owned()),
            }
        };
        let goal = match &self.goal {
            GoalRecord::Keying => Goal::Keying,
            GoalRecord::Keystream => Goal::Keystream,
            GoalRecord::Encrypt(text) => Goal::Message(Direction::Encrypt, letters_from(text)?),
            GoalRecord::Decrypt(text) => Goal::Message(Direction::Decrypt, letters_from(text)?),
            GoalRecord::Puzzles(records) => Goal::Puzzles(
                records
                    .iter()
                    .map(|record| record.puzzle(deck.size(), rules))
                    .collect::<Result<_, _>>()?,
            ),
            GoalRecord::Exercises(records) => Goal::Exercises(records.iter().map(exercise).collect::<Result<_, _>>()?),
        };
        let (level, hands, keying) = (self.level.parse()?, self.hands.parse()?, letters_from(&self.keying)?);
        let mut setup = Setup {
            title: self.title,
            level,
            hands,
            keying,
            ..Setup::new(deck, rules, goal)
        };
        Keystream::new(setup.key().deck(rules), rules)
            .check_supply()
            .map_err(|error| error.to_string())?;
        setup.inherited = self.inherited;
        setup.asks_keys = self.asks_keys;
        match self.real_cards {
            Some(record) => {
                setup.pace = record.every.to_string().parse()?;
                setup.checks_keying = record.checks_keying;
            }
            None => setup.checks_keying = hands == Hands::Screen,
        }
        Ok(setup)
    }
}
