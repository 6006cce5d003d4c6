//! Section 2.1: the same credentials, sent again and again under fresh keys, give themselves away.

use super::{differences, enciphered, letters_of, spelled};
use crate::lab::Estimate;
use crate::lab::batch::{Batch, first_letters};
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;

pub struct Credentials;

const SECRET: &str = "USERADMINPASSWORDTURQUOISEFROG";
const GAPS: usize = SECRET.len() - 1;
const MESSAGES: usize = 50_000;
const EVEN_SHARE: i64 = MESSAGES as i64 / 26;
/// After how many messages the eavesdropper makes a guess.
const GUESSES_AT: [usize; 11] = [1000, 2500, 5000, 10_000, 15_000, 20_000, 25_000, 30_000, 35_000, 40_000, MESSAGES];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    /// After this many messages: every step guessed right, and each step guessed right.
    Recovered(usize),
    RightSteps(usize),
    /// Messages that show a gap's true step, and a given wrong one.
    TrueStep,
    WrongStep,
    /// The squared distance of a wrong step's count from an even share of the messages.
    WrongStepScatter,
    /// The step guessed for this gap at the end of the first attack, kept as its number of hits.
    FirstGuess(usize),
}

impl Study for Credentials {
    type Key = Key;

    /// A batch is one whole attack, and about one round in 27 gives no letter.
    const BATCH_ROUNDS: u64 = (MESSAGES * SECRET.len() * 27 / 26) as u64;
    const DEFAULT_ROUNDS: u64 = 200 * Self::BATCH_ROUNDS;

    fn count(batch: Batch, tally: &mut Tally<Key>) {
        let secret = Vec::from_iter(letters_of(SECRET));
        let true_steps = Vec::from_iter(differences(&secret).map(usize::from));
        let mut rng = batch.rng();
        let keystreams = std::iter::repeat_with(|| first_letters(batch.shuffled(&mut rng), secret.len())).flatten();
        let (mut seen, mut ciphertext) = ([[0u32; 26]; GAPS], Vec::new());
        for (sent, (keys, rounds)) in (1..=MESSAGES).zip(keystreams) {
            tally.rounds += rounds;
            tally.letters += keys.len() as u64;
            ciphertext.clear();
            ciphertext.extend(enciphered(&secret, &keys));
            seen.iter_mut()
                .zip(differences(&ciphertext))
                .for_each(|(counts, step)| counts[usize::from(step)] += 1);
            if GUESSES_AT.contains(&sent) {
                let right = seen
                    .iter()
                    .zip(&true_steps)
                    .filter(|&(counts, &step)| commonest(counts) == step)
                    .count();
                tally.add(Key::Recovered(sent), right == GAPS, 1);
                tally.add(Key::RightSteps(sent), right, GAPS);
            }
        }
        let shown: usize = seen.iter().zip(&true_steps).map(|(counts, &step)| counts[step] as usize).sum();
        tally.add(Key::TrueStep, shown, GAPS * MESSAGES);
        tally.add(Key::WrongStep, GAPS * MESSAGES - shown, 25 * GAPS * MESSAGES);
        for (gap, (counts, &step)) in seen.iter().zip(&true_steps).enumerate() {
            let wrong = (0..26).filter(|&other| other != step).map(|other| i64::from(counts[other]));
            tally.add(Key::WrongStepScatter, wrong.map(|count| (count - EVEN_SHARE).pow(2)).sum::<i64>(), 25);
            if batch.number == 0 {
                tally.add(Key::FirstGuess(gap), commonest(counts), 1);
            }
        }
    }

    fn results(tally: &Tally<Key>) -> Results {
        let messages_with = |key| tally.rate(key).times(MESSAGES as f64);
        let scatter = tally.get(Key::WrongStepScatter).quotient().unwrap_or(Estimate::exact(0.0));
        let offset = messages_with(Key::WrongStep).value - EVEN_SHARE as f64;
        let deviation = scatter.map(|mean_square| (mean_square - offset * offset).max(0.0).sqrt());
        let recovered = |sent| tally.rate(Key::Recovered(sent));
        let right_steps = |sent| tally.rate(Key::RightSteps(sent));
        let row = |sent| [Cell::text(sent), Cell::Measured(recovered(sent)), Cell::Measured(right_steps(sent))];
        let mut tables = vec![Table::new("Success", ["messages", "all 29 steps", "each step"], GUESSES_AT.map(row))];
        tables.extend(candidates(tally));
        Results {
            findings: vec![
                Finding::new("true_step_count", "messages showing the true step", messages_with(Key::TrueStep))
                    .printed("2222"),
                Finding::new("wrong_step_count", "messages showing a given wrong step", messages_with(Key::WrongStep))
                    .printed("1911"),
                Finding::new("wrong_step_deviation", "standard deviation of that", deviation).printed("42"),
                Finding::new("success_rate", "narrowed to 26 by 50,000 messages", recovered(MESSAGES))
                    .claimed("likely", 0.5..=1.0),
            ],
            tables,
            chart: Chart {
                title: "Recovering 30 letters from their ciphertexts",
                x_label: "messages overheard",
                y_label: "success rate",
                y_scale: Scale::Linear,
                series: vec![
                    Series::measured("all 29 steps", GUESSES_AT, recovered),
                    Series::measured("each step", GUESSES_AT, right_steps),
                ],
            },
            notes: vec![format!(
                "Where the key repeats, the ciphertext steps from one letter to the next just as the plaintext does, \
                 so the commonest step is the guess. Attacks run: {}.",
                tally.get(Key::Recovered(MESSAGES)).trials()
            )],
        }
    }
}

fn commonest(counts: &[u32; 26]) -> usize {
    (0..26).max_by_key(|&step| counts[step]).unwrap_or_default()
}

/// The 26 texts that fit the first attack's guesses, once it has ended.
fn candidates(tally: &Tally<Key>) -> Option<Table> {
    let row = |first: usize| {
        let steps = (0..GAPS).map(|gap| tally.get(Key::FirstGuess(gap)).hits() as usize);
        let letters = std::iter::once(first).chain(steps).scan(0, |letter, step| {
            *letter += step;
            Some(spelled(*letter).to_char())
        });
        let text = String::from_iter(letters);
        [
            Cell::text(spelled(first)),
            Cell::text(if text == SECRET { text + "  (sent)" } else { text }),
        ]
    };
    let has_ended = tally.get(Key::FirstGuess(0)).trials() > 0.0;
    has_ended.then(|| Table::new("What the first attack was left with", ["from", "candidate"], (0..26).map(row)))
}
