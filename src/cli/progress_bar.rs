//! Showing how far slow work has got. It is drawn on stderr, and only if that is a terminal.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::ProgressStyle;

use crate::diagnosis::Watch;
use crate::threads;

/// Work that ends sooner than this never shows its bar.
const PATIENCE: Duration = Duration::from_millis(200);
const CTRL_C_STOPS_IT: &str = "Ctrl-C stops it";

/// Dropping it clears it from the terminal.
pub struct ProgressBar {
    bar: indicatif::ProgressBar,
    started: Instant,
}

impl ProgressBar {
    /// For so many steps that each take about as long, so that the time left can be told.
    pub fn of_steps(name: &'static str, steps: usize) -> Self {
        Self::new(name, steps, "{prefix} [{wide_bar}] {percent}%, {eta} left; {msg}")
    }

    /// For work whose stages are uneven, so that no time left can be promised.
    pub fn of_percent(name: &'static str) -> Self {
        Self::new(name, 100, "{prefix} [{wide_bar}] {percent}%, {elapsed} so far; {msg}")
    }

    /// For letters whose number is not known beforehand.
    pub fn of_letters(name: &'static str) -> Self {
        Self::new(name, usize::MAX, "{prefix}: {human_pos} letters in {elapsed}; {msg}")
    }

    fn new(name: &'static str, steps: usize, template: &str) -> Self {
        let style = ProgressStyle::with_template(template).expect("the templates are sound");
        let bar = indicatif::ProgressBar::new(steps as u64)
            .with_style(style.progress_chars("=> "))
            .with_prefix(name)
            .with_message(CTRL_C_STOPS_IT);
        Self { bar, started: Instant::now() }
    }

    /// For work in which Ctrl-C does something else.
    pub fn saying(mut self, how_to_stop: &'static str) -> Self {
        self.bar = self.bar.clone().with_message(how_to_stop);
        self
    }

    /// For work that prints as it goes. On a terminal that shows its progress, and a bar would be in the way.
    pub fn unless_output_is_seen(self) -> Self {
        if io::stdout().is_terminal() {
            self.bar.set_draw_target(indicatif::ProgressDrawTarget::hidden());
        }
        self
    }

    pub fn show(&self, done: usize) {
        if self.started.elapsed() >= PATIENCE {
            self.bar.set_position(done as u64);
        }
    }
}

impl Drop for ProgressBar {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

/// Does work that reports to `watch`, and shows its progress.
pub fn with_progress<T: Send>(name: &'static str, watch: &Watch, work: impl FnOnce(&Watch) -> T + Send) -> T {
    let bar = ProgressBar::of_percent(name);
    threads::wait_for(|| work(watch), PATIENCE, || bar.show(watch.percent().into()))
}
