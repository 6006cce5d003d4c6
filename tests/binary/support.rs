//! A scratch home to run the binary in.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;

/// The program under test. `.ci/platforms` names a launcher for a build that needs an emulator.
pub fn binary() -> &'static str {
    static LAUNCHER: LazyLock<Option<String>> = LazyLock::new(|| std::env::var("PONTIFEX_UNDER_TEST").ok());
    LAUNCHER.as_deref().unwrap_or(env!("CARGO_BIN_EXE_pontifex"))
}

/// An empty working folder, with the data folder inside it.
pub struct Home(TempDir);

/// What a finished run printed.
#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    fn of(command: Command, args: &[&str], input: &[u8]) -> Self {
        let mut command = assert_cmd::Command::from_std(command);
        let output = command.args(args).write_stdin(input).output().unwrap();
        Self {
            status: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Standard output with single spaces between its words, so that it does not matter where the lines were broken.
    pub fn out_on_one_line(&self) -> String {
        let words: Vec<_> = self.out.split_whitespace().collect();
        words.join(" ")
    }
}

impl Home {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path().join(name);
        std::fs::write(&path, contents).unwrap();
        path
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.path())
            .env("PONTIFEX_HOME", self.path().join("data"))
            .env("LC_ALL", "C.UTF-8");
        command
    }

    /// Runs `pontifex ARGS` with `input` on stdin.
    pub fn run(&self, args: &[&str], input: impl AsRef<[u8]>) -> Ran {
        self.run_program(binary(), args, input)
    }

    pub fn run_program(&self, program: &str, args: &[&str], input: impl AsRef<[u8]>) -> Ran {
        Ran::of(self.command(program), args, input.as_ref())
    }

    /// As [`Home::run`], with one more variable in the environment.
    pub fn run_with(&self, (name, value): (&str, &str), args: &[&str], input: impl AsRef<[u8]>) -> Ran {
        let mut command = self.command(binary());
        command.env(name, value);
        Ran::of(command, args, input.as_ref())
    }
}
