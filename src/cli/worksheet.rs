//! `pontifex worksheet`.

use std::path::PathBuf;

use anyhow::Result;

use super::choices::one_of;
use super::console;
use super::key::{KeyAndSetting, KeyOrShuffle, key_for_learner};
use super::random::random;
use super::status::ExitStatus;
use super::text::{self, Text};
use crate::cipher::{Deck, Direction, Letter};
use crate::course::{Medium, Page, Worksheet};
use crate::engine::Goal;
use crate::notation::{Read, Setting};
use crate::store::write_worksheet;
use crate::wording::commands::notices::{UNREPEATABLE_SHUFFLE, wrote};

#[derive(clap::Args)]
#[group(skip)]
pub struct WorksheetArgs {
    /// The message to encrypt, or its file; with neither this nor --decrypt, a short one is chosen, by --seed if given
    #[arg(
        long,
        value_name = "TEXT",
        value_parser = text::or_file,
        allow_hyphen_values = true,
        conflicts_with = "decrypt"
    )]
    encrypt: Option<Text>,
    /// The ciphertext to decrypt, or its file
    #[arg(
        long,
        value_name = "TEXT",
        value_parser = text::or_file,
        allow_hyphen_values = true,
        conflicts_with = "decrypting"
    )]
    decrypt: Option<Text>,
    /// Turn the exercise round: give the message encrypted, to be decrypted
    #[arg(long)]
    decrypting: bool,
    /// Leave the keying to be done by hand
    #[arg(long)]
    key_by_hand: bool,
    /// Add the top and bottom cards after every five letters, on a strip to fold under
    #[arg(long)]
    check_cards: bool,
    /// A heading for the exercise
    #[arg(long, value_name = "TEXT", value_parser = text::heading, allow_hyphen_values = true)]
    title: Option<Text>,
    /// Which pages to print, with commas between them
    #[arg(
        long,
        value_name = "PAGES",
        value_delimiter = ',',
        default_value = "exercise",
        value_parser = one_of(Page::ALL, Page::name)
    )]
    pages: Vec<Page>,
    /// Write HTML, to print from a browser
    #[arg(long)]
    html: bool,
    /// Write the exercise, the answers and the reference card as three new files in this folder
    #[arg(long, value_name = "FOLDER", conflicts_with = "pages")]
    out: Option<PathBuf>,
    #[command(flatten)]
    key: KeyOrShuffle,
}

pub fn run(args: WorksheetArgs) -> Result<ExitStatus> {
    let worksheet = args.worksheet()?;
    let medium = if args.html { Medium::Html } else { Medium::Text };
    if let Some(folder) = &args.out {
        for path in write_worksheet(&worksheet, medium, folder)? {
            console::note(&wrote(&path));
        }
        return Ok(ExitStatus::Success);
    }
    let pages = worksheet.render(medium, &args.pages);
    if args.html {
        console::print_html(pages)?;
    } else {
        console::print(pages)?;
    }
    // Someone who prints one page is likely to run the command again for another, and would then get another deck.
    let is_unrepeatable = args.key.shuffle && args.key.seed.is_none();
    if is_unrepeatable && args.pages.len() == 1 {
        console::note(UNREPEATABLE_SHUFFLE);
    }
    Ok(ExitStatus::Success)
}

impl WorksheetArgs {
    fn worksheet(&self) -> Result<Worksheet> {
        let mut notices = Vec::new();
        let KeyAndSetting { key, setting } = self.key.read()?.noting(&mut notices);
        let rules = setting.rules;
        let deck = key.deck(rules);
        let mut text = self.message(&deck, setting)?.noting(&mut notices);
        if self.decrypting {
            text = rules.encrypted(deck, &text);
        }
        let direction = if self.decrypting || self.decrypt.is_some() {
            Direction::Decrypt
        } else {
            Direction::Encrypt
        };
        let key = key_for_learner(key, rules, self.key_by_hand)?;
        let title = self.title.clone().map(|title| title.noting(&mut notices));
        console::notes(&notices);
        Ok(Worksheet {
            title,
            key,
            rules,
            direction,
            text,
            has_check_cards: self.check_cards,
        })
    }

    /// The text of `--encrypt` or `--decrypt`, or else a plaintext that is chosen at random.
    fn message(&self, deck: &Deck, setting: Setting) -> Result<Read<Vec<Letter>>> {
        if let Some(text) = &self.encrypt {
            return Ok(text.and_then(|text| Goal::letters(Direction::Encrypt, text, setting))?);
        }
        if let Some(text) = &self.decrypt {
            return Ok(text.and_then(|text| Goal::letters(Direction::Decrypt, text, setting))?);
        }
        // Without a seed the deck chooses, so that the answers from a second run still match.
        let seed = self.key.seed.unwrap_or_else(|| seed_of(deck));
        Ok(Read::plain(Worksheet::any_message(setting.rules.alphabet, &mut random(Some(seed)))?))
    }
}

/// A hash of the deck's order.
fn seed_of(deck: &Deck) -> u64 {
    /// The first prime above any card's number.
    const MULTIPLIER: u64 = 59;
    let mut seed: u64 = 0;
    for number in deck.numbers() {
        seed = seed.wrapping_mul(MULTIPLIER).wrapping_add(number as u64);
    }
    seed
}
