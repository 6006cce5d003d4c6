//! Runs an experiment's batches on several threads, and reports as they add up.

use std::num::{NonZeroU64, NonZeroUsize};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::batch::{Batch, STREAM_BATCH};
use super::catalogue::Experiment;
use super::report::{LabReport, LabResults};
use super::tally::Tally;
use super::variant::Variant;
use crate::kernel::Backend;
use crate::threads;

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// How to run an experiment. The threads and the backend do not affect what it finds.
#[derive(Clone, Copy, Debug)]
pub struct LabSettings {
    /// `None` is the experiment's own default, which takes a few seconds.
    pub rounds: Option<NonZeroU64>,
    pub seed: u64,
    pub threads: NonZeroUsize,
    pub backend: Backend,
    /// For `mend`, the one variant to try.
    pub variant: Option<Variant>,
}

impl Default for LabSettings {
    fn default() -> Self {
        let threads = thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        Self {
            rounds: None,
            seed: 1,
            threads,
            backend: Backend::best(),
            variant: None,
        }
    }
}

/// The two halves of an experiment: counting, and saying what the counts mean.
pub trait Study {
    /// What the counts are kept under.
    type Key: Ord + Clone + Send;

    const DEFAULT_ROUNDS: u64;
    const BATCH_ROUNDS: u64 = STREAM_BATCH;

    fn batches(rounds: u64) -> u64 {
        rounds.div_ceil(Self::BATCH_ROUNDS)
    }

    /// Plays one batch, and adds what it sees to the tally.
    fn count(batch: Batch, tally: &mut Tally<Self::Key>);

    /// Must make sense of any tally that holds at least one batch.
    fn results(tally: &Tally<Self::Key>) -> LabResults;
}

/// Counts a study's batches on this thread and any helpers that can be started. Between its own batches, this
/// thread hands `interim` the reports.
pub fn conduct<S: Study>(
    experiment: Experiment,
    settings: LabSettings,
    cancel: &AtomicBool,
    interim: &mut dyn FnMut(LabReport),
) -> LabReport {
    let queue = &BatchQueue::<S>::new(experiment, settings);
    let workers = queue.batches.min(settings.threads.get() as u64);
    thread::scope(|scope| {
        for _ in 1..workers {
            if !threads::start_helper(scope, || queue.work(cancel, || {})) {
                break;
            }
        }
        let mut last_report = Instant::now();
        queue.work(cancel, || {
            if last_report.elapsed() >= REPORT_EVERY {
                interim(queue.report());
                last_report = Instant::now();
            }
        });
    });
    queue.report()
}

/// What the workers share: which batch is next, and the sum of those that are done.
struct BatchQueue<S: Study> {
    experiment: Experiment,
    settings: LabSettings,
    rounds: u64,
    batches: u64,
    next_number: AtomicU64,
    done: Mutex<DoneBatches<S::Key>>,
}

#[derive(Clone)]
struct DoneBatches<K> {
    count: u64,
    tally: Tally<K>,
}

impl<S: Study> BatchQueue<S> {
    fn new(experiment: Experiment, settings: LabSettings) -> Self {
        let rounds = settings.rounds.map_or(S::DEFAULT_ROUNDS, NonZeroU64::get);
        Self {
            experiment,
            settings,
            rounds,
            batches: S::batches(rounds),
            next_number: AtomicU64::new(0),
            done: Mutex::new(DoneBatches { count: 0, tally: Tally::new() }),
        }
    }

    fn done(&self) -> MutexGuard<'_, DoneBatches<S::Key>> {
        self.done.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn add(&self, tally: Tally<S::Key>) {
        let mut done = self.done();
        done.count += 1;
        done.tally.absorb(tally);
    }

    fn take_batch(&self) -> Option<Batch> {
        let number = self.next_number.fetch_add(1, Ordering::Relaxed);
        if number >= self.batches {
            return None;
        }
        // A study with its own `batches` may have more of them than the rounds would fill.
        let rounds_left = self.rounds.saturating_sub(number * S::BATCH_ROUNDS);
        Some(Batch {
            seed: self.settings.seed,
            number,
            rounds: rounds_left.min(S::BATCH_ROUNDS),
            backend: self.settings.backend,
            run_rounds: self.rounds,
            variant: self.settings.variant,
        })
    }

    /// Counts batches until there are no more, or the run is cancelled.
    fn work(&self, cancel: &AtomicBool, mut after_batch: impl FnMut()) {
        while let Some(batch) = self.take_batch() {
            let mut tally = Tally::new();
            S::count(batch, &mut tally);
            self.add(tally);
            after_batch();
            // Asked only after a batch, so that there is always something to report.
            if cancel.load(Ordering::Relaxed) {
                break;
            }
        }
    }

    fn report(&self) -> LabReport {
        // A copy lets the workers go on while the results are worked out.
        let DoneBatches { count, tally } = self.done().clone();
        LabReport {
            experiment: self.experiment,
            seed: self.settings.seed,
            rounds: tally.rounds,
            letters: tally.letters,
            progress: count as f64 / self.batches as f64,
            results: S::results(&tally),
        }
    }
}
