//! `pontifex deck`.

use anyhow::Result;

use super::key::KeyOrShuffle;
use super::{Outcome, console};
use crate::notation::{write_cards, write_numbers};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Cards,
    Numbers,
}

#[derive(clap::Args)]
pub struct Args {
    /// How to write the cards
    #[arg(long, value_enum, default_value = "cards")]
    format: Format,
    #[command(flatten)]
    key: KeyOrShuffle,
}

pub fn run(args: Args) -> Result<Outcome> {
    args.key.refuse_idle_seed()?;
    let (key, rules) = (args.key.read()?, args.key.key.conventions.rules());
    console::notes(&key.notices);
    let deck = key.value.deck(rules);
    console::print(match args.format {
        Format::Cards => write_cards(&deck, rules.suit_order),
        Format::Numbers => write_numbers(&deck),
    })?;
    Ok(Outcome::Success)
}
