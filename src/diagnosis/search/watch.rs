//! Following and stopping a search from another thread.

use std::sync::atomic::{AtomicBool, AtomicU8, Ordering};

#[derive(Debug, Default)]
pub struct Watch {
    is_cancelled: AtomicBool,
    percent: AtomicU8,
}

impl Watch {
    /// The search ends within a round, with what it has.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    /// The furthest that any attempt has got.
    pub fn percent(&self) -> u8 {
        self.percent.load(Ordering::Relaxed)
    }

    pub(super) fn reach(&self, done: usize, of: usize) {
        self.percent.fetch_max((100 * done / of.max(1)).min(100) as u8, Ordering::Relaxed);
    }
}
