//! Section 2.1: counting repeats tells the true plaintext of a long message from a false one.

use crate::kernel::LANES;
use crate::lab::batch::{Batch, first_letters, rounds_for_letters};
use crate::lab::chart::{Chart, ChartSeries, Scale};
use crate::lab::estimate::Estimate;
use crate::lab::finding::LabFinding;
use crate::lab::letters::{enciphered, letters_of_text, matches_at};
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::Tally;

pub struct Plaintexts;

const LETTERS: usize = 10_000;
/// The text that is sent. It and the false text are each repeated to the full length.
const TRUE_TEXT: &str = "The ministry has known since the spring that the eastern dam is cracked below the \
    waterline. Inspectors were told to leave the matter out of their report, and the money voted for repairs has been \
    spent on other things. No warning is to be given to the towns in the valley before the election.";
const FALSE_TEXT: &str = "Thank you for the plum jam, which arrived unbroken. The garden has done well this year, \
    although the pigeons had most of the cabbages. We hope to visit in the autumn if the trains are running, and will \
    bring back your ladder.";
/// The width of a bar in the histogram of repeats.
const BAR: usize = 10;
/// How many standard errors make a 95% interval in a large sample.
const NORMAL_QUANTILE: f64 = 1.96;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum AllegedText {
    True,
    False,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum PlaintextsKey {
    Repeats(AllegedText),
    /// Messages whose count of repeats is nearest this multiple of the bar's width.
    Bar(AllegedText, usize),
    /// The true text's lead in repeats.
    Lead,
    SquaredLead,
    TrueTextLeads,
}

impl Study for Plaintexts {
    type Key = PlaintextsKey;

    /// A batch is one whole message in each lane.
    const BATCH_ROUNDS: u64 = rounds_for_letters(LANES * LETTERS);
    const DEFAULT_ROUNDS: u64 = 500 * Self::BATCH_ROUNDS;

    fn count(batch: Batch, tally: &mut Tally<PlaintextsKey>) {
        let true_text = at_full_length(TRUE_TEXT);
        let false_text = at_full_length(FALSE_TEXT);
        for keystream in first_letters(batch.shuffled(&mut batch.rng()), LETTERS) {
            tally.rounds += keystream.rounds;
            tally.letters += keystream.letters.len() as u64;
            let ciphertext: Vec<u8> = enciphered(&true_text, &keystream.letters).collect();
            let true_repeats = count_repeats(AllegedText::True, &implied_keys(&ciphertext, &true_text), tally);
            let false_repeats = count_repeats(AllegedText::False, &implied_keys(&ciphertext, &false_text), tally);
            let lead = true_repeats - false_repeats;
            tally.add(PlaintextsKey::Lead, lead, 1);
            tally.add(PlaintextsKey::SquaredLead, lead * lead, 1);
            tally.add(PlaintextsKey::TrueTextLeads, lead > 0, 1);
        }
    }

    fn results(tally: &Tally<PlaintextsKey>) -> LabResults {
        let messages = tally.get(PlaintextsKey::Lead).trials() as u64;
        LabResults {
            findings: findings(tally),
            tables: vec![table(tally)],
            chart: chart(tally),
            notes: vec![LabNote::PlaintextMessages { messages }],
        }
    }
}

fn at_full_length(text: &str) -> Vec<u8> {
    letters_of_text(text).cycle().take(LETTERS).collect()
}

/// The keystream that would turn this plaintext into this ciphertext, but for a shift that changes no repeat.
fn implied_keys(ciphertext: &[u8], plaintext: &[u8]) -> Vec<u8> {
    ciphertext
        .iter()
        .zip(plaintext)
        .map(|(cipher, plain)| (26 + cipher - plain) % 26)
        .collect()
}

/// Tallies the repeats in the keys that a text implies, and returns their number.
fn count_repeats(text: AllegedText, keys: &[u8], tally: &mut Tally<PlaintextsKey>) -> i64 {
    let (repeats, pairs) = matches_at(1, keys);
    let nearest_bar = (repeats + BAR / 2) / BAR * BAR;
    tally.add(PlaintextsKey::Repeats(text), repeats, pairs);
    tally.add(PlaintextsKey::Bar(text, nearest_bar), 1, 1);
    repeats as i64
}

fn findings(tally: &Tally<PlaintextsKey>) -> Vec<LabFinding> {
    let true_repeats = repeats_a_message(tally, AllegedText::True);
    let false_repeats = repeats_a_message(tally, AllegedText::False);
    let success = tally.rate(PlaintextsKey::TrueTextLeads);
    vec![
        LabFinding::new("true_repeats", "repeats under the true text", true_repeats).printed("444"),
        LabFinding::new("false_repeats", "repeats under the false text", false_repeats).printed("385"),
        LabFinding::new("lead", "the true text's lead", mean(tally, PlaintextsKey::Lead)).printed("60"),
        LabFinding::new("lead_deviations", "that lead in standard deviations", lead_in_deviations(tally))
            .claimed("above 2", 2.0..=f64::MAX),
        LabFinding::new("success_rate", "messages where the true text leads", success),
    ]
}

fn repeats_a_message(tally: &Tally<PlaintextsKey>, text: AllegedText) -> Estimate {
    tally.rate(PlaintextsKey::Repeats(text)).times((LETTERS - 1) as f64)
}

/// The mean over the messages. Each is one trial and a batch has many, so there is always a quotient.
fn mean(tally: &Tally<PlaintextsKey>, key: PlaintextsKey) -> Estimate {
    tally.get(key).quotient().unwrap_or(Estimate::exact(0.0))
}

fn lead_in_deviations(tally: &Tally<PlaintextsKey>) -> Estimate {
    let messages = tally.get(PlaintextsKey::Lead).trials();
    let lead = mean(tally, PlaintextsKey::Lead).value;
    let variance = mean(tally, PlaintextsKey::SquaredLead).value - lead.powi(2);
    let score = lead / variance.max(1.0).sqrt();
    // The usual large-sample error of a mean over its standard deviation.
    let error = ((1.0 + score * score / 2.0) / messages).sqrt();
    Estimate::around(score, NORMAL_QUANTILE * error)
}

/// The counts of repeats that the histogram shows.
fn bars() -> impl Iterator<Item = usize> {
    (300..=530).step_by(BAR)
}

fn messages_in_bar(tally: &Tally<PlaintextsKey>, text: AllegedText, bar: usize) -> f64 {
    tally.get(PlaintextsKey::Bar(text, bar)).hits()
}

fn table(tally: &Tally<PlaintextsKey>) -> LabTable {
    let rows = bars().map(|bar| {
        [
            TableCell::text(bar),
            TableCell::Exact(messages_in_bar(tally, AllegedText::True, bar)),
            TableCell::Exact(messages_in_bar(tally, AllegedText::False, bar)),
        ]
    });
    LabTable::new("Messages by repeats", ["repeats", "true text", "false text"], rows)
}

fn chart(tally: &Tally<PlaintextsKey>) -> Chart {
    Chart {
        title: "Repeats in the keystream that each text implies",
        x_label: "repeats in 10,000 letters, to the nearest ten",
        y_label: "messages",
        y_scale: Scale::Linear,
        series: vec![
            ChartSeries::exact("true text", bars(), |bar| messages_in_bar(tally, AllegedText::True, bar)),
            ChartSeries::exact("false text", bars(), |bar| messages_in_bar(tally, AllegedText::False, bar)),
        ],
    }
}
