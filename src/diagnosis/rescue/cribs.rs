//! Words that are known to be somewhere in the message.

use crate::cipher::Letter;
use crate::notation::{Read, read_letters};
use crate::slips::{BIT, Bits, LETTER};

const MOST_WORDS: usize = 32;
const MOST_LETTERS: usize = 200;
/// A word's first letters gain nothing, which pays for not knowing where it stands.
const UNREWARDED: usize = 2;
const FOUND: Bits = 6 * BIT;

#[derive(Clone, Debug, Default)]
pub struct Cribs {
    words: Vec<Vec<Letter>>,
    /// For each start of a word or phrase, and each next letter: the longest such start that then ends the text.
    starts: Vec<Start>,
}

#[derive(Clone, Debug)]
struct Start {
    letters: usize,
    /// The words that end here, a bit to each.
    ends: u32,
    then: [u16; 26],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Matched {
    start: u16,
    found: u32,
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
    pub fn read<'a>(texts: impl IntoIterator<Item = &'a str>) -> Result<Read<Self>, String> {
        let mut words = Vec::new();
        let mut phrases = Vec::new();
        let mut notices = Vec::new();
        for text in texts {
            let read = |text| read_letters(text).map_err(|error| format!("the crib is too long: {error}"));
            let phrase = read(text)?;
            if phrase.value.is_empty() {
                return Err("the crib has no letters; give words that are known to be in the message".into());
            }
            notices.extend(phrase.notices.iter().map(|notice| format!("in the crib, {notice}")));
            phrases.push(phrase.value);
            words.extend(
                text.split_whitespace()
                    .flat_map(read)
                    .map(|word| word.value)
                    .filter(|word| !word.is_empty()),
            );
        }
        if words.len() > MOST_WORDS || phrases.concat().len() > MOST_LETTERS {
            return Err(format!(
                "cribs may have {MOST_WORDS} words and {MOST_LETTERS} letters in all; keep the rarest words"
            ));
        }
        let mut starts: Vec<&[Letter]> = words
            .iter()
            .chain(&phrases)
            .flat_map(|it| (0..=it.len()).map(|len| &it[..len]))
            .collect();
        starts.sort_by_key(|start| (start.len(), *start));
        starts.dedup();
        let start = |own: &&[Letter]| {
            let then = |next: usize| {
                let text = [own, &[Letter::wrapping(next as i32 + 1)][..]].concat();
                starts.iter().rposition(|start| text.ends_with(start)).unwrap_or(0) as u16
            };
            let ends = words
                .iter()
                .enumerate()
                .map(|(nth, word)| u32::from(own.ends_with(word)) << nth)
                .sum();
            Start { letters: own.len(), ends, then: std::array::from_fn(then) }
        };
        Ok(Read {
            value: Self { starts: starts.iter().map(start).collect(), words },
            notices,
        })
    }

    #[inline]
    pub fn read_letter(&self, matched: &mut Matched, letter: Letter) -> CribGain {
        let Some(before) = self.starts.get(usize::from(matched.start)) else {
            return CribGain::default();
        };
        matched.start = before.then[usize::from(letter.value()) - 1];
        let now = &self.starts[usize::from(matched.start)];
        let new = now.ends & !matched.found;
        matched.found |= new;
        // A short word turns up by chance, so finding it says nothing.
        let for_words = if new != 0 && now.letters > 2 * UNREWARDED {
            FOUND
        } else {
            0
        };
        CribGain {
            foretold: (now.letters > UNREWARDED).then_some(LETTER - 2),
            for_words,
        }
    }

    pub fn missing(&self, matched: Matched) -> impl Iterator<Item = &[Letter]> {
        self.words
            .iter()
            .enumerate()
            .filter(move |(nth, _)| matched.found >> nth & 1 == 0)
            .map(|(_, word)| &word[..])
    }
}
