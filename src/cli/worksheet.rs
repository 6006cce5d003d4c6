//! `pontifex worksheet`.

use std::path::PathBuf;

use anyhow::Result;

use super::key::{KeyOrShuffle, handed_out, one_of, random};
use super::{Outcome, console};
use crate::cipher::{Direction, encrypt};
use crate::course::{Medium, Page, Worksheet};
use crate::engine::Goal;
use crate::store::write_worksheet;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// The message to encrypt; with neither this nor --decrypt, a short one is chosen, by --seed if that is given
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "decrypt")]
    encrypt: Option<String>,
    /// The ciphertext to decrypt
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "decrypting")]
    decrypt: Option<String>,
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
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// Which pages to print, with commas between them
    #[arg(long, value_name = "PAGES", value_delimiter = ',', default_value = "exercise", value_parser = one_of(Page::ALL, Page::name))]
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

pub fn run(args: Args) -> Result<Outcome> {
    let worksheet = args.worksheet()?;
    let medium = if args.html { Medium::Html } else { Medium::Text };
    if let Some(folder) = &args.out {
        for path in write_worksheet(&worksheet, medium, folder)? {
            console::note(&format!("wrote {}", path.display()));
        }
        return Ok(Outcome::Success);
    }
    let pages = worksheet.render(medium, &args.pages);
    if args.html {
        console::print_html(pages)
    } else {
        console::print(pages)
    }?;
    if args.key.shuffle && args.key.seed.is_none() && args.pages.len() == 1 {
        console::note("this shuffle cannot be made again; for answers that match, use --seed N or --out FOLDER");
    }
    Ok(Outcome::Success)
}

impl Args {
    fn worksheet(&self) -> Result<Worksheet> {
        let (key, rules) = (self.key.read()?, self.key.key.conventions.rules());
        let (deck, mut notices) = (key.value.deck(rules), key.notices);
        let given = self
            .encrypt
            .iter()
            .map(|text| (Direction::Encrypt, text))
            .chain(self.decrypt.iter().map(|text| (Direction::Decrypt, text)))
            .next();
        let (direction, text) = match given {
            Some((direction, text)) => {
                let read =
                    Goal::letters(direction, text, self.key.key.conventions.spelling()).map_err(anyhow::Error::msg)?;
                notices.extend(read.notices);
                (direction, read.value)
            }
            // Without a seed the deck chooses, so that the answers from a second run still match.
            None => {
                let of_deck = deck
                    .numbers()
                    .iter()
                    .fold(0, |seed: u64, &card| seed.wrapping_mul(59).wrapping_add(card as u64));
                (Direction::Encrypt, Worksheet::any_message(&mut random(self.key.seed.or(Some(of_deck)))))
            }
        };
        let (direction, text) = if self.decrypting {
            (Direction::Decrypt, encrypt(deck, rules, &text))
        } else {
            (direction, text)
        };
        let key = handed_out(key.value, rules, self.key_by_hand)?;
        console::notes(&notices);
        Ok(Worksheet {
            title: self.title.clone(),
            key,
            rules,
            direction,
            text,
            has_check_cards: self.check_cards,
        })
    }
}
