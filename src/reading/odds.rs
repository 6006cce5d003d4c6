//! The evidence for a reading, in [`Bits`].

use crate::cipher::{Alphabet, Letter};
use crate::diagnosis::rescue::gain_in_pair;
use crate::slips::{BIT, Bits, letter_worth};

/// How many letters at the start of a text are used to find its key and its other text.
pub const OPENING: usize = 12;
/// What three letters of A to Z are worth, which agree by chance once in 17,576 tries.
pub const THREE_LETTERS: Bits = 141;
/// What a letter that does not agree counts against a reading. Wrong letters are what we are here for, so it is little.
const WRONG_LETTER: Bits = 3 * BIT;
/// A reading is believed if it is this much likelier than chance, once all the readings that were tried are paid for.
const BELIEVED: Bits = 7 * BIT;

/// The first letters of a text or a keystream. A table may leave some of them out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Opening(pub [Option<Letter>; OPENING]);

impl Opening {
    pub fn of(letters: &[Letter]) -> Self {
        Self(std::array::from_fn(|index| letters.get(index).copied()))
    }

    pub fn letters(&self) -> Vec<Letter> {
        self.0.into_iter().flatten().collect()
    }

    /// What an opening is looked up by.
    pub fn first_three(&self) -> [Option<Letter>; 3] {
        [self.0[0], self.0[1], self.0[2]]
    }

    /// How well the two agree. Work goes wrong at some point, so it is the best of any first part.
    pub fn agreement(&self, other: &Self, alphabet: Alphabet) -> Bits {
        let if_alike = letter_worth(alphabet);
        let mut so_far = 0;
        let mut best = 0;
        for (own, other) in self.0.iter().zip(&other.0).filter(|(own, other)| own.and(**other).is_some()) {
            so_far += if own == other { if_alike } else { -WRONG_LETTER };
            best = best.max(so_far);
        }
        best
    }

    /// The most that two openings can agree. With only two symbols, it is less than [`THREE_LETTERS`].
    pub fn full_agreement(alphabet: Alphabet) -> Bits {
        OPENING as Bits * letter_worth(alphabet)
    }

    /// Each letter with `times` the other's letter added, and `shift` more.
    pub fn plus(&self, times: i32, other: &Self, shift: i32, alphabet: Alphabet) -> Self {
        Self(std::array::from_fn(|index| {
            let sum = i32::from(self.0[index]?.value()) + times * i32::from(other.0[index]?.value());
            Some(alphabet.wrapping(sum + shift))
        }))
    }
}

/// Whether the cipher vouches for a reading in which so much agrees, if that reading had these odds beforehand.
pub fn is_vouched(agreement: Bits, odds: Bits) -> bool {
    agreement >= THREE_LETTERS && agreement + odds >= BELIEVED
}

/// How much more these letters are like words than like a ciphertext. Below zero, they look random. Only those that
/// are among A to Z say anything.
pub fn wordiness(letters: &[Letter], alphabet: Alphabet) -> Bits {
    let in_latin = |&letter: &Letter| Alphabet::STANDARD.letter(alphabet.symbol(letter));
    let letters: Vec<_> = letters.iter().filter_map(in_latin).collect();
    // One letter over and over is a test's plaintext as often as it is nonsense.
    if letters.iter().all(|letter| Some(letter) == letters.first()) {
        return 0;
    }
    let x = Alphabet::STANDARD.padding();
    let padding = letters.iter().rev().take_while(|&&letter| letter == x).count();
    let gains =
        (0..letters.len() - padding).map(|index| gain_in_pair(letters[..index].last().copied(), letters[index]));
    gains.sum()
}

/// The odds for any one of some choices, given the odds for each.
pub fn any_of(odds: impl IntoIterator<Item = Bits>) -> Bits {
    let total: f64 = odds.into_iter().map(|bits| (f64::from(bits) / f64::from(BIT)).exp2()).sum();
    (total.clamp(f64::MIN_POSITIVE, f64::MAX).log2() * f64::from(BIT)) as Bits
}

/// These odds if the condition holds, and otherwise none.
pub fn odds_if(condition: bool, odds: Bits) -> Bits {
    if condition { odds } else { 0 }
}
