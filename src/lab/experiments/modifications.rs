//! Section 4: what each change to the cipher buys, and what it costs by hand.

use super::variant_matches::{FARTHEST, VariantKey, count_matches, excess_at};
use crate::cipher::Extraction;
use crate::lab::batch::Batch;
use crate::lab::chart::{Chart, ChartSeries, Scale};
use crate::lab::estimate::Estimate;
use crate::lab::finding::LabFinding;
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::Tally;
use crate::lab::variant::Variant;

pub struct Modifications;

const STANDARD: Variant = Variant::STANDARD;
const SUM: Variant = Variant { extraction: Extraction::Sum, ..STANDARD };
const DOUBLE: Variant = Variant { extraction: Extraction::Double, ..STANDARD };
const TRIPLE: Variant = Variant { extraction: Extraction::Triple, ..STANDARD };
const THIRD_JOKER: Variant = Variant { has_third_joker: true, ..STANDARD };

const fn with_updates(updates: u8) -> Variant {
    Variant { updates, ..STANDARD }
}

/// A variant's place here chooses its decks, so a seed's results would change if this list did.
const VARIANTS: [Variant; 11] = [
    STANDARD,
    SUM,
    DOUBLE,
    TRIPLE,
    THIRD_JOKER,
    with_updates(2),
    Variant { updates: 2, ..DOUBLE },
    with_updates(3),
    with_updates(4),
    with_updates(7),
    with_updates(25),
];

impl Study for Modifications {
    type Key = VariantKey;

    const DEFAULT_ROUNDS: u64 = 100_000_000;

    fn count(batch: Batch, tally: &mut Tally<VariantKey>) {
        for (index, variant) in (0..).zip(VARIANTS) {
            let number = batch.number * VARIANTS.len() as u64 + index;
            count_matches(Batch { number, ..batch }, variant, tally);
        }
    }

    fn results(tally: &Tally<VariantKey>) -> LabResults {
        LabResults {
            findings: findings(tally),
            tables: vec![work_table(tally), rate_table(tally)],
            chart: chart(tally),
            notes: vec![
                LabNote::HandWork,
                LabNote::WorstOfManyDistances,
                LabNote::ThirdJoker,
                LabNote::PractisingVariants,
            ],
        }
    }
}

fn findings(tally: &Tally<VariantKey>) -> Vec<LabFinding> {
    // There can be no shares of the standard cipher's bias until that is clearly above zero.
    let standard = excess_at(tally, STANDARD, 1);
    if !standard.is_clearly_positive() {
        return Vec::new();
    }
    vec![
        bias_left(tally, SUM).claimed("most", 0.5..=f64::MAX),
        bias_left(tally, DOUBLE).claimed("less", f64::MIN..=1.0),
        bias_left(tally, TRIPLE).claimed("less", f64::MIN..=1.0),
        bias_left(tally, THIRD_JOKER).claimed("less", f64::MIN..=1.0),
        bias_left(tally, with_updates(25)).claimed("none", -0.05..=0.05),
    ]
}

fn bias_left(tally: &Tally<VariantKey>, variant: Variant) -> LabFinding {
    let name = variant.name();
    let id = format!("bias_left_{}", name.replace(", ", "_").replace(' ', "_"));
    let share = quotient(excess_at(tally, variant, 1), excess_at(tally, STANDARD, 1));
    LabFinding::new(id, format!("share of the bias left: {name}"), share)
}

/// The ratio of two independent estimates. The denominator must be clearly positive.
fn quotient(numerator: Estimate, denominator: Estimate) -> Estimate {
    let ratio = numerator.value / denominator.value;
    let margin = numerator.margin().hypot(ratio * denominator.margin()) / denominator.value;
    Estimate::around(ratio, margin)
}

fn work_table(tally: &Tally<VariantKey>) -> LabTable {
    let rows = VARIANTS.map(|variant| {
        let work = variant.hand_work();
        let of_neighbours = excess_at(tally, variant, 1);
        [
            TableCell::text(variant.name()),
            TableCell::rounded(work.steps),
            TableCell::rounded(work.cards_counted),
            in_100_000(of_neighbours.value),
            in_100_000(excess_at(tally, variant, 2).value),
            in_100_000(excess_at(tally, variant, 3).value),
            in_100_000(worst_beyond_three(tally, variant)),
            TableCell::Exact((of_neighbours.margin() * 1e5).ceil()),
        ]
    });
    let columns = ["variant", "steps", "counted", "at 1", "at 2", "at 3", "worst of 4-32", "margin"];
    LabTable::new("Hand work a letter, and extra matches in 100,000 letters at each distance", columns, rows)
}

fn in_100_000(excess: f64) -> TableCell {
    // A small negative number rounds to -0, and adding 0 drops that sign.
    TableCell::Exact((excess * 1e5).round() + 0.0)
}

/// The excess that is furthest from zero, at distances from 4 on.
fn worst_beyond_three(tally: &Tally<VariantKey>, variant: Variant) -> f64 {
    let mut worst: f64 = 0.0;
    for distance in 4..=FARTHEST {
        let excess = excess_at(tally, variant, distance).value;
        if excess.abs() > worst.abs() {
            worst = excess;
        }
    }
    worst
}

fn rate_table(tally: &Tally<VariantKey>) -> LabTable {
    let rows = VARIANTS.map(|variant| {
        let rate = tally.rate(VariantKey { variant, distance: 1 });
        [TableCell::text(variant.name()), TableCell::Measured(rate)]
    });
    LabTable::new("Repeat rates", ["variant", "repeat rate"], rows)
}

fn chart(tally: &Tally<VariantKey>) -> Chart {
    let series = [STANDARD, DOUBLE, THIRD_JOKER, with_updates(2)]
        .map(|variant| ChartSeries::measured(&variant.name(), 1..=8, |distance| excess_at(tally, variant, distance)));
    Chart {
        title: "Bias left by each modification",
        x_label: "distance between the letters",
        y_label: "excess matches",
        y_scale: Scale::Linear,
        series: series.into(),
    }
}
