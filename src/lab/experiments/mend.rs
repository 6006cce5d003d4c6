//! The paper's last question: which changes, made together, end the bias for the least work by hand?

use statrs::distribution::{ContinuousCDF, Normal};

use super::{excess, matches_at};
use crate::lab::batch::Batch;
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;
use crate::lab::{Estimate, Variant};

pub struct Mend;

const FARTHEST: usize = 32;

impl Study for Mend {
    /// The variant, and the distance between letters.
    type Key = (Variant, usize);

    const DEFAULT_ROUNDS: u64 = 100_000_000;

    fn count(batch: Batch, tally: &mut Tally<Self::Key>) {
        for variant in batch.variant.map_or_else(Variant::combinations, |variant| vec![variant]) {
            // Decks of its own keep each variant's errors independent of the others'.
            let batch = Batch { number: batch.number << 16 | variant.number(), ..batch };
            for letters in variant.keystreams(batch, tally) {
                for distance in 1..=FARTHEST {
                    let (matches, pairs) = matches_at(distance, &letters);
                    tally.add((variant, distance), matches, pairs);
                }
            }
        }
    }

    fn results(tally: &Tally<Self::Key>) -> Results {
        let variants = tally
            .iter()
            .filter(|((_, distance), _)| *distance == 1)
            .map(|(&(variant, _), _)| variant);
        let mut trials: Vec<_> = variants.map(|variant| Trial::of(variant, tally)).collect();
        trials.sort_by_key(|trial| trial.variant.cost());
        let frontier = frontier(&trials);

        let mut findings = Vec::new();
        if let Some(trial) = trials.iter().find(|trial| !trial.variant.has_third_joker && !trial.is_biased) {
            let label = format!("work of {}", trial.variant.name());
            findings.push(Finding::new("cheapest_clean_work", label, Estimate::exact(trial.variant.cost() as f64)));
            findings.push(Finding::new(
                "cheapest_clean_bound",
                "its bias at distances 1 to 32 is under",
                Estimate::exact(trial.bound),
            ));
        }
        findings.push(Finding::new(
            "standard_work",
            "work of the standard cipher",
            Estimate::exact(Variant::STANDARD.cost() as f64),
        ));

        let series = |name: &str, trials: Vec<&Trial>| Series {
            name: name.into(),
            points: trials.into_iter().map(Trial::point).collect(),
        };
        let with_third_joker = frontier_of(trials.iter().filter(|trial| trial.variant.has_third_joker));
        let practice_row = |trial: &&Trial| [Cell::text(trial.variant.name()), Cell::text(trial.variant.command())];
        Results {
            findings,
            tables: vec![
                Table::new(
                    "Extra matches in 100,000 letters, at the worst of 32 distances",
                    ["variant", "work", "worst", "at", "margin", "bound", "bias"],
                    trials.iter().map(Trial::row),
                ),
                Table::new("The frontier", ["variant", "to practise it"], frontier.iter().map(practice_row)),
            ],
            chart: Chart {
                title: "Bias against hand work",
                x_label: "work for a letter",
                y_label: "worst excess of matches",
                y_scale: Scale::Log,
                series: vec![series("54 cards", frontier.clone()), series("third joker", with_third_joker)],
            },
            notes: NOTES.map(String::from).into(),
        }
    }
}

const NOTES: [&str; 5] = [
    "Work is the cards counted off for a letter, with ten more for each step. That weight is a judgment.",
    "The margin allows for 32 distances in each of 24 variants, so that all of the bounds hold together with 95% \
     confidence. A bias is seen where it passes the margin.",
    "The frontier holds each variant that has less bias than every cheaper one. A third joker needs a 55th card, which \
     the trainer does not have, so those variants are plotted apart.",
    "A bound of 1 in 100,000 takes about 2e10 rounds of one variant, as in `pontifex lab mend --extract triple --updates 2 \
     --rounds 2e10`. In the manual's runs of that length, \"double, 2 updates\" shows a bias and \"triple, 2 updates\" none.",
    "This tests only for matching letters. Passing it is no proof of security.",
];

/// How one variant did.
struct Trial {
    variant: Variant,
    /// The excess that is furthest from zero, with its widened margin.
    worst: Estimate,
    worst_distance: usize,
    /// No distance has a larger excess than this, of either sign.
    bound: f64,
    is_biased: bool,
}

impl Trial {
    fn of(variant: Variant, tally: &Tally<(Variant, usize)>) -> Self {
        // Bonferroni's rule. It is the same when one variant is run alone, as that one was picked from among them all.
        let comparisons = (Variant::combinations().len() * FARTHEST) as f64;
        let normal = Normal::standard();
        let widening = normal.inverse_cdf(1.0 - 0.025 / comparisons) / normal.inverse_cdf(0.975);
        let at = |distance| {
            let excess = excess(tally.rate((variant, distance)));
            (distance, Estimate::around(excess.value, excess.margin() * widening))
        };
        let all: Vec<_> = (1..=FARTHEST).map(at).collect();
        let &(worst_distance, worst) = all
            .iter()
            .max_by(|a, b| a.1.value.abs().total_cmp(&b.1.value.abs()))
            .expect("there are distances");
        let bound = all
            .iter()
            .map(|(_, excess)| excess.value.abs() + excess.margin())
            .fold(0.0, f64::max);
        let is_biased = all.iter().any(|(_, excess)| excess.value.abs() > excess.margin());
        Self { variant, worst, worst_distance, bound, is_biased }
    }

    fn row(&self) -> [Cell; 7] {
        let in_units = |excess: f64| Cell::text(format!("{:.2}", excess * 1e5));
        [
            Cell::text(self.variant.name()),
            Cell::Exact(self.variant.cost() as f64),
            in_units(self.worst.value),
            Cell::Exact(self.worst_distance as f64),
            in_units(self.worst.margin()),
            in_units(self.bound),
            Cell::text(if self.is_biased { "seen" } else { "not seen" }),
        ]
    }

    fn point(&self) -> Point {
        Point {
            x: self.variant.cost() as f64,
            y: Estimate::around(self.worst.value.abs(), self.worst.margin()),
        }
    }
}

fn frontier(trials: &[Trial]) -> Vec<&Trial> {
    frontier_of(trials.iter().filter(|trial| !trial.variant.has_third_joker))
}

/// Each trial that clearly beats all before it, as far as the first in which no bias is seen.
fn frontier_of<'a>(by_cost: impl Iterator<Item = &'a Trial>) -> Vec<&'a Trial> {
    let mut frontier: Vec<&Trial> = Vec::new();
    for trial in by_cost {
        let beats = |best: &&Trial| best.is_biased && (!trial.is_biased || trial.bound < best.worst.value.abs());
        if frontier.last().is_none_or(beats) {
            frontier.push(trial);
        }
    }
    frontier
}
