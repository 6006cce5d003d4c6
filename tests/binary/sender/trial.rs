//! Messages with slips in them, drawn from a seed, and how a report on one is judged.

use std::ops::Range;

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use super::hands::{Sent, Slip, When, send};
use super::kinds::{Kind, MOVES};

pub const PASSPHRASE_SLIPS: [&str; 6] = [
    "letter wrong",
    "letter added",
    "letter left out",
    "letters exchanged",
    "word left out",
    "word doubled",
];

#[derive(Debug)]
pub struct Trial {
    pub passphrase: String,
    pub plaintext: String,
    pub slips: Vec<Slip>,
    pub sent: Sent,
}

/// A slip that a trial is to have.
#[derive(Clone, Debug)]
pub enum Planned {
    /// Before one of these letters. The first slip of a trial is made in keying one time in four, if it can be.
    Once(Kind, Range<usize>),
    InKeying(Kind, Range<usize>),
    Habit(Kind),
}

pub struct Chance(pub ChaCha8Rng);

impl Chance {
    pub fn seeded(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn letters(&mut self, count: usize) -> String {
        (0..count).map(|_| char::from(self.0.random_range(b'A'..=b'Z'))).collect()
    }

    /// Words of five random letters.
    pub fn passphrase(&mut self, letters: usize) -> String {
        Vec::from_iter(
            self.letters(letters)
                .as_bytes()
                .chunks(5)
                .map(|word| String::from_utf8_lossy(word)),
        )
        .join(" ")
    }

    pub fn deck(&mut self) -> Vec<u8> {
        let mut deck: Vec<_> = (1..=54).collect();
        deck.shuffle(&mut self.0);
        deck
    }

    /// Each slip changes the ciphertext. Keys are drawn until there is one for which that can be so.
    pub fn trial(&mut self, keyed: usize, plaintext: &str, plan: &[Planned]) -> Trial {
        std::iter::repeat_with(|| self.try_trial(keyed, plaintext, plan))
            .flatten()
            .next()
            .unwrap()
    }

    /// As [`Chance::trial`], with one key only.
    pub fn try_trial(&mut self, keyed: usize, plaintext: &str, plan: &[Planned]) -> Option<Trial> {
        let passphrase = self.passphrase(keyed);
        let sent = send(&passphrase, plaintext, &[]);
        let right = Trial {
            passphrase,
            plaintext: plaintext.into(),
            slips: Vec::new(),
            sent,
        };
        plan.iter()
            .try_fold(right, |trial, planned| self.with_slip(trial, keyed, planned))
    }

    fn with_slip(&mut self, trial: Trial, keyed: usize, planned: &Planned) -> Option<Trial> {
        let (Planned::Once(kind, _) | Planned::InKeying(kind, _) | Planned::Habit(kind)) = planned;
        let step = *kind.steps.choose(&mut self.0).unwrap();
        let may_key = trial.slips.is_empty() && MOVES.contains(&step);
        let is_in_keying = kind.is_of_keying() || (may_key && (step == "letter-cut" || self.0.random_ratio(1, 4)));
        let tries = match planned {
            Planned::InKeying(_, places) => places.len(),
            Planned::Once(..) | Planned::Habit(_) if is_in_keying => keyed,
            Planned::Once(_, places) => places.len(),
            Planned::Habit(_) => 1,
        };
        for _ in 0..tries {
            let when = match planned {
                Planned::Habit(_) => When::Always,
                Planned::InKeying(_, places) => When::Keying(self.0.random_range(places.clone())),
                Planned::Once(..) if is_in_keying => When::Keying(self.0.random_range(0..keyed)),
                Planned::Once(_, places) => When::Message(self.0.random_range(places.clone())),
            };
            let slip = Slip {
                kind: kind.name,
                step,
                when,
                choice: self.0.random_range(0..53 * 50),
            };
            let slips = [&trial.slips[..], &[slip]].concat();
            let sent = send(&trial.passphrase, &trial.plaintext, &slips);
            if !trial.sent.ciphertext.starts_with(&sent.ciphertext) {
                return Some(Trial { slips, sent, ..trial });
            }
        }
        None
    }

    /// A trial whose sender keyed a faulty copy of the passphrase. `kind` is one of [`PASSPHRASE_SLIPS`].
    pub fn miscopied_passphrase(&mut self, keyed: usize, plaintext: &str, kind: &'static str) -> Trial {
        loop {
            let passphrase = self.passphrase(keyed);
            let mut letters = passphrase.replace(' ', "").into_bytes();
            let other = self.0.random_range(b'A'..=b'Z');
            let mut index = self.0.random_range(0..keyed);
            if kind.starts_with("word") {
                index -= index % 5;
            }
            let word = index..keyed.min(index + 5);
            match kind {
                "letter wrong" => letters[index] = other,
                "letter added" => letters.insert(index, other),
                "letter left out" => drop(letters.remove(index)),
                "letters exchanged" => letters.swap(index, (keyed - 1).min(index + 1)),
                "word left out" => drop(letters.drain(word)),
                _ => drop(letters.splice(index..index, letters[word].to_vec())),
            }
            let mut sent = send(&String::from_utf8(letters).unwrap(), plaintext, &[]);
            if sent.ciphertext != send(&passphrase, plaintext, &[]).ciphertext {
                sent.rounds = vec![index + 1];
                let slips = vec![Slip {
                    kind,
                    step: "letter-cut",
                    when: When::Keying(index),
                    choice: 0,
                }];
                return Trial { passphrase, plaintext: plaintext.into(), slips, sent };
            }
        }
    }
}

/// The first and last round that a slip from the product's JSON names, unless it is a habit.
pub fn rounds_of(told: &Value) -> Option<(usize, usize)> {
    let round = told["round"].as_u64()?;
    let [first, last] = [0, 1].map(|end| told["rounds"][end].as_u64().unwrap_or(round) as usize);
    Some((first, last))
}

impl Trial {
    pub fn check_args(&self) -> [&str; 7] {
        let Self { passphrase, plaintext, sent, .. } = self;
        [
            "check",
            "--passphrase",
            passphrase,
            "--plaintext",
            plaintext,
            "--ciphertext",
            &sent.ciphertext,
        ]
    }

