//! `pontifex check`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};

use super::console;
use super::error::CliError;
use super::front::Front;
use super::key::{KeyArgs, read_deck_file, skip_with_progress};
use super::progress_bar::with_progress;
use super::searching::{EffortArgs, search_with_progress};
use super::source::Source;
use super::status::ExitStatus;
use super::text::{self, Text};
use crate::cipher::Direction;
use crate::diagnosis::Watch;
use crate::diagnosis::check::Restart;
use crate::notation::{DeckError, Setting, ascii_keeping, read_letters, read_outputs};
use crate::reading::{Given, Outcome, Reading, Role, Sheet, Verdict};
use crate::session::Opening;
use crate::tui;
use crate::wording::commands::check::{
    IF_A_CARD_IS_LOST, NOTHING_TO_SKIP, how_to_practise, not_read, offer_of_practice, outcome_text, questions_text,
};
use crate::wording::{CheckJson, asked, parts_not_read, receipt_of_unchecked, tidy, unchecked_cells};
use crate::work::{Key, Paper, Work};

const CANNOT_CHECK: &str = "cannot check the work";

#[derive(clap::Args)]
#[group(skip)]
pub struct CheckArgs {
    /// A text file of your work, set out in any way, or a program's log; standard input if no option gives the work
    sheet: Option<PathBuf>,
    #[command(flatten)]
    work: WorkArgs,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print the work as it was understood, with the documented labels, and judge nothing
    #[arg(long, conflicts_with_all = ["json", "train"])]
    tidy: bool,
    /// Open the trainer at the round that went wrong
    #[arg(long, conflicts_with = "json")]
    train: bool,
    #[command(flatten)]
    effort: EffortArgs,
    #[command(flatten)]
    key: KeyArgs,
    #[command(flatten)]
    front: Front,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Your work")]
struct WorkArgs {
    /// The plaintext, or its file
    #[arg(long, value_name = "TEXT", value_parser = text::or_file, allow_hyphen_values = true)]
    plaintext: Option<Text>,
    /// The ciphertext, or its file
    #[arg(long, value_name = "TEXT", value_parser = text::or_file, allow_hyphen_values = true)]
    ciphertext: Option<Text>,
    /// You worked from the ciphertext to the plaintext
    #[arg(long)]
    decrypting: bool,
    /// Your keystream, as letters, numbers or cards, or its file; with no key, only the sums are checked
    #[arg(long, value_name = "TEXT", value_parser = text::or_file, allow_hyphen_values = true)]
    keystream: Option<Text>,
    /// The deck now in your hand
    #[arg(long, value_name = "FILE")]
    deck_now: Option<PathBuf>,
    /// How many letters you had done with that deck
    #[arg(long, value_name = "N", requires = "deck_now")]
    after: Option<usize>,
}

pub fn run(args: CheckArgs) -> Result<ExitStatus> {
    if args.train {
        args.front.require_terminal()?;
    }
    for text in [&args.work.plaintext, &args.work.ciphertext, &args.work.keystream]
        .into_iter()
        .flatten()
    {
        console::notes(&text.notices);
    }
    let reading = args.read()?;
    console::notes(&reading.notices);
    if args.tidy {
        return print_tidy(&reading);
    }
    let outcome = search_with_progress(|watch| reading.check(args.effort.effort(), watch))?;
    if outcome.checked.is_empty() {
        if reading.is_from_sheet() && !reading.messages.is_empty() {
            console::note(&receipt_of_unchecked(&reading));
        }
    } else if args.json {
        console::ignore_closed_pipe(print_json(&reading, &outcome))?;
    } else {
        let text = outcome_text(&reading, &outcome);
        let text = if args.front.ascii {
            ascii_keeping(&text, reading.rules().alphabet)
        } else {
            text
        };
        console::ignore_closed_pipe(console::print(text))?;
        let report = outcome.foremost().and_then(|checked| checked.assessment.report.as_ref());
        if let Some(restart) = report.and_then(|report| report.practice.as_ref()) {
            args.offer_practice(restart)?;
        }
    }
    match outcome.verdict() {
        Verdict::Right => Ok(ExitStatus::Success),
        Verdict::Wrong => Ok(ExitStatus::Wrong),
        Verdict::Unsure => Err(CliError::Unsure(questions_text(&outcome.questions)).into()),
    }
}

/// A sheet that is near the limit of its size takes many seconds to read.
fn while_reading<T: Send>(work: impl FnOnce(&Watch) -> T + Send) -> T {
    with_progress("reading the sheet", &Watch::default(), work)
}

fn print_tidy(reading: &Reading) -> Result<ExitStatus> {
    // A sheet without one of its messages could be checked and pass.
    if reading.messages.is_empty() || reading.has_lost_message {
        return Err(CliError::Unsure(questions_text(&reading.questions)).into());
    }
    console::note(&receipt_of_unchecked(reading));
    console::notes(&asked(&reading.questions));
    console::print(tidy(reading))?;
    Ok(ExitStatus::Success)
}

fn print_json(reading: &Reading, outcome: &Outcome) -> Result<()> {
    // No report in words is there to tell a person what was left out of the check.
    for part in parts_not_read(&reading.unread) {
        console::note(&not_read(&part));
    }
    for unchecked in outcome
        .checked
        .iter()
        .filter_map(|checked| unchecked_cells(&checked.assessment.cells))
    {
        console::note(&unchecked);
    }
    console::print_json(&CheckJson::of(reading, outcome))
}

impl CheckArgs {
    /// None if the options give the work and no sheet is named.
    fn sheet_source(&self) -> Option<Source<'_>> {
        if self.sheet.is_none() && self.work.has_any() {
            return None;
        }
        Some(Source::new(self.sheet.as_deref()))
    }

