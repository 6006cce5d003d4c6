//! Letter statistics from a sample of a language.
//!
//! The statistics are a list of rows in rising order of context. A row is a context, packed with the latest letter
//! lowest, as four bytes, least first; then a signed byte for each next letter: how much likelier than chance it is
//! there, in tenths of a bit. For A to Z a letter takes five bits, and a context has up to six letters.

use std::collections::HashMap;
use std::io;

use crate::cipher::{Alphabet, Letter};
use crate::notation::{MessageReader, Read, ReadError, read_text};
use crate::slips::BIT;
use crate::work::Spelling;

pub const CONTEXT_BYTES: usize = 4;
const LONGEST_CONTEXT: u32 = 6;
/// As many rows of A to Z as come to under a million bytes.
const MOST_ROWS: usize = 33_000;
/// A context that is seen less often says more of the sample than of the language.
const LEAST_SEEN: usize = 4;
/// Witten and Bell's smoothing, leaning harder on the shorter context, as messages are not like any sample.
const SMOOTHING: f64 = 4.0;
const LEAST_SAMPLE: usize = 2_000;
const SAMPLE_BYTES: usize = 16 << 20;

#[derive(Debug, thiserror::Error)]
pub enum BadSample {
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    #[error("it has {0} letters, and statistics need at least {LEAST_SAMPLE}; give a longer text, at best a book")]
    TooShort(usize),
    #[error("the statistics that are built in are of English in A to Z; for another alphabet, give a language sample")]
    Needed,
}

/// The letters of a sample, which are many more than a message may have.
pub fn read_sample(source: impl io::Read, alphabet: Alphabet) -> Result<Read<Vec<Letter>>, BadSample> {
    let text = read_text(source, SAMPLE_BYTES)?;
    let mut reader = MessageReader::new(text.as_bytes(), Spelling::default(), alphabet, false);
    let mut letters = Vec::new();
    while let Some(block) = reader.next_block()? {
        letters.extend(block.letters);
    }
    let notices = reader
        .notices()
        .iter()
        .map(|notice| format!("in the language sample, {notice}"))
        .collect();
    Ok(Read { value: letters, notices })
}

/// How the statistics of an alphabet are laid out. Larger letters leave room for fewer of them in a context.
#[derive(Clone, Copy)]
pub struct RowFormat {
    /// How many letters the alphabet has.
    pub letters: usize,
    pub letter_bits: u32,
    longest_context: u32,
}

impl RowFormat {
    pub const fn of(alphabet: Alphabet) -> Self {
        let letter_bits = alphabet.len().ilog2() + 1;
        let fitting = u32::BITS / letter_bits;
        Self {
            letters: alphabet.len(),
            letter_bits,
            longest_context: if fitting < LONGEST_CONTEXT {
                fitting
            } else {
                LONGEST_CONTEXT
            },
        }
    }

    pub const fn row_bytes(self) -> usize {
        CONTEXT_BYTES + self.letters
    }

    /// The context without its earliest letter.
    pub fn shortened(self, context: u32) -> u32 {
        // Letters count from 1, so the highest bit that is set belongs to the earliest of them.
        let later_letters = context.max(1).ilog2() / self.letter_bits;
        context & ((1 << (later_letters * self.letter_bits)) - 1)
    }
}

/// The statistics of the commonest contexts in a text.
pub fn count(text: &[Letter], alphabet: Alphabet) -> Result<Vec<u8>, BadSample> {
    if text.len() < LEAST_SAMPLE {
        return Err(BadSample::TooShort(text.len()));
    }
    let format = RowFormat::of(alphabet);
    let mut windows: Vec<u64> = (0..text.len()).map(|start| window_at(text, start, format)).collect();
    windows.sort_unstable();
    let least_seen = least_seen_to_be_kept(&windows, format);

    let even_chances = vec![1.0 / format.letters as f64; format.letters];
    let mut chances_by_context = HashMap::<u32, Vec<f64>>::new();
    let mut rows = Vec::new();
    for seen in contexts_seen(&windows, format).filter(|seen| seen.times() >= least_seen) {
        let by_shorter = chances_by_context.get(&format.shortened(seen.context)).unwrap_or(&even_chances);
        let chances = seen.chances(by_shorter, format);
        rows.extend(seen.context.to_le_bytes());
        rows.extend(chances.iter().map(|&chance| saved_gain(chance, format)));
        chances_by_context.insert(seen.context, chances);
    }
    Ok(rows)
}

/// The longest context that starts here and the letter after it, packed as a context is. The text is read as a ring, so
/// that each part of a context is at least as common as the whole.
fn window_at(text: &[Letter], start: usize, format: RowFormat) -> u64 {
    let mut window = 0;
    for index in start..=start + format.longest_context as usize {
        window = (window << format.letter_bits) | u64::from(text[index % text.len()].value());
    }
    window
}

/// A context, and each place where the text has it.
struct SeenContext<'a> {
    context: u32,
    /// The windows that start with it.
    windows: &'a [u64],
    /// How many bits of each window lie below the letter that follows the context.
    next_letter_shift: u32,
}

impl SeenContext<'_> {
    fn times(&self) -> usize {
        self.windows.len()
    }

    /// The chance of each next letter. It leans on the chances after the shorter context, and the more so the more
    /// different letters have followed this one.
    fn chances(&self, by_shorter: &[f64], format: RowFormat) -> Vec<f64> {
        let mut counts = vec![0.0; format.letters];
        for window in self.windows {
            let next_letter = (window >> self.next_letter_shift) % (1 << format.letter_bits);
            counts[next_letter as usize - 1] += 1.0;
        }
        let different_letters = counts.iter().filter(|&&count| count > 0.0).count();
        let weight_of_shorter = SMOOTHING * different_letters as f64;
        let total = self.times() as f64 + weight_of_shorter;
        (0..format.letters)
            .map(|next| (counts[next] + weight_of_shorter * by_shorter[next]) / total)
            .collect()
    }
}

/// Every context in the sorted windows, in rising order, so that each comes after its shorter one.
fn contexts_seen(windows: &[u64], format: RowFormat) -> impl Iterator<Item = SeenContext<'_>> {
    (0..=format.longest_context).flat_map(move |length| contexts_of_length(windows, length, format))
}

/// Sorting has brought together the windows that start alike, so each context is one run of them.
fn contexts_of_length(windows: &[u64], length: u32, format: RowFormat) -> impl Iterator<Item = SeenContext<'_>> {
    let next_letter_shift = (format.longest_context - length) * format.letter_bits;
    let context_shift = next_letter_shift + format.letter_bits;
    let runs = windows.chunk_by(move |one, other| one >> context_shift == other >> context_shift);
    runs.map(move |run| SeenContext {
        context: (run[0] >> context_shift) as u32,
        windows: run,
        next_letter_shift,
    })
}

/// How often a context must be seen to have a row, so that there are no more than [`MOST_ROWS`].
fn least_seen_to_be_kept(windows: &[u64], format: RowFormat) -> usize {
    let mut times: Vec<usize> = contexts_seen(windows, format).map(|seen| seen.times()).collect();
    times.sort_unstable_by(|one, other| other.cmp(one));
    times.get(MOST_ROWS).map_or(0, |too_few| too_few + 1).max(LEAST_SEEN)
}

/// A letter's chance as its byte in a row.
fn saved_gain(chance: f64, format: RowFormat) -> u8 {
    let gain = (format.letters as f64 * chance).log2() * f64::from(BIT);
    (gain.round() as i8).cast_unsigned()
}
