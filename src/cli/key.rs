//! The key and convention options that every command shares.

use std::io::{self, IsTerminal};
use std::num::NonZeroU8;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::console::{self, Source};
use super::prompt::ask_passphrase;
use crate::cipher::{Conventions, Deck, DeckSize, Extraction, SuitOrder, Wrap};
use crate::notation::{Colour, Read, Setting, read_deck, read_letter_count, read_passphrase};
use crate::work::{Key, Spaces, Spelling, Umlauts};

/// A parser for one of a few named choices, which help and completions then list.
pub fn one_of<T>(choices: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = String> + 'static,
{
    PossibleValuesParser::new(choices.iter().map(|&choice| name(choice))).try_map(|text| text.parse())
}

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Key")]
#[group(id = "key")]
struct KeySource {
    /// Key the deck with a passphrase; with no key option, it is asked for unseen
    #[arg(
        long,
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "passphrase_file"
    )]
    passphrase: Option<String>,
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

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Conventions")]
pub struct ConventionArgs {
    /// The suits from lowest to highest [default: CDHS]
    #[arg(long, value_name = "ORDER")]
    suit_order: Option<SuitOrder>,
    /// Where a joker goes from the bottom [default: standard]
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = one_of(Wrap::ALL, Wrap::name))]
    wrap: Option<Wrap>,
    /// The size of the deck, from 6 to 54 with the jokers [default: 54]
    #[arg(long, value_name = "N")]
    cards: Option<DeckSize>,
    /// Place the jokers by the passphrase's last two letters
    #[arg(long)]
    place_jokers: bool,
    /// Which joker is A, in a deck that names them by colour
    #[arg(long, value_name = "COLOUR", ignore_case = true, value_parser = one_of(Colour::ALL, Colour::name))]
    joker_a: Option<Colour>,
    /// How the output card is found [default: standard]
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = one_of(Extraction::ALL, Extraction::name))]
    extract: Option<Extraction>,
    /// Updates before each output, 1 to 255 [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..).try_map(NonZeroU8::try_from))]
    updates: Option<NonZeroU8>,
    /// In the passphrase and the plaintext, leave out a space between words or make it X [default: skip]
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = one_of(Spaces::ALL, Spaces::name))]
    spaces: Option<Spaces>,
    /// In the passphrase and the plaintext, read an umlaut as its vowel alone or with an E after it [default: plain]
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = one_of(Umlauts::ALL, Umlauts::name))]
    umlauts: Option<Umlauts>,
}

impl ConventionArgs {
    /// `base`, with whatever the options change.
    pub fn over(&self, base: Setting) -> Setting {
        let rules = Conventions {
            suit_order: self.suit_order.unwrap_or(base.rules.suit_order),
            wrap: self.wrap.unwrap_or(base.rules.wrap),
            place_jokers: self.place_jokers || base.rules.place_jokers,
            extraction: self.extract.unwrap_or(base.rules.extraction),
            updates: self.updates.unwrap_or(base.rules.updates),
        };
        let spelling = Spelling {
            spaces: self.spaces.unwrap_or(base.spelling.spaces),
            umlauts: self.umlauts.unwrap_or(base.spelling.umlauts),
        };
        Setting {
            rules,
            size: self.cards.or(base.size),
            joker_a: self.joker_a.or(base.joker_a),
            spelling,
            ..base
        }
    }

    pub fn setting(&self) -> Setting {
        self.over(Setting::default())
    }

    pub fn rules(&self) -> Conventions {
        self.setting().rules
    }

    pub fn spelling(&self) -> Spelling {
        self.setting().spelling
    }
}

/// The deck in a file; `what` names it in an error.
pub fn read_deck_file(path: &Path, what: &str, setting: Setting) -> Result<Read<Deck>> {
    let source = Source::new(path);
    let read = read_deck(&source.text(what)?, setting.deck_options()).with_context(|| source.cannot_read(what))?;
    Ok(read.about(what))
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
    pub fn key(&self) -> Result<(Key, Conventions)> {
        let Read { value, notices } = self.ready(self.read_in(self.conventions.setting())?)?;
        console::notes(&notices);
        Ok((value, self.conventions.rules()))
    }

    /// The keyed deck.
    pub fn deck(&self) -> Result<(Deck, Conventions)> {
        self.key().map(|(key, rules)| (key.deck(rules), rules))
    }

    fn ready(&self, key: Read<Key>) -> Result<Read<Key>> {
        Ok(Read {
            value: key.value.ready_after(self.skip.unwrap_or(0), self.conventions.rules())?,
            ..key
        })
    }

    /// The key, before any letters are skipped.
    pub fn read_in(&self, setting: Setting) -> Result<Read<Key>> {
        let mut notices = Vec::new();
        let start = match &self.source.deck {
            Some(path) => read_deck_file(path, "the deck", setting)?.noting(&mut notices),
            None => setting.ordered_deck(),
        };
        let passphrase = match &self.source {
            KeySource { passphrase: Some(text), .. } => text.clone(),
            KeySource { passphrase_file: Some(path), .. } => {
                Source::new(path.as_path()).exact_text("the passphrase")?.noting(&mut notices)
            }
            _ if self.has_key() => return Ok(Read { value: self.as_it_lies(start)?, notices }),
            _ if io::stdin().is_terminal() => ask_passphrase()?.noting(&mut notices),
            _ => bail!("no key was given; use --passphrase TEXT, --passphrase-file FILE, --deck FILE or --unkeyed"),
        };
        let key = read_passphrase(&passphrase, start, setting)?.noting(&mut notices);
        Ok(Read { value: key, notices })
    }

    fn as_it_lies(&self, deck: Deck) -> Result<Key> {
        if self.conventions.place_jokers {
            bail!("--place-jokers is part of keying by passphrase; leave it out, or give a passphrase");
        }
        Ok(Key::Deck(deck))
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
    pub key: KeyArgs,
}

impl KeyOrShuffle {
    pub fn read(&self) -> Result<Read<Key>> {
        let setting = self.key.conventions.setting();
        self.key.ready(if self.shuffle {
            Read::plain(self.key.as_it_lies(Deck::shuffled(setting.size(), &mut random(self.seed)))?)
        } else {
            self.key.read_in(setting)?
        })
    }

    /// Refuses a seed where only a shuffle could use it.
    pub fn refuse_idle_seed(&self) -> Result<()> {
        if self.seed.is_some() && !self.shuffle {
            bail!("--seed goes with --shuffle; add that, or leave the seed out");
        }
        Ok(())
    }
}

/// The key as the learner is handed it: the keyed deck, unless the keying is to be done by hand.
pub fn handed_out(key: Key, rules: Conventions, by_hand: bool) -> Result<Key> {
    match (by_hand, key) {
        (true, Key::Deck(_)) => {
            bail!("--key-by-hand keys the deck with a passphrase; give one with --passphrase, and no --skip")
        }
        (true, key) => Ok(key),
        (false, key) => Ok(Key::Deck(key.deck(rules))),
    }
}

/// Random numbers from a seed, or from the system's source.
pub fn random(seed: Option<u64>) -> ChaCha8Rng {
    seed.map_or_else(rand::make_rng, ChaCha8Rng::seed_from_u64)
}
