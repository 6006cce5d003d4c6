//! The kinds of move that are learned, and forgotten, apart from each other.

use rand::Rng;

use super::Skill;
use super::exercises::{any_exercise, whole_round};
use crate::cipher::{Card, Deck, DeckStep, Direction, Face, Joker, Rules};
use crate::engine::Exercise;
use crate::work::Task;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Topic {
    Value(CardKind),
    KeyNumber,
    Joker(Joker, JokerPath),
    TripleCut {
        has_empty_packet: bool,
    },
    /// By the bottom card.
    CountCut(CardKind),
    /// By the top card.
    Output(CardKind),
    JokerAsOutput,
    Sum {
        direction: Direction,
        wraps: bool,
    },
    LetterCut,
    /// Knowing which step comes next.
    Order,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CardKind {
    Pip,
    Court,
    Joker,
}

/// What a joker meets on its way down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum JokerPath {
    Clear,
    OtherJoker,
    Bottom,
}

impl Topic {
    /// None for placing the jokers, which no drill has.
    pub fn of(task: Task, deck: &Deck, rules: Rules) -> Option<Self> {
        Some(match task {
            Task::Value(card) => Self::Value(card_kind(card, rules)),
            Task::Key(card) if rules.key(card).is_none() => Self::JokerAsOutput,
            Task::Key(_) => Self::KeyNumber,
            Task::Deck(DeckStep::Joker(joker)) => Self::Joker(joker, joker_path(joker, deck)),
            Task::Deck(DeckStep::TripleCut) => {
                let (above, below) = deck.outer_packets();
                Self::TripleCut { has_empty_packet: above == 0 || below == 0 }
            }
            Task::Deck(DeckStep::CountCut) => Self::CountCut(card_kind(deck.bottom(), rules)),
            Task::Deck(DeckStep::LetterCut(_)) => Self::LetterCut,
            Task::Deck(DeckStep::Place(..)) => return None,
            Task::Output if rules.key(rules.output(deck)).is_none() => Self::JokerAsOutput,
            Task::Output => Self::Output(card_kind(deck.top(), rules)),
            Task::Sum { text, key, direction } => Self::Sum {
                direction,
                wraps: !rules.alphabet.values().contains(&direction.unwrapped(text, key)),
            },
        })
    }

    /// An exercise of this topic on a fresh deck.
    pub fn exercise(self, rng: &mut impl Rng) -> Exercise {
        let skill = match self {
            Self::Value(_) | Self::KeyNumber => Skill::Values,
            Self::Joker(Joker::A, _) => Skill::JokerA,
            Self::Joker(Joker::B, _) => Skill::JokerB,
            Self::TripleCut { .. } => Skill::TripleCut,
            Self::CountCut(_) => Skill::CountCut,
            Self::Output(_) | Self::JokerAsOutput => Skill::Output,
            Self::Sum { direction: Direction::Encrypt, .. } => Skill::Adding,
            Self::Sum { direction: Direction::Decrypt, .. } => Skill::Subtracting,
            Self::LetterCut => Skill::Keying,
            Self::Order => return whole_round(rng),
        };
        // Every topic is among its skill's cases, so this soon ends.
        loop {
            let exercise = any_exercise(skill, rng);
            if Self::of(exercise.task, &exercise.deck, Rules::default()) == Some(self) {
                return exercise;
            }
        }
    }
}

fn card_kind(card: Card, rules: Rules) -> CardKind {
    match rules.face(card) {
        Face::Joker(_) => CardKind::Joker,
        Face::Suited(11.., _) => CardKind::Court,
        Face::Suited(..) => CardKind::Pip,
    }
}

fn joker_path(joker: Joker, deck: &Deck) -> JokerPath {
    let from = deck.joker_position(joker);
    let passed = from + 1..=from + joker.places();
    if *passed.end() > deck.len() {
        JokerPath::Bottom
    } else if passed.contains(&deck.joker_position(joker.other())) {
        JokerPath::OtherJoker
    } else {
        JokerPath::Clear
    }
}
