//! What each slip in following the passphrase makes of it.

use super::Slip;
use crate::cipher::{Alphabet, Letter};
use crate::work::Passphrase;

/// Some letters of a passphrase, and what was keyed in their place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Misreading {
    /// How many of the passphrase's letters it concerns.
    pub replaced: usize,
    /// The cut that ends a round given to a space, which comes before the letters.
    pub space_cut: Option<usize>,
    pub keyed: Vec<Letter>,
}

impl Slip {
    /// The slips that can be made once in following the passphrase.
    pub fn of_passphrase(alphabet: Alphabet) -> Vec<Self> {
        let mut slips = vec![
            Self::KeyLetterSkipped,
            Self::KeyLetterRepeated,
            Self::SpaceKeyed { cut: 0 },
            Self::KeyLettersExchanged,
            Self::KeyWordLeftOut,
            Self::KeyWordDoubled,
        ];
        for letter in alphabet.letters() {
            slips.extend([
                Self::KeyLetterWrong(letter),
                Self::KeyLetterAdded(letter),
                Self::KeyLetterAppended(letter),
            ]);
        }
        slips
    }

    /// What is keyed when this slip is made at the letter with this index, if it can be made there.
    pub fn misreading(self, passphrase: &Passphrase, index: usize) -> Option<Misreading> {
        let letters = &passphrase.letters;
        let letter = letters[index];
        let (replaced, keyed) = match self {
            Self::KeyLetterSkipped => (1, vec![]),
            Self::LastTwoLeftOut if index + 2 >= letters.len() => (1, vec![]),
            Self::KeyLetterRepeated => (1, vec![letter, letter]),
            Self::KeyLetterWrong(other) if other != letter => (1, vec![other]),
            Self::KeyLetterAdded(other) => (1, vec![other, letter]),
            Self::KeyLetterAppended(other) if index + 1 == letters.len() => (1, vec![letter, other]),
            Self::KeyLettersExchanged => (2, vec![*letters.get(index + 1)?, letter]),
            Self::KeyWordLeftOut => (passphrase.word_from(index)?.len(), vec![]),
            Self::KeyWordDoubled => {
                let word = &letters[passphrase.word_from(index)?];
                (word.len(), word.repeat(2))
            }
            Self::SpaceKeyed { cut } if passphrase.has_gap_before(index) => {
                return Some(Misreading {
                    replaced: 1,
                    space_cut: Some(cut.into()),
                    keyed: vec![letter],
                });
            }
            _ => return None,
        };
        Some(Misreading { replaced, space_cut: None, keyed })
    }
}
