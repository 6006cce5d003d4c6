//! Standard output, a frame at a time, with colours in the codes that the terminal knows.

use std::io::{self, Write};

use super::theme::Palette;

/// A frame goes out in one write, so it never shows half drawn.
pub struct Output {
    palette: Palette,
    frame: Vec<u8>,
}

impl Output {
    pub fn new(palette: Palette) -> Self {
        Self { palette, frame: Vec::new() }
    }
}

impl Write for Output {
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
    let mut sequences = frame.split('\x1b');
    let mut rewritten = String::from(sequences.next().unwrap_or_default());
    for sequence in sequences {
        let (codes, text) = sequence.split_at(sequence.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(0));
        rewritten.push('\x1b');
        rewritten += &if text.starts_with('m') {
            codes.replace("38;5;", "3").replace("48;5;", "4")
        } else {
            codes.into()
        };
        rewritten += text;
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
