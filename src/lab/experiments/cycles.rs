//! Section 5: pre-images of the full deck, and the whole cycle structure of small ones.

use std::f64::consts::{EULER_GAMMA, PI};

use rand::seq::SliceRandom;

use super::graph::{factorial, update_cycles};
use super::growth::{self, Sampled};
use crate::cipher::{Deck, DeckSize};
use crate::kernel::Pack;
use crate::lab::Estimate;
use crate::lab::backwards::placings_by_pre_images;
use crate::lab::batch::Batch;
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;

pub struct Cycles;

const FEWEST_CARDS: usize = 5;
/// Ten cards have 3.6 million orders, and each card more multiplies the time and the memory by the new size.
const MOST_CARDS: usize = 10;

/// The mean longest cycle: of a random bijection as a share of its states, and of a random map over their square root.
const GOLOMB_DICKMAN: f64 = 0.624_33;
const LONGEST_IN_A_MAP: f64 = 0.782_48;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    /// How many cycles of this length a deck has in all.
    Cycles { cards: usize, length: usize },
    /// The sum of the cycles' lengths, over the number of starts.
    Sampled { cards: usize },
}

/// How many sizes are followed from every order.
fn whole_sizes(rounds: u64) -> u64 {
    1 + (FEWEST_CARDS + 1..=MOST_CARDS)
        .filter(|&cards| factorial(cards) as u64 <= rounds)
        .count() as u64
}

impl Study for Cycles {
    type Key = Key;

    /// A batch is one size of deck in full, or one sampled start, whatever that takes.
    const BATCH_ROUNDS: u64 = 1;
    const DEFAULT_ROUNDS: u64 = 4_000_000;

    fn batches(rounds: u64) -> u64 {
        whole_sizes(rounds) + growth::sampled_sizes(rounds) * growth::STARTS
    }

    fn count(batch: Batch, tally: &mut Tally<Key>) {
        let Some(number) = batch.number.checked_sub(whole_sizes(batch.run_rounds)) else {
            let cards = FEWEST_CARDS + batch.number as usize;
            update_cycles(cards)
                .into_iter()
                .for_each(|length| tally.add(Key::Cycles { cards, length }, 1, 1));
            tally.rounds += factorial(cards) as u64;
            return;
        };
        let cards = growth::FEWEST_SAMPLED + (number / growth::STARTS) as usize;
        let mut order = Vec::from_iter(1..=cards as u8);
        order.shuffle(&mut Batch { number, ..batch }.rng());
        let descent = growth::descend(Pack::new(order));
        tally.add(Key::Sampled { cards }, descent.cycle, 1);
        tally.rounds += descent.updates;
    }

    fn results(tally: &Tally<Self::Key>) -> Results {
        // The lengths of a deck's cycles, longest first, with how many there are of each.
        let cycles = |cards| {
            let of_size = tally.iter().filter_map(|(key, found)| match *key {
                Key::Cycles { cards: own, length } if own == cards => Some((length as f64, found.hits())),
                _ => None,
            });
            let mut cycles = Vec::from_iter(of_size);
            cycles.reverse();
            cycles
        };
        let sizes = Vec::from_iter((FEWEST_CARDS..=MOST_CARDS).filter(|&cards| !cycles(cards).is_empty()));
        let shapes = |cards| {
            let states = factorial(cards) as f64;
            [Shape::of(&cycles(cards)), Shape::random_map(states), Shape::random_bijection(states)]
        };
        let placings = placings_by_pre_images(Deck::ordered(DeckSize::Full));
        let mut findings = Vec::from_iter((0..).zip(placings).map(|(count, placings)| {
            let label = format!("decks in 2862 with {count} pre-image{}", if count == 1 { "" } else { "s" });
            Finding::new(format!("pre_images_{count}"), label, Estimate::exact(placings.into()))
        }));
        let reachable = 1.0 - f64::from(placings[0]) / f64::from(placings.iter().sum::<u32>());
        let reachable =
            Finding::new("reachable_share", "share of decks that an update can give", Estimate::exact(reachable));
        findings.push(reachable.claimed("nearly all", 0.9..=1.0));
        findings.extend(sizes.last().map(|&cards| {
            let [ours, _, bijection] = shapes(cards);
            let label = format!("longest cycle over a bijection's, {cards} cards");
            Finding::new("longest_cycle_ratio", label, Estimate::exact(ours.longest / bijection.longest))
                .claimed("near 1", 0.3..=f64::MAX)
        }));
        let shape_rows = |&cards: &usize| {
            shapes(cards).map(|Shape { name, on_cycles, cycles, longest }| {
                let [on_cycles, cycles, longest] = [on_cycles, cycles, longest].map(|mean| Cell::Exact(mean.round()));
                [Cell::text(format!("{cards} cards, {name}")), on_cycles, cycles, longest]
            })
        };
        let length_row = |&cards: &usize| {
            let written = |&(length, count): &(f64, f64)| {
                if count > 1.0 {
                    format!("{length}×{count}")
                } else {
                    length.to_string()
                }
            };
            [Cell::text(cards), Cell::text(Vec::from_iter(cycles(cards).iter().map(written)).join(" "))]
        };
        let sampled = Vec::from_iter(tally.iter().filter_map(|(key, found)| match *key {
            Key::Sampled { cards } => Some(Sampled { cards, mean_cycle: found.hits() / found.trials() }),
            Key::Cycles { .. } => None,
        }));
        findings.extend(growth::findings(&sampled));
        let columns = ["map", "states on cycles", "cycles", "longest"];
        Results {
            findings,
            tables: vec![
                Table::new("Small decks", columns, sizes.iter().flat_map(shape_rows)),
                Table::new("Every cycle", ["cards", "lengths"], sizes.iter().map(length_row)),
                growth::table(&sampled),
            ],
            chart: growth::chart(&sampled),
            notes: NOTES.map(String::from).into(),
        }
    }
}

const NOTES: [&str; 2] = [
    "The figures of a random map and a bijection are large-size means for as many states. A map like ours is a random \
     map with Solitaire's counts of pre-images at that size.",
    "The figure for 54 cards is that of a map like ours. It is an extrapolation, and nothing near it has been measured.",
];

struct Shape {
    name: &'static str,
    on_cycles: f64,
    cycles: f64,
    longest: f64,
}

impl Shape {
    fn of(cycles: &[(f64, f64)]) -> Self {
        Self {
            name: "Solitaire",
            on_cycles: cycles.iter().map(|(length, count)| length * count).sum(),
            cycles: cycles.iter().map(|(_, count)| count).sum(),
            longest: cycles.first().map_or(0.0, |&(length, _)| length),
        }
    }

    fn random_map(states: f64) -> Self {
        Self {
            name: "random map",
            on_cycles: (PI * states / 2.0).sqrt() - 1.0 / 3.0,
            cycles: ((2.0 * states).ln() + EULER_GAMMA) / 2.0,
            longest: LONGEST_IN_A_MAP * states.sqrt(),
        }
    }

    fn random_bijection(states: f64) -> Self {
        let (cycles, longest) = (states.ln() + EULER_GAMMA, GOLOMB_DICKMAN * (states + 0.5));
        Self { name: "random bijection", on_cycles: states, cycles, longest }
    }
}
