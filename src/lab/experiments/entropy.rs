//! Section 2.1: what the bias gives away.

use std::f64::consts::LN_2;

use super::{CHANCE, differences, histogram, keystreams};
use crate::kernel::Rule;
use crate::lab::Estimate;
use crate::lab::batch::Batch;
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;

pub struct Entropy;

/// The repeat rate that the paper puts in its formula.
const PAPERS_RATE: f64 = 1.0 / 22.5;

impl Study for Entropy {
    /// The step from one letter to the next.
    type Key = usize;

    const DEFAULT_ROUNDS: u64 = 500_000_000;

    fn count(batch: Batch, tally: &mut Tally<usize>) {
        for letters in keystreams::<2>(batch, Rule::STANDARD, tally) {
            for (step, count) in histogram(differences(&letters)).into_iter().enumerate() {
                tally.add(step, count, letters.len().saturating_sub(1));
            }
        }
    }

    fn results(tally: &Tally<usize>) -> Results {
        let flat = 26f64.log2();
        let by_formula = Estimate::exact(flat - leak(PAPERS_RATE));
        let measured = leak_between(tally.rate(0));
        let row = |step| [Cell::text(step), Cell::Measured(tally.rate(step))];
        Results {
            findings: vec![
                Finding::new("flat_entropy_bits", "bits in a random letter", Estimate::exact(flat)).printed("4.7004"),
                Finding::new("formula_entropy_bits", "bits in a letter at rate 1/22.5", by_formula).printed("4.6999"),
                Finding::new("formula_entropy_nats", "the same in nats", by_formula.times(LN_2)).printed("3.2577"),
                Finding::new("formula_leak_bits", "bits leaked at rate 1/22.5", Estimate::exact(leak(PAPERS_RATE)))
                    .printed("0.0005"),
                Finding::new("leak_bits", "bits leaked at the measured rate", measured).printed("0.0005"),
                Finding::new("step_leak_bits", "bits leaked by all 26 steps", leak_of_all_steps(tally)),
            ],
            tables: vec![Table::new("Steps from one letter to the next", ["step", "frequency"], (0..26).map(row))],
            chart: Chart {
                title: "Steps from one key letter to the next",
                x_label: "step (0 is a repeat)",
                y_label: "frequency",
                y_scale: Scale::Linear,
                series: vec![
                    Series::measured("measured", 0..26, |step| tally.rate(step)),
                    Series::exact("1/26", 0..26, |_| CHANCE),
                ],
            },
            notes: vec![
                "The paper's formula takes the 25 steps other than a repeat to be equally likely. The last figure \
                 uses their measured frequencies."
                    .into(),
            ],
        }
    }
}

/// What an outcome adds to the bits by which a distribution differs from chance.
fn divergence(probability: f64, by_chance: f64) -> f64 {
    if probability > 0.0 {
        probability * (probability / by_chance).log2()
    } else {
        0.0
    }
}

/// The bits lost from each letter at this repeat rate, if nothing else is biased.
fn leak(rate: f64) -> f64 {
    divergence(rate, CHANCE) + divergence(1.0 - rate, 1.0 - CHANCE)
}

/// The leak is least at the chance rate, and grows on both sides of it.
fn leak_between(rate: Estimate) -> Estimate {
    let low = leak(CHANCE.clamp(rate.low, rate.high));
    Estimate {
        value: leak(rate.value),
        low,
        high: leak(rate.low).max(leak(rate.high)),
    }
}

/// Less the leak that noise alone would show (Miller and Madow's correction), which also widens the interval.
fn leak_of_all_steps(tally: &Tally<usize>) -> Estimate {
    let rates = Vec::from_iter((0..26).map(|step| tally.rate(step)));
    let noise = 25.0 / (2.0 * LN_2 * tally.get(0).trials().max(1.0));
    let leak: f64 = rates.iter().map(|rate| divergence(rate.value, CHANCE)).sum();
    let slope = |rate: &Estimate| {
        if rate.value > 0.0 {
            (rate.value / CHANCE).log2()
        } else {
            0.0
        }
    };
    let margin = rates.iter().map(|rate| slope(rate) * rate.margin()).fold(noise, f64::hypot);
    Estimate::around(leak - noise, margin)
}
