//! The standard streams, and Ctrl-C. Nothing here panics on a closed pipe, as `println!` does.

use std::error::Error;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::{Context, Result};
use signal_hook::consts::SIGINT;

use super::locale;
use crate::notation::printable;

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
    error
        .chain()
        .any(|cause| io_error_kind(cause) == Some(io::ErrorKind::BrokenPipe))
}

fn io_error_kind(error: &(dyn Error + 'static)) -> Option<io::ErrorKind> {
    if let Some(error) = error.downcast_ref::<io::Error>() {
        return Some(error.kind());
    }
    // An I/O error that serde_json has wrapped is not in the chain of causes.
    error.downcast_ref::<serde_json::Error>()?.io_error_kind()
}

/// For a command whose exit status is a verdict, which stands whether or not its report is read.
pub fn ignore_closed_pipe(printed: Result<()>) -> Result<()> {
    match printed {
        Err(error) if is_closed_pipe(&error) => Ok(()),
        other => other,
    }
}

/// Writes a notice to stderr.
pub fn note(text: &str) {
    tell("note", text);
}

pub fn notes(notices: &[String]) {
    for notice in notices {
        note(notice);
    }
}

/// Writes to stderr after a label, such as "error". The text may quote input, so it is made printable.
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

/// Linux gives a program only so many bytes of a line that is typed or pasted, though it shows the whole of it.
pub const TERMINAL_LINE_LIMIT: usize = 4095;

/// Whether these bytes from standard input have a line that a terminal may have cut short.
pub fn has_line_cut_by_terminal(bytes: &[u8]) -> bool {
    let mut lines = bytes.split(|&byte| byte == b'\n');
    lines.any(|line| line.len() == TERMINAL_LINE_LIMIT) && io::stdin().is_terminal()
}

/// The first Ctrl-C sets the flag, and a second ends the process.
pub fn catch_interrupt() -> Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register_conditional_default(SIGINT, Arc::clone(&flag))?;
    signal_hook::flag::register(SIGINT, Arc::clone(&flag))?;
    Ok(flag)
}
