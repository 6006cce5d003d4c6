//! Section 2: the repeat rate, and runs of three, four and five.

use std::ops::RangeInclusive;

use crate::kernel::{LANES, LONGEST_RUN, Rule, RunCounter, Sequence};
use crate::lab::batch::Batch;
use crate::lab::chart::{Chart, ChartSeries, Scale};
use crate::lab::estimate::Estimate;
use crate::lab::finding::{DifferenceReason, LabFinding};
use crate::lab::letters::CHANCE;
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::Tally;

pub struct Repeats;

const LENGTHS: RangeInclusive<usize> = 2..=LONGEST_RUN;

/// What is compared, and how many in a row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct RunKey {
    sequence: Sequence,
    length: usize,
}

impl Study for Repeats {
    type Key = RunKey;

    const DEFAULT_ROUNDS: u64 = 1_000_000_000;

    fn count(batch: Batch, tally: &mut Tally<RunKey>) {
        let mut counters = Sequence::ALL.map(|sequence| RunCounter::new(batch.backend, sequence));
        batch.play::<2>(Rule::STANDARD, |rows| {
            for counter in &mut counters {
                counter.feed(rows);
            }
        });
        for (sequence, counter) in Sequence::ALL.into_iter().zip(&counters) {
            add_runs(sequence, counter, tally);
        }
    }

    fn results(tally: &Tally<RunKey>) -> LabResults {
        LabResults {
            findings: findings(tally),
            tables: vec![letters_table(tally), cards_table(tally)],
            chart: chart(tally),
            notes: vec![LabNote::RunsOverlap],
        }
    }
}

fn add_runs(sequence: Sequence, counter: &RunCounter, tally: &mut Tally<RunKey>) {
    for lane in 0..LANES {
        let values = counter.runs(lane, 1);
        match sequence {
            Sequence::Letters => tally.letters += values,
            Sequence::Cards => {}
            Sequence::CardsAndJokers => tally.rounds += values,
        }
        for length in LENGTHS {
            let stretches = values.saturating_sub(length as u64 - 1);
            tally.add(RunKey { sequence, length }, counter.runs(lane, length), stretches);
        }
    }
}

fn run_rate(tally: &Tally<RunKey>, sequence: Sequence, length: usize) -> Estimate {
    tally.rate(RunKey { sequence, length })
}

/// How often so many random letters are all the same.
fn chance_rate(length: usize) -> f64 {
    CHANCE.powi(length as i32 - 1)
}

fn multiple_of_chance(tally: &Tally<RunKey>, length: usize) -> Estimate {
    run_rate(tally, Sequence::Letters, length).times(chance_rate(length).recip())
}

fn findings(tally: &Tally<RunKey>) -> Vec<LabFinding> {
    let letter_repeats = run_rate(tally, Sequence::Letters, 2);
    let card_repeats = run_rate(tally, Sequence::Cards, 2);
    let mut findings = vec![
        LabFinding::new("letter_repeat_rate", "letter equals the one before", letter_repeats).printed("0.0444"),
        LabFinding::new("card_repeat_rate", "card equals the one before", card_repeats).printed("0.0254"),
    ];
    for (length, printed) in [(3, "4.89e-4"), (4, "1.36e-5"), (5, "6.81e-6")] {
        let id = format!("run_of_{length}_rate");
        let label = format!("{length} equal letters in a row");
        let finding = LabFinding::new(id, label, run_rate(tally, Sequence::Letters, length));
        findings.push(finding.printed(printed).differing_by(DifferenceReason::UnreproducedRuns));
    }
    for length in [3, 4] {
        let id = format!("run_of_{length}_ratio");
        let label = format!("runs of {length}, over the chance rate");
        let finding = LabFinding::new(id, label, multiple_of_chance(tally, length));
        findings.push(
            finding
                .claimed("below 1", 0.0..=1.0)
                .differing_by(DifferenceReason::UnreproducedRuns),
        );
    }
    findings
}

fn letters_table(tally: &Tally<RunKey>) -> LabTable {
    let rows = LENGTHS.map(|length| {
        [
            TableCell::text(length),
            TableCell::Exact(chance_rate(length)),
            TableCell::Measured(run_rate(tally, Sequence::Letters, length)),
            TableCell::Measured(multiple_of_chance(tally, length)),
        ]
    });
    LabTable::new("Equal letters in a row", ["run", "by chance", "measured", "multiple"], rows)
}

fn cards_table(tally: &Tally<RunKey>) -> LabTable {
    let rows = LENGTHS.map(|length| {
        [
            TableCell::text(length),
            TableCell::Measured(run_rate(tally, Sequence::Cards, length)),
            TableCell::Measured(run_rate(tally, Sequence::CardsAndJokers, length)),
        ]
    });
    LabTable::new("Equal cards in a row", ["run", "jokers dropped", "jokers kept"], rows)
}

fn chart(tally: &Tally<RunKey>) -> Chart {
    Chart {
        title: "Runs of equal letters, against chance",
        x_label: "length of the run",
        y_label: "multiple of the chance rate",
        y_scale: Scale::Linear,
        series: vec![
            ChartSeries::measured("measured", LENGTHS, |length| multiple_of_chance(tally, length)),
            ChartSeries::exact("chance", LENGTHS, |_| 1.0),
        ],
    }
}
