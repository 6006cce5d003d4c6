//! Runs an experiment's batches on several threads, and reports as they add up.

use std::num::{NonZeroU64, NonZeroUsize};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use super::answers::answer;
use super::batch::{Batch, STREAM_BATCH};
use super::report::Results;
use super::tally::Tally;
use super::{Experiment, Report, Variant};
use crate::kernel::Backend;

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// How to run an experiment. The threads and the backend do not affect what it finds.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// `None` is the experiment's own default, which takes a few seconds.
    pub rounds: Option<NonZeroU64>,
    pub seed: u64,
    pub threads: NonZeroUsize,
    pub backend: Backend,
    /// For `mend`, the one variant to try.
    pub variant: Option<Variant>,
}

impl Default for Settings {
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
    type Key: Ord + Clone + Send;

    const DEFAULT_ROUNDS: u64;
    const BATCH_ROUNDS: u64 = STREAM_BATCH;

    fn batches(rounds: u64) -> u64 {
        rounds.div_ceil(Self::BATCH_ROUNDS)
    }

    fn count(batch: Batch, tally: &mut Tally<Self::Key>);

    /// Must make sense of any tally that holds at least one batch.
    fn results(tally: &Tally<Self::Key>) -> Results;
}

pub fn conduct<S: Study>(
    experiment: Experiment,
    settings: Settings,
    cancel: &AtomicBool,
    interim: &mut dyn FnMut(Report),
) -> Report {
    let Settings { seed, backend, variant, .. } = settings;
    let rounds = settings.rounds.map_or(S::DEFAULT_ROUNDS, NonZeroU64::get);
    let (batches, next) = (S::batches(rounds), AtomicU64::new(0));
    let counted = Mutex::new((0, Tally::new()));
    let lock = || counted.lock().unwrap_or_else(PoisonError::into_inner);
    let work = || {
        while let number = next.fetch_add(1, Ordering::Relaxed)
            && number < batches
        {
            let own_rounds = rounds.saturating_sub(number * S::BATCH_ROUNDS).min(S::BATCH_ROUNDS);
            let mut tally = Tally::new();
            S::count(
                Batch {
                    seed,
                    number,
                    rounds: own_rounds,
                    backend,
                    run_rounds: rounds,
                    variant,
                },
                &mut tally,
            );
            let (done, total) = &mut *lock();
            *done += 1;
            total.absorb(tally);
            // Asked only after a batch, so that there is always something to report.
            if cancel.load(Ordering::Relaxed) {
                break;
            }
        }
    };
    let report = |(done, tally): (u64, Tally<S::Key>)| {
        let (progress, results) = (done as f64 / batches as f64, S::results(&tally));
        Report {
            experiment,
            seed,
            rounds: tally.rounds,
            letters: tally.letters,
            progress,
            answer: answer(experiment, &results),
            results,
        }
    };
    thread::scope(|scope| {
        // Nothing is sent: the channel closes when the last worker drops its end.
        let (alive, workers) = mpsc::channel::<()>();
        for alive in std::iter::repeat_n(alive, batches.min(settings.threads.get() as u64) as usize) {
            scope.spawn(move || {
                work();
                drop(alive);
            });
        }
        while workers.recv_timeout(REPORT_EVERY) == Err(RecvTimeoutError::Timeout) {
            let so_far = lock().clone();
            if so_far.0 > 0 {
                interim(report(so_far));
            }
        }
    });
    let all = lock().clone();
    report(all)
}
