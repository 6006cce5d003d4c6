//! What `check` and `rescue` share: a search with a progress bar and Ctrl-C.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use anyhow::Result;

use super::console;
use super::progress_bar::with_progress;
use crate::diagnosis::{Effort, Watch};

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

/// Runs a search and shows its progress. Ctrl-C ends it.
pub fn search_with_progress<T: Send>(search: impl FnOnce(&Watch) -> T + Send) -> Result<T> {
    let interrupted = console::catch_interrupt()?;
    let found = with_progress("searching", &Watch::cancelled_by(Arc::clone(&interrupted)), search);
    // From here on, Ctrl-C ends the process as it usually does.
    interrupted.store(true, Ordering::Relaxed);
    Ok(found)
}
