//! `pontifex rescue`, and the counting of its statistics.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::console;
use super::key::{KeyAndSetting, KeyArgs};
use super::searching::{EffortArgs, search_with_progress};
use super::source::Source;
use super::status::ExitStatus;
use super::text::{self, Text};
use crate::cipher::{Alphabet, Letter};
use crate::diagnosis::rescue::{Cribs, Language, Rescue, count, read_sample};
use crate::notation::read_letters;
use crate::wording::RescueJson;
use crate::wording::commands::rescue::report_text;

#[derive(clap::Args)]
pub struct RescueArgs {
    /// The ciphertext; standard input if left out or -
    file: Option<PathBuf>,
    /// Words known to be in the message, or their file; may be given more than once
    #[arg(long, value_name = "TEXT", value_parser = text::or_file)]
    crib: Vec<Text>,
    /// A long text in the message's language, if that is not English
    #[arg(long, value_name = "FILE")]
    language_sample: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    effort: EffortArgs,
    #[command(flatten)]
    key: KeyArgs,
}

const SAMPLE: &str = "the language sample";

pub fn run(args: RescueArgs) -> Result<ExitStatus> {
    for crib in &args.crib {
        console::notes(&crib.notices);
    }
    let alphabet = args.key.conventions.setting().rules.alphabet;
    let cribs = Cribs::read(args.crib.iter().map(|crib| crib.value.as_str()), alphabet)?;
    let KeyAndSetting { key, setting } = args.key.key()?;
    let source = Source::new(args.file.as_deref());
    let message =
        read_letters(&source.text("the message")?, alphabet).with_context(|| source.cannot_read("the message"))?;
    console::notes(&cribs.notices);
    console::notes(&message.notices);
    let rescue = Rescue::new(key, setting, message.value, cribs.value)?;
    let language = match args.language_sample.as_deref().map(Source::new) {
        Some(source) => Language::of_sample(&sample_letters(source, alphabet)?, alphabet)
            .with_context(|| source.cannot_read(SAMPLE))?,
        None => Language::built_in(alphabet).context("--language-sample is needed")?,
    };
    let rescued = search_with_progress(|watch| rescue.read(&language, args.effort.effort(), watch))?;
    let printed = if args.json {
        console::print_json(&RescueJson::of(&rescued))
    } else {
        console::print(report_text(&rescued))
    };
    console::ignore_closed_pipe(printed)?;
    if rescued.is_confident() {
        Ok(ExitStatus::Success)
    } else {
        Ok(ExitStatus::Wrong)
    }
}

fn sample_letters(source: Source, alphabet: Alphabet) -> Result<Vec<Letter>> {
    let sample = read_sample(source.open(SAMPLE)?, alphabet).with_context(|| source.cannot_read(SAMPLE))?;
    console::notes(&sample.notices);
    Ok(sample.value)
}

/// Writes the statistics of the text on standard input, in the form that is compiled in.
pub fn count_letters() -> Result<ExitStatus> {
    let letters = sample_letters(Source::new(None), Alphabet::STANDARD)?;
    let statistics = count(&letters, Alphabet::STANDARD).context("cannot count the text")?;
    io::stdout().write_all(&statistics)?;
    Ok(ExitStatus::Success)
}
