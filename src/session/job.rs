//! A search on a thread of its own, so that the screen goes on answering.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use crate::diagnosis::Watch;
use crate::threads;

/// Dropping it cancels the search, without waiting.
pub struct Job<T> {
    pub watch: Arc<Watch>,
    result: Receiver<T>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(search: impl FnOnce(&Watch) -> T + Send + 'static) -> Self {
        let watch = Arc::new(Watch::default());
        let (sender, result) = mpsc::channel();
        let theirs = Arc::clone(&watch);
        threads::start(move || drop(sender.send(search(&theirs))));
        Self { watch, result }
    }

    /// The result, if it has come. This does not wait.
    pub fn take(&self) -> Option<T> {
        self.result.try_recv().ok()
    }

    /// The result, if it comes within this time.
    pub fn take_within(&self, patience: Duration) -> Option<T> {
        match self.result.recv_timeout(patience) {
            Ok(found) => Some(found),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => panic!("a search ended with no result"),
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.watch.cancel();
    }
}
