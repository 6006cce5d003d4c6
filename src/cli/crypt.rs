//! `pontifex encrypt`, `decrypt` and `keystream`, in constant memory.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use super::Outcome;
use super::console::{self, Source};
use super::key::KeyArgs;
use crate::cipher::{Direction, GROUP, Letter, PADDING};
use crate::diagnosis::rescue::Language;
use crate::kernel::Stream;
use crate::notation::{MessageReader, MessageWriter, Setting, counted, read_outputs};

#[derive(clap::Args)]
pub struct Args {
    /// The message; standard input if left out or -
    file: Option<PathBuf>,
    /// Take each line as a message of its own, with the deck carrying on from one to the next
    #[arg(long)]
    each_line: bool,
    /// The key numbers themselves, as letters, numbers or cards, in place of a deck
    #[arg(
        long,
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "key",
        help_heading = "Key"
    )]
    keystream: Option<String>,
    #[command(flatten)]
    key: KeyArgs,
}

#[derive(clap::Args)]
#[group(skip)]
pub struct EncryptArgs {
    #[command(flatten)]
    pub layout: Layout,
    #[command(flatten)]
    pub common: Args,
}

#[derive(clap::Args)]
pub struct Layout {
    /// Do not pad the message with X to a multiple of five letters
    #[arg(long)]
    no_pad: bool,
    /// Write the result between BEGIN and END PONTIFEX MESSAGE lines
    #[arg(long, conflicts_with = "each_line")]
    armor: bool,
}

impl Layout {
    pub const AS_IS: Self = Self { no_pad: true, armor: false };
}

#[derive(clap::Args)]
pub struct KeystreamArgs {
    /// How many key numbers
    #[arg(long, value_name = "N")]
    count: usize,
    #[command(flatten)]
    key: KeyArgs,
}

/// Where the key numbers come from.
enum Keys {
    Deck(Stream),
    Listed { keys: Vec<Letter>, used: usize },
}

impl Keys {
    fn of(args: &Args) -> Result<Self> {
        let Some(text) = &args.keystream else {
            let (deck, rules) = args.key.deck()?;
            return Ok(Self::Deck(Stream::new(deck, rules)));
        };
        let setting = args.key.over(Setting::default());
        let outputs = read_outputs(text, setting.size(), setting.rules.suit_order);
        let outputs = outputs.map_err(anyhow::Error::msg).context("cannot read the keystream")?;
        Ok(Self::Listed {
            keys: outputs.iter().filter_map(|output| output.key()).collect(),
            used: setting.skipped,
        })
    }

    fn take(&mut self, count: usize) -> Result<Vec<Letter>> {
        match self {
            Self::Deck(stream) => Ok(stream.take(count)),
            Self::Listed { keys, used } => {
                *used += count;
                let Some(taken) = keys.get(*used - count..*used) else {
                    bail!(
                        "the keystream has {}, and {used} are needed with any padding; give more of it, since a key \
                         number is never used twice",
                        counted(keys.len(), "key number")
                    );
                };
                Ok(taken.to_vec())
            }
        }
    }
}

pub fn run(direction: Direction, args: Args, layout: Layout) -> Result<Outcome> {
    let mut keys = Keys::of(&args)?;
    let source = Source::new(args.file.as_deref());
    let spelling = args.key.conventions.spelling().for_text_of(direction);
    let mut reader = MessageReader::new(source.open("the message")?, spelling, args.each_line);
    let mut writer = MessageWriter::new(io::stdout().lock(), layout.armor, args.each_line);
    let is_watched = direction == Direction::Decrypt && io::stdout().is_terminal();
    let mut breaks_off = false;
    while let Some(block) = reader.next_block().with_context(|| source.cannot_read("the message"))? {
        let mut letters = block.letters;
        if block.ends_message && !layout.no_pad {
            let length = writer.in_message() + letters.len();
            letters.extend(std::iter::repeat_n(PADDING, length.next_multiple_of(GROUP) - length));
        }
        for (key, letter) in keys.take(letters.len())?.into_iter().zip(&mut letters) {
            *letter = direction.apply(*letter, key);
        }
        breaks_off |= is_watched && writer.is_empty() && Language::english().breaks_off(&letters);
        writer.write(&letters)?;
        if block.ends_message {
            writer.end_message()?;
        }
    }
    console::notes(&reader.notices());
    if breaks_off {
        console::note(
            "this starts as English and turns to noise; if the sender slipped, `pontifex rescue` may read it",
        );
    }
    if writer.is_empty() {
        bail!("the message from {} has no letters; only A to Z can be enciphered", source.name());
    }
    Ok(Outcome::Success)
}

pub fn keystream(args: KeystreamArgs) -> Result<Outcome> {
    const BLOCK: usize = 1 << 15;
    let (deck, rules) = args.key.deck()?;
    let (mut stream, mut out) = (Stream::new(deck, rules), io::stdout().lock());
    for done in (0..args.count).step_by(BLOCK) {
        let text = spaced_numbers(&stream.take(BLOCK.min(args.count - done)));
        out.write_all(&text[usize::from(done == 0)..])?;
    }
    writeln!(out)?;
    Ok(Outcome::Success)
}

/// Each key number after a space. `write!` would take longer over a number than the cipher does.
fn spaced_numbers(keys: &[Letter]) -> Vec<u8> {
    let (mut text, mut len) = (vec![b' '; 3 * keys.len()], 0);
    for key in keys {
        let (tens, units) = (key.value() / 10, key.value() % 10);
        text[len + 1] = b'0' + tens;
        len += 2 + usize::from(tens > 0);
        text[len - 1] = b'0' + units;
    }
    text.truncate(len);
    text
}
