//! The command line: arguments in, results on stdout, notices on stderr, and an exit status.

mod check;
mod console;
mod crypt;
mod deck;
mod key;
mod lab;
mod rescue;
mod trace;

use std::io;
use std::process::ExitCode;

use clap::Parser;

use crate::cipher::Direction;

/// Learn and practise Solitaire, Bruce Schneier's cipher for a deck of cards.
///
/// With no command, opens the trainer. Solitaire is biased: do not trust it with real secrets.
#[derive(Parser)]
#[command(name = "pontifex", version, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Encrypt a message
    Encrypt(crypt::EncryptArgs),
    /// Decrypt a message
    Decrypt(crypt::Args),
    /// Print key numbers, 1 to 26
    Keystream(crypt::KeystreamArgs),
    /// Print the keyed deck
    Deck(deck::Args),
    /// Print the deck after every step
    Trace(trace::Args),
    /// Check work done with paper and cards, and name the slip
    Check(check::Args),
    /// Read a message whose sender made a slip
    Rescue(rescue::Args),
    /// Rerun the experiments of Shiu's "Analysis of Solitaire"
    Lab(lab::Args),
}

/// How a command that could use its input ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Success,
    /// The work checked is wrong, or the message was not recovered.
    Wrong,
}

/// Runs the `pontifex` command with this process's arguments.
///
/// The status is 0 for success, 1 for work that is wrong or was not recovered, and 2 for input that cannot be used.
pub fn run() -> ExitCode {
    match dispatch(Cli::parse()) {
        Ok(Outcome::Success) => ExitCode::SUCCESS,
        Ok(Outcome::Wrong) => ExitCode::from(1),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            console::tell("error", &format!("{error:#}"));
            ExitCode::from(2)
        }
    }
}

fn dispatch(cli: Cli) -> anyhow::Result<Outcome> {
    match cli.command {
        Command::Encrypt(args) => crypt::run(Direction::Encrypt, args.common, args.layout),
        Command::Decrypt(args) => crypt::run(Direction::Decrypt, args, crypt::Layout::AS_IS),
        Command::Keystream(args) => crypt::keystream(args),
        Command::Deck(args) => deck::run(args),
        Command::Trace(args) => trace::run(args),
        Command::Check(args) => check::run(args),
        Command::Rescue(args) => rescue::run(args),
        Command::Lab(args) => lab::run(args),
    }
}

/// A reader such as `head` has had enough, which is no fault.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>()).any(|io| io.kind() == io::ErrorKind::BrokenPipe)
}
