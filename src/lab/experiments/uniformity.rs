//! Section 2: single letters are uniform.

use statrs::distribution::{ChiSquared, ContinuousCDF};

use crate::lab::batch::Batch;
use crate::lab::chart::{Chart, ChartSeries, Scale};
use crate::lab::finding::LabFinding;
use crate::lab::letters::{ALPHABET, CHANCE, histogram, spelled};
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::Tally;
use crate::lab::variant::Variant;

pub struct Uniformity;

/// The chi-square test is sound only if each letter is expected this many times.
const FEWEST_EXPECTED: f64 = 5.0;

impl Study for Uniformity {
    /// The letter, from 0.
    type Key = usize;

    const DEFAULT_ROUNDS: u64 = 500_000_000;

    fn count(batch: Batch, tally: &mut Tally<usize>) {
        for letters in batch.keystreams(Variant::STANDARD, tally) {
            for (letter, count) in histogram(letters.iter().copied()).into_iter().enumerate() {
                tally.add(letter, count, letters.len());
            }
        }
    }

    fn results(tally: &Tally<usize>) -> LabResults {
        LabResults {
            findings: findings(tally),
            tables: vec![table(tally)],
            chart: chart(tally),
            notes: vec![LabNote::UniformityThreshold],
        }
    }
}

fn findings(tally: &Tally<usize>) -> Vec<LabFinding> {
    let expected = tally.letters.max(1) as f64 * CHANCE;
    if expected < FEWEST_EXPECTED {
        return Vec::new();
    }
    let chi_square: f64 = (0..ALPHABET)
        .map(|letter| (tally.get(letter).hits() - expected).powi(2) / expected)
        .sum();
    // Repeats make counts scatter more than independent letters would, and Pearson's test would blame the letters.
    let design_effects: f64 = (0..ALPHABET).map(|letter| tally.get(letter).design_effect()).sum();
    let inflation = (design_effects / ALPHABET as f64).max(1.0);
    let freedom = (ALPHABET - 1) as f64;
    let p_value = ChiSquared::new(freedom)
        .expect("freedom is positive")
        .sf(chi_square / inflation);
    vec![
        LabFinding::exact("chi_square", "chi-square, 25 degrees of freedom", chi_square),
        LabFinding::exact("inflation", "its inflation by correlated letters", inflation),
        LabFinding::exact("p_value", "p-value, allowing for that", p_value).claimed("uniform", 0.01..=1.0),
    ]
}

fn table(tally: &Tally<usize>) -> LabTable {
    let rows = (0..ALPHABET).map(|letter| {
        [
            TableCell::text(spelled(letter)),
            TableCell::Exact(tally.get(letter).hits()),
            TableCell::Measured(tally.rate(letter)),
        ]
    });
    LabTable::new("Letters", ["letter", "count", "frequency"], rows)
}

fn chart(tally: &Tally<usize>) -> Chart {
    Chart {
        title: "Frequency of each key letter",
        x_label: "key number",
        y_label: "frequency",
        y_scale: Scale::Linear,
        series: vec![
            ChartSeries::measured("measured", 1..=ALPHABET, |key| tally.rate(key - 1)),
            ChartSeries::exact("1/26", 1..=ALPHABET, |_| CHANCE),
        ],
    }
}
