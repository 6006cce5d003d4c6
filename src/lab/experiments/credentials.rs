//! Section 2.1: the same credentials, sent again and again under fresh keys, give themselves away.
//!
//! Where two key letters are equal, the ciphertext steps from one letter to the next just as the plaintext does.
//! Solitaire's key letters repeat too often, so over many messages the commonest step across each gap between letters
//! is the true one. All the steps together fix the text, but for a shift of the alphabet.

use crate::cipher::Alphabet;
use crate::lab::batch::{Batch, first_letters, rounds_for_letters};
use crate::lab::chart::{Chart, ChartSeries, Scale};
use crate::lab::estimate::Estimate;
use crate::lab::finding::{DifferenceReason, LabFinding};
use crate::lab::letters::{ALPHABET, differences, enciphered, letters_of_text, spelled};
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::Tally;

pub struct Credentials;

const SECRET: &str = "USERADMINPASSWORDTURQUOISEFROG";
const GAPS: usize = SECRET.len() - 1;
/// The steps across a gap that are not the true one.
const WRONG_STEPS: usize = ALPHABET - 1;
const MESSAGES: usize = 50_000;
/// How many messages would show each step if the keystream had no bias.
const EVEN_SHARE: i64 = (MESSAGES / ALPHABET) as i64;
/// After how many messages the eavesdropper makes a guess.
const GUESSES_AT: [usize; 11] = [1000, 2500, 5000, 10_000, 15_000, 20_000, 25_000, 30_000, 35_000, 40_000, MESSAGES];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CredentialsKey {
    /// Attacks that guess every step right after this many messages.
    Recovered(usize),
    /// Steps that are guessed right after this many messages.
    RightSteps(usize),
    /// Messages that show a gap's true step.
    TrueStep,
    /// Messages that show a given wrong step.
    WrongStep,
    /// The squared distance of a wrong step's count from an even share of the messages.
    WrongStepScatter,
    /// The step guessed for this gap at the end of the first attack. It is no count: a tally is all that `results` is
    /// given, so the step is stored in place of the hits of a single trial.
    FirstGuess(usize),
}

impl Study for Credentials {
    type Key = CredentialsKey;

    /// A batch is one whole attack.
    const BATCH_ROUNDS: u64 = rounds_for_letters(MESSAGES * SECRET.len());
    const DEFAULT_ROUNDS: u64 = 200 * Self::BATCH_ROUNDS;

    fn count(batch: Batch, tally: &mut Tally<CredentialsKey>) {
        let gaps = eavesdrop(batch, tally);
        let showing_true_step: usize = gaps.iter().map(|gap| gap.seen[gap.true_step] as usize).sum();
        tally.add(CredentialsKey::TrueStep, showing_true_step, GAPS * MESSAGES);
        tally.add(
            CredentialsKey::WrongStep,
            GAPS * MESSAGES - showing_true_step,
            WRONG_STEPS * GAPS * MESSAGES,
        );
        for (index, gap) in gaps.iter().enumerate() {
            tally.add(CredentialsKey::WrongStepScatter, gap.scatter_of_wrong_steps(), WRONG_STEPS);
            if batch.number == 0 {
                tally.add(CredentialsKey::FirstGuess(index), gap.commonest_step(), 1);
            }
        }
    }

    fn results(tally: &Tally<CredentialsKey>) -> LabResults {
        let mut tables = vec![success_table(tally)];
        // On several threads, a later attack may end before the first.
        let has_first_attack_ended = tally.get(CredentialsKey::FirstGuess(0)).trials() > 0.0;
        if has_first_attack_ended {
            tables.push(candidates_table(tally));
        }
        let attacks = tally.get(CredentialsKey::Recovered(MESSAGES)).trials() as u64;
        LabResults {
            findings: findings(tally),
            tables,
            chart: chart(tally),
            notes: vec![LabNote::CredentialAttacks { attacks }],
        }
    }
}

/// The gap between two neighbouring letters of the secret.
struct LetterGap {
    true_step: usize,
    /// How many ciphertexts have shown each step here.
    seen: [u32; ALPHABET],
}

impl LetterGap {
    fn commonest_step(&self) -> usize {
        (0..ALPHABET).max_by_key(|&step| self.seen[step]).unwrap_or_default()
    }

    fn scatter_of_wrong_steps(&self) -> i64 {
        (0..ALPHABET)
            .filter(|&step| step != self.true_step)
            .map(|step| (i64::from(self.seen[step]) - EVEN_SHARE).pow(2))
            .sum()
    }
}

