//! A message with known slips in it, and how a report on it is judged.

use std::ops::RangeInclusive;

use serde_json::Value;

use super::hands::{Sent, send};
use super::slip::{Slip, When};

#[derive(Debug)]
pub struct Trial {
    pub passphrase: String,
    pub plaintext: String,
    pub slips: Vec<Slip>,
    pub sent: Sent,
}

/// The rounds that a slip from the product's JSON names, unless it is a habit.
pub fn rounds_of(reported: &Value) -> Option<RangeInclusive<usize>> {
    let round = reported["round"].as_u64()?;
    let first = reported["rounds"][0].as_u64().unwrap_or(round);
    let last = reported["rounds"][1].as_u64().unwrap_or(round);
    Some(first as usize..=last as usize)
}

impl Trial {
    /// Sends the plaintext, making the slips.
    pub fn new(passphrase: &str, plaintext: &str, slips: &[Slip]) -> Self {
        Self {
            passphrase: passphrase.into(),
            plaintext: plaintext.into(),
            slips: slips.into(),
            sent: send(passphrase, plaintext, slips),
        }
    }

    /// The arguments that give `check` the passphrase and the two texts.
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
        if story.len() != self.slips.len() {
            return false;
        }
        self.slips.iter().zip(&self.sent.rounds).all(|(slip, &round)| {
            let phase = match slip.when {
                When::Keying(_) => "keying",
                When::Message(_) | When::Always => "message",
            };
            story
                .iter()
                .any(|reported| reported["phase"] == phase && fits(slip, round, reported))
        })
    }

    /// Whether a list of slips from the product's JSON gives each of ours its very round and step.
    pub fn is_told_by(&self, story: &Value) -> bool {
        self.matches(story, |slip, round, reported| reported["round"] == round && reported["step"] == slip.step)
    }

    /// Whether it has as many slips as we made, each with our round among its own.
    pub fn is_placed_by(&self, story: &Value) -> bool {
        self.matches(story, |_, round, reported| {
            rounds_of(reported).is_some_and(|rounds| rounds.contains(&round))
        })
    }

    /// Whether each slip of the story, taken alone, places our one.
    pub fn is_placed_by_each_of(&self, story: &Value) -> bool {
        let story = story.as_array().unwrap();
        !story.is_empty()
            && story
                .iter()
                .all(|reported| self.is_placed_by(&Value::Array(vec![reported.clone()])))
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
