//! Following and stopping a search, or other slow work, from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering};

/// What a search shares with whoever is waiting for it.
#[derive(Debug, Default)]
pub struct Watch {
    is_cancelled: Arc<AtomicBool>,
    percent: AtomicU8,
}

/// A search was stopped before its end, so nothing follows from what it had found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interrupted;

impl Watch {
    /// For a search that is to stop when this flag is set, as by a signal.
    pub fn cancelled_by(flag: Arc<AtomicBool>) -> Self {
        Self { is_cancelled: flag, percent: AtomicU8::default() }
    }

    /// Asks the search to stop, which it does within a moment.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    /// How far the present stage of the search has got. It starts again with each stage.
    pub fn percent(&self) -> u8 {
        self.percent.load(Ordering::Relaxed)
    }

    pub fn report_progress(&self, done: usize, total: usize) {
        let percent = (100 * done / total.max(1)).min(100);
        self.percent.store(percent as u8, Ordering::Relaxed);
    }

    pub(super) fn stop_if_cancelled(&self) -> Result<(), Interrupted> {
        if self.is_cancelled() { Err(Interrupted) } else { Ok(()) }
    }
}
