//! The figures for an exercise on paper, its answer key, and a reference card. Their text is in `wording`.

use rand::Rng;

use super::messages::{NoEnglish, any_short_message};
use crate::cipher::{Alphabet, Card, Deck, Direction, Face, GROUP, Letter, RightRound, Rules, named};
use crate::engine::{Goal, Plan, Setup};
use crate::work::Key;

const CARDS_IN_A_SUIT: usize = 13;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Exercise,
    Answers,
    Reference,
}
named!(Page { Exercise = "exercise", Answers = "answers", Reference = "reference" });

/// What a worksheet is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    Html,
    Text,
}
named!(Medium { Html = "html", Text = "text" });

impl Medium {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Html => "html",
            Self::Text => "txt",
        }
    }
}

pub struct Worksheet {
    pub title: Option<String>,
    /// A passphrase is to be keyed by hand.
    pub key: Key,
    pub rules: Rules,
    pub direction: Direction,
    pub text: Vec<Letter>,
    pub has_check_cards: bool,
}

/// The exercise worked through.
pub struct AnswerKey {
    pub rounds: Vec<WorkedRound>,
    pub keys: Vec<Letter>,
    pub result: Vec<Letter>,
    pub final_deck: Deck,
}

pub struct WorkedRound {
    /// The letter of the text that the round is for.
    pub letter: Letter,
    /// The ends of the deck after the count cut.
    pub bottom: ValuedCard,
    pub top: ValuedCard,
    pub output: ValuedCard,
    /// None if the output gives no key number.
    pub sum: Option<WorkedSum>,
}

pub struct WorkedSum {
    pub key: Letter,
    /// The sum or difference before it is brought into the range of the letters.
    pub total: i32,
    pub result: Letter,
}

/// A card, and what it counts.
#[derive(Clone, Copy)]
pub struct ValuedCard {
    pub face: Face,
    pub value: usize,
}

/// The ends of the deck at some point of the work, by which someone on their own can see that it is still right.
pub struct CheckCards {
    pub after: Checkpoint,
    pub top: Face,
    pub bottom: Face,
}

/// A point of the work. Letters count from 1.
#[derive(Clone, Copy)]
pub enum Checkpoint {
    PassphraseLetter(usize),
    EndOfKeying,
    MessageLetter(usize),
}

impl Worksheet {
    /// A short message, padded, for a worksheet that was given none.
    pub fn any_message(alphabet: Alphabet, rng: &mut impl Rng) -> Result<Vec<Letter>, NoEnglish> {
        alphabet.has_a_to_z().then(|| any_short_message(alphabet, rng)).ok_or(NoEnglish)
    }

    pub fn has_passphrase(&self) -> bool {
        !self.key.letters().is_empty()
    }

    pub fn face(&self, card: Card) -> Face {
        self.rules.face(card)
    }

    fn valued(&self, card: Card) -> ValuedCard {
        ValuedCard { face: self.face(card), value: self.rules.count(card) }
    }

    /// What both jokers count.
    pub fn joker_value(&self) -> usize {
        self.key.start().len() - 1
    }

    /// The cards of each suit with their values.
    pub fn suits(&self) -> Vec<Vec<ValuedCard>> {
        let deck = self.rules.ordered_deck();
        let suited_cards = &deck.cards()[..self.rules.size.ordinary_cards()];
        suited_cards
            .chunks(CARDS_IN_A_SUIT)
            .map(|suit| suit.iter().map(|&card| self.valued(card)).collect())
            .collect()
    }

    pub fn answer_key(&self) -> AnswerKey {
        let mut final_deck = self.key.deck(self.rules);
        let mut rounds = Vec::new();
        let mut keys = Vec::new();
        let mut result = Vec::new();
        for right in self.rules.message_rounds(final_deck, self.text.len()) {
            // A round that gives no key number is for the same letter as the next.
            let letter = self.text[right.letters_before()];
            let deck = right.deck;
            let sum = right.key.map(|key| WorkedSum {
                key,
                total: self.direction.unwrapped(letter, key),
                result: self.rules.alphabet.combine(self.direction, letter, key),
            });
            if let Some(sum) = &sum {
                keys.push(sum.key);
                result.push(sum.result);
            }
            rounds.push(WorkedRound {
                letter,
                bottom: self.valued(deck.bottom()),
                top: self.valued(deck.top()),
                output: self.valued(self.rules.output(&deck)),
                sum,
            });
            final_deck = deck;
        }
        AnswerKey { rounds, keys, result, final_deck }
    }

    /// One for every five letters of the passphrase and of the message, and for the last of each, if they are wanted.
    pub fn check_cards(&self) -> Vec<CheckCards> {
        if !self.has_check_cards {
            return Vec::new();
        }
        let goal = Goal::Message(self.direction, self.text.clone());
        let plan = Plan::new(Setup::keyed_by_hand(&self.key, self.rules, goal));
        let mut checks = Vec::new();
        // The first is no round, but the deck as it is laid out.
        for right in plan.right_rounds().skip(1) {
            if let Some(after) = self.checkpoint_at(&right, &plan) {
                checks.push(CheckCards {
                    after,
                    top: self.face(right.deck.top()),
                    bottom: self.face(right.deck.bottom()),
                });
            }
        }
        checks
    }

    fn checkpoint_at(&self, right: &RightRound, plan: &Plan) -> Option<Checkpoint> {
        if right.output.is_some() {
            let ends_a_letter = right.key.is_some();
            let ends_a_group = right.letters.is_multiple_of(GROUP) || right.letters == self.text.len();
            return (ends_a_letter && ends_a_group).then_some(Checkpoint::MessageLetter(right.letters));
        }
        if right.round == plan.end_of_keying() {
            return Some(Checkpoint::EndOfKeying);
        }
        let number = right.round.number;
        number.is_multiple_of(GROUP).then_some(Checkpoint::PassphraseLetter(number))
    }
}