/// Overhears all of one attack's messages, and tallies its guesses on the way.
fn eavesdrop(batch: Batch, tally: &mut Tally<CredentialsKey>) -> Vec<LetterGap> {
    let secret: Vec<u8> = letters_of_text(SECRET).collect();
    let mut gaps: Vec<LetterGap> = differences(&secret)
        .map(|step| LetterGap { true_step: step.into(), seen: [0; ALPHABET] })
        .collect();
    let mut rng = batch.rng();
    // Each shuffle gives a deck for every lane, and so the keystreams of that many messages.
    let keystreams = std::iter::repeat_with(|| first_letters(batch.shuffled(&mut rng), secret.len())).flatten();
    let mut ciphertext = Vec::new();
    for (sent, keystream) in (1..=MESSAGES).zip(keystreams) {
        tally.rounds += keystream.rounds;
        tally.letters += keystream.letters.len() as u64;
        ciphertext.clear();
        ciphertext.extend(enciphered(&secret, &keystream.letters));
        for (gap, step) in gaps.iter_mut().zip(differences(&ciphertext)) {
            gap.seen[usize::from(step)] += 1;
        }
        if GUESSES_AT.contains(&sent) {
            let right = gaps.iter().filter(|gap| gap.commonest_step() == gap.true_step).count();
            tally.add(CredentialsKey::Recovered(sent), right == GAPS, 1);
            tally.add(CredentialsKey::RightSteps(sent), right, GAPS);
        }
    }
    gaps
}

fn findings(tally: &Tally<CredentialsKey>) -> Vec<LabFinding> {
    let true_step = tally.rate(CredentialsKey::TrueStep).times(MESSAGES as f64);
    let wrong_step = tally.rate(CredentialsKey::WrongStep).times(MESSAGES as f64);
    let scatter = tally
        .get(CredentialsKey::WrongStepScatter)
        .quotient()
        .unwrap_or(Estimate::exact(0.0));
    // The scatter is a mean square about an even share. Less the squared offset of the mean, it is the variance.
    let offset = wrong_step.value - EVEN_SHARE as f64;
    let deviation = scatter.map(|mean_square| (mean_square - offset * offset).max(0.0).sqrt());
    let success = tally.rate(CredentialsKey::Recovered(MESSAGES));
    vec![
        LabFinding::new("true_step_count", "messages showing the true step", true_step)
            .printed("2222")
            .differing_by(DifferenceReason::RoundedRepeatRate),
        LabFinding::new("wrong_step_count", "messages showing a given wrong step", wrong_step).printed("1911"),
        LabFinding::new("wrong_step_deviation", "standard deviation of that", deviation).printed("42"),
        LabFinding::new("success_rate", "narrowed to 26 by 50,000 messages", success).claimed("likely", 0.5..=1.0),
    ]
}

fn success_table(tally: &Tally<CredentialsKey>) -> LabTable {
    let rows = GUESSES_AT.map(|sent| {
        [
            TableCell::text(sent),
            TableCell::Measured(tally.rate(CredentialsKey::Recovered(sent))),
            TableCell::Measured(tally.rate(CredentialsKey::RightSteps(sent))),
        ]
    });
    LabTable::new("Success", ["messages", "all 29 steps", "each step"], rows)
}

/// The 26 texts that fit the first attack's guesses.
fn candidates_table(tally: &Tally<CredentialsKey>) -> LabTable {
    let rows = (0..ALPHABET).map(|first| {
        let mut text = candidate(tally, first);
        if text == SECRET {
            text += "  (sent)";
        }
        [TableCell::text(spelled(first)), TableCell::Text(text)]
    });
    LabTable::new("What the first attack was left with", ["from", "candidate"], rows)
}

/// The text that starts with this letter, and goes on by the steps that the first attack guessed.
fn candidate(tally: &Tally<CredentialsKey>, first: usize) -> String {
    let mut letter = first;
    let mut text = String::from(Alphabet::STANDARD.symbol(spelled(letter)));
    for gap in 0..GAPS {
        letter += tally.get(CredentialsKey::FirstGuess(gap)).hits() as usize;
        text.push(Alphabet::STANDARD.symbol(spelled(letter)));
    }
    text
}

fn chart(tally: &Tally<CredentialsKey>) -> Chart {
    Chart {
        title: "Recovering 30 letters from their ciphertexts",
        x_label: "messages overheard",
        y_label: "success rate",
        y_scale: Scale::Linear,
        series: vec![
            ChartSeries::measured("all 29 steps", GUESSES_AT, |sent| tally.rate(CredentialsKey::Recovered(sent))),
            ChartSeries::measured("each step", GUESSES_AT, |sent| tally.rate(CredentialsKey::RightSteps(sent))),
        ],
    }
}
