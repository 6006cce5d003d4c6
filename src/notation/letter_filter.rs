//! Text to the letters of an alphabet, with an account of everything that was changed or left out.
//!
//! The text may come in pieces, so that a message of any length is read in constant memory. Of what the alphabet
//! lacks, spaces and punctuation are dropped without a word. An accented letter is folded to a plain one, and anything
//! else is left out; both get a notice. If the text has an armored block, only that block is read.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

use super::alphabet::LetterTable;
use super::{alphabet_in_a_sentence, counted, listed, printable};
use crate::cipher::{Alphabet, Letter};
use crate::work::{Spaces, Spelling, Umlauts};

pub(super) const ARMOR_BEGIN: &str = "-----BEGIN PONTIFEX MESSAGE-----";
pub(super) const ARMOR_END: &str = "-----END PONTIFEX MESSAGE-----";

/// Where the reading stands in an armored block, which is a message between BEGIN and END lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Armor {
    #[default]
    Absent,
    /// The END line was found in the start of the text, and this many bytes before it are still to be fed.
    EndKnown(usize),
    /// The END line has not been found, so it is watched for. This many dashes in a row have just been read.
    Open(u8),
    /// The block has ended, and the rest of the text is ignored.
    Closed,
}

/// Where the reading stands among the words. Only a space with a letter on each side can become an X.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Word {
    #[default]
    NoneYet,
    Begun,
    Ended,
}

/// Takes text piece by piece and lets the letters through.
#[derive(Debug, Default)]
pub(super) struct LetterFilter {
    alphabet: Alphabet,
    table: LetterTable,
    has_space: bool,
    spelling: Spelling,
    word: Word,
    armor: Armor,
    has_further_blocks: bool,
    /// Whether a line break or a tab was dropped between letters, in an alphabet that could have had a space there.
    has_joined_words: bool,
    /// Examples for the notices, such as `é as E`.
    folded: Vec<String>,
    left_out: Vec<char>,
    left_out_count: usize,
    /// The character before the one in hand, to which a combining accent belongs.
    last: Option<char>,
}

impl LetterFilter {
    /// The most different characters that one notice lists.
    const EXAMPLES: usize = 12;

