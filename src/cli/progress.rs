//! `pontifex progress`.

use anyhow::Result;
use jiff::Timestamp;

use super::console;
use super::error::CliError;
use super::front::Front;
use super::status::ExitStatus;
use crate::course::{LeftOut, Progress};
use crate::notation::ascii;
use crate::wording::commands::progress::{command_for, report_text};

#[derive(clap::Args)]
pub struct ProgressArgs {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// Comes before anything is stated from the figures. It refuses if there are none, and tells what they leave out.
pub fn require_figures(progress: &Progress) -> Result<(), CliError> {
    if let Some(LeftOut::All(reason)) = &progress.left_out {
        return Err(CliError::ProgressUnknown(reason.clone()));
    }
    console::notes(&progress.caveats());
    Ok(())
}

pub fn run(args: ProgressArgs) -> Result<ExitStatus> {
    let progress = Front::default().desk().progress();
    require_figures(&progress)?;
    if args.json {
        let mut figures = serde_json::to_value(&progress)?;
        figures["next"] = command_for(progress.next()).into();
        console::print_json(&figures)?;
    } else {
        console::print(ascii(&report_text(&progress, Timestamp::now())))?;
    }
    Ok(ExitStatus::Success)
}
