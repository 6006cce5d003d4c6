//! `pontifex lab`.

mod export;

use std::fs;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, bail};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::key::one_of;
use super::{Outcome, console};
use crate::cipher::Extraction;
use crate::kernel::Backend;
use crate::lab::{self, Experiment, Report, Settings, Variant, text};

/// Hours of work on a large machine, and thousands of times the paper's sample.
const MOST_ROUNDS: u64 = 10_000_000_000_000;
const MOST_THREADS: u64 = 1024;

#[derive(clap::Args)]
pub struct Args {
    /// Which experiment to run
    #[arg(value_name = "EXPERIMENT", ignore_case = true, value_parser = choices())]
    choice: Choice,
    /// Rounds to play, such as 5000000 or 5e6 [default: a few seconds' worth]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = read_rounds)]
    rounds: Option<NonZeroU64>,
    /// Chooses the shuffled decks; a seed gives the same result at any thread count
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
    /// Threads to use, 1 to 1024 [default: one for each core]
    #[arg(long, value_name = "N", value_parser = read_threads())]
    threads: Option<NonZeroUsize>,
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print CSV, one figure to a line
    #[arg(long)]
    csv: bool,
    /// Also write each plot to FOLDER/EXPERIMENT.svg
    #[arg(long, value_name = "FOLDER")]
    svg: Option<PathBuf>,
    /// Use the generator that runs on any processor, even if this one has AVX2
    #[arg(long)]
    portable: bool,
    /// For mend, try only the variant with this output rule
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = one_of(Extraction::ALL, Extraction::name))]
    extract: Option<Extraction>,
    /// For mend, try only the variant with this many updates
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    updates: Option<u8>,
    /// For mend, try only the variant with a third joker
    #[arg(long)]
    third_joker: bool,
}

impl Args {
    fn variant(&self) -> Result<Option<Variant>> {
        if self.extract.is_none() && self.updates.is_none() && !self.third_joker {
            return Ok(None);
        }
        if !matches!(self.choice, Choice::One(Experiment::Mend)) {
            bail!("--extract, --updates and --third-joker choose a variant for `lab mend`; leave them out here");
        }
        let extraction = self.extract.unwrap_or_default();
        Ok(Some(Variant {
            extraction,
            updates: self.updates.unwrap_or(1),
            has_third_joker: self.third_joker,
        }))
    }
}

#[derive(Clone, Copy)]
enum Choice {
    One(Experiment),
    Paper,
}

fn choices() -> impl TypedValueParser<Value = Choice> {
    let each = Experiment::ALL
        .iter()
        .map(|experiment| PossibleValue::new(experiment.name()).help(experiment.title()));
    let paper = PossibleValue::new("paper").help("All that the paper has, with its figures beside ours");
    PossibleValuesParser::new(each.chain([paper])).map(|name| name.parse().map_or(Choice::Paper, Choice::One))
}

fn read_rounds(text: &str) -> Result<NonZeroU64, String> {
    let number = text.replace([',', '_'], "").parse::<f64>().ok();
    let whole = number.filter(|number| number.fract() == 0.0 && *number <= MOST_ROUNDS as f64);
    whole
        .and_then(|number| NonZeroU64::new(number as u64))
        .ok_or_else(|| format!("expected a whole number from 1 to {MOST_ROUNDS:e}"))
}

fn read_threads() -> impl TypedValueParser<Value = NonZeroUsize> {
    clap::value_parser!(u64)
        .range(1..=MOST_THREADS)
        .try_map(|threads| NonZeroUsize::try_from(threads as usize))
}

pub fn run(args: Args) -> Result<Outcome> {
    let usual = Settings::default();
    let settings = Settings {
        rounds: args.rounds,
        seed: args.seed,
        threads: args.threads.unwrap_or(usual.threads),
        backend: if args.portable {
            Backend::Portable
        } else {
            usual.backend
        },
        variant: args.variant()?,
    };
    if let Some(folder) = &args.svg {
        fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {} for plots", folder.display()))?;
    }
    let interrupted = console::catch_interrupt()?;
    let experiments = match &args.choice {
        Choice::One(experiment) => std::slice::from_ref(experiment),
        Choice::Paper => Experiment::OF_THE_PAPER,
    };
    let mut reports = Vec::new();
    for &experiment in experiments {
        reports.push(run_with_progress(experiment, settings, &interrupted)?);
        if interrupted.load(Ordering::Relaxed) {
            console::note("interrupted; the figures are from what had been counted");
            break;
        }
    }
    // Plots come first so that a closed pipe cannot lose them, and fail last so that they cannot lose the figures.
    let plotted = args
        .svg
        .iter()
        .try_for_each(|folder| reports.iter().try_for_each(|r| write_plot(r, folder)));
    match args.choice {
        _ if args.csv => console::print(export::csv(&reports)?.trim_end()),
        Choice::One(_) if args.json => console::print_json(&export::Json::of(&reports[0])),
        Choice::Paper if args.json => console::print_json(&Vec::from_iter(reports.iter().map(export::Json::of))),
        Choice::One(_) => console::print(text::report(&reports[0])),
        Choice::Paper => console::print(text::comparison(&reports)),
    }?;
    plotted.map(|()| Outcome::Success)
}

fn run_with_progress(experiment: Experiment, settings: Settings, cancel: &AtomicBool) -> Result<Report> {
    const STEPS: u64 = 1_000_000;
    let bar = console::progress_bar(experiment.name(), STEPS, "Ctrl-C reports so far")?;
    let report = experiment.run(settings, cancel, |so_far| bar.set_position((so_far.progress * STEPS as f64) as u64));
    bar.finish_and_clear();
    Ok(report)
}

fn write_plot(report: &Report, folder: &Path) -> Result<()> {
    let path = folder.join(format!("{}.svg", report.experiment));
    let written = lab::svg(&report.results.chart).and_then(|svg| fs::write(&path, svg));
    written.with_context(|| format!("cannot write the plot {}", path.display()))?;
    console::note(&format!("wrote {}", path.display()));
    Ok(())
}
