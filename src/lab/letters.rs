//! Letters as the lab holds them, which is as bytes from 0 for A to 25 for Z, and the measures taken of them.

use super::estimate::Estimate;
use crate::cipher::{Alphabet, Letter};
use crate::kernel::ORDINARY;

pub const ALPHABET: usize = 26;
/// How often two random letters match.
pub const CHANCE: f64 = 1.0 / 26.0;

/// How far a rate of matches lies above chance.
pub fn excess(rate: Estimate) -> Estimate {
    rate.map(|rate| rate - CHANCE)
}

/// The letter of a card number. A joker has none, and nor has 0.
pub fn letter_of_card(card: u8) -> Option<u8> {
    // Below card 27 the second subtraction wraps to a large number, so the lesser is the letter, with no division.
    let letter = card.wrapping_sub(1).min(card.wrapping_sub(27));
    (1..=ORDINARY).contains(&card).then_some(letter)
}

pub fn letters_of_text(text: &str) -> impl Iterator<Item = u8> + Clone {
    Alphabet::STANDARD.letters_in(text).map(|letter| letter.value() - 1)
}

/// The cipher's own form of a letter. Numbers past 25 go round the alphabet.
pub fn spelled(letter: usize) -> Letter {
    Alphabet::STANDARD.wrapping(letter as i32 + 1)
}

/// Adds the keys to the letters. Both run from 0 here, so the 1 is added back to make each key a number from 1 to 26.
pub fn enciphered(plain: &[u8], keys: &[u8]) -> impl Iterator<Item = u8> {
    plain.iter().zip(keys).map(|(plain, key)| (plain + key + 1) % 26)
}

/// The step from each letter to the next, as 0 to 25.
pub fn differences(letters: &[u8]) -> impl Iterator<Item = u8> {
    letters.windows(2).map(|pair| (26 + pair[1] - pair[0]) % 26)
}

/// How often each of the values 0 to 25 occurs.
pub fn histogram(letters: impl IntoIterator<Item = u8>) -> [u32; ALPHABET] {
    let mut counts = [0; ALPHABET];
    for letter in letters {
        counts[usize::from(letter)] += 1;
    }
    counts
}

/// How many pairs of letters this far apart match, and how many such pairs there are.
pub fn matches_at(distance: usize, letters: &[u8]) -> (usize, usize) {
    // Sums that fit in a byte let the compiler compare a whole register at a time. This is the most
    // letters that fill 32-byte registers exactly and cannot overflow such a sum.
    const CHUNK: usize = 224;
    let later = letters.get(distance..).unwrap_or_default();
    let matches = letters
        .chunks(CHUNK)
        .zip(later.chunks(CHUNK))
        .map(|(chunk, later_chunk)| usize::from(matches_in_chunk(chunk, later_chunk)))
        .sum();
    (matches, later.len())
}

#[inline]
fn matches_in_chunk(earlier: &[u8], later: &[u8]) -> u8 {
    earlier
        .iter()
        .zip(later)
        .fold(0u8, |sum, (a, b)| sum.wrapping_add((a == b).into()))
}
