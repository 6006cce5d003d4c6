//! What `check` and `rescue` share: a search with a progress bar and Ctrl-C, and its findings in paragraphs.

use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::Result;

use super::console;
use crate::diagnosis::{Effort, Watch};
use crate::wording::Paragraph;

/// A search that ends sooner than this never shows its bar.
const TICK: Duration = Duration::from_millis(200);

/// How a report tells its reader to ask for a thorough search.
pub const HOW_TO_TRY_HARDER: &str = "add --thorough";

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

/// Runs a search. Ctrl-C ends it.
pub fn watched<T: Send>(search: impl FnOnce(&Watch) -> T + Send) -> Result<T> {
    let (watch, interrupted) = (Watch::default(), console::catch_interrupt()?);
    let bar = console::progress_bar("searching", 100, "Ctrl-C stops it")?;
    let (alive, searcher) = mpsc::channel::<()>();
    let found = thread::scope(|scope| {
        let searching = scope.spawn(|| (search(&watch), drop(alive)).0);
        while searcher.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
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

pub fn paragraphs(parts: &[Paragraph]) -> String {
    let fill = |line: &str| console::filled(line, if line.starts_with("- ") { "  " } else { "" });
    let paragraph = |part: &Paragraph| part.text().lines().map(fill).collect::<Vec<_>>().join("\n");
    parts.iter().map(paragraph).collect::<Vec<_>>().join("\n\n")
}
