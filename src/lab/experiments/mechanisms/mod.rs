//! What the paper leaves open: the last of the bias between neighbouring letters, and the bias at a distance of three.
//!
//! Each pair of letters is put in a class by what the deck did between them. [`counting`] works out what each class
//! should give, with no keystream, [`watcher`] measures what it does give, and this module sets the two side by side.

mod counting;
mod mechanism;
mod watcher;

use counting::counted;
pub use mechanism::Mechanism;
use watcher::{MechanismWatcher, MechanismsKey};

use crate::kernel::LANES;
use crate::lab::batch::Batch;
use crate::lab::chart::{Chart, ChartSeries, Point, Scale};
use crate::lab::estimate::Estimate;
use crate::lab::finding::LabFinding;
use crate::lab::letters::{CHANCE, excess};
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::Tally;

pub struct Mechanisms;

const COLUMNS: [&str; 3] = ["distance and class", "counted", "measured"];

impl Study for Mechanisms {
    type Key = MechanismsKey;

    const DEFAULT_ROUNDS: u64 = 500_000_000;

    fn count(batch: Batch, tally: &mut Tally<MechanismsKey>) {
        let mut watchers = [MechanismWatcher::default(); LANES];
        batch.watch(|lane, glimpse| watchers[lane].see(glimpse, lane));
        tally.rounds += batch.rounds;
        for watcher in &watchers {
            watcher.add_to(tally);
        }
    }

    fn results(tally: &Tally<MechanismsKey>) -> LabResults {
        let findings = Mechanism::DISTANCES
            .into_iter()
            .flat_map(|distance| findings_at(distance, tally));
        let mut notes = Mechanism::ALL.map(LabNote::Mechanism).to_vec();
        notes.push(LabNote::CountingAssumption);
        LabResults {
            findings: findings.collect(),
            tables: vec![excess_table(tally), frequency_table(tally), match_table(tally)],
            chart: chart(tally),
            notes,
        }
    }
}

fn counted_excess(mechanism: Mechanism) -> Option<f64> {
    counted(mechanism).map(|class| class.frequency * (class.match_rate - CHANCE))
}

fn measured_excess(mechanism: Mechanism, tally: &Tally<MechanismsKey>) -> Estimate {
    // Until enough pairs are counted, the interval takes in every excess that there could be.
    let anything = Estimate::around(0.0, 1.0);
    tally.get(MechanismsKey::Excess(mechanism)).quotient().unwrap_or(anything)
}

fn findings_at(distance: usize, tally: &Tally<MechanismsKey>) -> Vec<LabFinding> {
    let counted: f64 = Mechanism::at_distance(distance).filter_map(counted_excess).sum();
    let measured = excess(tally.rate(MechanismsKey::AllMatches(distance)));
    let mut findings = vec![
        LabFinding::exact(
            format!("counted_excess_at_{distance}"),
            format!("excess at distance {distance}, counted"),
            counted,
        ),
        LabFinding::new(
            format!("measured_excess_at_{distance}"),
            format!("excess at distance {distance}, measured"),
            measured,
        ),
    ];
    if measured.is_clearly_positive() {
        let share = Estimate {
            value: counted / measured.value,
            low: counted / measured.high,
            high: counted / measured.low,
        };
        findings.push(LabFinding::new(format!("share_counted_at_{distance}"), "the one over the other", share));
    }
    findings
}

fn excess_table(tally: &Tally<MechanismsKey>) -> LabTable {
    let rows = Mechanism::ALL.map(|mechanism| {
        let counted = counted_excess(mechanism).map(|excess| 1e5 * excess);
        row(mechanism, counted, measured_excess(mechanism, tally).times(1e5))
    });
    LabTable::new("Extra matches in 100,000 pairs", COLUMNS, rows)
}

fn frequency_table(tally: &Tally<MechanismsKey>) -> LabTable {
    let rows = Mechanism::ALL.map(|mechanism| {
        let counted = counted(mechanism).map(|class| 1e4 * class.frequency);
        row(mechanism, counted, tally.rate(MechanismsKey::Frequency(mechanism)).times(1e4))
    });
    LabTable::new("Pairs in 10,000", COLUMNS, rows)
}

fn match_table(tally: &Tally<MechanismsKey>) -> LabTable {
    let rows = Mechanism::ALL.map(|mechanism| {
        let counted = counted(mechanism).map(|class| class.match_rate);
        row(mechanism, counted, tally.rate(MechanismsKey::Matches(mechanism)))
    });
    LabTable::new("Chance of a match", COLUMNS, rows)
}

fn row(mechanism: Mechanism, counted: Option<f64>, measured: Estimate) -> [TableCell; 3] {
    [
        TableCell::text(format!("{}: {}", mechanism.distance(), mechanism.label())),
        counted.map_or(TableCell::text("not counted"), TableCell::Exact),
        TableCell::Measured(measured),
    ]
}

fn chart(tally: &Tally<MechanismsKey>) -> Chart {
    let mut measured_points = Vec::new();
    let mut counted_points = Vec::new();
    // The first row holds the paper's story. It is some 25 times any other, and would flatten them.
    for (row, mechanism) in (1..).zip(Mechanism::ALL).skip(1) {
        let x = f64::from(row);
        measured_points.push(Point { x, y: measured_excess(mechanism, tally).times(1e5) });
        if let Some(excess) = counted_excess(mechanism) {
            counted_points.push(Point { x, y: Estimate::exact(1e5 * excess) });
        }
    }
    Chart {
        title: "What each class adds, but for the first",
        x_label: "row of the tables",
        y_label: "extra matches in 100,000",
        y_scale: Scale::Linear,
        series: vec![
            ChartSeries { name: "measured".into(), points: measured_points },
            ChartSeries { name: "counted".into(), points: counted_points },
        ],
    }
}
