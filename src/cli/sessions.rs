//! `pontifex sessions` and `pontifex replay`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::json;

use super::Outcome;
use super::console::{self, Source};
use super::front::Front;
use crate::course::title_of;
use crate::engine::{Tone, Trainer};
use crate::notation::{ascii, spelled};
use crate::store::{EXAMPLES, Folder, Saved, Summary, read_session};
use crate::tui::{self, Start};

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

pub fn list(args: ListArgs) -> Result<Outcome> {
    let folder = Folder::from_environment();
    let path = folder.path()?.display();
    let listings = folder.read_all(Summary::of).with_context(|| format!("cannot list {path}"))?;
    if args.json {
        let entries = listings.iter().map(|listing| {
            let (name, file) = (listing.name(), listing.path.to_string_lossy());
            match &listing.read {
                Ok(summary) => json!({"name": name, "file": file, "session": summary}),
                Err(error) => json!({"name": name, "file": file, "error": error.to_string()}),
            }
        });
        console::print_json(&entries.collect::<Vec<_>>())?;
        return Ok(Outcome::Success);
    }
    let titles = listings
        .iter()
        .filter_map(|listing| Some(listing.read.as_ref().ok()?.title.chars().count()));
    let title_width = titles.max().unwrap_or(0);
    for listing in &listings {
        let about = match &listing.read {
            Ok(summary) => format!("{:<title_width$}  {}", summary.title, summary.details()),
            Err(error) => format!("cannot be opened: {error}"),
        };
        console::print(format_args!("{:<17}  {about}", listing.name()))?;
    }
    console::note(&match listings.len() {
        0 => format!("no sessions yet in {path}; run pontifex to start one"),
        _ => format!("in {path}; use a name with `pontifex replay NAME` or `pontifex train --session NAME`"),
    });
    let names: Vec<_> = EXAMPLES.iter().map(|example| example.name).collect();
    console::note(&format!("examples to replay: {}", names.join(", ")));
    Ok(Outcome::Success)
}

pub fn replay(args: ReplayArgs) -> Result<Outcome> {
    let saved = open(args.file.as_deref())?;
    if let Some(notice) = saved.notice() {
        console::note(&notice);
    }
    let trainer = saved.trainer;
    if args.json {
        let mut state = json!({
            "deck": trainer.deck().numbers(),
            "letters": spelled(&trainer.letters()),
            "mistakes": trainer.disclosed_mistakes(),
            "finished": trainer.is_finished(),
        });
        if trainer.is_given_up() {
            state["given_up"] = true.into();
        }
        console::print_json(&state)?;
    } else if args.front.plain || !tui::has_terminal() {
        transcript(&trainer)
            .iter()
            .try_for_each(|line| console::print(if args.front.ascii { ascii(line) } else { line.clone() }))?;
    } else {
        return args.front.open(Start::Replay(Box::new(trainer)));
    }
    Ok(Outcome::Success)
}

fn open(given: Option<&Path>) -> Result<Saved> {
    let path = given.map(|given| Folder::from_environment().find(given));
    let is_example = |name: &str| path.as_ref().is_some_and(|path| path.as_os_str() == name && !path.exists());
    if let Some(example) = EXAMPLES.iter().find(|example| is_example(example.name)) {
        return Ok(example.open());
    }
    let source = Source::new(path.as_deref());
    read_session(source.open("the session")?).with_context(|| source.cannot_read("the session"))
}

fn transcript(trainer: &Trainer) -> Vec<String> {
    let mut lines = vec![title_of(trainer.setup())];
    for round in trainer
        .log()
        .chunk_by(|one, next| one.before.round_name() == next.before.round_name())
    {
        lines.push(round[0].before.round_name());
        lines.extend(round.iter().map(|entry| match trainer.answer(entry) {
            (Tone::Wrong, text) => format!("  wrong: {text}"),
            (Tone::Hint, text) => format!("  hint: {text}"),
            (_, text) => format!("  {text}"),
        }));
    }
    lines.push(if trainer.is_finished() {
        trainer.summary()
    } else {
        format!("Stopped at {}.", trainer.progress())
    });
    lines
}
