//! The messages of a file as they are put together, and the role that each token has been given.

use super::keys::KeyOption;
use super::passes::Passes;
use super::question::Question;
use super::role::{Assumption, Role};
use super::run::{Item, Run};
use super::scan::Scan;
use crate::cipher::{Direction, Keystream, Letter, Rules};
use crate::work::{Key, LoneStep, Quantity, Work};

/// What the second stage has made of a file so far.
pub struct Assignment<'a> {
    pub scan: &'a Scan,
    pub passes: Passes<'a>,
    /// The role of each token that has one.
    pub roles: Vec<Option<Role>>,
    /// In the order of the file.
    pub messages: Vec<Message<'a>>,
    pub questions: Vec<Question>,
    pub notices: Vec<String>,
}

impl<'a> Assignment<'a> {
    pub fn is_free(&self, run: &Run) -> bool {
        run.tokens.iter().all(|&token| self.roles[token].is_none())
    }

    pub fn give(&mut self, tokens: &[usize], role: impl Into<Option<Role>>) {
        let role = role.into();
        tokens.iter().for_each(|&token| self.roles[token] = role);
    }

    pub fn give_run(&mut self, run: &Run, role: Role) {
        self.give(&run.tokens, role);
        self.give(&run.totals, Role::Remark);
    }

    pub fn add(&mut self, message: Message<'a>) {
        let place = self.messages.partition_point(|other| other.start <= message.start);
        self.messages.insert(place, message);
    }

    /// The index of the message that a run belongs with by its place: the last to start before it, or else the first.
    pub fn owner(&self, run: &Run) -> usize {
        self.messages
            .partition_point(|message| message.start <= run.first())
            .saturating_sub(1)
    }
}

/// A plaintext or a ciphertext, which may be in several parts.
#[derive(Clone, Default)]
pub struct Text<'a> {
    pub parts: Vec<TextPart<'a>>,
    /// As it was written, since its spaces and umlauts may count.
    pub source: String,
    pub letters: Vec<Letter>,
}

#[derive(Clone)]
pub struct TextPart<'a> {
    /// The run that it starts in.
    pub run: &'a Run,
    pub tokens: Vec<usize>,
    /// How many letters of the text come before it.
    pub offset: usize,
}

impl<'a> Text<'a> {
    pub fn first_run(&self) -> Option<&'a Run> {
        self.parts.first().map(|part| part.run)
    }
}

/// One quantity, such as the sums, from one run or from several that go on from each other.
#[derive(Clone)]
pub struct Strand<'a> {
    pub quantity: Quantity,
    pub first: &'a Run,
    pub last: &'a Run,
    /// Their letters count from the start of the message.
    pub items: Vec<Item>,
}

#[derive(Clone)]
pub struct ChosenKey<'a> {
    pub option: KeyOption<'a>,
    /// After any letters that are skipped.
    pub key: Key,
    /// What it gives from the message's first letter.
    pub stream: Keystream,
    /// As it was written.
    pub text: String,
}

#[derive(Clone)]
pub struct Message<'a> {
    /// The first token that is its own.
    pub start: usize,
    pub key: Option<ChosenKey<'a>>,
    pub plaintext: Text<'a>,
    pub ciphertext: Text<'a>,
    pub strands: Vec<Strand<'a>>,
    /// The direction and the decks. The texts and the keystream are added last.
    pub work: Work,
    pub lone_steps: Vec<LoneStep>,
    pub assumptions: Vec<Assumption>,
}

impl<'a> Message<'a> {
    pub fn new(start: usize, rules: Rules) -> Self {
        Self {
            start,
            key: None,
            plaintext: Text::default(),
            ciphertext: Text::default(),
            strands: Vec::new(),
            work: Work::new(Direction::Encrypt, rules),
            lone_steps: Vec::new(),
            assumptions: Vec::new(),
        }
    }

    /// The run that says its key, if one does.
    pub fn key_run(&self) -> Option<&'a Run> {
        self.key.as_ref()?.option.run
    }

    /// How many letters its longer text has.
    pub fn len(&self) -> usize {
        self.plaintext.letters.len().max(self.ciphertext.letters.len())
    }

    pub fn right_keys(&self, count: usize) -> Vec<Letter> {
        self.key.iter().flat_map(|chosen| chosen.stream.clone()).take(count).collect()
    }

    /// The key numbers that turn the plaintext, with its padding, into the ciphertext.
    pub fn implied_keys(&self) -> Vec<Letter> {
        let alphabet = self.work.rules.alphabet;
        let pairs = alphabet
            .padded(self.plaintext.letters.clone())
            .into_iter()
            .zip(&self.ciphertext.letters);
        pairs
            .map(|(plain, &cipher)| alphabet.key_between(Direction::Encrypt, plain, cipher))
            .collect()
    }

    /// What the plaintext and the ciphertext are in the sums, in that order.
    pub fn quantities_of_texts(&self) -> [Quantity; 2] {
        match self.work.direction {
            Direction::Encrypt => [Quantity::Text, Quantity::Result],
            Direction::Decrypt => [Quantity::Result, Quantity::Text],
        }
    }
}
