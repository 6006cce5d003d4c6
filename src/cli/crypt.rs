//! `pontifex encrypt`, `decrypt` and `keystream`, in constant memory.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::console;
use super::error::CliError;
use super::key::{KeyAndSetting, KeyArgs};
use super::progress_bar::ProgressBar;
use super::source::Source;
use super::status::ExitStatus;
use super::text::{self, Text};
use crate::cipher::{Alphabet, Direction, GROUP, Letter};
use crate::diagnosis::rescue::Language;
use crate::kernel::Stream;
use crate::notation::{LayoutReader, MessageReader, MessageWriter, Setting, printable, read_outputs};
use crate::wording::commands::notices::{LAYOUT_IS_GIVEN_AWAY, PADDED_WITH_DIGITS, TURNS_TO_NOISE};
use crate::work::keys_of;

#[derive(clap::Args)]
pub struct CryptArgs {
    /// The message; standard input if left out or -
    file: Option<PathBuf>,
    /// Take each line as a message of its own, with the deck carrying on from one to the next
    #[arg(long)]
    each_line: bool,
    /// Keep the case, and leave all that is outside the alphabet in its place; nothing is padded
    #[arg(long)]
    keep_layout: bool,
    /// The key numbers themselves, as letters, numbers or cards, or their file, in place of a deck
    #[arg(
        long,
        value_name = "TEXT",
        value_parser = text::or_file,
        allow_hyphen_values = true,
        conflicts_with = "key",
        help_heading = "Key"
    )]
    keystream: Option<Text>,
    #[command(flatten)]
    key: KeyArgs,
}

#[derive(clap::Args)]
#[group(skip)]
pub struct EncryptArgs {
    #[command(flatten)]
    layout: LayoutArgs,
    #[command(flatten)]
    common: CryptArgs,
}

#[derive(clap::Args)]
struct LayoutArgs {
    /// Do not pad the message with X to a multiple of five letters
    #[arg(long)]
    no_pad: bool,
    /// Write the result between BEGIN and END PONTIFEX MESSAGE lines
    #[arg(long, conflicts_with_all = ["each_line", "keep_layout"])]
    armor: bool,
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
enum KeyNumbers {
    Deck(Stream),
    Listed { keys: Vec<Letter>, used: usize },
}

impl KeyNumbers {
    fn of(args: &CryptArgs) -> Result<Self> {
        let Some(text) = &args.keystream else {
            return Ok(Self::Deck(keyed_stream(&args.key)?));
        };
        let setting = args.key.over(Setting::default());
        console::notes(&text.notices);
        console::notes(args.key.conventions.notices());
        let outputs = read_outputs(&text.value, setting.rules).context("cannot read the keystream")?;
        Ok(Self::Listed {
            keys: keys_of(&outputs, setting.rules),
            used: setting.skipped,
        })
    }

    /// Combines each of the letters with the next key number.
    fn combine(
        &mut self,
        direction: Direction,
        letters: &mut [Letter],
        alphabet: Alphabet,
        report: impl FnMut(usize),
    ) -> Result<()> {
        for (key, letter) in self.take(letters.len(), report)?.into_iter().zip(letters) {
            *letter = alphabet.combine(direction, *letter, key);
        }
        Ok(())
    }

