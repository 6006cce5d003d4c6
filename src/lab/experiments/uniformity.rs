//! Section 2: single letters are uniform.

use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::{CHANCE, histogram, keystreams, spelled};
use crate::kernel::Rule;
use crate::lab::Estimate;
use crate::lab::batch::Batch;
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;

pub struct Uniformity;

impl Study for Uniformity {
    /// The letter, from 0.
    type Key = usize;

    const DEFAULT_ROUNDS: u64 = 500_000_000;

    fn count(batch: Batch, tally: &mut Tally<usize>) {
        for letters in keystreams::<2>(batch, Rule::STANDARD, tally) {
            for (letter, count) in histogram(letters.iter().copied()).into_iter().enumerate() {
                tally.add(letter, count, letters.len());
            }
        }
    }

    fn results(tally: &Tally<usize>) -> Results {
        let expected = tally.letters.max(1) as f64 * CHANCE;
        let pearson: f64 = (0..26)
            .map(|letter| (tally.get(letter).hits() - expected).powi(2) / expected)
            .sum();
        // Repeats make counts scatter more than independent letters would, and Pearson's test would blame the letters.
        let inflation = ((0..26).map(|letter| tally.get(letter).design_effect()).sum::<f64>() / 26.0).max(1.0);
        let p_value = ChiSquared::new(25.0).expect("freedom is positive").sf(pearson / inflation);
        let row = |letter| {
            [
                Cell::text(spelled(letter)),
                Cell::Exact(tally.get(letter).hits()),
                Cell::Measured(tally.rate(letter)),
            ]
        };
        Results {
            findings: vec![
                Finding::new("chi_square", "chi-square, 25 degrees of freedom", Estimate::exact(pearson)),
                Finding::new("inflation", "its inflation by correlated letters", Estimate::exact(inflation)),
                Finding::new("p_value", "p-value, allowing for that", Estimate::exact(p_value))
                    .claimed("uniform", 0.01..=1.0),
            ],
            tables: vec![Table::new("Letters", ["letter", "count", "frequency"], (0..26).map(row))],
            chart: Chart {
                title: "Frequency of each key letter",
                x_label: "key number",
                y_label: "frequency",
                y_scale: Scale::Linear,
                series: vec![
                    Series::measured("measured", 1..=26, |key| tally.rate(key - 1)),
                    Series::exact("1/26", 1..=26, |_| CHANCE),
                ],
            },
            notes: vec!["Letters pass as uniform at a p-value of 0.01 or more; 1 seed in 100 fails by luck.".into()],
        }
    }
}
