//! The options that give a key, which every command that needs a deck shares.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::console;
use super::conventions::ConventionArgs;
use super::error::CliError;
use super::passphrase::ask_passphrase;
use super::progress_bar::ProgressBar;
use super::random::random;
use super::source::Source;
use super::text::{self, Text};
use crate::cipher::{Deck, Rules, RunsDry};
use crate::notation::{Read, Setting, read_deck, read_letter_count, read_passphrase, uneven_key_numbers};
use crate::work::Key;

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Key")]
#[group(id = "key")]
struct KeySource {
    /// Key the deck with a passphrase; with no key option, it is asked for unseen
    #[arg(
        long,
        value_name = "TEXT",
        value_parser = text::passphrase,
        allow_hyphen_values = true,
        conflicts_with = "passphrase_file"
    )]
    passphrase: Option<Text>,
    /// Read the passphrase from a file
    #[arg(long, value_name = "FILE")]
    passphrase_file: Option<PathBuf>,
    /// Read the deck from a file, top card first; with a passphrase too, this is the deck that is keyed
    #[arg(long, value_name = "FILE")]
    deck: Option<PathBuf>,
    /// Use the ordered deck
    #[arg(long, conflicts_with_all = ["passphrase", "passphrase_file", "deck"])]
    unkeyed: bool,
}

/// The deck in a file; `what` names it in an error.
pub fn read_deck_file(path: &Path, what: &str, setting: Setting) -> Result<Read<Deck>> {
    let source = Source::new(path);
    let read = read_deck(&source.text(what)?, setting.deck_options()).with_context(|| source.cannot_read(what))?;
    Ok(read.about(what))
}

/// The key once so many letters have left its deck.
pub fn skip_with_progress(key: Key, letters: usize, rules: Rules) -> Result<Key, RunsDry> {
    let bar = ProgressBar::of_steps("skipping letters", letters);
    key.ready_after_reporting(letters, rules, |done| bar.show(done))
}

/// What the key's options come to. The setting is for decks of the key's size.
pub struct KeyAndSetting {
    pub key: Key,
    pub setting: Setting,
}

/// KEY in the manual.
#[derive(clap::Args, Default, PartialEq)]
pub struct KeyArgs {
    #[command(flatten)]
    source: KeySource,
    /// Start where this many letters have left the deck, as for a second message
    #[arg(long, value_name = "N", value_parser = read_letter_count, help_heading = "Key")]
    skip: Option<usize>,
    #[command(flatten)]
    pub conventions: ConventionArgs,
}

impl KeyArgs {
    /// Whether an option gives the key.
    pub fn has_key(&self) -> bool {
        self.source != KeySource::default()
    }

    /// `base`, with whatever the options change.
    pub fn over(&self, base: Setting) -> Setting {
        Setting {
            skipped: self.skip.unwrap_or(base.skipped),
            ..self.conventions.over(base)
        }
    }

    /// The key, asked for on the terminal if no option gives it. Notices go to stderr.
    pub fn key(&self) -> Result<KeyAndSetting> {
        let unskipped = self.read_unskipped(self.conventions.setting())?;
        let key = self.skip_letters(unskipped)?;
        console::notes(&key.notices);
        Ok(key.value)
    }

    /// The key, before any letters are skipped.
    pub fn read_unskipped(&self, setting: Setting) -> Result<Read<Key>> {
        let mut notices = Vec::new();
        let start = match &self.source.deck {
            Some(path) => read_deck_file(path, "the deck", setting)?.noting(&mut notices),
            None => setting.rules.ordered_deck(),
        };
        let key = match self.passphrase()? {
            Some(passphrase) => {
                let text = passphrase.noting(&mut notices);
                read_passphrase(&text, start, setting)?.noting(&mut notices)
            }
            None => self.deck_as_key(start)?,
        };
        Ok(self.with_notices_of_rules(Read { value: key, notices }, setting))
    }

    fn with_notices_of_rules(&self, mut key: Read<Key>, setting: Setting) -> Read<Key> {
        key.notices.extend_from_slice(self.conventions.notices());
        key.notices.extend(uneven_key_numbers(key.value.rules(setting.rules)));
        key
    }

    /// None if the options give a deck alone.
    fn passphrase(&self) -> Result<Option<Read<String>>> {
        if let Some(text) = &self.source.passphrase {
            return Ok(Some(text.clone()));
        }
        if let Some(path) = &self.source.passphrase_file {
            return Ok(Some(Source::new(path.as_path()).exact_text("the passphrase")?));
        }
        if self.has_key() {
            return Ok(None);
        }
        if !io::stdin().is_terminal() {
            return Err(CliError::NoKey.into());
        }
        Ok(Some(ask_passphrase()?))
    }

    fn deck_as_key(&self, deck: Deck) -> Result<Key, CliError> {
        if self.conventions.place_jokers {
            return Err(CliError::PlaceJokersWithoutPassphrase);
        }
        Ok(Key::Deck(deck))
    }

    /// The key once the letters of `--skip` have left the deck.
    fn skip_letters(&self, unskipped: Read<Key>) -> Result<Read<KeyAndSetting>> {
        let setting = self.conventions.setting().for_key(&unskipped.value);
        let key = skip_with_progress(unskipped.value, self.skip.unwrap_or(0), setting.rules)?;
        Ok(Read {
            value: KeyAndSetting { key, setting },
            notices: unskipped.notices,
        })
    }
}

/// KEY, or a shuffled deck.
#[derive(clap::Args, Default, PartialEq)]
pub struct KeyOrShuffle {
    /// Shuffle a deck
    #[arg(long, conflicts_with = "key", help_heading = "Key")]
    pub shuffle: bool,
    /// Make the same random choices every time; a seed is far too small to be a real key
    #[arg(long, value_name = "N", help_heading = "Key")]
    pub seed: Option<u64>,
    #[command(flatten)]
    key: KeyArgs,
}

impl KeyOrShuffle {
    pub fn conventions(&self) -> &ConventionArgs {
        &self.key.conventions
    }

    /// Whether an option other than `--shuffle` gives the key.
    pub fn has_key(&self) -> bool {
        self.key.has_key()
    }

    pub fn read(&self) -> Result<Read<KeyAndSetting>> {
        let setting = self.conventions().setting();
        let unskipped = if self.shuffle {
            let deck = Deck::shuffled(setting.rules.size, &mut random(self.seed));
            self.key
                .with_notices_of_rules(Read::plain(self.key.deck_as_key(deck)?), setting)
        } else {
            self.key.read_unskipped(setting)?
        };
        self.key.skip_letters(unskipped)
    }

    /// For a command in which only a shuffle could use the seed.
    pub fn refuse_unused_seed(&self) -> Result<(), CliError> {
        if self.seed.is_some() && !self.shuffle {
            return Err(CliError::SeedWithoutShuffle);
        }
        Ok(())
    }
}

/// The key as the learner is handed it: the keyed deck, unless the keying is to be done by hand.
pub fn key_for_learner(key: Key, rules: Rules, key_by_hand: bool) -> Result<Key, CliError> {
    if !key_by_hand {
        return Ok(Key::Deck(key.deck(rules)));
    }
    if matches!(key, Key::Deck(_)) {
        return Err(CliError::KeyByHandWithoutPassphrase);
    }
    Ok(key)
}
