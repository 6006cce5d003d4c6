//! Words that are known to be somewhere in the message.
//!
//! A crib is mostly a name or a code word, which the statistics of the language would score as noise. So a letter that
//! continues a crib gains almost what a letter that is foretold exactly does, and the first finding of a word gains
//! more. That leads the search to stories whose plaintext holds the cribs.
//!
//! The search reads a great many plaintexts, a letter at a time, and cannot look back over them. So the cribs are made
//! into a table beforehand, as in Aho and Corasick's string matching. It has a row for each prefix of a word or phrase,
//! which says what prefix each next letter leads to. A story need only carry the longest prefix that its plaintext ends
//! with, and the words that it has found, and reading a letter is one look-up.

use crate::cipher::{Alphabet, Letter};
use crate::notation::{Read, TooLong, read_letters};
use crate::slips::{BIT, Bits, letter_worth};

/// A set of words is kept as the bits of a `u32`.
const MOST_WORDS: usize = 32;
const MOST_LETTERS: usize = 200;
/// A word's first letters gain nothing, which pays for not knowing where it stands.
const UNREWARDED: usize = 2;
/// Each later letter gains this much less than a letter that is certain.
const SHORT_OF_CERTAIN: Bits = 2;
/// What a word gains when it is first found.
const FOUND: Bits = 6 * BIT;
/// A word with no more letters than this turns up by chance, so finding it says nothing.
const SHORT_WORD: usize = 2 * UNREWARDED;

#[derive(Clone, Debug, Default)]
pub struct Cribs {
    words: Vec<Vec<Letter>>,
    /// The shortest first, so the empty prefix is at 0. With no cribs there are none.
    prefixes: Vec<CribPrefix>,
    /// What a letter gains if a crib foretells it.
    foretold: Bits,
}

/// Why texts cannot be used as cribs.
#[derive(Debug, thiserror::Error)]
pub enum BadCrib {
    #[error("the crib is too long: {0}")]
    TooLong(TooLong),
    #[error("the crib has no letters; give words that are known to be in the message")]
    NoLetters,
    #[error("cribs may have {MOST_WORDS} words and {MOST_LETTERS} letters in all; keep the rarest words")]
    TooMany,
}

/// The first letters of a word or phrase.
#[derive(Clone, Debug)]
struct CribPrefix {
    length: usize,
    /// The words that end here, a bit to each.
    words_ended: u32,
    /// For each next letter, the index of the longest prefix that the text then ends with.
    next: Vec<u16>,
}

/// How a text stands against the cribs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Matched {
    /// The index of the longest prefix that the text ends with.
    prefix: u16,
    /// The words that it holds, a bit to each.
    words_found: u32,
}

/// What the cribs make of one letter.
#[derive(Default)]
pub struct CribGain {
    /// What the letter gains, if a crib foretells it.
    pub foretold: Option<Bits>,
    /// What the words that it completes gain.
    pub for_words: Bits,
}

impl Cribs {
    /// Each word must be in the message, and those of one text are likely to stand together.
    pub fn read<'a>(texts: impl IntoIterator<Item = &'a str>, alphabet: Alphabet) -> Result<Read<Self>, BadCrib> {
        let mut words = Vec::new();
        let mut phrases = Vec::new();
        let mut notices = Vec::new();
        for text in texts {
            let phrase = read_letters(text, alphabet).map_err(BadCrib::TooLong)?;
            if phrase.value.is_empty() {
                return Err(BadCrib::NoLetters);
            }
            notices.extend(phrase.notices.iter().map(|notice| format!("in the crib, {notice}")));
            phrases.push(phrase.value);
            for word in text.split_whitespace() {
                if let Ok(word) = read_letters(word, alphabet)
                    && !word.value.is_empty()
                {
                    words.push(word.value);
                }
            }
        }
        if words.len() > MOST_WORDS || phrases.concat().len() > MOST_LETTERS {
            return Err(BadCrib::TooMany);
        }
        Ok(Read { value: Self::new(words, &phrases, alphabet), notices })
    }

    fn new(words: Vec<Vec<Letter>>, phrases: &[Vec<Letter>], alphabet: Alphabet) -> Self {
        let mut all: Vec<&[Letter]> = Vec::new();
        for crib in words.iter().chain(phrases) {
            all.extend((0..=crib.len()).map(|length| &crib[..length]));
        }
        all.sort_by_key(|prefix| (prefix.len(), *prefix));
        all.dedup();
        let prefixes = all
            .iter()
            .map(|prefix| CribPrefix::new(prefix, &all, &words, alphabet))
            .collect();
        Self {
            words,
            prefixes,
            foretold: letter_worth(alphabet) - SHORT_OF_CERTAIN,
        }
    }

    #[inline]
    pub fn read_letter(&self, matched: &mut Matched, letter: Letter) -> CribGain {
        let Some(before) = self.prefixes.get(usize::from(matched.prefix)) else {
            return CribGain::default();
        };
        matched.prefix = before.next[letter.index()];
        let prefix = &self.prefixes[usize::from(matched.prefix)];
        let new_words = prefix.words_ended & !matched.words_found;
        matched.words_found |= new_words;
        CribGain {
            foretold: (prefix.length > UNREWARDED).then_some(self.foretold),
            for_words: if new_words != 0 && prefix.length > SHORT_WORD {
                FOUND
            } else {
                0
            },
        }
    }

    /// The words that a text does not hold.
    pub fn missing(&self, matched: Matched) -> Vec<Vec<Letter>> {
        let mut missing = Vec::new();
        for (index, word) in self.words.iter().enumerate() {
            if matched.words_found & (1 << index) == 0 {
                missing.push(word.clone());
            }
        }
        missing
    }
}

impl CribPrefix {
    /// `all` is every prefix, the shortest first.
    fn new(letters: &[Letter], all: &[&[Letter]], words: &[Vec<Letter>], alphabet: Alphabet) -> Self {
        let mut words_ended = 0;
        for (index, word) in words.iter().enumerate() {
            if letters.ends_with(word) {
                words_ended |= 1 << index;
            }
        }
        let mut next = vec![0; alphabet.len()];
        for letter in alphabet.letters() {
            let text = [letters, &[letter]].concat();
            let longest = all.iter().rposition(|prefix| text.ends_with(prefix)).unwrap_or(0);
            next[letter.index()] = longest as u16;
        }
        Self { length: letters.len(), words_ended, next }
    }
}