    /// Whether the story has as many slips as we made, and for each of ours one that `fits` it and its round.
    fn matches(&self, story: &Value, fits: impl Fn(&Slip, usize, &Value) -> bool) -> bool {
        let story = story.as_array().unwrap();
        story.len() == self.slips.len()
            && self.slips.iter().zip(&self.sent.rounds).all(|(slip, &round)| {
                let phase = if matches!(slip.when, When::Keying(_)) {
                    "keying"
                } else {
                    "message"
                };
                story.iter().any(|told| told["phase"] == phase && fits(slip, round, told))
            })
    }

    /// Whether a list of slips from the product's JSON gives each of ours its very round and step.
    pub fn is_told_by(&self, story: &Value) -> bool {
        self.matches(story, |slip, round, told| told["round"] == round && told["step"] == slip.step)
    }

    /// Whether it has as many slips as we made, each with our round among its own.
    pub fn is_placed_by(&self, story: &Value) -> bool {
        self.matches(story, |_, round, told| {
            rounds_of(told).is_some_and(|(first, last)| (first..=last).contains(&round))
        })
    }

    /// Whether each slip of the story, taken alone, places our one.
    pub fn is_placed_by_each_of(&self, story: &Value) -> bool {
        let story = story.as_array().unwrap();
        !story.is_empty() && story.iter().all(|told| self.is_placed_by(&Value::Array(vec![told.clone()])))
    }

    /// Whether the report's slips, or one of its alternatives, place ours.
    pub fn is_listed_in(&self, report: &Value) -> bool {
        stories(report).any(|story| self.is_placed_by(story))
    }
}

/// A report's slips, and then each of its alternatives.
pub fn stories(report: &Value) -> impl Iterator<Item = &Value> {
    std::iter::once(&report["slips"]).chain(report["alternatives"].as_array().unwrap())
}
