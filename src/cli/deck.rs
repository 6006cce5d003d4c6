//! `pontifex deck`.

use anyhow::Result;

use super::console;
use super::key::{KeyAndSetting, KeyOrShuffle};
use super::status::ExitStatus;
use crate::notation::{Setting, write_cards, write_numbers};

#[derive(Clone, Copy, clap::ValueEnum)]
enum DeckFormat {
    Cards,
    Numbers,
}

#[derive(clap::Args)]
pub struct DeckArgs {
    /// How to write the cards
    #[arg(long, value_enum, default_value = "cards")]
    format: DeckFormat,
    #[command(flatten)]
    key: KeyOrShuffle,
}

pub fn run(args: DeckArgs) -> Result<ExitStatus> {
    args.key.refuse_unused_seed()?;
    let read = args.key.read()?;
    console::notes(&read.notices);
    let KeyAndSetting { key, setting: Setting { rules, .. } } = read.value;
    let deck = key.deck(rules);
    console::print(match args.format {
        DeckFormat::Cards => write_cards(&deck, rules),
        DeckFormat::Numbers => write_numbers(&deck),
    })?;
    Ok(ExitStatus::Success)
}
