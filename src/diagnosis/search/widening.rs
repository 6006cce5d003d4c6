//! Passes of the beam, each wider than the last around the place where that one failed.

use super::beam::Beam;
use super::{Evidence, Found, Walk, Watch};
use crate::cipher::{Phase, Round};
use crate::slips::Habit;

/// Every slip in keying is followed to its end, so the work grows as the square of the passphrase.
const PASSPHRASE_LIMIT: usize = 500;
/// The limit on letters times the square of the updates for each.
const WORK_LIMIT: usize = 100_000;
/// Two slips in keying are looked for in a passphrase of up to this many letters.
const SHORT_PASSPHRASE: usize = 16;
/// A slip can stay hidden, so a wider pass starts this many rounds before the trouble.
const LOOK_BACK: usize = 14;
const LOOK_AHEAD: usize = 5;

/// A search that would take too long.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooMuch {
    #[error(
        "the passphrase has {0} letters, and slips are sought in at most {PASSPHRASE_LIMIT}; \
         save the keyed deck with `pontifex deck`, and give that as the key"
    )]
    Passphrase(usize),
    #[error("with {updates} updates a letter, slips are sought in at most {} letters; give only the start of the work", WORK_LIMIT / (.updates * .updates))]
    Updates { updates: usize },
}

impl Walk<'_> {
    pub fn within_limits(&self, letters: usize) -> Result<(), TooMuch> {
        let (keyed, updates) = (self.key.letters().len(), usize::from(self.rules.updates.get()));
        match () {
            _ if keyed > PASSPHRASE_LIMIT => Err(TooMuch::Passphrase(keyed)),
            _ if letters * updates * updates > WORK_LIMIT => Err(TooMuch::Updates { updates }),
            _ => Ok(()),
        }
    }

    /// Searches until `trouble` finds no round to widen the search around, or until further passes have played
    /// `spare_effort` rounds over all their stories.
    pub fn search<E: Evidence>(
        &self,
        evidence: &E,
        habits: Vec<Vec<Habit>>,
        (spare_effort, watch): (usize, &Watch),
        trouble: impl Fn(&Found) -> Option<Round>,
    ) -> Found {
        let mut beam = Beam::new(self, evidence, habits);
        let mut found = beam.pass(|_| E::BREADTHS[0], usize::MAX, watch);
        let (mut troubles, most_effort) = (Vec::<usize>::new(), beam.effort + spare_effort);
        while let Some(round) = trouble(&found).filter(|_| !watch.is_cancelled() && beam.effort < most_effort) {
            let round = round.in_message();
            if attempts(&troubles, round) + 1 >= E::BREADTHS.len() {
                break;
            }
            troubles.push(round);
            let breadth_in = |round: Round| {
                let level = match round.phase {
                    Phase::Keying if self.key.letters().len() > SHORT_PASSPHRASE => 0,
                    Phase::Keying => troubles.iter().filter(|&&trouble| trouble < LOOK_AHEAD).count(),
                    Phase::Message => attempts(&troubles, round.number),
                };
                E::BREADTHS[level.min(E::BREADTHS.len() - 1)]
            };
            let wider = beam.pass(breadth_in, most_effort, watch);
            let best_score = |found: &Found| found.endings.first().map(|best| best.score).max(Some(found.peak.1.score));
            let merit = |found: &Found| (trouble(found).is_none(), best_score(found));
            if merit(&wider) >= merit(&found) {
                found = wider;
            }
        }
        found
    }
}

/// How many of the troubles lie around this round.
fn attempts(troubles: &[usize], round: usize) -> usize {
    troubles
        .iter()
        .filter(|&&trouble| (trouble.saturating_sub(LOOK_BACK)..=trouble + LOOK_AHEAD).contains(&round))
        .count()
}
