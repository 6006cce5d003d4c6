//! An experiment on a background thread, for a front end that has to keep drawing.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use super::{Experiment, Report, Settings};

/// Dropping it cancels the experiment, without waiting.
pub struct Running {
    shared: Arc<Shared>,
    thread: JoinHandle<()>,
}

#[derive(Default)]
struct Shared {
    cancel: AtomicBool,
    /// Only the newest is kept, so a reader that falls behind costs no memory.
    unread: Mutex<Option<Report>>,
}

impl Shared {
    fn exchange(&self, report: Option<Report>) -> Option<Report> {
        std::mem::replace(&mut self.unread.lock().unwrap_or_else(PoisonError::into_inner), report)
    }
}

impl Running {
    pub fn start(experiment: Experiment, settings: Settings) -> Self {
        let shared = Arc::new(Shared::default());
        let theirs = Arc::clone(&shared);
        let thread = thread::spawn(move || {
            let post = |report| drop(theirs.exchange(Some(report)));
            post(experiment.run(settings, &theirs.cancel, post));
        });
        Self { shared, thread }
    }

    /// The newest report, if there has been one since the last call. They come about ten times a second.
    pub fn take_report(&self) -> Option<Report> {
        self.shared.exchange(None)
    }

    /// Whether the last report has been made. Ask this before taking a report, so as not to miss that one.
    pub fn is_finished(&self) -> bool {
        self.thread.is_finished()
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

    #[test]
    fn an_endless_run_reports_as_it_goes_and_stops_when_cancelled() {
        let running = Running::start(Experiment::Repeats, Settings { rounds: Some(NonZeroU64::MAX), ..<_>::default() });
        let pause = || thread::sleep(std::time::Duration::from_millis(5));
        let first = std::iter::repeat_with(pause).find_map(|()| running.take_report()).unwrap();
        running.cancel();
        while !running.is_finished() {
            pause();
        }
        let last = running.take_report().unwrap();
        assert!(first.rounds > 0 && last.rounds >= first.rounds && !last.is_complete());
    }
}
