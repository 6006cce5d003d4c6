//! The command line: arguments in, results on stdout, notices on stderr, and an exit status.

mod check;
mod console;
mod course;
mod crypt;
mod deck;
mod front;
mod key;
mod lab;
mod locale;
mod manual;
mod plain;
mod progress;
mod prompt;
mod rescue;
mod searching;
mod sessions;
mod trace;
mod train;
mod worksheet;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::cipher::Direction;
use crate::tui::Start;

/// Learn and practise Solitaire, Bruce Schneier's cipher for a deck of cards.
///
/// With no command, opens the trainer. Solitaire is biased: do not trust it with real secrets.
#[derive(Parser)]
#[command(
    name = "pontifex",
    version,
    max_term_width = 100,
    args_conflicts_with_subcommands = true
)]
#[command(
    after_help = "Exit status: 0 for success, 1 if the work checked is wrong or was not recovered, \
                        2 for input that cannot be used. PONTIFEX_HOME sets the data folder."
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    front: front::Front,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Start the best next thing on the ladder
    Next(course::NextArgs),
    /// Decrypt the day's message, which is the same for everyone
    Daily(course::DailyArgs),
    /// Take a lesson
    Learn(course::LearnArgs),
    /// Drill one skill, or a mix
    Drill(course::DrillArgs),
    /// Try again, on fresh decks, the kinds of move that you have missed
    Review(course::RunArgs),
    /// Say what went wrong in someone else's round
    FindSlip(course::RunArgs),
    /// Work a message, or draw key numbers, by hand, with every move checked
    Train(train::Args),
    /// Step through a saved session
    Replay(sessions::ReplayArgs),
    /// List saved sessions
    Sessions(sessions::ListArgs),
    /// Show the ladder, and your accuracy and speed
    Progress(progress::Args),
    /// Make an exercise to print, its answer key and a reference card
    Worksheet(worksheet::Args),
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
    /// Print a shell's completion script
    Completions(manual::CompletionsArgs),
    /// Print the man page
    Man,
    /// Count the letter statistics that rescue has compiled in
    #[command(hide = true)]
    CountLetters,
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
    match parse().and_then(dispatch) {
        Ok(Outcome::Success) => ExitCode::SUCCESS,
        Ok(Outcome::Wrong) => ExitCode::from(1),
        Err(error) if console::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            console::tell("error", &format!("{error:#}"));
            ExitCode::from(2)
        }
    }
}

/// Clap would print a bad value as it was given, control codes and all, so its errors go the way of any other.
fn parse() -> anyhow::Result<Cli> {
    Cli::try_parse().or_else(|error| match error.render().to_string().strip_prefix("error: ") {
        Some(message) if error.use_stderr() => anyhow::bail!("{message}"),
        _ => error.exit(),
    })
}

fn dispatch(cli: Cli) -> anyhow::Result<Outcome> {
    let Some(command) = cli.command else {
        return if cli.front.plain {
            course::list_lessons(cli.front)
        } else {
            cli.front.open(Start::Home)
        };
    };
    match command {
        Command::Next(args) => course::next(args),
        Command::Daily(args) => course::daily(args),
        Command::Review(args) => course::review(args),
        Command::FindSlip(args) => course::find_slip(args),
        Command::Learn(args) => course::learn(args),
        Command::Drill(args) => course::drill(args),
        Command::Train(args) => train::run(args),
        Command::Replay(args) => sessions::replay(args),
        Command::Sessions(args) => sessions::list(args),
        Command::Progress(args) => progress::run(args),
        Command::Worksheet(args) => worksheet::run(args),
        Command::Encrypt(args) => crypt::run(Direction::Encrypt, args.common, args.layout),
        Command::Decrypt(args) => crypt::run(Direction::Decrypt, args, crypt::Layout::AS_IS),
        Command::Keystream(args) => crypt::keystream(args),
        Command::Deck(args) => deck::run(args),
        Command::Trace(args) => trace::run(args),
        Command::Check(args) => check::run(args),
        Command::Rescue(args) => rescue::run(args),
        Command::Lab(args) => lab::run(args),
        Command::Completions(args) => manual::completions(args, Cli::command()),
        Command::Man => manual::man(Cli::command()),
        Command::CountLetters => rescue::count_letters(),
    }
}
