//! How much of a finished session was right first time, and how long it took.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::time::Duration;

use crate::engine::Trainer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Score {
    /// How many moves or answers were asked for. There is at least one.
    pub tasks: usize,
    /// How many of them were done with no miss and no hint.
    pub right: usize,
    pub took: Duration,
}

impl Score {
    /// None until the session is finished, and if nothing was done in it.
    pub fn of(trainer: &Trainer) -> Option<Self> {
        if !trainer.is_finished() {
            return None;
        }
        let own_entries = trainer.log().get(trainer.setup().inherited..)?;
        // All the tries at one task have the same depth, so counting depths counts tasks.
        let mut tried = BTreeSet::new();
        let mut missed = BTreeSet::new();
        for entry in own_entries {
            if !entry.is_faultless() {
                tried.insert(entry.depth);
                missed.insert(entry.depth);
            } else if entry.is_right() {
                tried.insert(entry.depth);
            }
        }
        if tried.is_empty() {
            return None;
        }
        Some(Self {
            tasks: tried.len(),
            right: tried.len() - missed.len(),
            took: own_entries.iter().map(|entry| entry.event.took()).sum(),
        })
    }

    pub fn is_perfect(self) -> bool {
        self.right == self.tasks
    }

    /// Rounded down, so that 100 means no miss at all.
    pub fn percent(self) -> usize {
        100 * self.right / self.tasks
    }

    pub fn seconds_each(self) -> f64 {
        self.took.as_secs_f64() / self.tasks as f64
    }

    /// Being right comes first, and speed only breaks a tie.
    pub fn compare(&self, other: &Self) -> Ordering {
        let accuracy = (self.right * other.tasks).cmp(&(other.right * self.tasks));
        accuracy.then(other.seconds_each().total_cmp(&self.seconds_each()))
    }
}

/// Whether a session's score counts, as it does not for one that was given up or branched.
pub fn is_whole_run(trainer: &Trainer) -> bool {
    !trainer.is_given_up() && trainer.setup().inherited == 0
}