    pub fn new(spelling: Spelling, alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            table: LetterTable::of(alphabet),
            has_space: alphabet.has_space(),
            spelling,
            ..Self::default()
        }
    }

    /// `head` is the start of the text. Gives the part of it that is inside the armor, or with no armor all of it.
    pub fn skip_to_body<'a>(&mut self, head: &'a str) -> &'a str {
        // Mail and word processors rewrite the dashes, so the words are looked for, with a dash of any kind after them.
        let words = ARMOR_BEGIN.trim_matches('-');
        let upper = head.to_ascii_uppercase();
        let mut openings = upper.match_indices(words).map(|(at, _)| at + words.len());
        let Some(start) = openings.find(|&after| head[after..].trim_start_matches(' ').starts_with(is_dash)) else {
            return head;
        };
        self.armor = Armor::Open(0);
        self.has_further_blocks = openings.next().is_some();
        let body = &head[start..];
        match upper[start..].find(ARMOR_END.trim_matches('-')) {
            Some(end) => {
                let body = without_leading_dashes(&body[..end]);
                self.armor = Armor::EndKnown(body.len());
                body
            }
            None => without_leading_dashes(body),
        }
    }

    pub fn has_armor(&self) -> bool {
        self.armor != Armor::Absent
    }

    /// What follows is another message, so no space comes before its first word.
    pub fn start_message(&mut self) {
        self.word = Word::NoneYet;
    }

    pub fn feed(&mut self, text: &str, letters: &mut Vec<Letter>) {
        // An accent that is typed apart from its letter may make one of the symbols with it.
        let composed = if self.alphabet.is_ascii() {
            Cow::Borrowed(text)
        } else {
            text.nfc().collect()
        };
        for c in composed.chars() {
            match self.armor {
                Armor::Absent | Armor::EndKnown(_) => {}
                Armor::Closed => return,
                // Five dashes start the closing line.
                Armor::Open(4) if c == '-' => self.armor = Armor::Closed,
                Armor::Open(dashes) => self.armor = Armor::Open(if c == '-' { dashes + 1 } else { 0 }),
            }
            match self.table.letter(c) {
                Some(letter) => self.push(letter, letters),
                None if c.is_whitespace() && self.word == Word::Begun => self.word = Word::Ended,
                None if is_spacing_or_punctuation(c) => {}
                None => self.fold_or_note(c, letters),
            }
            self.last = Some(c);
        }
        // `skip_to_body` has cut the first part of the text at the END line. Once that is fed, later parts are ignored.
        if let Armor::EndKnown(left) = self.armor {
            self.armor = if left > text.len() {
                Armor::EndKnown(left - text.len())
            } else {
                Armor::Closed
            };
        }
    }

    #[inline]
    fn push(&mut self, letter: Letter, letters: &mut Vec<Letter>) {
        if self.word == Word::Ended {
            match self.spelling.spaces {
                Spaces::X => letters.push(self.alphabet.padding()),
                Spaces::Skip => self.has_joined_words |= self.has_space,
            }
        }
        self.word = Word::Begun;
        letters.push(letter);
    }

    fn push_all(&mut self, capitals: &str, letters: &mut Vec<Letter>) {
        for letter in self.alphabet.letters_in(capitals) {
            self.push(letter, letters);
        }
    }

    /// The E that spells out an umlaut, if `c` is one or makes the letter before it one.
    fn umlaut_ending(&self, c: char) -> &'static str {
        let follows_vowel = self.last.is_some_and(|last| "aouAOU".contains(last));
        let is_umlaut = "äöüÄÖÜ".contains(c) || (c == '\u{308}' && follows_vowel);
        if !is_umlaut || self.spelling.umlauts != Umlauts::Spelled {
            return "";
        }
        if self.alphabet.has_both_cases() { "e" } else { "E" }
    }

    fn fold_or_note(&mut self, c: char, letters: &mut Vec<Letter>) {
        let base = self
            .last
            .filter(|&last| last.is_alphabetic() && self.table.letter(last).is_some());
        let ending = self.umlaut_ending(c);
        if let Some(plain) = folded(c, self.alphabet) {
            self.push_all(&plain, letters);
            self.push_all(ending, letters);
            self.note_folded(format!("{c} as {plain}{ending}"));
        } else if let Some(base) = base
            && is_combining_mark(c)
        {
            // The accent is a character of its own, and its letter has gone through already.
            self.push_all(ending, letters);
            self.note_folded(format!("{base}{c} as {}{ending}", base.to_uppercase()));
        } else {
            self.note_left_out(c);
        }
    }

    fn note_left_out(&mut self, c: char) {
        self.left_out_count += 1;
        if self.left_out.len() < Self::EXAMPLES && !self.left_out.contains(&c) {
            self.left_out.push(c);
        }
    }

    fn note_folded(&mut self, fold: String) {
        if self.folded.len() < Self::EXAMPLES && !self.folded.contains(&fold) {
            self.folded.push(fold);
        }
    }

    pub fn notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        if !self.folded.is_empty() {
            notices.push(format!("read {}", listed(&self.folded)));
        }
        if self.left_out_count > 0 {
            notices.push(self.left_out_notice());
        }
        if self.has_joined_words {
            notices.push(
                "left out line breaks and tabs, which are not the alphabet's space; put a space where one is meant"
                    .into(),
            );
        }
        if matches!(self.armor, Armor::Open(_)) {
            notices.push(format!("found no {ARMOR_END} line, so the message may be cut short"));
        }
        if self.has_further_blocks {
            notices.push("read only the first armored message; give the others one at a time".into());
        }
        notices
    }

    fn left_out_notice(&self) -> String {
        let are_all_digits = self.left_out.iter().all(|c| c.is_numeric());
        let has_digits = self.left_out.iter().any(|c| c.is_numeric());
        let amount = counted(self.left_out_count, if are_all_digits { "digit" } else { "character" });
        let examples: Vec<_> = self.left_out.iter().map(char::to_string).collect();
        let examples = printable(&examples.join(" "));
        let remedy = if has_digits {
            "spell numbers out, or choose another alphabet"
        } else {
            "spell them in those letters, or choose another alphabet"
        };
        format!(
            "left out {amount} ({examples}): the cipher has only {}, so {remedy}",
            alphabet_in_a_sentence(self.alphabet)
        )
    }
}

fn without_leading_dashes(text: &str) -> &str {
    text.trim_start_matches(|c| c == ' ' || is_dash(c))
}

fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2015}')
}

fn is_spacing_or_punctuation(c: char) -> bool {
    const SOFT_HYPHEN: char = '\u{AD}';
    const BYTE_ORDER_MARK: char = '\u{FEFF}';
    const DOS_END_OF_FILE: char = '\u{1A}';
    let is_invisible = matches!(c, SOFT_HYPHEN | BYTE_ORDER_MARK | DOS_END_OF_FILE);
    let is_latin_punctuation = matches!(c, '¡' | '¿' | '«' | '»' | '·' | '´');
    // This block of Unicode has the dashes, the curly quotes and the ellipsis.
    let is_general_punctuation = matches!(c, '\u{2000}'..='\u{206F}');
    c.is_whitespace() || c.is_ascii_punctuation() || is_invisible || is_latin_punctuation || is_general_punctuation
}

/// The plain letters for an accented or joined one, if the alphabet has them.
fn folded(c: char, alphabet: Alphabet) -> Option<String> {
    let mut plain = String::new();
    decompose_compatible(c, |part| {
        for capital in part.to_uppercase().filter(|&part| !is_combining_mark(part)) {
            match capital {
                'ẞ' => plain.push_str("SS"),
                'Æ' => plain.push_str("AE"),
                'Œ' => plain.push_str("OE"),
                'Þ' => plain.push_str("TH"),
                'Ø' => plain.push('O'),
                'Ð' | 'Đ' => plain.push('D'),
                'Ł' => plain.push('L'),
                'Ħ' => plain.push('H'),
                _ => plain.push(capital),
            }
        }
    });
    if c.is_lowercase() && alphabet.has_both_cases() {
        plain = plain.to_lowercase();
    }
    let are_letters = !plain.is_empty() && plain.chars().all(|part| alphabet.letter(part).is_some());
    (c.is_alphanumeric() && are_letters).then_some(plain)
}
