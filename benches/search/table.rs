//! Running a row of trials, and printing its figures.

use std::cell::Cell;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use serde_json::Value;

use crate::rows;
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

    /// Adds arguments.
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
    /// The heading waits for the first row, since the command line may choose none.
    has_printed_heading: Cell<bool>,
}

impl Table {
    pub fn new(name: &'static str, columns: &'static [Column]) -> Self {
        Self { name, columns, has_printed_heading: Cell::new(false) }
    }

    /// Prints the share of the trials for which each column holds, and how long they took. The row's name is its seed.
    pub fn row(&self, name: &str, trials: usize, make: impl Fn(&mut Chance, usize) -> Run + Sync) {
        if !rows::is_chosen(&format!("{}: {name}", self.name)) {
            return;
        }
        self.print_heading_once();
        let runs: Vec<_> = (0..rows::share_of(trials))
            .into_par_iter()
            .map(|nth| make(&mut Chance::seeded(rows::seed(name, nth)), nth))
            .collect();

        // One at a time, so that each run has the machine to itself.
        let mut counts = vec![0; self.columns.len()];
        let mut times = Vec::new();
        for run in &runs {
            let (report, took) = timed(run);
            times.push(took.as_millis());
            for (count, column) in counts.iter_mut().zip(self.columns) {
                *count += usize::from((column.holds)(&run.trial, &report));
            }
            if rows::has_flag("--misses") && !(self.columns[0].holds)(&run.trial, &report) {
                eprintln!(
                    "{:?}\t{}\t{:?}\t{:?}\t{}\t{report}",
                    run.args, run.input, run.trial.slips, run.trial.sent.rounds, run.trial.plaintext
                );
            }
        }
        print_row(name, &counts, times);
    }

    fn print_heading_once(&self) {
        if self.has_printed_heading.get() {
            return;
        }
        self.has_printed_heading.set(true);
        let names: Vec<_> = self.columns.iter().map(|column| column.name).collect();
        println!("\n| {} | trials | {} | median | 95% within | slowest |", self.name, names.join(" | "));
    }
}

/// `counts` has the number of trials for which each column held, and `times` has each trial's milliseconds.
fn print_row(name: &str, counts: &[usize], mut times: Vec<u128>) {
    let trials = times.len();
    let mut cells = Vec::new();
    for &count in counts {
        cells.push(format!("{:.1}%", 100.0 * count as f64 / trials as f64));
    }
    times.sort_unstable();
    for percent in [50, 95, 100] {
        cells.push(format!("{} ms", times[(trials * percent).div_ceil(100) - 1]));
    }
    println!("| {name} | {trials} | {} |", cells.join(" | "));
}

/// The JSON report, and how long the program took to give it.
fn timed(run: &Run) -> (Value, Duration) {
    let program = std::env::var("PONTIFEX_PEER").unwrap_or(binary().into());
    let args: Vec<_> = run.args.iter().map(String::as_str).chain(["--json"]).collect();
    let home = Home::new();
    let start = Instant::now();
    let ran = home.run_program(&program, &args, &run.input);
    let took = start.elapsed();
    let report = serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{args:?} < {}: {ran:?}", run.input));
    (report, took)
}