    /// The sheet, with whatever the options add to it or change.
    fn read(&self) -> Result<Reading> {
        if self.sheet.is_none() && !self.work.has_any() && io::stdin().is_terminal() {
            return Err(CliError::NothingToCheck.into());
        }
        let mut notices = Vec::new();
        let mut sheet = None;
        let mut stated = Setting::default();
        if let Some(source) = self.sheet_source() {
            let mut own = Sheet::new(&source.exact_text("the sheet")?.noting(&mut notices));
            stated = while_reading(|_| own.setting()).with_context(|| source.cannot_read("the sheet"))?;
            while_reading(|watch| self.work.add_to(&mut own, self.key.over(stated), watch))?;
            sheet = Some(own);
        }
        let setting = self.key.over(stated);
        let mut reading = self.read_with_key(sheet.as_ref(), setting, &mut notices)?;
        if let Some(message) = reading.messages.last_mut() {
            match (&message.paper.key, &self.work.deck_now) {
                (Some(key), Some(path)) => {
                    let deck = read_deck_file(path, "the deck now", setting.for_key(key))
                        .map_err(with_advice_on_a_lost_card)?
                        .noting(&mut notices);
                    message.paper.work.hold(deck, self.work.after);
                }
                (None, _) if setting.skipped > 0 => notices.push(NOTHING_TO_SKIP.into()),
                _ => {}
            }
        }
        reading.notices.splice(..0, notices);
        Ok(reading)
    }

    /// The work, with the key that the options give, or else the sheet's, or else one that is asked for.
    fn read_with_key(&self, sheet: Option<&Sheet>, setting: Setting, notices: &mut Vec<String>) -> Result<Reading> {
        // Only reading the sheet shows whether it has a key of its own, or needs none.
        if !self.key.has_key() {
            let reading = self.work.read(sheet, setting, None)?;
            // A sheet that raises questions is better served by them than by a prompt for a key that it may have.
            let has_questions = !reading.questions.is_empty();
            if has_questions || !reading.messages.iter().any(|message| self.needs_key(&message.paper)) {
                return Ok(reading);
            }
        }
        let key = self.key.read_unskipped(setting)?.noting(notices);
        self.work.read(sheet, setting, Some(&key))
    }

