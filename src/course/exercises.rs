//! Exercises on decks that are built for the awkward cases of each skill. Drills, reviews and puzzles all draw on them.
//!
//! Each skill has a table of [`CASES`] cases, in which one that deserves more practice, or an ordinary one, may come
//! more than once. An exercise starts from a shuffled deck, and its case exchanges a card or two into awkward places.
//!
//! A seed must give the same exercises in every release. So the order of each table is fixed, and so is the order of
//! the random draws, even of those that a case does not use.

use std::ops::RangeInclusive;

use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use super::{Activity, Skill};
use crate::cipher::{Alphabet, Card, Deck, DeckSize, DeckStep, Direction, Joker, Letter, Rules};
use crate::engine::{Exercise, Goal, Level, Setup};
use crate::work::Task;

/// The drills are all of Schneier's cipher.
const ALPHABET: Alphabet = Alphabet::STANDARD;

/// How many exercises a drill has, and a review at most.
pub const RUN_LENGTH: usize = 12;
/// How many cases each skill's table has.
pub const CASES: usize = 6;

const TOP: usize = 1;
const BOTTOM: usize = DeckSize::Full.cards();
/// What the red cards count, and the cards whose count is not their key number.
const RED: RangeInclusive<usize> = 14..=39;
const OVER_26: RangeInclusive<usize> = 27..=52;

#[derive(Clone, Copy)]
enum ValueCase {
    KeyNumberOver26,
    Joker,
    Court,
    Red,
    Over26,
    Ordinary,
}

impl ValueCase {
    const TABLE: [Self; CASES] =
        [Self::KeyNumberOver26, Self::Joker, Self::Court, Self::Red, Self::Over26, Self::Ordinary];
}

/// Where the joker that is to move lies.
#[derive(Clone, Copy)]
enum JokerCase {
    Last,
    LastButOne,
    /// Just low enough to wrap, with the other joker on top.
    WrapsUnderOther,
    JustAboveOther,
    Ordinary,
}

impl JokerCase {
    const TABLE: [Self; CASES] = [
        Self::Last,
        Self::LastButOne,
        Self::WrapsUnderOther,
        Self::JustAboveOther,
        Self::Ordinary,
        Self::Ordinary,
    ];
}

#[derive(Clone, Copy)]
enum TripleCutCase {
    NothingAbove,
    NothingBelow,
    NothingAboveOrBelow,
    NothingBetween,
    Ordinary,
}

impl TripleCutCase {
    const TABLE: [Self; CASES] = [
        Self::NothingAbove,
        Self::NothingBelow,
        Self::NothingAboveOrBelow,
        Self::NothingBetween,
        Self::Ordinary,
        Self::Ordinary,
    ];
}

/// What the bottom card is.
#[derive(Clone, Copy)]
enum CountCutCase {
    Joker,
    Court,
    Red,
    Over26,
    Ordinary,
}

impl CountCutCase {
    const TABLE: [Self; CASES] = [Self::Joker, Self::Court, Self::Red, Self::Over26, Self::Ordinary, Self::Ordinary];
}

#[derive(Clone, Copy)]
enum OutputCase {
    JokerOnTop,
    JokerAsOutput,
    CourtOnTop,
    Ordinary,
}

impl OutputCase {
    const TABLE: [Self; CASES] = [
        Self::JokerOnTop,
        Self::JokerAsOutput,
        Self::JokerAsOutput,
        Self::CourtOnTop,
        Self::Ordinary,
        Self::Ordinary,
    ];
}

#[derive(Clone, Copy)]
enum SumCase {
    GivesZ,
    /// A total of 27 in adding, or of 1 in subtracting.
    GivesA,
    Wraps,
    Ordinary,
}

impl SumCase {
    const TABLE: [Self; CASES] = [Self::GivesZ, Self::GivesA, Self::Wraps, Self::Wraps, Self::Wraps, Self::Ordinary];

