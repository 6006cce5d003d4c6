//! The standard streams and the files named in arguments. Nothing here panics on a closed pipe, as `println!` does.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, bail};
use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::SIGINT;

use super::locale;
use crate::notation::{self, FILE_LIMIT, printable, read_exact_text, read_text};

/// Writes a result and a line end to stdout.
pub fn print(text: impl Display) -> Result<()> {
    print_as_is(&locale::prose(text.to_string()))
}

pub fn print_json(value: &impl serde::Serialize) -> Result<()> {
    print_as_is(&locale::json(serde_json::to_string_pretty(value)?))
}

pub fn print_html(page: String) -> Result<()> {
    print_as_is(&locale::html(page))
}

fn print_as_is(text: &str) -> Result<()> {
    writeln!(io::stdout(), "{text}").context("cannot write the output")
}

/// A reader such as `head` has had enough, which is no fault.
pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let is_broken_pipe = |cause: &(dyn std::error::Error + 'static)| {
        let of_json = cause
            .downcast_ref::<serde_json::Error>()
            .and_then(serde_json::Error::io_error_kind);
        cause.downcast_ref::<io::Error>().map(io::Error::kind).or(of_json) == Some(io::ErrorKind::BrokenPipe)
    };
    error.chain().any(is_broken_pipe)
}

/// For a command whose exit status is a verdict, which stands whether or not its report is read.
pub fn even_if_unread(printed: Result<()>) -> Result<()> {
    printed.or_else(|error| if is_closed_pipe(&error) { Ok(()) } else { Err(error) })
}

/// Writes a notice to stderr.
pub fn note(text: &str) {
    tell("note", text);
}

pub fn notes(notices: &[String]) {
    notices.iter().for_each(|notice| note(notice));
}

pub fn tell(label: &str, text: &str) {
    let lines: Vec<_> = text.lines().map(printable).collect();
    // With stderr gone there is no one left to tell.
    let _ = writeln!(io::stderr(), "{label}: {}", locale::prose(lines.join("\n")));
}

/// Asks a question on the terminal. Anything but yes is no.
pub fn agrees(question: &str) -> Result<bool> {
    write!(io::stderr(), "\n{question} [y/N] ")?;
    let mut answer = String::new();
    io::stdin().read_line(&mut answer)?;
    Ok(["y", "yes"].contains(&answer.trim().to_lowercase().as_str()))
}

/// Prose in lines that fit any terminal, the later ones indented.
pub fn filled(text: &str, indent: &str) -> String {
    textwrap::fill(
        text,
        textwrap::Options::new(79)
            .subsequent_indent(indent)
            .word_splitter(textwrap::WordSplitter::NoHyphenation),
    )
}

/// The first Ctrl-C sets the flag, and a second ends the process.
pub fn catch_interrupt() -> Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register_conditional_default(SIGINT, Arc::clone(&flag))?;
    signal_hook::flag::register(SIGINT, Arc::clone(&flag))?;
    Ok(flag)
}

/// A bar that is drawn on stderr, and only if that is a terminal.
pub fn progress_bar(name: &'static str, steps: u64, how_to_stop: &'static str) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("{prefix} [{wide_bar}] {percent}%, {eta} left; {msg}")?;
    Ok(ProgressBar::new(steps)
        .with_style(style.progress_chars("=> "))
        .with_prefix(name)
        .with_message(how_to_stop))
}

/// A file argument. `-`, or none, is stdin.
#[derive(Clone, Copy)]
pub struct Source<'a>(Option<&'a Path>);

impl<'a> Source<'a> {
    pub fn new(path: impl Into<Option<&'a Path>>) -> Self {
        Self(path.into().filter(|path| path.as_os_str() != "-"))
    }

    pub fn is_stdin(self) -> bool {
        self.0.is_none()
    }

    /// The source as an error message calls it.
    pub fn name(self) -> String {
        self.0.map_or("standard input".into(), |path| path.display().to_string())
    }

    /// Opens the source of `what`, such as "the deck".
    pub fn open(self, what: &str) -> Result<Box<dyn Read>> {
        static STDIN_TAKEN: AtomicBool = AtomicBool::new(false);
        if let Some(path) = self.0 {
            return Ok(Box::new(File::open(path).with_context(|| self.cannot_read(what))?));
        }
        if STDIN_TAKEN.swap(true, Ordering::Relaxed) {
            bail!("standard input is already in use, so it cannot give {what} too; name a file for one of them");
        }
        if io::stdin().is_terminal() {
            let end_of_input = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
            note(&format!("type {what}, then {end_of_input} on a line of its own"));
        }
        Ok(Box::new(io::stdin()))
    }

    /// The whole text of `what`.
    pub fn text(self, what: &str) -> Result<String> {
        read_text(self.open(what)?, FILE_LIMIT).with_context(|| self.cannot_read(what))
    }

    /// As [`Source::text`], for a text that may hold a passphrase.
    pub fn exact_text(self, what: &str) -> Result<notation::Read<String>> {
        Ok(read_exact_text(self.open(what)?, FILE_LIMIT)
            .with_context(|| self.cannot_read(what))?
            .about(what))
    }

    pub fn cannot_read(self, what: &str) -> String {
        format!("cannot read {what} from {}", self.name())
    }
}
