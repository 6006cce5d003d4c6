//! A command to be timed.

use std::fs::{self, File};
use std::io::Read;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

pub struct Contender {
    pub name: &'static str,
    program: PathBuf,
    arguments: String,
    input: Option<PathBuf>,
    /// The rounds that one run plays.
    rounds: u64,
    rates: Vec<f64>,
}

impl Contender {
    pub fn new(name: &'static str, program: impl Into<PathBuf>, arguments: &str, rounds: u64) -> Self {
        Self {
            name,
            program: program.into(),
            arguments: arguments.into(),
            input: None,
            rounds,
            rates: Vec::new(),
        }
    }

    /// Gives it a file as standard input.
    pub fn reading(self, input: PathBuf) -> Self {
        Self { input: Some(input), ..self }
    }

    fn command(&self) -> Command {
        let input = match &self.input {
            Some(path) => File::open(path).expect("the input exists").into(),
            None => Stdio::null(),
        };
        let mut command = Command::new(&self.program);
        command
            .args(self.arguments.split_whitespace())
            .stdin(input)
            .stderr(Stdio::null());
        command
    }

    /// Runs it once, and notes its rate.
    pub fn take_turn(&mut self) {
        let start = Instant::now();
        let status = self.command().stdout(Stdio::null()).status().expect("the program starts");
        assert!(status.success(), "{}: {status}", self.name);
        self.rates.push(self.rounds as f64 / start.elapsed().as_secs_f64());
    }

    /// Rounds a second, in its best turn.
    pub fn rate(&self) -> f64 {
        self.rates.iter().copied().fold(0.0, f64::max)
    }

    pub fn worst_rate(&self) -> f64 {
        self.rates.iter().copied().fold(f64::MAX, f64::min)
    }

    pub fn output(&self) -> String {
        let output = self.command().output().expect("the program starts");
        assert!(output.status.success(), "{}: {}", self.name, output.status);
        String::from_utf8(output.stdout).expect("the output is text")
    }

    /// The most memory that it held, where the system has `/proc`. The full pipe keeps it alive to be asked.
    pub fn peak_megabytes(&self) -> Option<f64> {
        let mut child = self.command().stdout(Stdio::piped()).spawn().expect("the program starts");
        let mut output = child.stdout.take().expect("the output is piped");
        let mut block = [0; 1 << 16];
        let mut peak = None;
        while let Ok(1..) = output.read(&mut block) {
            peak = peak_kibibytes(child.id()).or(peak);
        }
        assert!(child.wait().is_ok_and(|status| status.success()), "{} failed", self.name);
        peak.map(|kibibytes| kibibytes * 1024.0 / 1e6)
    }
}

/// The most memory that a running process has held so far.
fn peak_kibibytes(process_id: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process_id}/status")).ok()?;
    let field = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    field.split_whitespace().next()?.parse().ok()
}
