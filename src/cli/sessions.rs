//! `pontifex sessions` and `pontifex replay`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::json;

use super::console;
use super::front::Front;
use super::locale;
use super::source::Source;
use super::status::ExitStatus;
use crate::engine::Trainer;
use crate::notation::ascii_keeping;
use crate::store::{EXAMPLES, Folder, Listing, Saved, Summary, read_session};
use crate::tui::{self, Start};
use crate::wording::commands::sessions::{
    cannot_be_opened, examples_to_replay, how_to_use_a_name, no_sessions_yet, transcript,
};
use crate::wording::unknown_zone_notice;

const NAME_WIDTH: usize = 17;

#[derive(clap::Args)]
pub struct ListArgs {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct ReplayArgs {
    /// A session's file, its name in `pontifex sessions`, or an example's name; standard input if left out or -
    file: Option<PathBuf>,
    /// Print how the session now stands, as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    front: Front,
}

pub fn list(args: ListArgs) -> Result<ExitStatus> {
    let folder = Folder::from_environment();
    let path = folder.path()?;
    let listings = folder.read_all(Summary::of)?;
    console::notes(unknown_zone_notice().as_slice());
    if args.json {
        let entries: Vec<_> = listings.iter().map(listing_json).collect();
        console::print_json(&entries)?;
        return Ok(ExitStatus::Success);
    }
    print_table(&listings)?;
    if listings.is_empty() {
        console::note(&no_sessions_yet(path));
    } else {
        console::note(&how_to_use_a_name(path));
    }
    let names: Vec<_> = EXAMPLES.iter().map(|example| example.name).collect();
    console::note(&examples_to_replay(&names));
    Ok(ExitStatus::Success)
}

fn listing_json(listing: &Listing<Summary>) -> serde_json::Value {
    let name = listing.name();
    let file = listing.path.to_string_lossy();
    match &listing.read {
        Ok(summary) => json!({"name": name, "file": file, "session": summary}),
        Err(error) => json!({"name": name, "file": file, "error": error.to_string()}),
    }
}

fn print_table(listings: &[Listing<Summary>]) -> Result<()> {
    let summaries = listings.iter().filter_map(|listing| listing.read.as_ref().ok());
    let title_width = summaries.map(|summary| summary.title.chars().count()).max().unwrap_or(0);
    for listing in listings {
        let about = match &listing.read {
            Ok(summary) => format!("{:<title_width$}  {}", summary.title, summary.details()),
            Err(error) => cannot_be_opened(error),
        };
        console::print(format_args!("{:<NAME_WIDTH$}  {about}", listing.name()))?;
    }
    Ok(())
}

pub fn replay(args: ReplayArgs) -> Result<ExitStatus> {
    let saved = open(args.file.as_deref())?;
    if let Some(notice) = saved.notice() {
        console::note(&notice);
    }
    let trainer = saved.trainer;
    if args.json {
        console::print_json(&state_json(&trainer))?;
        return Ok(ExitStatus::Success);
    }
    if !args.front.plain && tui::has_terminal() {
        return args.front.open(Start::Replay(Box::new(trainer)));
    }
    let alphabet = trainer.setup().rules.alphabet;
    locale::let_through(alphabet);
    for line in transcript(&trainer) {
        console::print(if args.front.ascii {
            ascii_keeping(&line, alphabet)
        } else {
            line
        })?;
    }
    Ok(ExitStatus::Success)
}

fn open(given: Option<&Path>) -> Result<Saved> {
    let path = given.map(|given| Folder::from_environment().find(given));
    // A file of the user's own comes before an example of the same name.
    if let Some(path) = &path
        && !path.exists()
        && let Some(example) = EXAMPLES.iter().find(|example| path.as_os_str() == example.name)
    {
        return Ok(example.open());
    }
    let source = Source::new(path.as_deref());
    read_session(source.open("the session")?).with_context(|| source.cannot_read("the session"))
}

fn state_json(trainer: &Trainer) -> serde_json::Value {
    let mut state = json!({
        "deck": trainer.deck().numbers(),
        "letters": trainer.setup().rules.alphabet.spelled(&trainer.letters()),
        "mistakes": trainer.disclosed_mistakes(),
        "finished": trainer.is_finished(),
    });
    if trainer.is_given_up() {
        state["given_up"] = true.into();
    }
    state
}
