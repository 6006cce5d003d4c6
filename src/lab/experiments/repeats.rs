//! Section 2: the repeat rate, and runs of three, four and five.

use super::CHANCE;
use crate::lab::batch::Batch;
use crate::lab::kernel::{LANES, LONGEST_RUN, Rule, RunCounter, Sequence};
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;

pub struct Repeats;

impl Study for Repeats {
    /// What is compared, and how many in a row.
    type Key = (Sequence, usize);

    const DEFAULT_ROUNDS: u64 = 1_000_000_000;

    fn count(batch: Batch, tally: &mut Tally<Self::Key>) {
        let mut counters = Sequence::ALL.map(|sequence| (sequence, RunCounter::new(batch.backend, sequence)));
        batch.play::<2>(Rule::STANDARD, |rows| counters.iter_mut().for_each(|(_, counter)| counter.feed(rows)));
        for ((sequence, counter), lane) in counters.iter().flat_map(|entry| (0..LANES).map(move |lane| (entry, lane))) {
            let values = counter.runs(lane, 1);
            match sequence {
                Sequence::Letters => tally.letters += values,
                Sequence::Cards => {}
                Sequence::CardsAndJokers => tally.rounds += values,
            }
            for length in 2..=LONGEST_RUN {
                tally.add((*sequence, length), counter.runs(lane, length), values.saturating_sub(length as u64 - 1));
            }
        }
    }

    fn results(tally: &Tally<Self::Key>) -> Results {
        let rate = |sequence, length| tally.rate((sequence, length));
        let letters = |length| rate(Sequence::Letters, length);
        let by_chance = |length: usize| CHANCE.powi(length as i32 - 1);
        let mut findings = vec![
            Finding::new("letter_repeat_rate", "letter equals the one before", letters(2)).printed("0.0444"),
            Finding::new("card_repeat_rate", "card equals the one before", rate(Sequence::Cards, 2)).printed("0.0254"),
        ];
        for (length, printed) in [(3, "4.89e-4"), (4, "1.36e-5"), (5, "6.81e-6")] {
            let (id, label) = (format!("run_of_{length}_rate"), format!("{length} equal letters in a row"));
            findings.push(Finding::new(id, label, letters(length)).printed(printed));
        }
        for length in [3, 4] {
            let (id, label) = (format!("run_of_{length}_ratio"), format!("runs of {length}, as a multiple of chance"));
            let ratio = letters(length).times(by_chance(length).recip());
            findings.push(Finding::new(id, label, ratio).claimed("below 1", 0.0..=1.0));
        }
        let row = |length| {
            let [letters, cards, with_jokers] = Sequence::ALL.map(|sequence| Cell::Measured(rate(sequence, length)));
            [Cell::text(length), Cell::Exact(by_chance(length)), letters, cards, with_jokers]
        };
        let columns = ["run", "by chance", "letters", "cards", "cards, jokers kept"];
        Results {
            findings,
            tables: vec![Table::new("Equal outputs in a row", columns, (2..=LONGEST_RUN).map(row))],
            chart: Chart {
                title: "Runs of equal letters, against chance",
                x_label: "length of the run",
                y_label: "multiple of the chance rate",
                y_scale: Scale::Linear,
                series: vec![
                    Series::measured("measured", 2..=LONGEST_RUN, |run| letters(run).times(by_chance(run).recip())),
                    Series::exact("chance", 2..=LONGEST_RUN, |_| 1.0),
                ],
            },
            notes: vec![
                "Runs may overlap. Joker outputs are dropped, except in the last column. The chance rate is for letters."
                    .into(),
            ],
        }
    }
}
