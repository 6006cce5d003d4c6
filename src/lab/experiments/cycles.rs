//! Section 5: pre-images of the full deck, and the whole cycle structure of small ones.
//!
//! The smallest decks are followed from every order, which finds all of their cycles. Larger ones are followed from a
//! few shuffles each, and [`growth`] says how their cycles grow.

use std::f64::consts::{EULER_GAMMA, PI};

use rand::seq::SliceRandom;

use super::graph::{factorial, update_cycles};
use super::growth::{self, SampledSize};
use crate::cipher::{Deck, DeckSize};
use crate::kernel::Pack;
use crate::lab::backwards::placings_by_pre_images;
use crate::lab::batch::Batch;
use crate::lab::finding::{DifferenceReason, LabFinding};
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::Tally;
use crate::notation::counted;

pub struct Cycles;

const FEWEST_CARDS: usize = 5;
/// Ten cards have 3.6 million orders, and each card more multiplies the time and the memory by the new size.
const MOST_CARDS: usize = 10;

/// The mean longest cycle of a random bijection, as a share of its states.
const GOLOMB_DICKMAN: f64 = 0.624_33;
/// The mean longest cycle of a random map, over the square root of its states.
const LONGEST_IN_A_MAP: f64 = 0.782_48;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CyclesKey {
    /// How many cycles of this length a deck has in all.
    Cycles { cards: usize, length: usize },
    /// The sampled starts with this size of deck. Each is one trial, and its hits are the length of its cycle.
    Sampled { cards: usize },
}

/// How many sizes are followed from every order: the smallest always, and each other that has at most `rounds` orders.
fn whole_sizes(rounds: u64) -> u64 {
    let larger = (FEWEST_CARDS + 1..=MOST_CARDS).filter(|&cards| factorial(cards) as u64 <= rounds);
    1 + larger.count() as u64
}

impl Study for Cycles {
    type Key = CyclesKey;

    /// A batch is one size of deck in full, or one sampled start, whatever that takes.
    const BATCH_ROUNDS: u64 = 1;
    const DEFAULT_ROUNDS: u64 = 4_000_000;

    fn batches(rounds: u64) -> u64 {
        whole_sizes(rounds) + growth::sampled_sizes(rounds) * growth::STARTS
    }

    fn count(batch: Batch, tally: &mut Tally<CyclesKey>) {
        let whole_sizes = whole_sizes(batch.run_rounds);
        if batch.number < whole_sizes {
            follow_every_order(FEWEST_CARDS + batch.number as usize, tally);
        } else {
            follow_one_start(Batch { number: batch.number - whole_sizes, ..batch }, tally);
        }
    }

    fn results(tally: &Tally<CyclesKey>) -> LabResults {
        let small_decks = small_decks(tally);
        let sampled = sampled_sizes(tally);
        let mut findings = pre_image_findings();
        if let Some(largest) = small_decks.last() {
            findings.push(longest_cycle_finding(largest));
        }
        findings.extend(growth::findings(&sampled));
        LabResults {
            findings,
            tables: vec![summary_table(&small_decks), lengths_table(&small_decks), growth::table(&sampled)],
            chart: growth::chart(&sampled),
            notes: vec![LabNote::RandomMaps, LabNote::ExtrapolatedCycle],
        }
    }
}

fn follow_every_order(cards: usize, tally: &mut Tally<CyclesKey>) {
    for length in update_cycles(cards) {
        tally.add(CyclesKey::Cycles { cards, length }, 1, 1);
    }
    tally.rounds += factorial(cards) as u64;
}

/// The batch is numbered among the sampled starts alone.
fn follow_one_start(batch: Batch, tally: &mut Tally<CyclesKey>) {
    let cards = growth::FEWEST_SAMPLED + (batch.number / growth::STARTS) as usize;
    let mut order: Vec<u8> = (1..=cards as u8).collect();
    order.shuffle(&mut batch.rng());
    let descent = growth::descend(Pack::new(order));
    tally.add(CyclesKey::Sampled { cards }, descent.cycle, 1);
    tally.rounds += descent.updates;
}

/// A size of deck that has been followed from every order.
struct SmallDeck {
    cards: usize,
    /// The longest first.
    cycles: Vec<CyclesOfLength>,
}

struct CyclesOfLength {
    length: usize,
    count: usize,
}

impl SmallDeck {
    fn of(cards: usize, tally: &Tally<CyclesKey>) -> Self {
        let mut cycles = Vec::new();
        for (&key, found) in tally.iter() {
            if let CyclesKey::Cycles { cards: size, length } = key
                && size == cards
            {
                cycles.push(CyclesOfLength { length, count: found.hits() as usize });
            }
        }
        cycles.reverse();
        Self { cards, cycles }
    }

