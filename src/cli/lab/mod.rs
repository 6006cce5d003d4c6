//! `pontifex lab`.

mod csv_export;
mod json_export;

use std::fs;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::choices::one_of;
use super::console;
use super::error::CliError;
use super::progress_bar::ProgressBar;
use super::status::ExitStatus;
use crate::cipher::Extraction;
use crate::kernel::Backend;
use crate::lab::{self, Experiment, LabReport, LabSettings, Variant, run_experiment};
use crate::wording::commands::notices::{EXPERIMENT_INTERRUPTED, HOW_TO_STOP_AN_EXPERIMENT, wrote};
use crate::wording::lab::{full_report, paper_comparison, title};
use csv_export::as_csv;
use json_export::LabJson;

/// Hours of work on a large machine, and thousands of times the paper's sample.
const MOST_ROUNDS: u64 = 10_000_000_000_000;
const MOST_THREADS: u64 = 1024;

#[derive(clap::Args)]
pub struct LabArgs {
    /// Which experiment to run
    #[arg(value_name = "EXPERIMENT", ignore_case = true, value_parser = choices())]
    choice: ExperimentChoice,
    /// Rounds to play, such as 5000000 or 5e6 [default: a few seconds' worth]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = read_rounds)]
    rounds: Option<NonZeroU64>,
    /// Chooses the shuffled decks; a seed gives the same result at any thread count
    #[arg(long, value_name = "N", default_value_t = LabSettings::default().seed)]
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

impl LabArgs {
    fn settings(&self) -> Result<LabSettings, CliError> {
        let usual = LabSettings::default();
        Ok(LabSettings {
            rounds: self.rounds,
            seed: self.seed,
            threads: self.threads.unwrap_or(usual.threads),
            backend: if self.portable {
                Backend::Portable
            } else {
                usual.backend
            },
            variant: self.variant()?,
        })
    }

    fn variant(&self) -> Result<Option<Variant>, CliError> {
        if self.extract.is_none() && self.updates.is_none() && !self.third_joker {
            return Ok(None);
        }
        if !matches!(self.choice, ExperimentChoice::One(Experiment::Mend)) {
            return Err(CliError::VariantWithoutMend);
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
enum ExperimentChoice {
    One(Experiment),
    Paper,
}

fn choices() -> impl TypedValueParser<Value = ExperimentChoice> {
    let each = Experiment::ALL
        .iter()
        .map(|experiment| PossibleValue::new(experiment.name()).help(title(*experiment)));
    let paper = PossibleValue::new("paper").help("All that the paper has, with its figures beside ours");
    // Of these names, only "paper" does not parse as an experiment.
    PossibleValuesParser::new(each.chain([paper]))
        .map(|name| name.parse().map_or(ExperimentChoice::Paper, ExperimentChoice::One))
}

#[derive(Debug, thiserror::Error)]
#[error("expected a whole number from 1 to {MOST_ROUNDS:e}")]
struct BadRounds;

/// It is read as a float so that `5e6` will do.
fn read_rounds(text: &str) -> Result<NonZeroU64, BadRounds> {
    let number: f64 = text.replace([',', '_'], "").parse().map_err(|_| BadRounds)?;
    if number.fract() != 0.0 || number > MOST_ROUNDS as f64 {
        return Err(BadRounds);
    }
    // The cast turns a negative number into 0.
    NonZeroU64::new(number as u64).ok_or(BadRounds)
}

fn read_threads() -> impl TypedValueParser<Value = NonZeroUsize> {
    clap::value_parser!(u64)
        .range(1..=MOST_THREADS)
        .try_map(|threads| NonZeroUsize::try_from(threads as usize))
}

pub fn run(args: LabArgs) -> Result<ExitStatus> {
    let settings = args.settings()?;
    if let Some(folder) = &args.svg {
        fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {} for plots", folder.display()))?;
    }
    let interrupted = console::catch_interrupt()?;
    let experiments = match &args.choice {
        ExperimentChoice::One(experiment) => std::slice::from_ref(experiment),
        ExperimentChoice::Paper => Experiment::OF_THE_PAPER,
    };
    let mut reports = Vec::new();
    for &experiment in experiments {
        reports.push(run_with_progress(experiment, settings, &interrupted));
        if interrupted.load(Ordering::Relaxed) {
            console::note(EXPERIMENT_INTERRUPTED);
            break;
        }
    }
    // Plots come first so that a closed pipe cannot lose them, and fail last so that they cannot lose the figures.
    let plotted = match &args.svg {
        Some(folder) => reports.iter().try_for_each(|report| write_plot(report, folder)),
        None => Ok(()),
    };
    print_reports(&args, &reports)?;
    plotted?;
    Ok(ExitStatus::Success)
}

fn print_reports(args: &LabArgs, reports: &[LabReport]) -> Result<()> {
    if args.csv {
        return console::print(as_csv(reports)?.trim_end());
    }
    if args.json {
        let each: Vec<LabJson> = reports.iter().map(LabJson::of).collect();
        return match args.choice {
            ExperimentChoice::One(_) => console::print_json(&each[0]),
            ExperimentChoice::Paper => console::print_json(&each),
        };
    }
    match args.choice {
        ExperimentChoice::One(_) => console::print(full_report(&reports[0])),
        ExperimentChoice::Paper => console::print(paper_comparison(reports)),
    }
}

fn run_with_progress(experiment: Experiment, settings: LabSettings, cancel: &AtomicBool) -> LabReport {
    const STEPS: usize = 1_000_000;
    let bar = ProgressBar::of_steps(experiment.name(), STEPS).saying(HOW_TO_STOP_AN_EXPERIMENT);
    run_experiment(experiment, settings, cancel, |so_far| bar.show((so_far.progress * STEPS as f64) as usize))
}

fn write_plot(report: &LabReport, folder: &Path) -> Result<()> {
    let path = folder.join(format!("{}.svg", report.experiment));
    let written = lab::svg(&report.results.chart).and_then(|svg| fs::write(&path, svg));
    written.with_context(|| format!("cannot write the plot {}", path.display()))?;
    console::note(&wrote(&path));
    Ok(())
}
