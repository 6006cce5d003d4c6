//! Standard output, a frame at a time, with colours in the codes that the terminal knows.

use std::io::{self, Write};

use super::theme::Palette;

const ESCAPE: char = '\x1b';

/// Holds what is written until it is flushed. A frame thus goes out in one write, and never shows half drawn.
pub struct FrameWriter {
    palette: Palette,
    frame: Vec<u8>,
}

impl FrameWriter {
    pub fn new(palette: Palette) -> Self {
        Self { palette, frame: Vec::new() }
    }
}

impl Write for FrameWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.frame.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let mut frame = std::mem::take(&mut self.frame);
        if self.palette == Palette::Eight {
            frame = with_basic_codes(&String::from_utf8_lossy(&frame)).into_bytes();
        }
        let mut stdout = io::stdout().lock();
        stdout.write_all(&frame)?;
        stdout.flush()
    }
}

/// Crossterm writes even the first eight colours in the form `38;5;N`, which a terminal with only eight may not know.
fn with_basic_codes(frame: &str) -> String {
    let mut sequences = frame.split(ESCAPE);
    let mut rewritten = String::from(sequences.next().unwrap_or_default());
    for sequence in sequences {
        // A sequence's codes run up to its command, which is a letter. The command for colours is `m`.
        let command_at = sequence.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(0);
        let (codes, rest) = sequence.split_at(command_at);
        rewritten.push(ESCAPE);
        if rest.starts_with('m') {
            rewritten += &codes.replace("38;5;", "3").replace("48;5;", "4");
        } else {
            rewritten += codes;
        }
        rewritten += rest;
    }
    rewritten
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_colour_codes_are_rewritten() {
        assert_eq!(with_basic_codes("\x1b[38;5;1;48;5;7m38;5;9\x1b[38;5H"), "\x1b[31;47m38;5;9\x1b[38;5H");
    }
}
