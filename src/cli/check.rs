//! `pontifex check`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::console;
use super::error::CliError;
use super::front::Front;
use super::key::{KeyArgs, read_deck_file};
use super::searching::{EffortArgs, search_with_progress};
use super::source::Source;
use super::status::ExitStatus;
use crate::diagnosis::check::{Assessment, Inspection, Restart};
use crate::notation::{Given, Setting, Sheet, SheetReading, ascii};
use crate::session::Opening;
use crate::tui;
use crate::wording::commands::check::{NOTHING_TO_SKIP, how_to_practise, not_read, offer_of_practice, report_text};
use crate::wording::{CheckJson, Receipt, unchecked_cells};
use crate::work::{Key, Paper};

#[derive(clap::Args)]
#[group(skip)]
pub struct CheckArgs {
    /// A text file of labelled lines, such as "Plaintext: ...", or a table; standard input if no option gives the work
    sheet: Option<PathBuf>,
    #[command(flatten)]
    work: WorkArgs,
    /// Print JSON
    #[arg(long)]
    json: bool,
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
    /// The plaintext
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    plaintext: Option<String>,
    /// The ciphertext
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    ciphertext: Option<String>,
    /// You worked from the ciphertext to the plaintext
    #[arg(long)]
    decrypting: bool,
    /// Your keystream, as letters, numbers or cards; with no key, only the sums are checked
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    keystream: Option<String>,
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
    let reading = args.read()?;
    console::notes(&reading.notices);
    let receipt = args.sheet_source().map(|_| Receipt::of(&reading));
    let inspection = match Inspection::new(reading.paper) {
        Ok(inspection) => inspection,
        Err(error) => {
            // How the sheet was read may be the reason why it cannot be checked.
            if let Some(receipt) = &receipt {
                console::note(&receipt.sentences());
            }
            return Err(error.into());
        }
    };
    let assessment = search_with_progress(|watch| inspection.assess(args.effort.effort(), watch))?;
    if args.json {
        console::ignore_closed_pipe(print_json(&assessment, receipt.as_ref()))?;
    } else {
        let text = report_text(&assessment, receipt.as_ref());
        let text = if args.front.ascii { ascii(&text) } else { text };
        console::ignore_closed_pipe(console::print(text))?;
        if let Some(report) = &assessment.report
            && let Some(restart) = &report.practice
        {
            args.offer_practice(restart)?;
        }
    }
    if assessment.is_right() {
        Ok(ExitStatus::Success)
    } else {
        Ok(ExitStatus::Wrong)
    }
}

fn print_json(assessment: &Assessment, receipt: Option<&Receipt>) -> Result<()> {
    // No report in words is there to tell a person what was left out of the check.
    if let Some(receipt) = receipt {
        for part in &receipt.not_read {
            console::note(&not_read(part));
        }
    }
    if let Some(unchecked) = unchecked_cells(&assessment.cells) {
        console::note(&unchecked);
    }
    console::print_json(&CheckJson::of(assessment, receipt))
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
    fn read(&self) -> Result<SheetReading> {
        if self.sheet.is_none() && !self.work.has_any() && io::stdin().is_terminal() {
            return Err(CliError::NothingToCheck.into());
        }
        let mut notices = Vec::new();
        let sheet = match self.sheet_source() {
            Some(source) => {
                let text = source.exact_text("the sheet")?.noting(&mut notices);
                Sheet::read(&text).with_context(|| self.error_context())?
            }
            None => Sheet::default(),
        };
        let setting = self.key.over(sheet.setting().with_context(|| self.error_context())?);
        let mut reading = self.read_paper(&sheet, setting, &mut notices)?;
        if let Some(path) = &self.work.deck_now
            && let Some(key) = &reading.paper.key
        {
            let deck = read_deck_file(path, "the deck now", setting.for_key(key))?.noting(&mut notices);
            reading.paper.work.hold(deck, self.work.after);
        }
        if setting.skipped > 0 && reading.paper.key.is_none() {
            notices.push(NOTHING_TO_SKIP.into());
        }
        notices.append(&mut reading.notices);
        reading.notices = notices;
        Ok(reading)
    }

    /// The work, with the key that the options give, or else the sheet's, or else one that is asked for.
    fn read_paper(&self, sheet: &Sheet, setting: Setting, notices: &mut Vec<String>) -> Result<SheetReading> {
        // Only reading the sheet shows whether it has a key of its own, or needs none.
        if !self.key.has_key() {
            let reading = sheet
                .paper(setting, self.work.given(None))
                .with_context(|| self.error_context())?;
            if !self.needs_key(&reading.paper) {
                return Ok(reading);
            }
        }
        let key = self.key.read_unskipped(setting)?.noting(notices);
        sheet
            .paper(setting, self.work.given(Some(&key)))
            .with_context(|| self.error_context())
    }

    /// The deck of `--deck-now` is not on the paper yet, and like any deck it can be checked only from a key.
    fn needs_key(&self, paper: &Paper) -> bool {
        paper.lacks_key() || (paper.key.is_none() && self.work.deck_now.is_some())
    }

    /// What is said before an error in reading the work.
    fn error_context(&self) -> String {
        match self.sheet_source() {
            Some(source) => source.cannot_read("the sheet"),
            None => "cannot check the work".into(),
        }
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

    fn given<'a>(&'a self, key: Option<&'a Key>) -> Given<'a> {
        Given {
            key,
            is_decrypting: self.decrypting,
            plaintext: self.plaintext.as_deref(),
            ciphertext: self.ciphertext.as_deref(),
            keystream: self.keystream.as_deref(),
        }
    }
}
