//! The awkward cases of each skill, and a deck for each.

use std::ops::RangeInclusive;

use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use crate::cipher::{Card, Conventions, Deck, DeckSize, DeckStep, Direction, Joker, Letter};
use crate::course::Skill;
use crate::engine::Exercise;
use crate::work::Task;

/// Each skill has this many cases. Those that it does not list are ordinary.
pub const CASES: usize = 6;
const LAST: usize = DeckSize::Full.cards();
const RED: RangeInclusive<usize> = 14..=39;
const OVER_26: RangeInclusive<usize> = 27..=52;
/// The case of a joker's move in which it passes the other joker.
const JOKERS_TOGETHER: usize = 3;

pub fn any_exercise(skill: Skill, rng: &mut impl Rng) -> Exercise {
    exercise(skill, rng.random_range(0..CASES), rng)
}

/// A round of which only the first step is named. The jokers lie together, as their order then matters.
pub fn whole_round(rng: &mut impl Rng) -> Exercise {
    Exercise::whole_round(exercise(Skill::JokerA, JOKERS_TOGETHER, rng).deck)
}

pub fn exercise(skill: Skill, case: usize, rng: &mut impl Rng) -> Exercise {
    let props = Props::drawn(rng);
    let (deck, task) = match skill {
        Skill::Values => (props.deck, props.value_task(case)),
        Skill::JokerA => (props.for_joker(Joker::A, case), Task::Deck(DeckStep::Joker(Joker::A))),
        Skill::JokerB => (props.for_joker(Joker::B, case), Task::Deck(DeckStep::Joker(Joker::B))),
        Skill::TripleCut => (props.for_triple_cut(case), Task::Deck(DeckStep::TripleCut)),
        Skill::CountCut => (props.for_count_cut(case), Task::Deck(DeckStep::CountCut)),
        Skill::Output => return Exercise::output(props.for_output(case), Conventions::default()),
        Skill::Adding => (props.deck, sum(Direction::Encrypt, case, rng)),
        Skill::Subtracting => (props.deck, sum(Direction::Decrypt, case, rng)),
        Skill::Keying => (props.deck, Task::Deck(DeckStep::LetterCut(any_letter(rng)))),
    };
    Exercise { deck, task, then: Vec::new() }
}

/// A shuffled deck, and some cards and places that the cases are built from.
struct Props {
    deck: Deck,
    joker: Joker,
    /// A position with a card on each side of it and of the next.
    middle: usize,
    court: Card,
    red: Card,
    over_26: Card,
}

impl Props {
    fn drawn(rng: &mut impl Rng) -> Self {
        let deck = Deck::shuffled(DeckSize::Full, rng);
        Self {
            deck,
            joker: if rng.random() { Joker::A } else { Joker::B },
            middle: rng.random_range(2..LAST - 1),
            court: card_counting(&deck, |count| (count - 1) % 13 >= 10, rng),
            red: card_counting(&deck, |count| RED.contains(&count), rng),
            over_26: card_counting(&deck, |count| OVER_26.contains(&count), rng),
        }
    }

    /// The deck with each of these cards put at its position.
    fn with(&self, placings: &[(Card, usize)]) -> Deck {
        placings
            .iter()
            .fold(self.deck, |deck, &(card, at)| deck.exchanged(deck.position(card).unwrap_or(at), at))
    }

    fn value_task(&self, case: usize) -> Task {
        match case {
            0 => Task::Key(self.over_26),
            1 => Task::Value(self.joker.card()),
            2 => Task::Value(self.court),
            3 => Task::Value(self.red),
            4 => Task::Value(self.over_26),
            _ => Task::Value(self.deck.top()),
        }
    }

    fn for_joker(&self, joker: Joker, case: usize) -> Deck {
        let mover = joker.card();
        let other = joker.other().card();
        match case {
            0 => self.with(&[(mover, LAST)]),
            1 => self.with(&[(mover, LAST - 1)]),
            2 => self.with(&[(mover, LAST + 1 - joker.places()), (other, 1)]),
            JOKERS_TOGETHER => self.with(&[(mover, self.middle), (other, self.middle + 1)]),
            _ => self.deck,
        }
    }

    fn for_triple_cut(&self, case: usize) -> Deck {
        let one = self.joker.card();
        let other = self.joker.other().card();
        match case {
            0 => self.with(&[(one, 1)]),
            1 => self.with(&[(one, LAST)]),
            2 => self.with(&[(one, 1), (other, LAST)]),
            3 => self.with(&[(one, self.middle), (other, self.middle + 1)]),
            _ => self.deck,
        }
    }

    fn for_count_cut(&self, case: usize) -> Deck {
        let bottom_cards = [self.joker.card(), self.court, self.red, self.over_26];
        bottom_cards.get(case).map_or(self.deck, |&card| self.with(&[(card, LAST)]))
    }

    fn for_output(&self, case: usize) -> Deck {
        match case {
            0 => self.with(&[(self.joker.card(), 1)]),
            1 | 2 => self.with(&[(self.red, 1), (self.joker.card(), self.red.count(DeckSize::Full) + 1)]),
            3 => self.with(&[(self.court, 1)]),
            _ => self.deck,
        }
    }
}

fn card_counting(deck: &Deck, is_wanted: fn(usize) -> bool, rng: &mut impl Rng) -> Card {
    let cards: Vec<_> = deck.cards().iter().filter(|card| is_wanted(card.count(deck.size()))).collect();
    **cards.choose(rng).expect("a full deck has a card of each kind")
}

fn any_letter(rng: &mut impl Rng) -> Letter {
    Letter::wrapping(rng.random_range(1..=26))
}

fn sum(direction: Direction, case: usize, rng: &mut impl Rng) -> Task {
    loop {
        let text = any_letter(rng);
        let key = any_letter(rng);
        let total = direction.unwrapped(text, key);
        let fits = match case {
            0 => total % 26 == 0,
            1 => total % 26 == 1,
            2..=4 => !(1..=26).contains(&total),
            _ => true,
        };
        if fits {
            return Task::Sum { text, key, direction };
        }
    }
}
