//! `pontifex progress`.

use anyhow::Result;
use jiff::Timestamp;

use super::console;
use super::error::CliError;
use super::front::Front;
use super::status::ExitStatus;
use crate::course::LeftOut;
use crate::notation::ascii;
use crate::wording::commands::progress::{command_for, report_text};

#[derive(clap::Args)]
pub struct ProgressArgs {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: ProgressArgs) -> Result<ExitStatus> {
    let progress = Front::default().desk().progress();
    if let Some(LeftOut::All(reason)) = progress.left_out {
        return Err(CliError::ProgressUnknown(reason).into());
    }
    console::notes(&progress.caveats());
    if args.json {
        let mut figures = serde_json::to_value(&progress)?;
        figures["next"] = command_for(progress.next()).into();
        console::print_json(&figures)?;
    } else {
        console::print(ascii(&report_text(&progress, Timestamp::now())))?;
    }
    Ok(ExitStatus::Success)
}
