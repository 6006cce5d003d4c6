//! The choice between the screen and plain lines, for every command that trains.

use anyhow::Result;

use super::console;
use super::error::CliError;
use super::locale;
use super::locale::IS_UTF8;
use super::plain::{self, Printer};
use super::status::ExitStatus;
use crate::session::{Desk, Opening};
use crate::store::Folder;
use crate::tui::{self, Looks, Start};

#[derive(clap::Args, Clone, Copy, Default)]
#[command(next_help_heading = "Trainer")]
pub struct Front {
    /// Use lines of text, for screen readers and pipes
    #[arg(long)]
    pub plain: bool,
    /// Use only ASCII, with cards as 10H and JA
    #[arg(long)]
    pub ascii: bool,
    /// Do not slide the cards or run a count along them; F2 turns that off for good
    #[arg(long)]
    pub no_motion: bool,
    /// Write nothing to disk
    #[arg(long)]
    pub no_save: bool,
}

impl Front {
    pub fn desk(self) -> Desk {
        Desk { folder: Folder::from_environment(), saves: !self.no_save }
    }

    /// Fails if the screen is wanted and cannot be had. Call it before anything is asked for or written.
    pub fn require_terminal(self) -> Result<(), CliError> {
        if !self.plain && !tui::has_terminal() {
            return Err(CliError::NoTerminal);
        }
        Ok(())
    }

    /// Opens the screen.
    pub fn open(self, start: Start) -> Result<ExitStatus> {
        self.require_terminal()?;
        let looks = Looks { ascii: self.ascii || !*IS_UTF8, is_still: self.no_motion };
        if let Some(farewell) = tui::run(start, self.desk(), looks)? {
            console::note(&farewell);
        }
        Ok(ExitStatus::Success)
    }

    /// Plays a session, and any that take its place, on the screen or in plain lines.
    pub fn train(self, opening: Opening) -> Result<ExitStatus> {
        if !self.plain {
            return self.open(Start::Train(Box::new(opening)));
        }
        let mut next = Some(opening);
        while let Some(opening) = next {
            let alphabet = opening.session.trainer().setup().rules.alphabet;
            locale::let_through(alphabet);
            next = plain::play(opening, Printer { is_ascii: self.ascii, alphabet })?;
        }
        Ok(ExitStatus::Success)
    }
}
