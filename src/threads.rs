//! Starting threads, on a system that may refuse to.
//!
//! A shared server or a container can be at its limit of processes. Everything that threads speed up must then still
//! be done, on the threads that there are. So no other room starts a thread in a way that panics if it cannot.

use std::error::Error;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread::{self, Scope};
use std::time::Duration;

use rayon::ThreadPoolBuilder;

/// Whether rayon has its threads. Left to start them itself, it panics if it cannot.
static HAS_POOL: LazyLock<bool> = LazyLock::new(|| match ThreadPoolBuilder::new().build_global() {
    Ok(()) => true,
    // The one error that has no cause is that the pool was there already.
    Err(error) => error.source().is_none(),
});

/// Makes rayon's parallel iterators safe to use on this thread. With no pool, they run on the thread itself.
pub fn prepare_for_parallel_work() {
    if !*HAS_POOL {
        // This starts no thread, and fails only if it has been done before. The pool must last as long as the thread.
        std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
    }
}

/// Does the work on a thread of its own, or if there is none to be had, here and now.
pub fn start(work: impl FnOnce() + Send + 'static) {
    // A thread that fails to start drops what it was given, so it is handed the work only once it is running.
    let (hand_over, handed) = mpsc::channel::<Box<dyn FnOnce() + Send>>();
    let started = thread::Builder::new().spawn(move || {
        prepare_for_parallel_work();
        if let Ok(work) = handed.recv() {
            work();
        }
    });
    match started {
        Ok(_) => drop(hand_over.send(Box::new(work))),
        Err(_) => work(),
    }
}

/// Starts a helper for work that the caller takes part in too, and says whether it could.
pub fn start_helper<'scope>(scope: &'scope Scope<'scope, '_>, work: impl FnOnce() + Send + 'scope) -> bool {
    let started = thread::Builder::new().spawn_scoped(scope, || {
        prepare_for_parallel_work();
        work();
    });
    started.is_ok()
}

/// Waits for the work, and calls `tick` at each interval meanwhile. With no thread to be had there are no ticks.
pub fn wait_for<T: Send>(work: impl FnOnce() -> T + Send, interval: Duration, mut tick: impl FnMut()) -> T {
    let undone = Mutex::new(Some(work));
    let do_work = || {
        let work = undone.lock().unwrap_or_else(PoisonError::into_inner).take();
        work.expect("only one thread does the work")()
    };
    let (sender, result) = mpsc::channel();
    thread::scope(|scope| {
        if !start_helper(scope, move || drop(sender.send(do_work()))) {
            return do_work();
        }
        loop {
            match result.recv_timeout(interval) {
                Ok(done) => return done,
                Err(RecvTimeoutError::Timeout) => tick(),
                Err(RecvTimeoutError::Disconnected) => panic!("some work ended with no result"),
            }
        }
    })
}
