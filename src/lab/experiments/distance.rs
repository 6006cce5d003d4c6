//! Section 2's plot: how often letters match at each distance.

use super::{excess, keystreams, matches_at};
use crate::kernel::Rule;
use crate::lab::batch::Batch;
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;

pub struct Distance;

fn distances() -> impl Iterator<Item = usize> {
    (1..=32).chain((36..=64).step_by(4))
}

impl Study for Distance {
    type Key = usize;

    const DEFAULT_ROUNDS: u64 = 2_000_000_000;

    fn count(batch: Batch, tally: &mut Tally<usize>) {
        for letters in keystreams::<2>(batch, Rule::STANDARD, tally) {
            for distance in distances() {
                let (matches, pairs) = matches_at(distance, &letters);
                tally.add(distance, matches, pairs);
            }
        }
    }

    fn results(tally: &Tally<usize>) -> Results {
        let excess_at = |distance| excess(tally.rate(distance));
        let finding = |distance| {
            let label = format!("excess over 1/26 at distance {distance}");
            Finding::new(format!("excess_at_{distance}"), label, excess_at(distance))
        };
        let mut findings = Vec::from([1, 2, 3, 10].map(finding));
        findings.push(finding(26).claimed("above 0", 0.0..=1.0));
        let row = |distance| {
            [
                Cell::text(distance),
                Cell::Measured(tally.rate(distance)),
                Cell::Measured(excess_at(distance)),
            ]
        };
        Results {
            findings,
            tables: vec![Table::new("Matches by distance", ["distance", "rate", "excess"], distances().map(row))],
            chart: Chart {
                title: "Bias by distance",
                x_label: "distance between the letters",
                y_label: "excess of matches over 1/26",
                y_scale: Scale::Log,
                series: vec![Series::measured("measured", distances(), excess_at)],
            },
            notes: vec![
                "An excess smaller than its margin may be noise. Four times the rounds halve the margin.".into(),
            ],
        }
    }
}
