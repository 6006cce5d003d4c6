//! A search on a thread of its own, so that the screen goes on answering.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;

use crate::diagnosis::Watch;

/// Dropping it cancels the search, without waiting.
pub struct Job<T> {
    pub watch: Arc<Watch>,
    result: Receiver<T>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(search: impl FnOnce(&Watch) -> T + Send + 'static) -> Self {
        let (watch, (sender, result)) = (Arc::new(Watch::default()), mpsc::channel());
        let theirs = Arc::clone(&watch);
        thread::spawn(move || drop(sender.send(search(&theirs))));
        Self { watch, result }
    }

    pub fn take(&self) -> Option<T> {
        self.result.try_recv().ok()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.watch.cancel();
    }
}