    fn states(&self) -> f64 {
        factorial(self.cards) as f64
    }

    fn summary(&self) -> CycleSummary {
        CycleSummary {
            name: "Solitaire",
            states_on_cycles: self.cycles.iter().map(|cycles| (cycles.length * cycles.count) as f64).sum(),
            cycles: self.cycles.iter().map(|cycles| cycles.count as f64).sum(),
            longest: self.cycles.first().map_or(0.0, |cycles| cycles.length as f64),
        }
    }

    /// Such as `66 39×2 11`, where two cycles have the length 39.
    fn written_lengths(&self) -> String {
        let mut words = Vec::new();
        for &CyclesOfLength { length, count } in &self.cycles {
            words.push(if count > 1 {
                format!("{length}×{count}")
            } else {
                length.to_string()
            });
        }
        words.join(" ")
    }
}

/// The cycles of one map, or their means over all maps of a kind.
struct CycleSummary {
    name: &'static str,
    states_on_cycles: f64,
    cycles: f64,
    longest: f64,
}

impl CycleSummary {
    fn random_map(states: f64) -> Self {
        Self {
            name: "random map",
            states_on_cycles: (PI * states / 2.0).sqrt() - 1.0 / 3.0,
            cycles: ((2.0 * states).ln() + EULER_GAMMA) / 2.0,
            longest: LONGEST_IN_A_MAP * states.sqrt(),
        }
    }

    fn random_bijection(states: f64) -> Self {
        Self {
            name: "random bijection",
            states_on_cycles: states,
            cycles: states.ln() + EULER_GAMMA,
            longest: GOLOMB_DICKMAN * (states + 0.5),
        }
    }
}

/// Those that are done so far, the smallest first.
fn small_decks(tally: &Tally<CyclesKey>) -> Vec<SmallDeck> {
    (FEWEST_CARDS..=MOST_CARDS)
        .map(|cards| SmallDeck::of(cards, tally))
        .filter(|deck| !deck.cycles.is_empty())
        .collect()
}

fn sampled_sizes(tally: &Tally<CyclesKey>) -> Vec<SampledSize> {
    let mut sizes = Vec::new();
    for (&key, found) in tally.iter() {
        if let CyclesKey::Sampled { cards } = key {
            sizes.push(SampledSize { cards, mean_cycle: found.hits() / found.trials() });
        }
    }
    sizes
}

fn pre_image_findings() -> Vec<LabFinding> {
    let by_pre_images = placings_by_pre_images(Deck::ordered(DeckSize::Full));
    let mut findings = Vec::new();
    for (count, placings) in by_pre_images.into_iter().enumerate() {
        let label = format!("decks in 2862 with {}", counted(count, "pre-image"));
        findings.push(LabFinding::exact(format!("pre_images_{count}"), label, placings.into()));
    }
    let all_placings: u32 = by_pre_images.iter().sum();
    let reachable = 1.0 - f64::from(by_pre_images[0]) / f64::from(all_placings);
    let finding = LabFinding::exact("reachable_share", "share of decks that an update can give", reachable);
    findings.push(finding.claimed("nearly all", 0.9..=1.0));
    findings
}

fn longest_cycle_finding(deck: &SmallDeck) -> LabFinding {
    let ratio = deck.summary().longest / CycleSummary::random_bijection(deck.states()).longest;
    let label = format!("longest cycle over a bijection's, {} cards", deck.cards);
    // The paper gives no figure, so anything from 0.3 of a bijection's length is taken to bear it out.
    LabFinding::exact("longest_cycle_ratio", label, ratio)
        .claimed("near 1", 0.3..=f64::MAX)
        .differing_by(DifferenceReason::MeetingPaths)
}

fn summary_table(decks: &[SmallDeck]) -> LabTable {
    let mut rows = Vec::new();
    for deck in decks {
        let states = deck.states();
        for summary in [deck.summary(), CycleSummary::random_map(states), CycleSummary::random_bijection(states)] {
            rows.push([
                TableCell::text(format!("{} cards, {}", deck.cards, summary.name)),
                TableCell::rounded(summary.states_on_cycles),
                TableCell::rounded(summary.cycles),
                TableCell::rounded(summary.longest),
            ]);
        }
    }
    LabTable::new("Small decks", ["map", "states on cycles", "cycles", "longest"], rows)
}

fn lengths_table(decks: &[SmallDeck]) -> LabTable {
    let rows = decks
        .iter()
        .map(|deck| [TableCell::text(deck.cards), TableCell::Text(deck.written_lengths())]);
    LabTable::new("Every cycle", ["cards", "lengths"], rows)
}
