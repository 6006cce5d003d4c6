//! `pontifex encrypt`, `decrypt` and `keystream`, in constant memory.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use super::Outcome;
use super::console::{self, Source};
use super::key::KeyArgs;
use crate::cipher::{Direction, GROUP, Keystream, Letter, PADDING};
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
    let mut reader = MessageReader::new(source.open("the message")?);
    let mut writer = MessageWriter::new(io::stdout().lock(), layout.armor);
    let mut keys = Keystream::new(deck, rules);
    let mut combine = |mut letters: Vec<Letter>| {
        letters.iter_mut().zip(&mut keys).for_each(|(letter, key)| *letter = direction.apply(*letter, key));
        letters
    };
    while let Some(letters) = reader.next_block().with_context(|| source.cannot_read("the message"))? {
        writer.write(&combine(letters))?;
    }
    let written = writer.written();
    if written > 0 {
        let padding = if layout.no_pad { 0 } else { written.next_multiple_of(GROUP) - written };
        writer.write(&combine(vec![PADDING; padding]))?;
        writer.finish()?;
    }
    reader.notices().iter().for_each(|notice| console::note(notice));
    if written == 0 {
        bail!("the message from {} has no letters; only A to Z can be enciphered", source.name());
    }
    Ok(Outcome::Success)
}

pub fn keystream(args: KeystreamArgs) -> Result<Outcome> {
    let (deck, rules) = args.key.deck()?;
    let mut out = BufWriter::new(io::stdout().lock());
    for (index, key) in Keystream::new(deck, rules).take(args.count).enumerate() {
        write!(out, "{}{}", if index == 0 { "" } else { " " }, key.value())?;
    }
    writeln!(out)?;
    out.flush()?;
    Ok(Outcome::Success)
}