    /// `total` is the sum or difference before it is brought into the range of the letters.
    fn fits(self, total: i32) -> bool {
        match self {
            Self::GivesZ => ALPHABET.wrapping(total) == ALPHABET.last(),
            Self::GivesA => total > 0 && ALPHABET.wrapping(total) == ALPHABET.first(),
            Self::Wraps => !ALPHABET.values().contains(&total),
            Self::Ordinary => true,
        }
    }
}

/// A session of exercises or puzzles on the full deck, by the usual rules and with nothing shown.
pub fn practice_run(goal: Goal, activity: Activity) -> Setup {
    let setup = Setup::new(Deck::ordered(DeckSize::Full), Rules::default(), goal);
    activity.marking(Setup { level: Level::Practice, ..setup })
}

/// An exercise of any of the skill's cases.
pub fn any_exercise(skill: Skill, rng: &mut impl Rng) -> Exercise {
    let case = rng.random_range(0..CASES);
    exercise(skill, case, rng)
}

/// A round of which only the first step is named. The jokers lie together, as their order then matters.
pub fn whole_round(rng: &mut impl Rng) -> Exercise {
    Exercise::whole_round(Ingredients::drawn(rng).deck_for_joker(Joker::A, JokerCase::JustAboveOther))
}

/// An exercise of the case with this index in the skill's table. The letter cut has only ordinary cases.
pub fn exercise(skill: Skill, case: usize, rng: &mut impl Rng) -> Exercise {
    let drawn = Ingredients::drawn(rng);
    match skill {
        Skill::Values => one_task(drawn.deck, drawn.value_task(ValueCase::TABLE[case])),
        Skill::JokerA => joker_exercise(&drawn, Joker::A, JokerCase::TABLE[case]),
        Skill::JokerB => joker_exercise(&drawn, Joker::B, JokerCase::TABLE[case]),
        Skill::TripleCut => {
            let deck = drawn.deck_for_triple_cut(TripleCutCase::TABLE[case]);
            one_task(deck, Task::Deck(DeckStep::TripleCut))
        }
        Skill::CountCut => {
            let deck = drawn.deck_for_count_cut(CountCutCase::TABLE[case]);
            one_task(deck, Task::Deck(DeckStep::CountCut))
        }
        Skill::Output => Exercise::output(drawn.deck_for_output(OutputCase::TABLE[case]), Rules::default()),
        Skill::Adding => one_task(drawn.deck, sum_task(Direction::Encrypt, SumCase::TABLE[case], rng)),
        Skill::Subtracting => one_task(drawn.deck, sum_task(Direction::Decrypt, SumCase::TABLE[case], rng)),
        Skill::Keying => one_task(drawn.deck, Task::Deck(DeckStep::LetterCut(any_letter(rng)))),
    }
}

fn one_task(deck: Deck, task: Task) -> Exercise {
    Exercise { deck, task, then: Vec::new() }
}

fn joker_exercise(drawn: &Ingredients, joker: Joker, case: JokerCase) -> Exercise {
    one_task(drawn.deck_for_joker(joker, case), Task::Deck(DeckStep::Joker(joker)))
}

fn sum_task(direction: Direction, case: SumCase, rng: &mut impl Rng) -> Task {
    loop {
        let text = any_letter(rng);
        let key = any_letter(rng);
        if case.fits(direction.unwrapped(text, key)) {
            return Task::Sum { text, key, direction };
        }
    }
}

pub fn any_letter(rng: &mut impl Rng) -> Letter {
    ALPHABET.wrapping(rng.random_range(ALPHABET.values()))
}

/// A shuffled deck, and some cards and places drawn at random, from which any case can be built.
struct Ingredients {
    deck: Deck,
    joker: Joker,
    /// A position such that neither it nor the next is at an end of the deck.
    middle: usize,
    court: Card,
    red: Card,
    over_26: Card,
}

impl Ingredients {
    fn drawn(rng: &mut impl Rng) -> Self {
        let deck = Deck::shuffled(DeckSize::Full, rng);
        Self {
            deck,
            joker: if rng.random() { Joker::A } else { Joker::B },
            middle: rng.random_range(2..BOTTOM - 1),
            court: any_card_counting(&deck, is_court_count, rng),
            red: any_card_counting(&deck, |count| RED.contains(&count), rng),
            over_26: any_card_counting(&deck, |count| OVER_26.contains(&count), rng),
        }
    }

