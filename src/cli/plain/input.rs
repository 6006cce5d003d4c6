//! Reading moves from standard input, a line at a time.

use std::io::{self, BufRead, Read};

use crate::cli::console;
use crate::notation::{ReadError, decode};

const LINE_LIMIT: u64 = 4096;

pub enum InputLine {
    /// Without the white space at its ends.
    Text(String),
    /// The session refuses such a line, and goes on.
    Unreadable(UnreadableLine),
    End,
}

#[derive(Debug, thiserror::Error)]
pub enum UnreadableLine {
    #[error("the line is over {LINE_LIMIT} bytes; expected one move")]
    TooLong,
    #[error(transparent)]
    NotText(ReadError),
}

/// The next line that is neither blank nor a comment.
pub fn next_command() -> io::Result<InputLine> {
    loop {
        let line = next_line()?;
        let is_skipped = matches!(&line, InputLine::Text(text) if text.is_empty() || text.starts_with('#'));
        if !is_skipped {
            return Ok(line);
        }
    }
}

pub fn next_line() -> io::Result<InputLine> {
    let mut stdin = io::stdin().lock();
    let mut bytes = Vec::new();
    if stdin.by_ref().take(LINE_LIMIT).read_until(b'\n', &mut bytes)? == 0 {
        return Ok(InputLine::End);
    }
    if bytes.len() as u64 == LINE_LIMIT && !bytes.ends_with(b"\n") {
        stdin.skip_until(b'\n')?;
        return Ok(InputLine::Unreadable(UnreadableLine::TooLong));
    }
    if console::has_line_cut_by_terminal(&bytes) {
        return Ok(InputLine::Unreadable(UnreadableLine::TooLong));
    }
    // Moves are ASCII or nearly, so UTF-16 is read by dropping its mark and its zeros.
    bytes.retain(|&byte| !matches!(byte, 0 | 0xFE | 0xFF));
    Ok(match decode(&bytes) {
        Ok(text) => InputLine::Text(text.trim().to_owned()),
        Err(error) => InputLine::Unreadable(UnreadableLine::NotText(error)),
    })
}
