//! What `check` and `rescue` share: a search with a progress bar and Ctrl-C.

use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::Result;

use super::console;
use crate::diagnosis::{Effort, Watch};
use crate::wording::commands::notices::HOW_TO_STOP_A_SEARCH;

/// A search that ends sooner than this never shows its bar.
const TICK: Duration = Duration::from_millis(200);

#[derive(clap::Args)]
pub struct EffortArgs {
    /// Also make the slowest searches, such as for two slips in keying
    #[arg(long)]
    thorough: bool,
}

impl EffortArgs {
    pub fn effort(&self) -> Effort {
        if self.thorough { Effort::Thorough } else { Effort::Usual }
    }
}

/// Runs a search on another thread, while this one draws its progress. Ctrl-C ends it.
pub fn search_with_progress<T: Send>(search: impl FnOnce(&Watch) -> T + Send) -> Result<T> {
    let watch = Watch::default();
    let interrupted = console::catch_interrupt()?;
    let bar = console::progress_bar("searching", 100, HOW_TO_STOP_A_SEARCH)?;
    // Nothing is sent. The sender is dropped when the search ends or panics, which wakes this thread at once.
    let (sender, receiver) = mpsc::channel::<()>();
    let found = thread::scope(|scope| {
        let searching = scope.spawn(|| {
            let found = search(&watch);
            drop(sender);
            found
        });
        while receiver.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            bar.set_position(watch.percent().into());
            if interrupted.load(Ordering::Relaxed) {
                watch.cancel();
            }
        }
        searching.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    bar.finish_and_clear();
    // From here on, Ctrl-C ends the process as it usually does.
    interrupted.store(true, Ordering::Relaxed);
    Ok(found)
}
