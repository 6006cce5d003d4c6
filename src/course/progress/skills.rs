//! The figures for each skill, and the commonest slips.

use serde::{Serialize, Serializer};

use super::{RECENT, median};
use crate::course::record::Try;
use crate::course::{Record, Skill};
use crate::slips::Slip;

/// A skill is shaky if it has had this many tries, and less than this share of them were right.
const ENOUGH_TRIES: usize = 5;
const SHAKY: f64 = 0.85;

#[derive(Clone, Debug, Serialize)]
pub struct SkillFigures {
    #[serde(serialize_with = "as_text")]
    pub skill: Skill,
    pub tries: usize,
    pub accuracy: Option<f64>,
    /// The median for a right move.
    pub seconds: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
pub struct SlipCount {
    #[serde(serialize_with = "as_text")]
    pub skill: Skill,
    #[serde(serialize_with = "as_kind")]
    pub slip: Slip,
    pub count: usize,
}

impl SkillFigures {
    pub(super) fn of(skill: Skill, records: &[Record]) -> Self {
        let latest_first = records.iter().rev().flat_map(|record| record.tries.iter().rev());
        let tries: Vec<Try> = latest_first
            .filter(|tried| tried.skill == skill)
            .take(RECENT)
            .copied()
            .collect();
        let seconds = median(tries.iter().filter(|tried| tried.is_right).filter_map(|tried| tried.seconds));
        Self {
            skill,
            tries: tries.len(),
            accuracy: accuracy(tries.iter()),
            seconds,
        }
    }

    pub(super) fn is_shaky(&self) -> bool {
        self.tries >= ENOUGH_TRIES && self.accuracy.is_some_and(|accuracy| accuracy < SHAKY)
    }

    /// The error rate, drawn towards one in ten while tries are few. Being slow only breaks a tie.
    pub(super) fn need(&self) -> f64 {
        let tries = self.tries as f64;
        let errors = tries * (1.0 - self.accuracy.unwrap_or(1.0));
        let slowness = self.seconds.map_or(0.0, |seconds| seconds / (seconds + 10.0));
        (errors + 0.3) / (tries + 3.0) + slowness / (RECENT + 4) as f64
    }
}

pub(super) fn accuracy<'a>(tries: impl Iterator<Item = &'a Try>) -> Option<f64> {
    let are_right: Vec<_> = tries.map(|tried| tried.is_right).collect();
    let right = are_right.iter().filter(|&&is_right| is_right).count();
    (!are_right.is_empty()).then(|| right as f64 / are_right.len() as f64)
}

pub(super) fn commonest_slips(records: &[Record]) -> Vec<SlipCount> {
    let latest_first = records.iter().rev().take(RECENT).flat_map(|record| record.slips.iter().rev());
    let mut counts: Vec<SlipCount> = Vec::new();
    for &(skill, slip) in latest_first.take(RECENT) {
        match counts
            .iter_mut()
            .find(|seen| seen.skill == skill && seen.slip.kind() == slip.kind())
        {
            Some(seen) => seen.count += 1,
            None => counts.push(SlipCount { skill, slip, count: 1 }),
        }
    }
    counts.sort_by_key(|seen| std::cmp::Reverse(seen.count));
    counts
}

fn as_text<S: Serializer>(skill: &Skill, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(skill.name())
}

fn as_kind<S: Serializer>(slip: &Slip, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(slip.kind())
}
