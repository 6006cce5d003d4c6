//! The trainer in plain lines, a question at a time.

use std::io::{BufRead, BufReader, PipeReader, Write};
use std::process::{Child, Stdio};
use std::time::Instant;

use super::tally::Tally;
use crate::support::{Home, binary};

pub struct Terminal {
    child: Child,
    output: BufReader<PipeReader>,
    /// When work was first shown to be going on, since the last line was typed.
    sign_of_work: Option<Instant>,
    pub transcript: String,
}

impl Terminal {
    pub fn open(home: &Home, args: &[String]) -> Self {
        // Both streams go down one pipe, as they go to one terminal, so that a sign of work is seen when it is shown.
        let (reader, writer) = std::io::pipe().unwrap();
        let mut command = home.command(binary());
        command.args(args).stdin(Stdio::piped());
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        let child = command.spawn().unwrap();
        let output = BufReader::new(reader);
        Self { child, output, sign_of_work: None, transcript: String::new() }
    }

    /// The lines as far as the next question, or the word that the session is finished.
    pub fn read(&mut self) -> Vec<String> {
        let mut lines = Vec::new();
        loop {
            let mut line = String::new();
            assert!(self.output.read_line(&mut line).unwrap() > 0, "the trainer ended:\n{}", self.transcript);
            self.transcript += &line;
            if line.starts_with("note: Working out") {
                self.sign_of_work.get_or_insert_with(Instant::now);
                continue;
            }
            let is_last = line.starts_with("next (") || line.starts_with("Finished");
            lines.push(line.trim_end().to_owned());
            if is_last {
                return lines;
            }
        }
    }

    /// Types a line, notes in the tally how long the answer took, and returns the answer.
    pub fn ask(&mut self, line: &str, tally: &mut Tally) -> Vec<String> {
        self.transcript += &format!("> {line}\n");
        let start = Instant::now();
        writeln!(self.child.stdin.as_mut().unwrap(), "{line}").unwrap();
        let lines = self.read();
        let wait = start.elapsed();
        tally.waits.push(wait);
        tally.silences.push(self.sign_of_work.take().map_or(wait, |sign| sign - start));
        lines
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        drop(self.child.stdin.take());
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
