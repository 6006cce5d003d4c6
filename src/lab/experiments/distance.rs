//! Section 2's plot: how often letters match at each distance.

use crate::lab::batch::Batch;
use crate::lab::chart::{Chart, ChartSeries, Scale};
use crate::lab::finding::LabFinding;
use crate::lab::letters::{excess, matches_at};
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::Tally;
use crate::lab::variant::Variant;

pub struct Distance;

fn distances() -> impl Iterator<Item = usize> {
    (1..=32).chain((36..=64).step_by(4))
}

impl Study for Distance {
    /// How many letters apart the two are.
    type Key = usize;

    const DEFAULT_ROUNDS: u64 = 2_000_000_000;

    fn count(batch: Batch, tally: &mut Tally<usize>) {
        for letters in batch.keystreams(Variant::STANDARD, tally) {
            for distance in distances() {
                let (matches, pairs) = matches_at(distance, &letters);
                tally.add(distance, matches, pairs);
            }
        }
    }

    fn results(tally: &Tally<usize>) -> LabResults {
        LabResults {
            findings: vec![
                finding_at(tally, 1),
                finding_at(tally, 2),
                finding_at(tally, 3),
                finding_at(tally, 10),
                finding_at(tally, 26).claimed("above 0", 0.0..=1.0),
            ],
            tables: vec![table(tally)],
            chart: chart(tally),
            notes: vec![LabNote::NoiseAtDistance],
        }
    }
}

fn finding_at(tally: &Tally<usize>, distance: usize) -> LabFinding {
    let label = format!("excess over 1/26 at distance {distance}");
    LabFinding::new(format!("excess_at_{distance}"), label, excess(tally.rate(distance)))
}

fn table(tally: &Tally<usize>) -> LabTable {
    let rows = distances().map(|distance| {
        let rate = tally.rate(distance);
        [TableCell::text(distance), TableCell::Measured(rate), TableCell::Measured(excess(rate))]
    });
    LabTable::new("Matches by distance", ["distance", "rate", "excess"], rows)
}

fn chart(tally: &Tally<usize>) -> Chart {
    Chart {
        title: "Bias by distance",
        x_label: "distance between the letters",
        y_label: "excess of matches over 1/26",
        y_scale: Scale::Log,
        series: vec![ChartSeries::measured("measured", distances(), |distance| excess(tally.rate(distance)))],
    }
}