    /// The deck with each of these cards in turn exchanged into its position.
    fn deck_with(&self, placings: &[(Card, usize)]) -> Deck {
        let mut deck = self.deck;
        for &(card, to) in placings {
            let from = deck.position(card).expect("a full deck has every card");
            deck = deck.exchanged(from, to);
        }
        deck
    }

    fn value_task(&self, case: ValueCase) -> Task {
        match case {
            ValueCase::KeyNumberOver26 => Task::Key(self.over_26),
            ValueCase::Joker => Task::Value(self.joker.card()),
            ValueCase::Court => Task::Value(self.court),
            ValueCase::Red => Task::Value(self.red),
            ValueCase::Over26 => Task::Value(self.over_26),
            ValueCase::Ordinary => Task::Value(self.deck.top()),
        }
    }

    fn deck_for_joker(&self, joker: Joker, case: JokerCase) -> Deck {
        let mover = joker.card();
        let other = joker.other().card();
        match case {
            JokerCase::Last => self.deck_with(&[(mover, BOTTOM)]),
            JokerCase::LastButOne => self.deck_with(&[(mover, BOTTOM - 1)]),
            JokerCase::WrapsUnderOther => self.deck_with(&[(mover, BOTTOM + 1 - joker.places()), (other, TOP)]),
            JokerCase::JustAboveOther => self.deck_with(&[(mover, self.middle), (other, self.middle + 1)]),
            JokerCase::Ordinary => self.deck,
        }
    }

    fn deck_for_triple_cut(&self, case: TripleCutCase) -> Deck {
        let one = self.joker.card();
        let other = self.joker.other().card();
        match case {
            TripleCutCase::NothingAbove => self.deck_with(&[(one, TOP)]),
            TripleCutCase::NothingBelow => self.deck_with(&[(one, BOTTOM)]),
            TripleCutCase::NothingAboveOrBelow => self.deck_with(&[(one, TOP), (other, BOTTOM)]),
            TripleCutCase::NothingBetween => self.deck_with(&[(one, self.middle), (other, self.middle + 1)]),
            TripleCutCase::Ordinary => self.deck,
        }
    }

    fn deck_for_count_cut(&self, case: CountCutCase) -> Deck {
        match case {
            CountCutCase::Joker => self.deck_with(&[(self.joker.card(), BOTTOM)]),
            CountCutCase::Court => self.deck_with(&[(self.court, BOTTOM)]),
            CountCutCase::Red => self.deck_with(&[(self.red, BOTTOM)]),
            CountCutCase::Over26 => self.deck_with(&[(self.over_26, BOTTOM)]),
            CountCutCase::Ordinary => self.deck,
        }
    }

    fn deck_for_output(&self, case: OutputCase) -> Deck {
        match case {
            OutputCase::JokerOnTop => self.deck_with(&[(self.joker.card(), TOP)]),
            OutputCase::JokerAsOutput => {
                let output_position = self.red.count(DeckSize::Full) + 1;
                self.deck_with(&[(self.red, TOP), (self.joker.card(), output_position)])
            }
            OutputCase::CourtOnTop => self.deck_with(&[(self.court, TOP)]),
            OutputCase::Ordinary => self.deck,
        }
    }
}

/// Whether a jack, a queen or a king counts this much.
fn is_court_count(count: usize) -> bool {
    let rank = (count - 1) % 13 + 1;
    rank > 10
}

fn any_card_counting(deck: &Deck, is_wanted: fn(usize) -> bool, rng: &mut impl Rng) -> Card {
    let cards: Vec<_> = deck
        .cards()
        .iter()
        .copied()
        .filter(|card| is_wanted(card.count(deck.size())))
        .collect();
    *cards.choose(rng).expect("a full deck has a card of each kind")
}
