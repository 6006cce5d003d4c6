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
    let blocks: Vec<_> = std::iter::from_fn(|| reader.next_block().transpose()).collect::<Result<_, _>>()?;
    let notices = reader
        .notices()
        .iter()
        .map(|notice| format!("in the language sample, {notice}"))
        .collect();
    Ok(Read {
        value: blocks.into_iter().flat_map(|block| block.letters).collect(),
        notices,
    })
}

/// The context without its earliest letter.
pub fn shortened(context: u32) -> u32 {
    context & ((1 << (context.max(1).ilog2() / LETTER_BITS * LETTER_BITS)) - 1)
}

/// The statistics of the commonest contexts in a text.
pub fn count(text: &[Letter]) -> Result<Vec<u8>, BadSample> {
    if text.len() < LEAST_SAMPLE {
        return Err(BadSample::TooShort(text.len()));
    }
    // The text is read as a ring, so that each part of a context is at least as common as the whole.
    let window = |start: usize| {
        (start..=start + LONGEST_CONTEXT as usize)
            .fold(0, |code, at| code << LETTER_BITS | u64::from(text[at % text.len()].value()))
    };
    let mut windows: Vec<u64> = (0..text.len()).map(window).collect();
    windows.sort_unstable();
    let contexts = || {
        (0..=LONGEST_CONTEXT).flat_map(|length| {
            let shift = (LONGEST_CONTEXT - length) * LETTER_BITS;
            let runs =
                windows.chunk_by(move |one, other| one >> (shift + LETTER_BITS) == other >> (shift + LETTER_BITS));
            runs.map(move |run| ((run[0] >> (shift + LETTER_BITS)) as u32, shift, run))
        })
    };
    let mut seen: Vec<_> = contexts().map(|(_, _, run)| run.len()).collect();
    seen.sort_unstable_by(|one, other| other.cmp(one));
    let least = seen.get(MOST_ROWS).map_or(0, |too_few| too_few + 1).max(LEAST_SEEN);

    let mut chances = HashMap::<u32, [f64; 26]>::new();
    let mut rows = Vec::new();
    for (context, shift, run) in contexts().filter(|(_, _, run)| run.len() >= least) {
        let mut counts = [0.0; 26];
        run.iter().for_each(|window| counts[(window >> shift & 31) as usize - 1] += 1.0);
        let doubt = SMOOTHING * counts.iter().filter(|&&count| count > 0.0).count() as f64;
        let shorter = chances.get(&shortened(context)).unwrap_or(&[1.0 / 26.0; 26]);
        let own = std::array::from_fn(|next| (counts[next] + doubt * shorter[next]) / (run.len() as f64 + doubt));
        chances.insert(context, own);
        rows.extend(context.to_le_bytes());
        rows.extend(own.map(|chance| (((26.0 * chance).log2() * f64::from(BIT)).round() as i8).cast_unsigned()));
    }
    Ok(rows)
}
