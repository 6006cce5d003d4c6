//! Section 4: what each change to the cipher buys, and what it costs by hand.

use super::{excess, keystreams, matches_at};
use crate::cipher::Extraction;
use crate::kernel::{ORDINARY, Rule, look_ups};
use crate::lab::Estimate;
use crate::lab::batch::Batch;
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;

pub struct Modifications;

const FARTHEST: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variant {
    Standard,
    Sum,
    Double,
    Triple,
    ThirdJoker,
    Updates(u8),
    DoubleWithTwoUpdates,
}

impl Variant {
    const ALL: [Self; 11] = [
        Self::Standard,
        Self::Sum,
        Self::Double,
        Self::Triple,
        Self::ThirdJoker,
        Self::Updates(2),
        Self::DoubleWithTwoUpdates,
        Self::Updates(3),
        Self::Updates(4),
        Self::Updates(7),
        Self::Updates(25),
    ];

    fn rule(self) -> Rule {
        let (extraction, updates) = match self {
            Self::Standard | Self::ThirdJoker => (Extraction::Standard, 1),
            Self::Sum => (Extraction::Sum, 1),
            Self::Double => (Extraction::Double, 1),
            Self::Triple => (Extraction::Triple, 1),
            Self::Updates(updates) => (Extraction::Standard, updates),
            Self::DoubleWithTwoUpdates => (Extraction::Double, 2),
        };
        Rule { extraction, updates }
    }

    fn name(self) -> String {
        match self {
            Self::ThirdJoker => "third joker".into(),
            Self::Updates(updates) => format!("{updates} updates"),
            Self::DoubleWithTwoUpdates => "double, 2 updates".into(),
            _ => self.rule().extraction.to_string(),
        }
    }

    /// The steps made and the cards counted off for one letter, on average, joker outputs allowed for.
    fn hand_work(self) -> [f64; 2] {
        let Rule { extraction, updates } = self.rule();
        let (updates, look_ups) = (f64::from(updates), f64::from(look_ups(extraction)));
        let (ordinary, jokers) = (f64::from(ORDINARY), if self == Self::ThirdJoker { 3.0 } else { 2.0 });
        let cards = ordinary + jokers;
        let cut = ordinary * (ordinary + 1.0) / 2.0 / cards;
        let look_up = cut + jokers * (cards - 1.0) / cards;
        let additions = f64::from(extraction == Extraction::Sum);
        let a_round = [updates * (jokers + 2.0) + look_ups + additions, updates * cut + look_ups * look_up];
        a_round.map(|work| (work * cards / ordinary).round())
    }
}

impl Study for Modifications {
    /// The variant, and the distance between letters.
    type Key = (Variant, usize);

    const DEFAULT_ROUNDS: u64 = 100_000_000;

    fn count(batch: Batch, tally: &mut Tally<Self::Key>) {
        for (index, variant) in (0..).zip(Variant::ALL) {
            // Decks of its own keep each variant's errors independent of the others'.
            let batch = Batch { number: batch.number * Variant::ALL.len() as u64 + index, ..batch };
            let streams = match variant {
                Variant::ThirdJoker => keystreams::<3>(batch, variant.rule(), tally),
                _ => keystreams::<2>(batch, variant.rule(), tally),
            };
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
            let standard = excess_at(Variant::Standard, 1);
            let ratio = quotient(excess_at(variant, 1), standard)?;
            Some(Finding::new(id, format!("share of the bias left: {}", variant.name()), ratio))
        };
        let claims = [
            (Variant::Sum, "most", 0.5..=f64::MAX),
            (Variant::Double, "less", f64::MIN..=1.0),
            (Variant::Triple, "less", f64::MIN..=1.0),
            (Variant::ThirdJoker, "less", f64::MIN..=1.0),
            (Variant::Updates(25), "none", -0.05..=0.05),
        ];
        let row = |variant: Variant| {
            let further = (4..=FARTHEST).map(|distance| excess_at(variant, distance).value);
            let largest = further.fold(0.0, |most: f64, next| if next.abs() > most.abs() { next } else { most });
            let in_units = |excess: f64| Cell::Exact((excess * 1e5).round() + 0.0);
            let [one, two, three] = [1, 2, 3].map(|distance| in_units(excess_at(variant, distance).value));
            let [steps, counted] = variant.hand_work().map(Cell::Exact);
            let margin = Cell::Exact((excess_at(variant, 1).margin() * 1e5).ceil());
            [Cell::text(variant.name()), steps, counted, one, two, three, in_units(largest), margin]
        };
        let rate_row = |variant: Variant| [Cell::text(variant.name()), Cell::Measured(tally.rate((variant, 1)))];
        let columns = ["variant", "steps", "counted", "at 1", "at 2", "at 3", "worst of 4-32", "margin"];
        let curve = |variant: Variant| Series::measured(&variant.name(), 1..=8, |d| excess_at(variant, d));
        Results {
            findings: claims.into_iter().filter_map(|(v, says, range)| Some(left(v)?.claimed(says, range))).collect(),
            tables: vec![
                Table::new(
                    "Hand work a letter, and extra matches in 100,000 letters at each distance",
                    columns,
                    Variant::ALL.map(row),
                ),
                Table::new("Repeat rates", ["variant", "repeat rate"], Variant::ALL.map(rate_row)),
            ],
            chart: Chart {
                title: "Bias left by each modification",
                x_label: "distance between the letters",
                y_label: "excess matches",
                y_scale: Scale::Linear,
                series: [Variant::Standard, Variant::Double, Variant::ThirdJoker, Variant::Updates(2)]
                    .map(curve)
                    .into(),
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
