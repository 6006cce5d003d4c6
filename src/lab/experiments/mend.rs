//! The paper's last question: which changes, made together, end the bias for the least work by hand?

use statrs::distribution::{ContinuousCDF, Normal};

use super::variant_matches::{FARTHEST, VariantKey, count_matches, excess_at};
use crate::lab::batch::Batch;
use crate::lab::chart::{Chart, ChartSeries, Point, Scale};
use crate::lab::estimate::Estimate;
use crate::lab::finding::LabFinding;
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::{Tally, UPPER_QUANTILE};
use crate::lab::variant::Variant;

pub struct Mend;

/// What a 95% interval leaves out at each end.
const TAIL: f64 = 0.025;

impl Study for Mend {
    type Key = VariantKey;

    const DEFAULT_ROUNDS: u64 = 100_000_000;

    fn count(batch: Batch, tally: &mut Tally<VariantKey>) {
        let variants = match batch.variant {
            Some(variant) => vec![variant],
            None => Variant::combinations(),
        };
        for variant in variants {
            // Each variant gets decks of its own, which are the same whether it is run alone or with the rest.
            let number = batch.number << Variant::NUMBER_BITS | variant.number();
            count_matches(Batch { number, ..batch }, variant, tally);
        }
    }

    fn results(tally: &Tally<VariantKey>) -> LabResults {
        let biases = biases_by_cost(tally);
        let (three_jokers, two_jokers): (Vec<_>, Vec<_>) = biases.iter().partition(|bias| bias.variant.has_third_joker);
        let best_of_two_jokers = frontier(&two_jokers);
        // A variant that is run alone is reported on, even if it cannot be practised.
        let candidates = if two_jokers.is_empty() {
            &three_jokers
        } else {
            &two_jokers
        };
        LabResults {
            findings: findings(candidates),
            tables: vec![bias_table(&biases), frontier_table(&best_of_two_jokers)],
            chart: Chart {
                title: "Bias against hand work",
                x_label: "work for a letter",
                y_label: "worst excess of matches",
                y_scale: Scale::Log,
                series: vec![series("54 cards", &best_of_two_jokers), series("third joker", &frontier(&three_jokers))],
            },
            notes: vec![
                LabNote::WeightOfWork,
                LabNote::WidenedMargin,
                LabNote::Frontier,
                LabNote::LongRuns,
                LabNote::NoProofOfSecurity,
            ],
        }
    }
}

/// How one variant did.
struct VariantBias {
    variant: Variant,
    /// The excess that is furthest from zero, with its widened margin.
    worst: Estimate,
    worst_distance: usize,
    /// With 95% confidence, no distance that was tried has a larger excess than this, of either sign.
    bound: f64,
    /// Whether the excess at some distance is beyond its widened margin.
    is_seen: bool,
}

impl VariantBias {
    fn of(variant: Variant, tally: &Tally<VariantKey>) -> Self {
        let widening = widening();
        let mut bias = Self {
            variant,
            worst: Estimate::exact(0.0),
            worst_distance: 1,
            bound: 0.0,
            is_seen: false,
        };
        for distance in 1..=FARTHEST {
            let measured = excess_at(tally, variant, distance);
            let widened = Estimate::around(measured.value, measured.margin() * widening);
            let size = widened.value.abs();
            if size >= bias.worst.value.abs() {
                bias.worst = widened;
                bias.worst_distance = distance;
            }
            bias.bound = bias.bound.max(size + widened.margin());
            bias.is_seen |= size > widened.margin();
        }
        bias
    }

    /// Whether even the most bias that it could have is less than the other was seen to have.
    fn clearly_beats(&self, other: &Self) -> bool {
        other.is_seen && self.bound < other.worst.value.abs()
    }
}

/// By how much a margin must grow for all the comparisons to hold together, by Bonferroni's rule. It is the same when
/// one variant is run alone, as that one was picked from among them all.
fn widening() -> f64 {
    let comparisons = (Variant::combinations().len() * FARTHEST) as f64;
    let normal = Normal::standard();
    normal.inverse_cdf(1.0 - TAIL / comparisons) / normal.inverse_cdf(UPPER_QUANTILE)
}

/// Each variant that was tried, the cheapest first.
fn biases_by_cost(tally: &Tally<VariantKey>) -> Vec<VariantBias> {
    // The tally has a key for each variant at each distance, so those at one distance give each variant once.
    let mut biases: Vec<VariantBias> = tally
        .iter()
        .filter(|(key, _)| key.distance == 1)
        .map(|(key, _)| VariantBias::of(key.variant, tally))
        .collect();
    biases.sort_by_key(|bias| bias.variant.cost());
    biases
}

/// The cheapest variant, and then each that clearly beats the last one kept. It ends at the first in which no bias is
/// seen.
fn frontier<'a>(by_cost: &[&'a VariantBias]) -> Vec<&'a VariantBias> {
    let mut frontier: Vec<&VariantBias> = Vec::new();
    for &bias in by_cost {
        if frontier.last().is_none_or(|best| bias.clearly_beats(best)) {
            frontier.push(bias);
        }
    }
    frontier
}

fn findings(by_cost: &[&VariantBias]) -> Vec<LabFinding> {
    let mut findings = Vec::new();
    if let Some(cheapest) = by_cost.iter().find(|bias| !bias.is_seen) {
        let variant = cheapest.variant;
        let label = format!("work of {}", variant.name());
        findings.push(LabFinding::exact("cheapest_clean_work", label, variant.cost() as f64).of_variant(variant));
        let label = "its bias at distances 1 to 32 is under";
        findings.push(LabFinding::exact("cheapest_clean_bound", label, cheapest.bound));
    }
    let standard_work = Variant::STANDARD.cost() as f64;
    findings.push(LabFinding::exact("standard_work", "work of the standard cipher", standard_work));
    findings
}

fn bias_table(biases: &[VariantBias]) -> LabTable {
    let rows = biases.iter().map(|bias| {
        [
            TableCell::text(bias.variant.name()),
            TableCell::Exact(bias.variant.cost() as f64),
            in_100_000(bias.worst.value),
            TableCell::Exact(bias.worst_distance as f64),
            in_100_000(bias.worst.margin()),
            in_100_000(bias.bound),
            TableCell::text(if bias.is_seen { "seen" } else { "not seen" }),
        ]
    });
    let columns = ["variant", "work", "worst", "at", "margin", "bound", "bias"];
    LabTable::new("Extra matches in 100,000 letters, at the worst of 32 distances", columns, rows)
}

fn in_100_000(excess: f64) -> TableCell {
    TableCell::text(format!("{:.2}", excess * 1e5))
}

fn frontier_table(frontier: &[&VariantBias]) -> LabTable {
    let rows = frontier
        .iter()
        .map(|bias| [TableCell::text(bias.variant.name()), TableCell::text(bias.variant.command())]);
    LabTable::new("The frontier", ["variant", "to practise it"], rows)
}

fn series(name: &str, biases: &[&VariantBias]) -> ChartSeries {
    let points = biases.iter().map(|bias| Point {
        x: bias.variant.cost() as f64,
        y: Estimate::around(bias.worst.value.abs(), bias.worst.margin()),
    });
    ChartSeries { name: name.into(), points: points.collect() }
}
