//! What a session starts from.

use super::Puzzle;
use crate::cipher::{Alphabet, Deck, DeckStep, Direction, Joker, Letter, Rules, named};
use crate::notation::{Read, Setting, TooLong, alphabet_in_a_sentence, read_plaintext};
use crate::work::{Key, Pace, Passphrase, Spellings, Task};

/// How much the trainer says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    /// Names each step, and shows values and positions.
    #[default]
    Guided,
    /// Checks each move, and gives nothing away beforehand.
    Practice,
    /// Lets wrong moves stand, and says nothing until the end.
    Exam,
}
named!(Level { Guided = "guided", Practice = "practice", Exam = "exam" });

/// Where the cards are moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Hands {
    #[default]
    Screen,
    /// The learner holds a real deck and reports only outputs and letters.
    RealCards,
}
named!(Hands { Screen = "screen", RealCards = "real-cards" });

/// A deck laid out for one or more tasks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exercise {
    pub deck: Deck,
    pub task: Task,
    /// Tasks that the learner must know to come next.
    pub then: Vec<Task>,
}

impl Exercise {
    /// The steps as far as the output, of which only the first is named.
    pub fn whole_round(deck: Deck) -> Self {
        let [task, rest @ ..] = DeckStep::UPDATE.map(Task::Deck);
        Self { deck, task, then: [&rest[..], &[Task::Output]].concat() }
    }

    /// Finding the output card, and then knowing what follows from it.
    pub fn output(deck: Deck, rules: Rules) -> Self {
        let card = rules.output(&deck);
        let next = if rules.key(card).is_none() {
            Task::Deck(DeckStep::Joker(Joker::A))
        } else {
            Task::Key(card)
        };
        Self { deck, task: Task::Output, then: vec![next] }
    }

    pub fn tasks(&self) -> impl Iterator<Item = Task> {
        std::iter::once(self.task).chain(self.then.iter().copied())
    }
}

/// What is done once the deck is keyed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Nothing more.
    Keying,
    Keystream,
    Message(Direction, Vec<Letter>),
    Exercises(Vec<Exercise>),
    Puzzles(Vec<Puzzle>),
}

/// Why a text cannot be a session's message.
#[derive(Debug, thiserror::Error)]
pub enum MessageError {
    #[error("the message is too long: {0}")]
    TooLong(TooLong),
    #[error("the message has no letters; only {} can be enciphered, so spell the rest out", alphabet_in_a_sentence(*.0))]
    NoLetters(Alphabet),
}

impl Goal {
    pub fn message(direction: Direction, text: &str, setting: Setting) -> Result<Read<Self>, MessageError> {
        let Read { value, notices } = Self::letters(direction, text, setting)?;
        Ok(Read { value: Self::Message(direction, value), notices })
    }

    /// A message as the learner typed it, padded if it is to be encrypted.
    pub fn letters(direction: Direction, text: &str, setting: Setting) -> Result<Read<Vec<Letter>>, MessageError> {
        let alphabet = setting.rules.alphabet;
        let spelling = setting.spelling.for_text_of(direction);
        let mut read = read_plaintext(text, spelling, alphabet).map_err(MessageError::TooLong)?;
        if read.value.is_empty() {
            return Err(MessageError::NoLetters(alphabet));
        }
        if direction == Direction::Encrypt {
            read.value = alphabet.padded(read.value);
        }
        Ok(read)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setup {
    /// The name of an example, or what a lesson, drill or the like is known by.
    pub title: Option<String>,
    pub deck: Deck,
    pub rules: Rules,
    pub level: Level,
    pub hands: Hands,
    /// The passphrase still to be keyed in by hand.
    pub keying: Vec<Letter>,
    pub goal: Goal,
    /// With real cards, how often the learner starts out reporting.
    pub pace: Pace,
    /// With real cards, whether keying is reported as it goes. In a session of format 1 it is not.
    pub checks_keying: bool,
    /// Whether a guided session has the learner work out each key number, instead of showing it.
    pub asks_keys: bool,
    /// How many of the first events were copied from another session, and so say nothing new about the learner.
    pub inherited: usize,
}

impl Setup {
    /// A guided session on screen, from a deck that is ready.
    pub fn new(deck: Deck, rules: Rules, goal: Goal) -> Self {
        Self {
            title: None,
            deck,
            rules: rules.for_deck(&deck),
            level: Level::Guided,
            hands: Hands::Screen,
            keying: Vec::new(),
            goal,
            pace: Pace::default(),
            checks_keying: true,
            asks_keys: false,
            inherited: 0,
        }
    }

    /// As [`Setup::new`], but a passphrase is left for the learner to key in.
    pub fn keyed_by_hand(key: &Key, rules: Rules, goal: Goal) -> Self {
        Self {
            keying: key.letters().to_vec(),
            ..Self::new(key.start(), rules, goal)
        }
    }

    /// The key that the learner starts from.
    pub fn key(&self) -> Key {
        if self.keying.is_empty() {
            return Key::Deck(self.deck);
        }
        Key::Passphrase(Box::new(Spellings::fixed(self.passphrase())), self.deck)
    }

    /// What is keyed by hand. A session does not keep the gaps between its words.
    pub fn passphrase(&self) -> Passphrase {
        Passphrase { letters: self.keying.clone(), gaps: Vec::new() }
    }
}