    /// The deck of `--deck-now` is not on the paper yet, and like any deck it can be checked only from a key.
    fn needs_key(&self, paper: &Paper) -> bool {
        let has_work = !paper.work.is_empty() || !paper.cells.is_empty();
        (paper.lacks_key() && has_work) || (paper.key.is_none() && self.work.deck_now.is_some())
    }

    fn offer_practice(&self, restart: &Restart) -> Result<()> {
        if self.train || self.agrees_to_practise(restart)? {
            let session = self.front.desk().start(restart.trainer());
            self.front.train(Opening::of(session, Vec::new()))?;
        }
        Ok(())
    }

    /// Where no one can be asked, it says how to practise and the answer is no.
    fn agrees_to_practise(&self, restart: &Restart) -> Result<bool> {
        let is_stdin_used_up = self.sheet_source().is_some_and(Source::is_stdin);
        if !tui::has_terminal() || is_stdin_used_up {
            console::note(&how_to_practise(restart.round));
            return Ok(false);
        }
        console::agrees(&offer_of_practice(restart.round))
    }
}

impl WorkArgs {
    fn has_any(&self) -> bool {
        self.plaintext.is_some() || self.ciphertext.is_some() || self.keystream.is_some() || self.deck_now.is_some()
    }

    /// Puts the texts and the keystream that options give in place of the sheet's own.
    fn add_to(&self, sheet: &mut Sheet, setting: Setting, watch: &Watch) -> Result<()> {
        let alphabet = setting.rules.alphabet;
        if let Some(plaintext) = &self.plaintext {
            let mut value = plaintext.value.clone();
            // A space that is a symbol would be lost at either end of a line.
            if alphabet.has_space() {
                value = alphabet.grouped(&read_letters(&value, alphabet).context(CANNOT_CHECK)?.value);
            }
            sheet.replace(Role::Plaintext, &value, setting, watch);
        }
        if let Some(ciphertext) = &self.ciphertext {
            let letters = read_letters(&ciphertext.value, alphabet).context(CANNOT_CHECK)?.value;
            sheet.replace(Role::Ciphertext, &alphabet.grouped(&letters), setting, watch);
        }
        if let Some(keystream) = &self.keystream {
            sheet.replace(Role::Keystream, &keystream.value, setting, watch);
        }
        Ok(())
    }

    fn read(&self, sheet: Option<&Sheet>, setting: Setting, key: Option<&Key>) -> Result<Reading> {
        match sheet {
            Some(sheet) => {
                let given = Given { key, is_decrypting: self.decrypting };
                Ok(while_reading(|watch| sheet.read(setting, given, watch)))
            }
            None => self.read_options(setting, key).context(CANNOT_CHECK),
        }
    }

    fn read_options(&self, setting: Setting, key: Option<&Key>) -> Result<Reading> {
        let setting = key.map_or(setting, |key| setting.for_key(key));
        let key = key
            .map(|key| skip_with_progress(key.clone(), setting.skipped, setting.rules))
            .transpose()?;
        let direction = if self.decrypting {
            Direction::Decrypt
        } else {
            Direction::Encrypt
        };
        let mut work = Work::new(direction, setting.rules);
        let keystream = self.keystream.as_ref().map_or("", |text| &text.value);
        work.outputs = read_outputs(keystream, setting.rules).context("cannot read the keystream")?;
        let plaintext = self.plaintext.as_ref().map_or("", |text| &text.value);
        let ciphertext = self.ciphertext.as_ref().map_or("", |text| &text.value);
        let notices = work.read_message(plaintext, ciphertext, setting.spelling)?;
        Ok(Reading { notices, ..Paper::new(key, work).into() })
    }
}

/// A deck that lacks a card is more often mistyped than short of one, so it is refused. The letters can tell.
fn with_advice_on_a_lost_card(error: anyhow::Error) -> anyhow::Error {
    match error.downcast_ref() {
        Some(DeckError::NotWhole(_)) => anyhow!("{error:#}. {IF_A_CARD_IS_LOST}"),
        _ => error,
    }
}
