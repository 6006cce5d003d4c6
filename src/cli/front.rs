//! The choice between the screen and plain lines, for every command that trains.

use anyhow::Result;

use super::locale::IS_UTF8;
use super::plain::Plain;
use super::{Outcome, console};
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
    pub fn require_terminal(self) -> Result<()> {
        if !self.plain && !tui::has_terminal() {
            anyhow::bail!("the trainer's screen needs a terminal; add --plain to work in lines of text");
        }
        Ok(())
    }

    pub fn open(self, start: Start) -> Result<Outcome> {
        self.require_terminal()?;
        if let Some(farewell) =
            tui::run(start, self.desk(), Looks { ascii: self.ascii || !*IS_UTF8, is_still: self.no_motion })?
        {
            console::note(&farewell);
        }
        Ok(Outcome::Success)
    }

    pub fn train(self, opening: Opening) -> Result<Outcome> {
        if !self.plain {
            return self.open(Start::Train(Box::new(opening)));
        }
        let mut next = Some(opening);
        while let Some(opening) = next {
            console::notes(&opening.notices);
            next = Plain { ascii: self.ascii }.run(&opening.introduction, opening.session)?;
        }
        Ok(Outcome::Success)
    }
}
