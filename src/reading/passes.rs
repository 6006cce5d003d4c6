//! Telling how far the reading of a long file has got.

use std::cell::Cell;

use crate::diagnosis::Watch;

/// The scan, three searches for messages, the decks, five tries at the working, and the account.
const PASSES: usize = 11;

/// Counts the passes that are made over a file. Each is taken for an equal share of the work.
pub struct Passes<'a> {
    watch: &'a Watch,
    begun: Cell<usize>,
}

impl<'a> Passes<'a> {
    /// For a file that has been scanned, which is its first pass.
    pub fn after_scan(watch: &'a Watch) -> Self {
        watch.report_progress(1, PASSES);
        Self { watch, begun: Cell::new(1) }
    }

    /// The items of the next pass. Taking each one reports how far that has got.
    pub fn over<I: ExactSizeIterator>(&self, items: I) -> impl Iterator<Item = I::Item> + use<'a, I> {
        let before = self.begun.replace(self.begun.get() + 1);
        debug_assert!(before < PASSES);
        let watch = self.watch;
        let count = items.len();
        items.enumerate().map(move |(index, item)| {
            watch.report_progress(before * count + index, PASSES * count);
            item
        })
    }
}
