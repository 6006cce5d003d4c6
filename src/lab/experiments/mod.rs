//! The experiments, one to a file, and the few measures that they share.

mod causes;
mod credentials;
mod cycles;
mod distance;
mod entropy;
mod graph;
mod growth;
mod mechanisms;
mod mend;
mod mixing;
mod model;
mod modifications;
mod plaintexts;
mod repeats;
mod uniformity;

pub use credentials::Credentials;
pub use cycles::Cycles;
pub use distance::Distance;
pub use entropy::Entropy;
pub use mechanisms::{Mechanism, Mechanisms};
pub use mend::Mend;
pub use mixing::Mixing;
pub use model::Model;
pub use modifications::Modifications;
pub use plaintexts::Plaintexts;
pub use repeats::Repeats;
pub use uniformity::Uniformity;

use super::Estimate;
use super::batch::Batch;
use super::tally::Tally;
use crate::cipher::Letter;
use crate::kernel::{LANES, Rule};

/// How often two random letters match.
const CHANCE: f64 = 1.0 / 26.0;

/// How far a rate of matches lies above chance.
fn excess(rate: Estimate) -> Estimate {
    rate.map(|rate| rate - CHANCE)
}

/// The letters of each of a batch's decks, entered in the tally's totals.
pub(super) fn keystreams<const JOKERS: usize>(
    batch: Batch,
    rule: Rule,
    tally: &mut Tally<impl Ord>,
) -> [Vec<u8>; LANES] {
    let streams = batch.letters::<JOKERS>(rule);
    tally.rounds += batch.rounds;
    tally.letters += streams.iter().map(|letters| letters.len() as u64).sum::<u64>();
    streams
}

/// How many pairs of letters this far apart match, and how many such pairs there are.
fn matches_at(distance: usize, letters: &[u8]) -> (usize, usize) {
    // Sums that fit in a byte let the compiler compare a whole register at a time.
    const CHUNK: usize = 224;
    let later = letters.get(distance..).unwrap_or_default();
    let count = |(a, b): (&[u8], &[u8])| a.iter().zip(b).fold(0u8, |sum, (a, b)| sum.wrapping_add((a == b).into()));
    (
        letters.chunks(CHUNK).zip(later.chunks(CHUNK)).map(count).map(usize::from).sum(),
        later.len(),
    )
}

/// How often each of the values 0 to 25 occurs.
fn histogram(letters: impl IntoIterator<Item = u8>) -> [u32; 26] {
    let mut counts = [0; 26];
    letters.into_iter().for_each(|letter| counts[usize::from(letter)] += 1);
    counts
}

/// The step from each letter to the next, as 0 to 25.
fn differences(letters: &[u8]) -> impl Iterator<Item = u8> {
    letters.windows(2).map(|pair| (26 + pair[1] - pair[0]) % 26)
}

/// The letters of a text, as 0 to 25.
fn letters_of(text: &str) -> impl Iterator<Item = u8> + Clone {
    text.chars().filter_map(Letter::from_char).map(|letter| letter.value() - 1)
}

fn spelled(letter: usize) -> Letter {
    Letter::wrapping(letter as i32 + 1)
}

/// Step 6, on letters and keys that run from 0, not from 1.
fn enciphered(plain: &[u8], keys: &[u8]) -> impl Iterator<Item = u8> {
    plain.iter().zip(keys).map(|(plain, key)| (plain + key + 1) % 26)
}
