//! Section 4: what each change to the cipher buys, and what it costs by hand.

use super::{excess, matches_at};
use crate::cipher::Extraction;
use crate::lab::batch::Batch;
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;
use crate::lab::{Estimate, Variant};

pub struct Modifications;

const FARTHEST: usize = 32;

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
    /// The variant, and the distance between letters.
    type Key = (Variant, usize);

    const DEFAULT_ROUNDS: u64 = 100_000_000;

    fn count(batch: Batch, tally: &mut Tally<Self::Key>) {
        for (index, variant) in (0..).zip(VARIANTS) {
            // Decks of its own keep each variant's errors independent of the others'.
            let batch = Batch {
                number: batch.number * VARIANTS.len() as u64 + index,
                ..batch
            };
            let streams = variant.keystreams(batch, tally);
            for (letters, distance) in streams.iter().flat_map(|letters| (1..=FARTHEST).map(move |d| (letters, d))) {
                let (matches, pairs) = matches_at(distance, letters);
                tally.add((variant, distance), matches, pairs);
            }
        }
    }

    fn results(tally: &Tally<Self::Key>) -> Results {
        let excess_at = |variant, distance| excess(tally.rate((variant, distance)));
        let left = |variant: Variant| {
            let id = format!("bias_left_{}", variant.name().replace(", ", "_").replace(' ', "_"));
            let standard = excess_at(STANDARD, 1);
            let ratio = quotient(excess_at(variant, 1), standard)?;
            Some(Finding::new(id, format!("share of the bias left: {}", variant.name()), ratio))
        };
        let claims = [
            (SUM, "most", 0.5..=f64::MAX),
            (DOUBLE, "less", f64::MIN..=1.0),
            (TRIPLE, "less", f64::MIN..=1.0),
            (THIRD_JOKER, "less", f64::MIN..=1.0),
            (with_updates(25), "none", -0.05..=0.05),
        ];
        let row = |variant: Variant| {
            let further = (4..=FARTHEST).map(|distance| excess_at(variant, distance).value);
            let largest = further.fold(0.0, |most: f64, next| if next.abs() > most.abs() { next } else { most });
            let in_units = |excess: f64| Cell::Exact((excess * 1e5).round() + 0.0);
            let [one, two, three] = [1, 2, 3].map(|distance| in_units(excess_at(variant, distance).value));
            let work = variant.hand_work();
            let [steps, counted] = [work.steps, work.cards_counted].map(|mean| Cell::Exact(mean.round()));
            let margin = Cell::Exact((excess_at(variant, 1).margin() * 1e5).ceil());
            [Cell::text(variant.name()), steps, counted, one, two, three, in_units(largest), margin]
        };
        let rate_row = |variant: Variant| [Cell::text(variant.name()), Cell::Measured(tally.rate((variant, 1)))];
        let columns = ["variant", "steps", "counted", "at 1", "at 2", "at 3", "worst of 4-32", "margin"];
        let curve = |variant: Variant| Series::measured(&variant.name(), 1..=8, |d| excess_at(variant, d));
        Results {
            findings: claims
                .into_iter()
                .filter_map(|(v, says, range)| Some(left(v)?.claimed(says, range)))
                .collect(),
            tables: vec![
                Table::new(
                    "Hand work a letter, and extra matches in 100,000 letters at each distance",
                    columns,
                    VARIANTS.map(row),
                ),
                Table::new("Repeat rates", ["variant", "repeat rate"], VARIANTS.map(rate_row)),
            ],
            chart: Chart {
                title: "Bias left by each modification",
                x_label: "distance between the letters",
                y_label: "excess matches",
                y_scale: Scale::Linear,
                series: [STANDARD, DOUBLE, THIRD_JOKER, with_updates(2)].map(curve).into(),
            },
            notes: NOTES.map(String::from).into(),
        }
    }
}

const NOTES: [&str; 4] = [
    "Hand work is the steps made, and the cards counted off in cuts and look-ups. Sum reads the card at the position \
     that the top two cards add up to; double and triple count down again from the card found.",
    "Each variant plays the rounds asked for. The worst of 29 distances is often up to twice the margin from noise \
     alone.",
    "Third joker: joker C goes down three places after B has moved, the triple cut is made round the highest and the \
     lowest joker, and every joker counts 54.",
    "To practise a variant, give `pontifex train` --extract sum, double or triple, or --updates N.",
];

/// The ratio of two independent estimates, once the lower one is clearly positive.
fn quotient(upper: Estimate, lower: Estimate) -> Option<Estimate> {
    let ratio = upper.value / lower.value;
    let margin = upper.margin().hypot(ratio * lower.margin()) / lower.value;
    (lower.value > 3.0 * lower.margin()).then(|| Estimate::around(ratio, margin))
}
