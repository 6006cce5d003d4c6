//! What the paper leaves open: the last of the bias between neighbouring letters, and the bias at a distance of three.
//!
//! Each pair of letters is put in a class by what the deck did between them. [`counting`] works out what each class
//! should give, with no keystream, and this module measures what it does give.

mod counting;
mod mechanism;

use counting::counted;
pub use mechanism::Mechanism;
use mechanism::Reading;

use super::CHANCE;
use crate::kernel::{Glimpse, LANES};
use crate::lab::Estimate;
use crate::lab::batch::{Batch, letter};
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;

pub struct Mechanisms;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    /// Of the pairs at its distance, those in the class.
    Frequency(Mechanism),
    /// Of the pairs in the class, those that match.
    Matches(Mechanism),
    /// Its matches beyond chance, out of all the pairs at its distance.
    Excess(Mechanism),
    /// Of all the pairs at this distance, those that match.
    AllMatches(usize),
}

impl Study for Mechanisms {
    type Key = Key;

    const DEFAULT_ROUNDS: u64 = 500_000_000;

    fn count(batch: Batch, tally: &mut Tally<Key>) {
        let mut watchers = [Watcher::default(); LANES];
        batch.watch(|lane, glimpse| watchers[lane].see(glimpse, lane));
        tally.rounds += batch.rounds;
        watchers.iter().for_each(|watcher| watcher.enter(tally));
    }

    fn results(tally: &Tally<Key>) -> Results {
        let measured_excess = |mechanism| {
            let excess = tally.get(Key::Excess(mechanism)).quotient();
            excess.unwrap_or(Estimate::around(0.0, 1.0)).times(1e5)
        };
        let rate_row = |mechanism: Mechanism| {
            let [frequency, matches] = [Key::Frequency, Key::Matches].map(|key| tally.rate(key(mechanism)));
            let (counted_frequency, counted_rate) = counted(mechanism)
                .map(|class| (1e4 * class.frequency, class.match_rate))
                .unzip();
            [
                name(mechanism),
                exact(counted_frequency),
                Cell::Measured(frequency.times(1e4)),
                exact(counted_rate),
                Cell::Measured(matches),
            ]
        };
        let excess_row = |mechanism: Mechanism| {
            [
                name(mechanism),
                exact(counted_excess(mechanism).map(|excess| 1e5 * excess)),
                Cell::Measured(measured_excess(mechanism)),
            ]
        };
        let rates = Mechanism::ALL.map(rate_row);
        let frequency_rows = rates.clone().map(|[name, counted, measured, _, _]| [name, counted, measured]);
        let match_rows = rates.map(|[name, _, _, counted, measured]| [name, counted, measured]);
        let columns = ["distance and class", "counted", "measured"];

        // The story itself is a hundred times the rest, and would flatten them.
        let plotted = &Mechanism::ALL[1..];
        let numbers = || 2..=Mechanism::ALL.len();
        let counted_numbers = numbers().filter(|&number| counted(plotted[number - 2]).is_some());
        Results {
            findings: [1, 3].into_iter().flat_map(|distance| findings_at(distance, tally)).collect(),
            tables: vec![
                Table::new("Extra matches in 100,000 pairs", columns, Mechanism::ALL.map(excess_row)),
                Table::new("Pairs in 10,000", columns, frequency_rows),
                Table::new("Chance of a match", columns, match_rows),
            ],
            chart: Chart {
                title: "What each class adds, but for the first",
                x_label: "row of the tables",
                y_label: "extra matches in 100,000",
                y_scale: Scale::Linear,
                series: vec![
                    Series::measured("measured", numbers(), |number| measured_excess(plotted[number - 2])),
                    Series::exact("counted", counted_numbers, |number| {
                        1e5 * counted_excess(plotted[number - 2]).unwrap_or(0.0)
                    }),
                ],
            },
            notes: Mechanism::ALL
                .map(Mechanism::note)
                .into_iter()
                .chain([ASSUMPTION.into()])
                .collect(),
        }
    }
}

