//! The figures that someone wrote on the way to their letters, and steps that they want checked alone.

use super::{Key, Output, Work};
use crate::cipher::{Card, Deck, DeckStep, Letter, Rules};

/// Everything that is handed in to be checked.
#[derive(Clone, Debug)]
pub struct Paper {
    /// Without a key, only sums and lone steps can be checked.
    pub key: Option<Key>,
    pub work: Work,
    pub cells: Vec<Cell>,
    pub lone_steps: Vec<LoneStep>,
}

impl Paper {
    pub fn new(key: Option<Key>, mut work: Work) -> Self {
        if let Some(key) = &key {
            work.rules = key.rules(work.rules);
        }
        Self { key, work, cells: Vec::new(), lone_steps: Vec::new() }
    }

    /// Whether there are sums to check from the keystream that was written down.
    pub fn has_sums(&self) -> bool {
        let has_results = !self.work.written().is_empty() || self.cells.iter().any(Cell::is_of_a_sum);
        !self.work.outputs.is_empty() && !self.work.text().is_empty() && has_results
    }

    /// Whether it has no key, and has work that means nothing without one.
    pub fn lacks_key(&self) -> bool {
        // A lone step brings its own deck, and a sum its own key number. Decks and rounds' outputs need the key.
        let is_only_steps = self.work.is_empty() && self.cells.is_empty() && !self.lone_steps.is_empty();
        let is_only_sums = self.has_sums() && !self.work.has_decks() && self.work.round_outputs.is_empty();
        self.key.is_none() && !is_only_steps && !is_only_sums
    }
}

/// What a figure in a table of working stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// The letter that is worked from.
    Text,
    /// The key number, or the output card.
    Key,
    /// The sum or difference, before or after it is brought into the range of the letters.
    Sum,
    Result,
    TopCard,
    BottomCard,
}

impl Quantity {
    /// The heading of its column, where the writer gave none.
    pub fn heading(self) -> &'static str {
        match self {
            Self::Text => "Value",
            Self::Key => "Key",
            Self::Sum => "Sum",
            Self::Result => "Result",
            Self::TopCard => "Top card",
            Self::BottomCard => "Bottom card",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Figure {
    Letter(Letter),
    Number(i32),
    Card(Card),
    /// Either joker.
    Joker,
}

impl Figure {
    /// The letter that it comes to, once it is brought into the range of the letters.
    pub fn letter(self, rules: Rules) -> Option<Letter> {
        match self {
            Self::Letter(letter) => Some(letter),
            Self::Number(number) => Some(rules.alphabet.wrapping(number)),
            Self::Card(card) => rules.key(card),
            Self::Joker => Output::Joker.key(rules),
        }
    }

    /// What it means in a keystream, unless it is a number that no output has.
    pub fn output(self, rules: Rules) -> Option<Output> {
        match self {
            Self::Letter(key) => Some(Output::Key(key)),
            Self::Number(number) => Output::of_number(number.try_into().ok()?, rules),
            Self::Card(card) => Some(Output::Card(card)),
            Self::Joker => Some(Output::Joker),
        }
    }
}

impl From<Output> for Figure {
    fn from(output: Output) -> Self {
        match output {
            Output::Key(key) => Self::Number(key.value().into()),
            Output::Card(card) => Self::Card(card),
            Output::Joker => Self::Joker,
        }
    }
}

/// One figure of working.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    pub line: usize,
    /// In the writer's own words.
    pub heading: String,
    /// The index of the letter that it was written for.
    pub letter: usize,
    pub quantity: Quantity,
    pub figure: Figure,
}

impl Cell {
    fn is_of_a_sum(&self) -> bool {
        match self.quantity {
            Quantity::Sum | Quantity::Result => true,
            Quantity::Text | Quantity::Key | Quantity::TopCard | Quantity::BottomCard => false,
        }
    }

    /// Whether it is more than a copy of the letter that is worked from.
    pub fn is_working(&self) -> bool {
        self.quantity != Quantity::Text || !matches!(self.figure, Figure::Letter(_))
    }
}

/// Work that starts from a deck of the writer's own, wherever that came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoneStep {
    /// None if it comes from a form.
    pub line: Option<usize>,
    pub before: Deck,
    /// Usually one step, or none before an output.
    pub steps: Vec<DeckStep>,
    pub result: StepResult,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepResult {
    Deck(Deck),
    Output(Output),
}
