//! What the words beside a run suggest that it is.
//!
//! A hint is never more than a reason to prefer one reading, so the list of words may be loose and need not be
//! complete. The words are data, in `assets/hints.txt`.

use std::ops::BitOrAssign;
use std::sync::LazyLock;

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::cipher::{Step, named};

/// In the order of the table, which is the order of precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    Unkeyed,
    TopCard,
    BottomCard,
    Passphrase,
    Sum,
    Keystream,
    Keying,
    Start,
    Deck,
    Key,
    Ciphertext,
    Plaintext,
    /// The output card, or the text that was the result.
    Output,
    Result,
    /// Whichever text is worked from.
    Input,
    Letter,
    Value,
    Total,
    Position,
    /// The last of the hints that say what a run is.
    Remark,
    JokerA,
    JokerB,
    TripleCut,
    CountCut,
    LetterCut,
    /// A word such as "is", which joins a label to its value.
    Link,
    /// A word that may stand in a label without changing its meaning.
    Filler,
}
named!(Hint {
    Unkeyed = "unkeyed", TopCard = "top-card", BottomCard = "bottom-card", Passphrase = "passphrase", Sum = "sum",
    Keystream = "keystream", Keying = "keying", Start = "start", Deck = "deck", Key = "key",
    Ciphertext = "ciphertext", Plaintext = "plaintext", Output = "output", Result = "result", Input = "input",
    Letter = "letter", Value = "value", Total = "total", Position = "position", Remark = "remark",
    JokerA = "joker-a", JokerB = "joker-b", TripleCut = "triple-cut", CountCut = "count-cut",
    LetterCut = "letter-cut", Link = "link", Filler = "filler",
});

/// A set of hints.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hints(u32);

impl From<Hint> for Hints {
    fn from(hint: Hint) -> Self {
        Self(1 << hint as u32)
    }
}

impl BitOrAssign for Hints {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl Hints {
    /// The hints of a word, which may have several parts, as `moveJokerA` has.
    pub fn of(word: &str) -> Self {
        let parts = parts_of(word);
        let mut hints = Self::default();
        for part in &parts {
            // An initial hints only where it is the whole label, and not as the A of "joker A".
            let is_initial = part.len() == 1 && part.contains(char::is_alphabetic);
            hints |= if is_initial {
                Hint::Filler.into()
            } else {
                VOCABULARY.look_up(part)
            };
        }
        for pair in parts.windows(2) {
            hints |= Self::of_pair(&pair[0], &pair[1]);
        }
        hints
    }

    /// The hints that two words have together, as "key number" has. With one left empty, those of an initial.
    pub fn of_pair(first: &str, second: &str) -> Self {
        VOCABULARY.exactly(&(first.to_lowercase() + &second.to_lowercase()))
    }

    pub fn has(self, hint: Hint) -> bool {
        self.0 & Self::from(hint).0 != 0
    }

    pub fn has_any(self, hints: &[Hint]) -> bool {
        hints.iter().any(|&hint| self.has(hint))
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The hint that takes precedence, among those that say what a run is.
    pub fn main(self) -> Option<Hint> {
        Hint::ALL[..=Hint::Remark as usize]
            .get(self.0.trailing_zeros() as usize)
            .copied()
    }

    /// The last step that is named, since "after moving A and B" is a deck after B.
    pub fn step(self) -> Option<Step> {
        let steps = [
            (Hint::LetterCut, Step::LetterCut),
            (Hint::CountCut, Step::CountCut),
            (Hint::TripleCut, Step::TripleCut),
            (Hint::JokerB, Step::JokerB),
            (Hint::JokerA, Step::JokerA),
        ];
        steps.into_iter().find(|&(hint, _)| self.has(hint)).map(|(_, step)| step)
    }
}

/// The words of a text in lower case and without Latin accents. `moveJokerA()` is three words, and `step1` is two.
pub fn parts_of(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    // The breve of the Russian й is no accent.
    let unaccented = text.nfd().filter(|&c| !('\u{300}'..='\u{36F}').contains(&c) || c == '\u{306}');
    for c in unaccented.nfc() {
        if (previous.is_lowercase() && c.is_uppercase()) || previous.is_numeric() != c.is_numeric() {
            spaced.push(' ');
        }
        let is_in_word = c.is_alphanumeric() || is_combining_mark(c);
        spaced.extend(if is_in_word { c } else { ' ' }.to_lowercase());
        previous = c;
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

#[derive(Default)]
struct Vocabulary {
    words: HashMap<&'static str, Hints>,
    /// Stems, and words of the scripts that are written without spaces.
    parts: Vec<(&'static str, Hint)>,
}

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| Vocabulary::read(include_str!("../../assets/hints.txt")));

fn is_unspaced(word: &str) -> bool {
    word.starts_with(|c| c >= '\u{3000}')
}

impl Vocabulary {
    fn read(table: &'static str) -> Self {
        let mut vocabulary = Self::default();
        let lines = table.lines().filter(|line| !line.starts_with('#'));
        for (name, words) in lines.filter_map(|line| line.split_once(':')) {
            let hint: Hint = name.parse().expect("each line of the table starts with a hint's name");
            for word in words.split_whitespace() {
                if word.ends_with('*') || is_unspaced(word) {
                    vocabulary.parts.push((word.trim_end_matches('*'), hint));
                } else {
                    vocabulary.words.insert(word, hint.into());
                }
            }
        }
        vocabulary
    }

    fn exactly(&self, word: &str) -> Hints {
        self.words.get(word).copied().unwrap_or_default()
    }

    fn look_up(&self, word: &str) -> Hints {
        let mut hints = self.exactly(word);
        for &(part, hint) in &self.parts {
            if word.starts_with(part) || (is_unspaced(word) && word.contains(part)) {
                hints |= hint.into();
            }
        }
        hints
    }
}
