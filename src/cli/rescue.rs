//! `pontifex rescue`, and the counting of its statistics.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::Outcome;
use super::console::{self, Source};
use super::key::KeyArgs;
use super::searching::{EffortArgs, HOW_TO_TRY_HARDER, paragraphs, watched};
use crate::cipher::Letter;
use crate::diagnosis::rescue::{Cribs, Language, Rescue, count, read_sample};
use crate::notation::read_letters;
use crate::wording::{RescueJson, marked_plaintext, rescue_paragraphs};

#[derive(clap::Args)]
pub struct Args {
    /// The ciphertext; standard input if left out or -
    file: Option<PathBuf>,
    /// Words known to be in the message; may be given more than once
    #[arg(long, value_name = "TEXT")]
    crib: Vec<String>,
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

pub fn run(args: Args) -> Result<Outcome> {
    let cribs = Cribs::read(args.crib.iter().map(String::as_str)).map_err(anyhow::Error::msg)?;
    let (key, _) = args.key.key()?;
    let source = Source::new(args.file.as_deref());
    let message = read_letters(&source.text("the message")?).with_context(|| source.cannot_read("the message"))?;
    cribs
        .notices
        .iter()
        .chain(&message.notices)
        .for_each(|notice| console::note(notice));
    let rescue = Rescue::new(key, args.key.conventions.setting(), message.value, cribs.value)?;
    let language = match args.language_sample.as_deref().map(Source::new) {
        Some(source) => Language::of_sample(&sample(source)?).with_context(|| source.cannot_read(SAMPLE))?,
        None => Language::english(),
    };
    let rescued = watched(|watch| rescue.read(&language, args.effort.effort(), watch))?;
    console::even_if_unread(if args.json {
        console::print_json(&RescueJson::of(&rescued))
    } else {
        let plaintext = textwrap::fill(&marked_plaintext(&rescued.plaintext), 59);
        console::print(format_args!(
            "{plaintext}\n\n{}",
            paragraphs(&rescue_paragraphs(&rescued, HOW_TO_TRY_HARDER))
        ))
    })?;
    Ok(if rescued.is_confident() {
        Outcome::Success
    } else {
        Outcome::Wrong
    })
}

fn sample(source: Source) -> Result<Vec<Letter>> {
    let sample = read_sample(source.open(SAMPLE)?).with_context(|| source.cannot_read(SAMPLE))?;
    console::notes(&sample.notices);
    Ok(sample.value)
}

/// Writes the statistics of the text on standard input, in the form that is compiled in.
pub fn count_letters() -> Result<Outcome> {
    io::stdout().write_all(&count(&sample(Source::new(None))?).context("cannot count the text")?)?;
    Ok(Outcome::Success)
}
