//! Section 2.1: what the bias gives away.

use std::f64::consts::LN_2;

use crate::lab::batch::Batch;
use crate::lab::chart::{Chart, ChartSeries, Scale};
use crate::lab::estimate::Estimate;
use crate::lab::finding::{DifferenceReason, LabFinding};
use crate::lab::letters::{ALPHABET, CHANCE, differences, histogram};
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::Tally;
use crate::lab::variant::Variant;

pub struct Entropy;

/// The repeat rate that the paper puts in its formula.
const PAPERS_RATE: f64 = 1.0 / 22.5;
/// The step from a letter to the same letter.
const REPEAT: usize = 0;

impl Study for Entropy {
    /// The step from one letter to the next.
    type Key = usize;

    const DEFAULT_ROUNDS: u64 = 500_000_000;

    fn count(batch: Batch, tally: &mut Tally<usize>) {
        for letters in batch.keystreams(Variant::STANDARD, tally) {
            for (step, count) in histogram(differences(&letters)).into_iter().enumerate() {
                tally.add(step, count, letters.len().saturating_sub(1));
            }
        }
    }

    fn results(tally: &Tally<usize>) -> LabResults {
        LabResults {
            findings: findings(tally),
            tables: vec![table(tally)],
            chart: chart(tally),
            notes: vec![LabNote::EntropyFormula],
        }
    }
}

fn findings(tally: &Tally<usize>) -> Vec<LabFinding> {
    let flat_bits = (ALPHABET as f64).log2();
    let formula_leak = leak(PAPERS_RATE);
    let formula_bits = flat_bits - formula_leak;
    vec![
        LabFinding::exact("flat_entropy_bits", "bits in a random letter", flat_bits).printed("4.7004"),
        LabFinding::exact("formula_entropy_bits", "bits in a letter at rate 1/22.5", formula_bits)
            .printed("4.6999")
            .differing_by(DifferenceReason::RoundedEntropy),
        LabFinding::exact("formula_entropy_nats", "the same in nats", formula_bits * LN_2).printed("3.2577"),
        LabFinding::exact("formula_leak_bits", "bits leaked at rate 1/22.5", formula_leak)
            .printed("0.0005")
            .differing_by(DifferenceReason::RoundedEntropy),
        LabFinding::new("leak_bits", "bits leaked at the measured rate", leak_at_measured_rate(tally.rate(REPEAT)))
            .printed("0.0005")
            .differing_by(DifferenceReason::RoundedEntropy),
        LabFinding::new("step_leak_bits", "bits leaked by all 26 steps", leak_of_all_steps(tally)),
    ]
}

fn table(tally: &Tally<usize>) -> LabTable {
    let rows = (0..ALPHABET).map(|step| [TableCell::text(step), TableCell::Measured(tally.rate(step))]);
    LabTable::new("Steps from one letter to the next", ["step", "frequency"], rows)
}

fn chart(tally: &Tally<usize>) -> Chart {
    Chart {
        title: "Steps from one key letter to the next",
        x_label: "step (0 is a repeat)",
        y_label: "frequency",
        y_scale: Scale::Linear,
        series: vec![
            ChartSeries::measured("measured", 0..ALPHABET, |step| tally.rate(step)),
            ChartSeries::exact("1/26", 0..ALPHABET, |_| CHANCE),
        ],
    }
}

/// By how many bits an outcome is likelier than chance. One that has never been seen counts for nothing.
fn bits_over_chance(probability: f64, by_chance: f64) -> f64 {
    if probability > 0.0 {
        (probability / by_chance).log2()
    } else {
        0.0
    }
}

/// What an outcome adds to the bits by which a distribution differs from chance.
fn divergence(probability: f64, by_chance: f64) -> f64 {
    probability * bits_over_chance(probability, by_chance)
}

/// The bits lost from each letter at this repeat rate, if nothing else is biased.
fn leak(rate: f64) -> f64 {
    divergence(rate, CHANCE) + divergence(1.0 - rate, 1.0 - CHANCE)
}

/// The leak at a measured rate. It is least at the chance rate and grows on both sides, so the low end of its interval
/// comes from the rate that is nearest to chance.
fn leak_at_measured_rate(rate: Estimate) -> Estimate {
    Estimate {
        value: leak(rate.value),
        low: leak(CHANCE.clamp(rate.low, rate.high)),
        high: leak(rate.low).max(leak(rate.high)),
    }
}

/// The bits lost from each letter, from the measured rates of all 26 steps. What noise alone would show is taken away
/// (Miller and Madow's correction), and is counted in the margin too.
fn leak_of_all_steps(tally: &Tally<usize>) -> Estimate {
    let rates: Vec<Estimate> = (0..ALPHABET).map(|step| tally.rate(step)).collect();
    let freedom = (ALPHABET - 1) as f64;
    let noise = freedom / (2.0 * LN_2 * tally.get(REPEAT).trials().max(1.0));
    let leak: f64 = rates.iter().map(|rate| divergence(rate.value, CHANCE)).sum();
    // Each rate's margin counts by how fast the leak changes with that rate, and the errors add as squares.
    let mut margin = noise;
    for rate in rates {
        margin = margin.hypot(bits_over_chance(rate.value, CHANCE) * rate.margin());
    }
    Estimate::around(leak - noise, margin)
}
