//! Finding the plaintext and the key numbers that go with a ciphertext.
//!
//! Take each candidate's key numbers from the ciphertext's first letters, and look the result up among the places where
//! a plaintext could start. So the work grows with the number of keys, and not with the number of pairs. A slip in the
//! first three letters defeats the look-up, so the few likeliest keys and plaintexts are also compared in full.

use foldhash::HashMap;

use super::odds::{Opening, any_of};
use super::texts::TextOption;
use crate::cipher::Alphabet;
use crate::slips::{BIT, Bits};

/// How many of the likeliest keys and plaintexts are compared in full.
const LIKELIEST: usize = 8;

/// A way to do every sum, and the odds that it is someone's habit.
pub struct Arithmetic {
    sign: i32,
    shift: i32,
    odds: Bits,
}

/// The right way, then the habits that would otherwise hide a pairing: A counted as 0, and subtracting for adding.
pub const ARITHMETIC: [Arithmetic; 4] = [
    Arithmetic { sign: 1, shift: 0, odds: 0 },
    Arithmetic { sign: 1, shift: 1, odds: -6 * BIT },
    Arithmetic { sign: 1, shift: -1, odds: -6 * BIT },
    Arithmetic { sign: -1, shift: 0, odds: -6 * BIT },
];

/// The first key numbers of a key or of a written keystream, with their odds before the ciphertext is looked at.
pub struct KeyNumbers {
    pub opening: Opening,
    pub odds: Bits,
    /// The token at which they start, which cannot be where the plaintext does.
    pub start: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Pairing<'a> {
    /// The index of its key numbers.
    pub keys: usize,
    /// Its odds allow for any habit in the sums.
    pub plaintext: TextOption<'a>,
    pub agreement: Bits,
    /// The odds that it had among all the pairings, before any letters were compared.
    pub odds: Bits,
}

/// The `ways` after the first are tried only with the likeliest key numbers.
pub fn best_pairing<'a>(
    ciphertext: &Opening,
    keys: &[KeyNumbers],
    plaintexts: &[TextOption<'a>],
    ways: &[Arithmetic],
    alphabet: Alphabet,
) -> Option<Pairing<'a>> {
    let mut by_start: HashMap<_, Vec<usize>> = HashMap::default();
    for (index, plaintext) in plaintexts.iter().enumerate() {
        by_start.entry(plaintext.opening.first_three()).or_default().push(index);
    }
    let key_odds: Vec<_> = keys.iter().map(|key| key.odds).collect();
    let plaintext_odds: Vec<_> = plaintexts.iter().map(|plaintext| plaintext.odds).collect();
    let likely_keys = likeliest(&key_odds);
    let likely_plaintexts = likeliest(&plaintext_odds);
    let all_tried = any_of(key_odds) + any_of(plaintext_odds);

    let mut best: Option<Pairing> = None;
    for (index, key) in keys.iter().enumerate() {
        let is_likely = likely_keys.contains(&index);
        for way in if is_likely { ways } else { &ways[..1] } {
            let expected = ciphertext.plus(-way.sign, &key.opening, way.shift, alphabet);
            let looked_up = by_start.get(&expected.first_three()).into_iter().flatten();
            for &tried in looked_up.chain(likely_plaintexts.iter().filter(|_| is_likely)) {
                let plaintext = TextOption { odds: plaintexts[tried].odds + way.odds, ..plaintexts[tried] };
                let agreement = expected.agreement(&plaintext.opening, alphabet);
                let odds = plaintext.odds + key.odds - all_tried;
                if key.start != Some(plaintext.start.token)
                    && best.is_none_or(|best| agreement + odds > best.agreement + best.odds)
                {
                    best = Some(Pairing { keys: index, plaintext, agreement, odds });
                }
            }
        }
    }
    best
}

fn likeliest(odds: &[Bits]) -> Vec<usize> {
    let mut indices: Vec<_> = (0..odds.len()).collect();
    indices.sort_by_key(|&index| -odds[index]);
    indices.truncate(LIKELIEST);
    indices
}
