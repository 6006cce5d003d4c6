//! An experiment on a background thread, for a front end that has to keep drawing.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::catalogue::Experiment;
use super::experiments::run_experiment;
use super::report::LabReport;
use super::study::LabSettings;
use crate::threads;

/// Dropping it cancels the experiment, without waiting.
pub struct Running {
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    cancel: AtomicBool,
    is_finished: AtomicBool,
    /// Only the newest is kept, so a reader that falls behind costs no memory.
    unread: Mutex<Option<LabReport>>,
}

impl Shared {
    fn unread(&self) -> MutexGuard<'_, Option<LabReport>> {
        self.unread.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn post(&self, report: LabReport) {
        *self.unread() = Some(report);
    }
}

impl Running {
    pub fn start(experiment: Experiment, settings: LabSettings) -> Self {
        let shared = Arc::new(Shared::default());
        let theirs = Arc::clone(&shared);
        threads::start(move || {
            let last = run_experiment(experiment, settings, &theirs.cancel, |so_far| theirs.post(so_far));
            theirs.post(last);
            theirs.is_finished.store(true, Ordering::Release);
        });
        Self { shared }
    }

    /// The newest report, if there has been one since the last call. They come about ten times a second.
    pub fn take_report(&self) -> Option<LabReport> {
        self.shared.unread().take()
    }

    /// Whether the last report has been made. Ask this before taking a report, so as not to miss that one.
    pub fn is_finished(&self) -> bool {
        self.shared.is_finished.load(Ordering::Acquire)
    }

    /// Stops the counting. One last report follows, of what was counted.
    pub fn cancel(&self) {
        self.shared.cancel.store(true, Ordering::Relaxed);
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.cancel();
    }
}

#[cfg(test)]
mod tests {
    use std::num::NonZeroU64;

    use super::*;

    fn pause() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }

    #[test]
    fn an_endless_run_reports_as_it_goes_and_stops_when_cancelled() {
        let endless = LabSettings { rounds: Some(NonZeroU64::MAX), ..LabSettings::default() };
        let running = Running::start(Experiment::Repeats, endless);
        let first = loop {
            pause();
            if let Some(report) = running.take_report() {
                break report;
            }
        };
        running.cancel();
        while !running.is_finished() {
            pause();
        }
        let last = running.take_report().unwrap();
        assert!(first.rounds > 0 && last.rounds >= first.rounds && !last.is_complete());
    }
}