const ASSUMPTION: &str = "The counts go through every placing of the jokers, weighted by how often it comes up, and every \
                          value of the cards that matter. They take the other cards to be in random order at the first reading.";

fn name(mechanism: Mechanism) -> Cell {
    Cell::text(format!("{}: {}", mechanism.distance(), mechanism.label()))
}

fn exact(figure: Option<f64>) -> Cell {
    figure.map_or(Cell::text("not counted"), Cell::Exact)
}

fn counted_excess(mechanism: Mechanism) -> Option<f64> {
    counted(mechanism).map(|class| class.frequency * (class.match_rate - CHANCE))
}

fn findings_at(distance: usize, tally: &Tally<Key>) -> Vec<Finding> {
    let classes = Mechanism::ALL.into_iter().filter(|mechanism| mechanism.distance() == distance);
    let counted: f64 = classes.filter_map(counted_excess).sum();
    let measured = tally.rate(Key::AllMatches(distance)).map(|rate| rate - CHANCE);
    let mut findings = vec![
        Finding::new(
            format!("counted_excess_at_{distance}"),
            format!("excess at distance {distance}, counted"),
            Estimate::exact(counted),
        ),
        Finding::new(
            format!("measured_excess_at_{distance}"),
            format!("excess at distance {distance}, measured"),
            measured,
        ),
    ];
    if measured.value > 3.0 * measured.margin() {
        let share = Estimate {
            value: counted / measured.value,
            low: counted / measured.high,
            high: counted / measured.low,
        };
        findings.push(Finding::new(format!("share_counted_at_{distance}"), "the one over the other", share));
    }
    findings
}

/// Follows one deck from round to round.
#[derive(Clone, Copy, Default)]
struct Watcher {
    /// The last four rounds and the last four letters, the latest last.
    readings: [Reading; 4],
    letters: [u8; 4],
    letters_seen: u64,
    /// How many rounds running have given a letter.
    run: usize,
    by_class: [Count; Mechanism::ALL.len()],
}

#[derive(Clone, Copy, Default)]
struct Count {
    pairs: u32,
    matches: u32,
}

impl Watcher {
    fn see(&mut self, glimpse: &Glimpse, lane: usize) {
        let reading = Reading {
            top: glimpse.top[lane],
            bottom: glimpse.bottom[lane],
            output: glimpse.output[lane],
        };
        self.readings = [self.readings[1], self.readings[2], self.readings[3], reading];
        let Some(letter) = letter(reading.output) else {
            self.run = 0;
            return;
        };
        self.letters = [self.letters[1], self.letters[2], self.letters[3], letter];
        self.letters_seen += 1;
        self.run += 1;
        if self.letters_seen > 1 {
            let class = if self.run > 1 {
                Mechanism::of_neighbours(self.readings[2], reading)
            } else {
                Mechanism::JokerBetween
            };
            self.note(class, self.letters[2] == letter);
        }
        if self.letters_seen > 3 {
            let class = if self.run > 3 {
                Mechanism::of_three_apart(&self.readings)
            } else {
                Mechanism::AllElse
            };
            self.note(class, self.letters[0] == letter);
        }
    }

    fn note(&mut self, class: Mechanism, is_match: bool) {
        let count = &mut self.by_class[class as usize];
        count.pairs += 1;
        count.matches += u32::from(is_match);
    }

    fn enter(&self, tally: &mut Tally<Key>) {
        for distance in [1, 3] {
            let classes = Mechanism::ALL
                .into_iter()
                .zip(self.by_class)
                .filter(|(class, _)| class.distance() == distance);
            let pairs: u32 = classes.clone().map(|(_, count)| count.pairs).sum();
            tally.add(
                Key::AllMatches(distance),
                classes.clone().map(|(_, count)| count.matches).sum::<u32>(),
                pairs,
            );
            for (class, count) in classes {
                tally.add(Key::Excess(class), 26 * i64::from(count.matches) - i64::from(count.pairs), 26 * pairs);
                tally.add(Key::Frequency(class), count.pairs, pairs);
                tally.add(Key::Matches(class), count.matches, count.pairs);
            }
        }
        tally.letters += self.letters_seen;
    }
}
