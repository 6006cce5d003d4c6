//! Section 2: the repeat rate, and runs of three, four and five.

use super::CHANCE;
use crate::kernel::{LANES, LONGEST_RUN, Rule, RunCounter, Sequence};
use crate::lab::batch::Batch;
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
        let over_chance = |length| letters(length).times(by_chance(length).recip());
        let mut findings = vec![
            Finding::new("letter_repeat_rate", "letter equals the one before", letters(2)).printed("0.0444"),
            Finding::new("card_repeat_rate", "card equals the one before", rate(Sequence::Cards, 2)).printed("0.0254"),
        ];
        for (length, printed) in [(3, "4.89e-4"), (4, "1.36e-5"), (5, "6.81e-6")] {
            let (id, label) = (format!("run_of_{length}_rate"), format!("{length} equal letters in a row"));
            findings.push(Finding::new(id, label, letters(length)).printed(printed));
        }
        for length in [3, 4] {
            let (id, label) = (format!("run_of_{length}_ratio"), format!("runs of {length}, over the chance rate"));
            findings.push(Finding::new(id, label, over_chance(length)).claimed("below 1", 0.0..=1.0));
        }

        let letter_row = |length| {
            let [measured, multiple] = [letters(length), over_chance(length)].map(Cell::Measured);
            [Cell::text(length), Cell::Exact(by_chance(length)), measured, multiple]
        };
        let card_row = |length| {
            let [dropped, kept] =
                [Sequence::Cards, Sequence::CardsAndJokers].map(|it| Cell::Measured(rate(it, length)));
            [Cell::text(length), dropped, kept]
        };
        let lengths = || 2..=LONGEST_RUN;
        Results {
            findings,
            tables: vec![
                Table::new(
                    "Equal letters in a row",
                    ["run", "by chance", "measured", "multiple"],
                    lengths().map(letter_row),
                ),
                Table::new("Equal cards in a row", ["run", "jokers dropped", "jokers kept"], lengths().map(card_row)),
            ],
            chart: Chart {
                title: "Runs of equal letters, against chance",
                x_label: "length of the run",
                y_label: "multiple of the chance rate",
                y_scale: Scale::Linear,
                series: vec![
                    Series::measured("measured", lengths(), over_chance),
                    Series::exact("chance", lengths(), |_| 1.0),
                ],
            },
            notes: vec!["Runs may overlap: four equal letters hold two runs of three.".into()],
        }
    }
}