    /// A deck may be slow, so `report` is told now and then how many it has given.
    fn take(&mut self, count: usize, report: impl FnMut(usize)) -> Result<Vec<Letter>> {
        match self {
            Self::Deck(stream) => {
                let mut keys = Vec::with_capacity(count);
                for part in stream.take_in_parts(count, report) {
                    keys.extend(part?);
                }
                Ok(keys)
            }
            Self::Listed { keys, used } => {
                let needed = *used + count;
                let Some(taken) = keys.get(*used..needed) else {
                    return Err(CliError::KeystreamTooShort { given: keys.len(), needed }.into());
                };
                *used = needed;
                Ok(taken.to_vec())
            }
        }
    }
}

fn keyed_stream(args: &KeyArgs) -> Result<Stream> {
    let KeyAndSetting { key, setting } = args.key()?;
    Ok(Stream::new(key.deck(setting.rules), setting.rules))
}

pub fn encrypt(args: EncryptArgs) -> Result<ExitStatus> {
    run(Direction::Encrypt, args.common, args.layout)
}

pub fn decrypt(args: CryptArgs) -> Result<ExitStatus> {
    run(Direction::Decrypt, args, LayoutArgs { no_pad: true, armor: false })
}

fn run(direction: Direction, args: CryptArgs, layout: LayoutArgs) -> Result<ExitStatus> {
    let mut keys = KeyNumbers::of(&args)?;
    let source = Source::new(args.file.as_deref());
    let setting = args.key.conventions.setting();
    let alphabet = setting.rules.alphabet;
    if layout.armor && alphabet.has('-') {
        return Err(CliError::ArmorWithDashes.into());
    }
    if args.keep_layout {
        return run_keeping_layout(direction, keys, source, alphabet);
    }
    let spelling = setting.spelling.for_text_of(direction);
    let mut reader = MessageReader::new(source.open("the message")?, spelling, alphabet, args.each_line);
    let mut writer = MessageWriter::new(io::stdout().lock(), alphabet, layout.armor, args.each_line);
    // The advice to try `rescue` is for a person, so a plaintext that goes to a pipe or a file is not tested for noise.
    let is_read_by_person = direction == Direction::Decrypt && io::stdout().is_terminal();
    let mut turns_to_noise = false;
    let mut is_padded = false;
    let bar = ProgressBar::of_letters("working").unless_output_is_seen();
    let mut letters_done = 0;
    while let Some(block) = reader.next_block().with_context(|| source.cannot_read("the message"))? {
        let mut letters = block.letters;
        if block.ends_message && !layout.no_pad {
            let unpadded = letters.len();
            pad_last_block(&mut letters, writer.in_message(), alphabet);
            is_padded |= letters.len() > unpadded;
        }
        keys.combine(direction, &mut letters, alphabet, |done| bar.show(letters_done + done))?;
        letters_done += letters.len();
        // Only the first block that has letters is tested.
        let is_first_block = writer.is_empty();
        if is_read_by_person
            && is_first_block
            && alphabet == Alphabet::STANDARD
            && Language::english().breaks_off(&letters)
        {
            turns_to_noise = true;
        }
        writer.write(&letters)?;
        if block.ends_message {
            writer.end_message()?;
        }
    }
    drop(bar);
    console::notes(&reader.notices());
    if is_padded && alphabet.symbol(alphabet.padding()).is_numeric() {
        console::note(PADDED_WITH_DIGITS);
    }
    if turns_to_noise {
        console::note(TURNS_TO_NOISE);
    }
    if writer.is_empty() {
        return Err(CliError::NoLetters { source_name: source.name(), alphabet }.into());
    }
    Ok(ExitStatus::Success)
}

fn run_keeping_layout(
    direction: Direction,
    mut keys: KeyNumbers,
    source: Source,
    alphabet: Alphabet,
) -> Result<ExitStatus> {
    if direction == Direction::Encrypt {
        console::note(LAYOUT_IS_GIVEN_AWAY);
    }
    let mut reader = LayoutReader::new(source.open("the message")?, alphabet);
    let mut out = io::stdout().lock();
    let bar = ProgressBar::of_letters("working").unless_output_is_seen();
    let mut letters_done = 0;
    while let Some(block) = reader.next_block().with_context(|| source.cannot_read("the message"))? {
        let mut letters = block.letters();
        keys.combine(direction, &mut letters, alphabet, |done| bar.show(letters_done + done))?;
        letters_done += letters.len();
        let text = block.with_letters(&letters);
        if out.is_terminal() {
            // A terminal would obey the control characters of someone else's message.
            text.lines()
                .try_for_each(|line| writeln!(out, "{}", printable(&line.replace('\t', " "))))?;
        } else {
            out.write_all(text.as_bytes())?;
        }
    }
    out.flush()?;
    drop(bar);
    console::notes(&reader.notices());
    if letters_done == 0 {
        return Err(CliError::NoLetters { source_name: source.name(), alphabet }.into());
    }
    Ok(ExitStatus::Success)
}

/// Adds padding until the message, of which `already_written` letters came in earlier blocks, ends with a whole group.
fn pad_last_block(letters: &mut Vec<Letter>, already_written: usize, alphabet: Alphabet) {
    let length = already_written + letters.len();
    letters.extend(std::iter::repeat_n(alphabet.padding(), length.next_multiple_of(GROUP) - length));
}

pub fn keystream(args: KeystreamArgs) -> Result<ExitStatus> {
    let mut stream = keyed_stream(&args.key)?;
    let mut out = io::stdout().lock();
    let bar = ProgressBar::of_steps("drawing key numbers", args.count).unless_output_is_seen();
    for (index, keys) in stream.take_in_parts(args.count, |done| bar.show(done)).enumerate() {
        let text = spaced_numbers(&keys?);
        // No space comes before the very first number.
        let start = if index == 0 { 1 } else { 0 };
        out.write_all(&text[start..])?;
    }
    writeln!(out)?;
    Ok(ExitStatus::Success)
}

/// Each key number after a space. `write!` would take longer over a number than the cipher does.
fn spaced_numbers(keys: &[Letter]) -> Vec<u8> {
    const MOST_BYTES_EACH: usize = " 52".len();
    let mut text = vec![b' '; MOST_BYTES_EACH * keys.len()];
    let mut len = 0;
    for key in keys {
        let tens = key.value() / 10;
        let units = key.value() % 10;
        // The tens are always written, and the units overwrite a zero. That saves a branch that cannot be predicted.
        text[len + 1] = b'0' + tens;
        len += 2 + usize::from(tens > 0);
        text[len - 1] = b'0' + units;
    }
    text.truncate(len);
    text
}
