//! Writing lines so that a script can tell the answers to its moves from all the rest.

use anyhow::Result;

use crate::cipher::Alphabet;
use crate::cli::console;
use crate::notation::ascii_keeping;

const OK: &str = "ok";
const WRONG: &str = "wrong";
const ERROR: &str = "error";

#[derive(Clone, Copy)]
pub struct Printer {
    pub is_ascii: bool,
    /// Its symbols are kept even in ASCII.
    pub alphabet: Alphabet,
}

impl Printer {
    /// Answers a move that was taken.
    pub fn ok(self, text: &str) -> Result<()> {
        self.print(&format!("{OK}: {text}"))
    }

    /// Answers a move that was a mistake.
    pub fn wrong(self, text: &str) -> Result<()> {
        self.print(&format!("{WRONG}: {text}"))
    }

    /// Answers a line that was not understood, or that asks for what is not possible.
    pub fn error(self, text: &str) -> Result<()> {
        self.print(&format!("{ERROR}: {text}"))
    }

    /// Prints lines that are not the answer to a move, and so must not start like one.
    pub fn say(self, text: &str) -> Result<()> {
        for line in text.lines() {
            let lowercase = line.to_lowercase();
            let looks_like_answer = [OK, WRONG, ERROR].iter().any(|word| lowercase.starts_with(word));
            let prefix = if looks_like_answer { "- " } else { "" };
            self.print(&format!("{prefix}{line}"))?;
        }
        Ok(())
    }

    pub fn say_each(self, texts: &[String]) -> Result<()> {
        for text in texts {
            self.say(text)?;
        }
        Ok(())
    }

    /// Writes a notice to stderr.
    pub fn note(self, text: &str) {
        console::note(&self.fitted(text));
    }

    pub fn blank_line(self) -> Result<()> {
        self.print("")
    }

    fn print(self, line: &str) -> Result<()> {
        console::print(self.fitted(line))
    }

    fn fitted(self, text: &str) -> String {
        if self.is_ascii {
            ascii_keeping(text, self.alphabet)
        } else {
            text.to_owned()
        }
    }
}
