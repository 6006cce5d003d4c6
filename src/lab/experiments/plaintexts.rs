//! Section 2.1: counting repeats tells the true plaintext of a long message from a false one.

use super::{enciphered, letters_of, matches_at};
use crate::kernel::LANES;
use crate::lab::Estimate;
use crate::lab::batch::{Batch, first_letters};
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;

pub struct Plaintexts;

const LETTERS: usize = 10_000;
/// Each is repeated to the full length.
const LEAKED: &str = "The ministry has known since the spring that the eastern dam is cracked below the waterline. \
    Inspectors were told to leave the matter out of their report, and the money voted for repairs has been spent on \
    other things. No warning is to be given to the towns in the valley before the election.";
const INNOCENT: &str = "Thank you for the plum jam, which arrived unbroken. The garden has done well this year, \
    although the pigeons had most of the cabbages. We hope to visit in the autumn if the trains are running, and will \
    bring back your ladder.";
/// The width of a bar in the histogram of repeats.
const BAR: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Text {
    True,
    False,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    Repeats(Text),
    /// Messages whose count of repeats is nearest this multiple of the bar's width.
    Bar(Text, usize),
    /// The true text's lead in repeats, and its square.
    Lead,
    SquaredLead,
    TrueTextLeads,
}

impl Study for Plaintexts {
    type Key = Key;

    /// A batch is one whole message in each lane, and about one round in 27 gives no letter.
    const BATCH_ROUNDS: u64 = (LANES * LETTERS * 27 / 26) as u64;
    const DEFAULT_ROUNDS: u64 = 500 * Self::BATCH_ROUNDS;

    fn count(batch: Batch, tally: &mut Tally<Key>) {
        let [leaked, innocent] = [LEAKED, INNOCENT].map(|text| Vec::from_iter(letters_of(text).cycle().take(LETTERS)));
        for (keys, rounds) in first_letters(batch.shuffled(&mut batch.rng()), LETTERS) {
            tally.rounds += rounds;
            tally.letters += keys.len() as u64;
            let ciphertext = Vec::from_iter(enciphered(&leaked, &keys));
            let [true_repeats, false_repeats] =
                [(Text::True, &leaked), (Text::False, &innocent)].map(|(text, plain)| {
                    let implied = ciphertext.iter().zip(plain).map(|(cipher, plain)| (26 + cipher - plain) % 26);
                    let (repeats, pairs) = matches_at(1, &Vec::from_iter(implied));
                    tally.add(Key::Repeats(text), repeats, pairs);
                    tally.add(Key::Bar(text, (repeats + BAR / 2) / BAR * BAR), 1, 1);
                    repeats as i64
                });
            let lead = true_repeats - false_repeats;
            tally.add(Key::Lead, lead, 1);
            tally.add(Key::SquaredLead, lead * lead, 1);
            tally.add(Key::TrueTextLeads, lead > 0, 1);
        }
    }

    fn results(tally: &Tally<Key>) -> Results {
        let messages = tally.get(Key::Lead).trials();
        let repeats = |text| tally.rate(Key::Repeats(text)).times((LETTERS - 1) as f64);
        let mean = |key| tally.get(key).quotient().unwrap_or(Estimate::exact(0.0));
        let lead = mean(Key::Lead);
        let score = lead.value / (mean(Key::SquaredLead).value - lead.value.powi(2)).max(1.0).sqrt();
        // The usual large-sample error of a mean over its standard deviation.
        let score = Estimate::around(score, 1.96 * ((1.0 + score * score / 2.0) / messages).sqrt());
        let bars = || (300..=530).step_by(BAR);
        let in_bar = |text, bar| tally.get(Key::Bar(text, bar)).hits();
        let row = |bar| {
            [
                Cell::text(bar),
                Cell::Exact(in_bar(Text::True, bar)),
                Cell::Exact(in_bar(Text::False, bar)),
            ]
        };
        Results {
            findings: vec![
                Finding::new("true_repeats", "repeats under the true text", repeats(Text::True)).printed("444"),
                Finding::new("false_repeats", "repeats under the false text", repeats(Text::False)).printed("385"),
                Finding::new("lead", "the true text's lead", lead).printed("60"),
                Finding::new("lead_deviations", "that lead in standard deviations", score)
                    .claimed("above 2", 2.0..=f64::MAX),
                Finding::new("success_rate", "messages where the true text leads", tally.rate(Key::TrueTextLeads)),
            ],
            tables: vec![Table::new("Messages by repeats", ["repeats", "true text", "false text"], bars().map(row))],
            chart: Chart {
                title: "Repeats in the keystream that each text implies",
                x_label: "repeats in 10,000 letters, to the nearest ten",
                y_label: "messages",
                y_scale: Scale::Linear,
                series: vec![
                    Series::exact("true text", bars(), |bar| in_bar(Text::True, bar)),
                    Series::exact("false text", bars(), |bar| in_bar(Text::False, bar)),
                ],
            },
            notes: vec![format!(
                "Each text is a paragraph of English repeated to 10,000 letters, and each message has a fresh key. \
                 Messages judged: {messages}."
            )],
        }
    }
}
