//! The figures for each skill, and the commonest slips.

use serde::{Serialize, Serializer};

use super::statistics::{RECENT, accuracy, median};
use crate::course::record::FirstTry;
use crate::course::{Record, Skill};
use crate::slips::Slip;

/// A skill is shaky if it has had this many tries, and less than this share of them were right.
const ENOUGH_TRIES: usize = 5;
const SHAKY: f64 = 0.85;
/// Every skill starts as if it had had these errors in these tries, so that its first miss does not count for too much.
const PRIOR_ERRORS: f64 = 0.3;
const PRIOR_TRIES: f64 = 3.0;
/// A move that takes this long has a slowness of one half, on a scale from 0 to 1.
const HALF_SLOW_SECONDS: f64 = 10.0;
/// Slowness is divided by this, so that it always weighs less than one error does.
const SLOWNESS_DIVISOR: f64 = RECENT as f64 + PRIOR_TRIES + 1.0;

#[derive(Clone, Debug, Serialize)]
pub struct SkillFigures {
    #[serde(serialize_with = "as_name")]
    pub skill: Skill,
    pub tries: usize,
    pub accuracy: Option<f64>,
    /// The median for a right move.
    pub seconds: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
pub struct SlipCount {
    #[serde(serialize_with = "as_name")]
    pub skill: Skill,
    #[serde(serialize_with = "as_kind")]
    pub slip: Slip,
    pub count: usize,
}

impl SkillFigures {
    pub(super) fn of(skill: Skill, records: &[Record]) -> Self {
        let latest_first = records.iter().rev().flat_map(|record| record.tries.iter().rev());
        let tries: Vec<FirstTry> = latest_first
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

    /// How much the skill needs practice. This is the error rate, drawn towards one in ten while tries are few, and a
    /// little more for being slow.
    pub(super) fn need(&self) -> f64 {
        let tries = self.tries as f64;
        let errors = tries * (1.0 - self.accuracy.unwrap_or(1.0));
        let slowness = self.seconds.map_or(0.0, |seconds| seconds / (seconds + HALF_SLOW_SECONDS));
        (errors + PRIOR_ERRORS) / (tries + PRIOR_TRIES) + slowness / SLOWNESS_DIVISOR
    }
}

/// The latest [`RECENT`] slips from as many of the latest sessions, counted by skill and kind. Of two that are as
/// common, the one made last comes first.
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

fn as_name<S: Serializer>(skill: &Skill, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(skill.name())
}

fn as_kind<S: Serializer>(slip: &Slip, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(slip.kind())
}
