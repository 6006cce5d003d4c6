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
use crate::notation::{MessageReader, MessageWriter};

#[derive(clap::Args)]
pub struct Args {
    /// The message; standard input if left out or -
    file: Option<PathBuf>,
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
    #[arg(long)]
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

pub fn run(direction: Direction, args: Args, layout: Layout) -> Result<Outcome> {
    let (deck, rules) = args.key.deck()?;
    let source = Source::new(args.file.as_deref());
    let spelling = args.key.conventions.spelling().for_text_of(direction);
    let mut reader = MessageReader::new(source.open("the message")?, spelling);
    let mut writer = MessageWriter::new(io::stdout().lock(), layout.armor);
    let mut stream = Stream::new(deck, rules);
    let mut combine = |mut letters: Vec<Letter>| {
        let keys = stream.take(letters.len());
        letters.iter_mut().zip(keys).for_each(|(letter, key)| *letter = direction.apply(*letter, key));
        letters
    };
    let (is_watched, mut breaks_off) = (direction == Direction::Decrypt && io::stdout().is_terminal(), false);
    while let Some(letters) = reader.next_block().with_context(|| source.cannot_read("the message"))? {
        let letters = combine(letters);
        breaks_off |= is_watched && writer.written() == 0 && Language::english().breaks_off(&letters);
        writer.write(&letters)?;
    }
    let written = writer.written();
    if written > 0 {
        let padding = if layout.no_pad { 0 } else { written.next_multiple_of(GROUP) - written };
        writer.write(&combine(vec![PADDING; padding]))?;
        writer.finish()?;
    }
    reader.notices().iter().for_each(|notice| console::note(notice));
    if breaks_off {
        console::note(
            "this starts as English and turns to noise; if the sender slipped, `pontifex rescue` may read it",
        );
    }
    if written == 0 {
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
