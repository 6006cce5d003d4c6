//! `pontifex worksheet`.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::key::{KeyOrShuffle, handed_out, one_of, random};
use super::{Outcome, console};
use crate::cipher::{Direction, encrypt};
use crate::course::{Page, Worksheet};
use crate::engine::Goal;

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
    let render = |pages: &[Page]| match args.html {
        true => worksheet.html(pages),
        false => Vec::from_iter(pages.iter().map(|&page| worksheet.text(page))).join("\n\u{C}\n"),
    };
    if let Some(folder) = &args.out {
        let file = |&page| (folder.join(format!("{page}.{}", if args.html { "html" } else { "txt" })), render(&[page]));
        write_all(folder, &Vec::from_iter(Page::ALL.iter().map(file)))?;
        return Ok(Outcome::Success);
    }
    console::print(render(&args.pages))?;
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
                let of_deck =
                    deck.numbers().iter().fold(0, |seed: u64, &card| seed.wrapping_mul(59).wrapping_add(card as u64));
                (Direction::Encrypt, Worksheet::any_message(&mut random(self.key.seed.or(Some(of_deck)))))
            }
        };
        let (direction, text) =
            if self.decrypting { (Direction::Decrypt, encrypt(deck, rules, &text)) } else { (direction, text) };
        let key = handed_out(key.value, rules, self.key_by_hand)?;
        notices.iter().for_each(|notice| console::note(notice));
        Ok(Worksheet { title: self.title.clone(), key, rules, direction, text })
    }
}

/// A file there may be filled in already, so none is replaced.
fn write_all(folder: &Path, files: &[(PathBuf, String)]) -> Result<()> {
    if let Some((path, _)) = files.iter().find(|(path, _)| path.exists()) {
        bail!("{} exists, and a worksheet never replaces a file; give another folder", path.display());
    }
    fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))?;
    for (path, contents) in files {
        let written = File::create_new(path).and_then(|mut file| writeln!(file, "{contents}"));
        written.with_context(|| format!("cannot write {}", path.display()))?;
        console::note(&format!("wrote {}", path.display()));
    }
    Ok(())
}
