//! Keys, texts and slips, drawn from a seed.
//!
//! The tests' cases and the benchmarks' figures depend on the order of the draws.

use std::ops::Range;

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::hands::{send, send_from};
use super::kinds::{Kind, MOVES};
use super::slip::{CHOICES, Slip, When};
use super::trial::Trial;

/// The ways in which a passphrase can be miscopied.
pub const PASSPHRASE_SLIPS: [&str; 6] = [
    "letter wrong",
    "letter added",
    "letter left out",
    "letters exchanged",
    "word left out",
    "word doubled",
];

/// How many letters each word of a passphrase has.
const WORD_LENGTH: usize = 5;

/// A slip that a trial is to have.
#[derive(Clone, Debug)]
pub enum Planned {
    /// Before one of these letters. The first slip of a trial is made in keying one time in four, if it can be.
    Once(Kind, Range<usize>),
    /// At one of these letters of the passphrase.
    InKeying(Kind, Range<usize>),
    Habit(Kind),
}

impl Planned {
    fn kind(&self) -> Kind {
        match self {
            Self::Once(kind, _) | Self::InKeying(kind, _) | Self::Habit(kind) => *kind,
        }
    }
}

pub struct Chance {
    pub rng: ChaCha8Rng,
}

impl Chance {
    pub fn seeded(seed: u64) -> Self {
        Self { rng: ChaCha8Rng::seed_from_u64(seed) }
    }

    pub fn letters(&mut self, count: usize) -> String {
        (0..count).map(|_| char::from(self.rng.random_range(b'A'..=b'Z'))).collect()
    }

    /// Words of five random letters.
    pub fn passphrase(&mut self, length: usize) -> String {
        let letters = self.letters(length);
        let words: Vec<_> = letters.as_bytes().chunks(WORD_LENGTH).map(String::from_utf8_lossy).collect();
        words.join(" ")
    }

    pub fn deck(&mut self) -> Vec<u8> {
        let mut deck: Vec<_> = (1..=54).collect();
        deck.shuffle(&mut self.rng);
        deck
    }

    /// Each slip changes the ciphertext. Keys are drawn until there is one for which that can be so.
    pub fn trial(&mut self, key_length: usize, plaintext: &str, plan: &[Planned]) -> Trial {
        loop {
            if let Some(trial) = self.try_trial(key_length, plaintext, plan) {
                return trial;
            }
        }
    }

    /// As [`Chance::trial`], with one key only.
    pub fn try_trial(&mut self, key_length: usize, plaintext: &str, plan: &[Planned]) -> Option<Trial> {
        let mut trial = Trial::new(&self.passphrase(key_length), plaintext, &[]);
        for planned in plan {
            trial = self.with_slip(&trial, key_length, planned)?;
        }
        Some(trial)
    }

    /// The trial with one more slip, if a place can be drawn at which that changes the ciphertext.
    fn with_slip(&mut self, trial: &Trial, key_length: usize, planned: &Planned) -> Option<Trial> {
        let kind = planned.kind();
        let step = *kind.steps.choose(&mut self.rng).unwrap();
        let may_key = trial.slips.is_empty() && MOVES.contains(&step);
        let is_in_keying = kind.is_of_keying() || (may_key && (step == "letter-cut" || self.rng.random_ratio(1, 4)));
        let tries = match planned {
            Planned::InKeying(_, places) => places.len(),
            Planned::Once(..) | Planned::Habit(_) if is_in_keying => key_length,
            Planned::Once(_, places) => places.len(),
            Planned::Habit(_) => 1,
        };
        for _ in 0..tries {
            let when = match planned {
                Planned::Habit(_) => When::Always,
                Planned::InKeying(_, places) => When::Keying(self.rng.random_range(places.clone())),
                Planned::Once(..) if is_in_keying => When::Keying(self.rng.random_range(0..key_length)),
                Planned::Once(_, places) => When::Message(self.rng.random_range(places.clone())),
            };
            let choice = self.rng.random_range(0..CHOICES);
            let mut slips = trial.slips.clone();
            slips.push(Slip { kind: kind.name, step, when, choice });
            let slipped = Trial::new(&trial.passphrase, &trial.plaintext, &slips);
            // A ciphertext that is only cut short would look like right work that is unfinished.
            if !trial.sent.ciphertext.starts_with(&slipped.sent.ciphertext) {
                return Some(slipped);
            }
        }
        None
    }

    /// A trial whose sender left one card in the box.
    pub fn card_left_in_the_box(&mut self, key_length: usize, plaintext: &str) -> Trial {
        let passphrase = self.passphrase(key_length);
        let left_out = self.rng.random_range(1..=52);
        let mut sent = send_from((1..=54).filter(|&card| card != left_out).collect(), &passphrase, plaintext, &[]);
        sent.rounds = vec![1];
        let slips = vec![Slip::new("card left in the box", "joker-a", When::Keying(0))];
        Trial { passphrase, plaintext: plaintext.into(), slips, sent }
    }

    /// A trial whose sender keyed a faulty copy of the passphrase. `kind` is one of [`PASSPHRASE_SLIPS`].
    pub fn miscopied_passphrase(&mut self, key_length: usize, plaintext: &str, kind: &'static str) -> Trial {
        loop {
            let passphrase = self.passphrase(key_length);
            let stray_letter = self.rng.random_range(b'A'..=b'Z');
            let mut index = self.rng.random_range(0..key_length);
            if kind.starts_with("word") {
                index -= index % WORD_LENGTH;
            }
            let mut sent = send(&miscopy(&passphrase, kind, index, stray_letter), plaintext, &[]);
            if sent.ciphertext != send(&passphrase, plaintext, &[]).ciphertext {
                sent.rounds = vec![index + 1];
                let slips = vec![Slip::new(kind, "letter-cut", When::Keying(index))];
                return Trial { passphrase, plaintext: plaintext.into(), slips, sent };
            }
        }
    }
}

/// The passphrase's letters, with a slip made at one of them.
fn miscopy(passphrase: &str, kind: &str, index: usize, stray_letter: u8) -> String {
    let mut letters = passphrase.replace(' ', "").into_bytes();
    let length = letters.len();
    let word = index..length.min(index + WORD_LENGTH);
    match kind {
        "letter wrong" => letters[index] = stray_letter,
        "letter added" => letters.insert(index, stray_letter),
        "letter left out" => {
            letters.remove(index);
        }
        "letters exchanged" => letters.swap(index, (length - 1).min(index + 1)),
        "word left out" => {
            letters.drain(word);
        }
        "word doubled" => {
            let copy = letters[word].to_vec();
            letters.splice(index..index, copy);
        }
        _ => unreachable!("{kind} is not a way to miscopy a passphrase"),
    }
    String::from_utf8(letters).unwrap()
}
