//! Letter statistics from a sample of a language.
//!
//! The statistics are a list of rows in rising order of context. A row is a context of up to six letters, five bits
//! to a letter with the latest lowest, as four bytes, least first; then a signed byte for each next letter: how much
//! likelier than 1 in 26 it is there, in tenths of a bit.

use std::collections::HashMap;
use std::io;

use crate::cipher::Letter;
use crate::notation::{MessageReader, Read, ReadError, read_text};
use crate::slips::BIT;
use crate::work::Spelling;

pub const CONTEXT_BYTES: usize = 4;
pub const ROW: usize = CONTEXT_BYTES + 26;
pub const LETTER_BITS: u32 = 5;
const LETTER_MASK: u64 = (1 << LETTER_BITS) - 1;
const LONGEST_CONTEXT: u32 = 6;
/// As many rows as come to under a million bytes.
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
}

/// The letters of a sample, which are many more than a message may have.
pub fn read_sample(source: impl io::Read) -> Result<Read<Vec<Letter>>, BadSample> {
    let text = read_text(source, SAMPLE_BYTES)?;
    let mut reader = MessageReader::new(text.as_bytes(), Spelling::default(), false);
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

/// The context without its earliest letter.
pub fn shortened(context: u32) -> u32 {
    // Letters count from 1, so the highest bit that is set belongs to the earliest of them.
    let later_letters = context.max(1).ilog2() / LETTER_BITS;
    context & ((1 << (later_letters * LETTER_BITS)) - 1)
}

/// The statistics of the commonest contexts in a text.
pub fn count(text: &[Letter]) -> Result<Vec<u8>, BadSample> {
    if text.len() < LEAST_SAMPLE {
        return Err(BadSample::TooShort(text.len()));
    }
    let mut windows: Vec<u64> = (0..text.len()).map(|start| window_at(text, start)).collect();
    windows.sort_unstable();
    let least_seen = least_seen_to_be_kept(&windows);

    let mut chances_by_context = HashMap::<u32, [f64; 26]>::new();
    let mut rows = Vec::new();
    for seen in contexts_seen(&windows).filter(|seen| seen.times() >= least_seen) {
        let by_shorter = chances_by_context.get(&shortened(seen.context)).unwrap_or(&[1.0 / 26.0; 26]);
        let chances = seen.chances(by_shorter);
        chances_by_context.insert(seen.context, chances);
        rows.extend(seen.context.to_le_bytes());
        rows.extend(chances.map(saved_gain));
    }
    Ok(rows)
}

/// The longest context that starts here and the letter after it, packed as a context is. The text is read as a ring, so
/// that each part of a context is at least as common as the whole.
fn window_at(text: &[Letter], start: usize) -> u64 {
    let mut window = 0;
    for index in start..=start + LONGEST_CONTEXT as usize {
        window = (window << LETTER_BITS) | u64::from(text[index % text.len()].value());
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
    fn chances(&self, by_shorter: &[f64; 26]) -> [f64; 26] {
        let mut counts = [0.0; 26];
        for window in self.windows {
            let next_letter = (window >> self.next_letter_shift) & LETTER_MASK;
            counts[next_letter as usize - 1] += 1.0;
        }
        let different_letters = counts.iter().filter(|&&count| count > 0.0).count();
        let weight_of_shorter = SMOOTHING * different_letters as f64;
        let total = self.times() as f64 + weight_of_shorter;
        std::array::from_fn(|next| (counts[next] + weight_of_shorter * by_shorter[next]) / total)
    }
}

/// Every context in the sorted windows, in rising order, so that each comes after its shorter one.
fn contexts_seen(windows: &[u64]) -> impl Iterator<Item = SeenContext<'_>> {
    (0..=LONGEST_CONTEXT).flat_map(|length| contexts_of_length(windows, length))
}

/// Sorting has brought together the windows that start alike, so each context is one run of them.
fn contexts_of_length(windows: &[u64], length: u32) -> impl Iterator<Item = SeenContext<'_>> {
    let next_letter_shift = (LONGEST_CONTEXT - length) * LETTER_BITS;
    let context_shift = next_letter_shift + LETTER_BITS;
    let runs = windows.chunk_by(move |one, other| one >> context_shift == other >> context_shift);
    runs.map(move |run| SeenContext {
        context: (run[0] >> context_shift) as u32,
        windows: run,
        next_letter_shift,
    })
}

/// How often a context must be seen to have a row, so that there are no more than [`MOST_ROWS`].
fn least_seen_to_be_kept(windows: &[u64]) -> usize {
    let mut times: Vec<usize> = contexts_seen(windows).map(|seen| seen.times()).collect();
    times.sort_unstable_by(|one, other| other.cmp(one));
    times.get(MOST_ROWS).map_or(0, |too_few| too_few + 1).max(LEAST_SEEN)
}

/// A letter's chance as its byte in a row.
fn saved_gain(chance: f64) -> u8 {
    let gain = (26.0 * chance).log2() * f64::from(BIT);
    (gain.round() as i8).cast_unsigned()
}
