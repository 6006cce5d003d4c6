//! The options that choose the cipher's conventions and the spelling of texts.

use std::num::NonZeroU8;

use anyhow::Result;
use clap::builder::TypedValueParser;

use super::choices::one_of;
use super::{locale, text};
use crate::cipher::{Alphabet, DeckSize, Extraction, JokerOutput, Rules, SuitOrder, Wrap};
use crate::notation::{Colour, Read, Setting, names_a_file, read_alphabet};
use crate::work::{Spaces, Spelling, Umlauts};

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Conventions")]
pub struct ConventionArgs {
    /// The symbols in order, or their file, or spanish, russian or alphanumeric [default: A to Z]
    #[arg(long, value_name = "SYMBOLS", value_parser = alphabet, allow_hyphen_values = true)]
    alphabet: Option<Read<Alphabet>>,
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
    pub place_jokers: bool,
    /// Which joker is A, in a deck that names them by colour
    #[arg(long, value_name = "COLOUR", ignore_case = true, value_parser = one_of(Colour::ALL, Colour::name))]
    joker_a: Option<Colour>,
    /// How the output card is found [default: standard]
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = one_of(Extraction::ALL, Extraction::name))]
    extract: Option<Extraction>,
    /// Whether a joker as the output gives no letter, or a key number by its count [default: skip]
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = one_of(JokerOutput::ALL, JokerOutput::name))]
    joker_output: Option<JokerOutput>,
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
        let rules = Rules {
            alphabet: self.alphabet.as_ref().map_or(base.rules.alphabet, |read| read.value),
            suit_order: self.suit_order.unwrap_or(base.rules.suit_order),
            wrap: self.wrap.unwrap_or(base.rules.wrap),
            place_jokers: self.place_jokers || base.rules.place_jokers,
            extraction: self.extract.unwrap_or(base.rules.extraction),
            updates: self.updates.unwrap_or(base.rules.updates),
            joker_output: self.joker_output.unwrap_or(base.rules.joker_output),
            ..base.rules
        };
        locale::let_through(rules.alphabet);
        let spelling = Spelling {
            spaces: self.spaces.unwrap_or(base.spelling.spaces),
            umlauts: self.umlauts.unwrap_or(base.spelling.umlauts),
        };
        Setting {
            rules,
            joker_a: self.joker_a.or(base.joker_a),
            spelling,
            ..base
        }
        .with_size(self.cards)
    }

    pub fn setting(&self) -> Setting {
        self.over(Setting::default())
    }

    /// What is to be said of how the options were read.
    pub fn notices(&self) -> &[String] {
        self.alphabet.as_ref().map_or(&[], |read| &read.notices)
    }
}

/// Symbols may have dots and slashes among them, so they are taken for a file's name only if there is such a file.
fn alphabet(typed: &str) -> Result<Read<Alphabet>> {
    if names_a_file(typed) {
        return Ok(text::or_file(typed)?.and_then(|text| read_alphabet(text))?);
    }
    Ok(read_alphabet(typed)?)
}
