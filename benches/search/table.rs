//! Running a row of trials, and printing its figures.

use std::cell::Cell;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use serde_json::Value;

use crate::sender::{Chance, Trial};
use crate::support::{Home, binary};

/// A trial, and how it is put to the binary.
pub struct Run {
    pub trial: Trial,
    pub args: Vec<String>,
    pub input: String,
}

impl Run {
    pub fn new(trial: Trial, args: &[&str], input: String) -> Self {
        Self {
            trial,
            args: args.iter().map(|&arg| arg.into()).collect(),
            input,
        }
    }

    /// `check`, on the two texts.
    pub fn of_texts(trial: Trial) -> Self {
        let args = trial.check_args().map(String::from).into();
        Self { trial, args, input: String::new() }
    }

    pub fn and(mut self, args: &[&str]) -> Self {
        self.args.extend(args.iter().map(|&arg| arg.into()));
        self
    }
}

/// What is asked of each report.
pub struct Column {
    pub name: &'static str,
    pub holds: fn(&Trial, &Value) -> bool,
}

pub struct Table {
    name: &'static str,
    /// A trial for which the first does not hold is a miss.
    columns: &'static [Column],
    is_begun: Cell<bool>,
}

impl Table {
    pub fn new(name: &'static str, columns: &'static [Column]) -> Self {
        Self { name, columns, is_begun: Cell::new(false) }
    }

    /// Prints the share of the trials for which each column holds, and how long they took. The row's name is its seed.
    pub fn row(&self, name: &str, trials: usize, make: impl Fn(&mut Chance, usize) -> Run + Sync) {
        let words: Vec<_> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
        if !words.is_empty() && !words.iter().any(|word| format!("{}: {name}", self.name).contains(word)) {
            return;
        }
        if !self.is_begun.replace(true) {
            let names: Vec<_> = self.columns.iter().map(|column| column.name).collect();
            println!("\n| {} | trials | {} | median | 95% within | slowest |", self.name, names.join(" | "));
        }
        let share = std::env::args()
            .find_map(|arg| arg.strip_prefix("--share=")?.parse().ok())
            .unwrap_or(1);
        let seed = name
            .bytes()
            .fold(0u64, |seed, byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
        let runs = (0..trials.div_ceil(share))
            .into_par_iter()
            .map(|nth| make(&mut Chance::seeded(seed ^ nth as u64), nth));
        let runs: Vec<_> = runs.collect();

        // One at a time, so that each run has the machine to itself.
        let mut counts = vec![0; self.columns.len()];
        let mut times = Vec::new();
        for run in &runs {
            let (report, took) = timed(run);
            times.push(took.as_millis());
            for (count, column) in counts.iter_mut().zip(self.columns) {
                *count += usize::from((column.holds)(&run.trial, &report));
            }
            if std::env::args().any(|arg| arg == "--misses") && !(self.columns[0].holds)(&run.trial, &report) {
                eprintln!(
                    "{:?}\t{}\t{:?}\t{:?}\t{}\t{report}",
                    run.args, run.input, run.trial.slips, run.trial.sent.rounds, run.trial.plaintext
                );
            }
        }
        times.sort_unstable();
        let shares = counts
            .iter()
            .map(|&count| format!("{:.1}%", 100.0 * count as f64 / runs.len() as f64));
        let times = [50, 95, 100].map(|percent| format!("{} ms", times[(times.len() * percent).div_ceil(100) - 1]));
        println!(
            "| {name} | {} | {} | {} |",
            runs.len(),
            Vec::from_iter(shares).join(" | "),
            times.join(" | ")
        );
    }
}

fn timed(run: &Run) -> (Value, Duration) {
    let program = std::env::var("PONTIFEX_PEER").unwrap_or(binary().into());
    let args: Vec<_> = run.args.iter().map(String::as_str).chain(["--json"]).collect();
    let home = Home::new();
    let start = Instant::now();
    let ran = home.run_program(&program, &args, &run.input);
    let took = start.elapsed();
    (
        serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{args:?} < {}: {ran:?}", run.input)),
        took,
    )
}
