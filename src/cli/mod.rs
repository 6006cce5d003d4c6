//! The command line: arguments in, results on stdout, notices on stderr, and an exit status.

mod check;
mod choices;
mod console;
mod conventions;
mod course;
mod crypt;
mod deck;
mod error;
mod front;
mod key;
mod lab;
mod locale;
mod manual;
mod passphrase;
mod plain;
mod progress;
mod progress_bar;
mod random;
mod rescue;
mod searching;
mod sessions;
mod source;
mod status;
mod text;
mod trace;
mod train;
mod worksheet;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::threads;
use crate::tui::Start;
use error::CliError;
use status::ExitStatus;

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
    command: Option<CliCommand>,
    #[command(flatten)]
    front: front::Front,
}

#[derive(clap::Subcommand)]
enum CliCommand {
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
    Train(train::TrainArgs),
    /// Step through a saved session
    Replay(sessions::ReplayArgs),
    /// List saved sessions
    Sessions(sessions::ListArgs),
    /// Show the ladder, and your accuracy and speed
    Progress(progress::ProgressArgs),
    /// Make an exercise to print, its answer key and a reference card
    Worksheet(worksheet::WorksheetArgs),
    /// Encrypt a message
    Encrypt(crypt::EncryptArgs),
    /// Decrypt a message
    Decrypt(crypt::CryptArgs),
    /// Print key numbers
    Keystream(crypt::KeystreamArgs),
    /// Print the keyed deck
    Deck(deck::DeckArgs),
    /// Print the deck after every step
    Trace(trace::TraceArgs),
    /// Check work done with paper and cards, and name the slip
    Check(check::CheckArgs),
    /// Read a message whose sender made a slip
    Rescue(rescue::RescueArgs),
    /// Rerun the experiments of Shiu's "Analysis of Solitaire"
    Lab(lab::LabArgs),
    /// Print a shell's completion script
    Completions(manual::CompletionsArgs),
    /// Print the man page
    Man,
    /// Count the letter statistics that rescue has compiled in
    #[command(hide = true)]
    CountLetters,
}

impl CliCommand {
    /// Scripts call the others in loops, where starting a thread for each core would take most of their time.
    fn may_work_in_parallel(&self) -> bool {
        !matches!(
            self,
            Self::Encrypt(_) | Self::Decrypt(_) | Self::Keystream(_) | Self::Deck(_) | Self::Trace(_)
        )
    }
}

/// Runs the `pontifex` command with this process's arguments.
///
/// The status is 0 for success, 1 for work that is wrong or was not recovered, and 2 for input that cannot be used.
pub fn run() -> ExitCode {
    match parse().and_then(dispatch) {
        Ok(ExitStatus::Success) => ExitCode::SUCCESS,
        Ok(ExitStatus::Wrong) => ExitCode::from(1),
        Err(error) if console::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            console::tell("error", &format!("{error:#}"));
            ExitCode::from(2)
        }
    }
}

/// Clap would print a bad value as it was given, control codes and all, so its errors go the way of any other.
fn parse() -> anyhow::Result<Cli> {
    let error = match Cli::try_parse() {
        Ok(cli) => return Ok(cli),
        Err(error) => error,
    };
    if error.use_stderr()
        && let Some(message) = error.render().to_string().strip_prefix("error: ")
    {
        return Err(CliError::BadArguments(message.to_owned()).into());
    }
    // Clap also gives help and the version as errors.
    error.exit()
}

fn dispatch(cli: Cli) -> anyhow::Result<ExitStatus> {
    if cli.command.as_ref().is_none_or(CliCommand::may_work_in_parallel) {
        threads::prepare_for_parallel_work();
    }
    let Some(command) = cli.command else {
        if cli.front.plain {
            return course::list_lessons(cli.front);
        }
        return cli.front.open(Start::Home);
    };
    match command {
        CliCommand::Next(args) => course::next(args),
        CliCommand::Daily(args) => course::daily(args),
        CliCommand::Review(args) => course::review(args),
        CliCommand::FindSlip(args) => course::find_slip(args),
        CliCommand::Learn(args) => course::learn(args),
        CliCommand::Drill(args) => course::drill(args),
        CliCommand::Train(args) => train::run(args),
        CliCommand::Replay(args) => sessions::replay(args),
        CliCommand::Sessions(args) => sessions::list(args),
        CliCommand::Progress(args) => progress::run(args),
        CliCommand::Worksheet(args) => worksheet::run(args),
        CliCommand::Encrypt(args) => crypt::encrypt(args),
        CliCommand::Decrypt(args) => crypt::decrypt(args),
        CliCommand::Keystream(args) => crypt::keystream(args),
        CliCommand::Deck(args) => deck::run(args),
        CliCommand::Trace(args) => trace::run(args),
        CliCommand::Check(args) => check::run(args),
        CliCommand::Rescue(args) => rescue::run(args),
        CliCommand::Lab(args) => lab::run(args),
        CliCommand::Completions(args) => manual::completions(args, Cli::command()),
        CliCommand::Man => manual::man(Cli::command()),
        CliCommand::CountLetters => rescue::count_letters(),
    }
}
