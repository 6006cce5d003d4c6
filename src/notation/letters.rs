//! Text to the letters A–Z, with an account of everything that was changed or left out.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

use super::{counted, listed, printable};
use crate::cipher::{GROUP, Letter, PADDING};
use crate::work::{Spaces, Spelling, Umlauts};

/// The most letters in a session's message or in a passphrase. `encrypt` and `decrypt` have no limit.
pub const LETTER_LIMIT: usize = 10_000;
pub(super) const ARMOR_BEGIN: &str = "-----BEGIN PONTIFEX MESSAGE-----";
pub(super) const ARMOR_END: &str = "-----END PONTIFEX MESSAGE-----";

/// Something read, and what its writer should be told about the reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Read<T> {
    pub value: T,
    pub notices: Vec<String>,
}

impl<T> Read<T> {
    /// Something of which there is nothing to tell.
    pub fn plain(value: T) -> Self {
        Self { value, notices: Vec::new() }
    }

    /// The value, with its notices added to those gathered so far.
    pub fn noting(self, notices: &mut Vec<String>) -> T {
        notices.extend(self.notices);
        self.value
    }

    /// The same, with each notice saying what it is about, such as "the deck".
    #[must_use]
    pub fn about(mut self, what: &str) -> Self {
        self.notices
            .iter_mut()
            .for_each(|notice| *notice = format!("in {what}, {notice}"));
        self
    }
}

/// A text past [`LETTER_LIMIT`].
#[derive(Debug, thiserror::Error)]
#[error("it has {0} letters and the limit is {LETTER_LIMIT}; split it into shorter parts")]
pub struct TooLong(usize);

/// The letters of a message: of its armored block if it has one, or else of the whole text.
pub fn read_letters(text: &str) -> Result<Read<Vec<Letter>>, TooLong> {
    read_plaintext(text, Spelling::default())
}

/// As [`read_letters`], for a text whose spaces and umlauts may count.
pub fn read_plaintext(text: &str, spelling: Spelling) -> Result<Read<Vec<Letter>>, TooLong> {
    let read = spell_message(text, spelling);
    within_limit(read.value.len())?;
    Ok(read)
}

pub(super) fn spell_message(text: &str, spelling: Spelling) -> Read<Vec<Letter>> {
    let mut letters = Vec::new();
    let mut sieve = Sieve::new(spelling);
    let body = sieve.skip_to_body(text);
    sieve.feed(body, &mut letters);
    Read { value: letters, notices: sieve.notices() }
}

pub fn within_limit(letters: usize) -> Result<(), TooLong> {
    if letters > LETTER_LIMIT {
        Err(TooLong(letters))
    } else {
        Ok(())
    }
}

/// `KIRAKSFJAN`.
pub fn spelled(letters: &[Letter]) -> String {
    letters.iter().map(|letter| letter.to_char()).collect()
}

/// `KIRAK SFJAN`.
pub fn grouped(letters: &[Letter]) -> String {
    letters.chunks(GROUP).map(spelled).collect::<Vec<_>>().join(" ")
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Armor {
    #[default]
    Absent,
    /// The pieces to come have been cut from the block, and this many of their bytes are left.
    Whole(usize),
    /// Inside a block that runs past the first piece, just after this many dashes.
    Open(u8),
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
pub(super) struct Sieve {
    spelling: Spelling,
    word: Word,
    armor: Armor,
    further_blocks: bool,
    folded: Vec<String>,
    left_out: Vec<char>,
    left_out_count: usize,
    last: Option<char>,
}

impl Sieve {
    /// More kinds of odd character than a notice could list.
    const EXAMPLES: usize = 12;

    pub fn new(spelling: Spelling) -> Self {
        Self { spelling, ..Self::default() }
    }

    /// The text after the line that opens the armor, if there is one.
    pub fn skip_to_body<'a>(&mut self, head: &'a str) -> &'a str {
        // Mail and word processors rewrite the dashes, so only the words are looked for.
        let words = ARMOR_BEGIN.trim_matches('-');
        let upper = head.to_ascii_uppercase();
        let mut openings = upper.match_indices(words).map(|(at, _)| at + words.len());
        let Some(body) = openings.find(|&after| head[after..].trim_start_matches(' ').starts_with(is_dash)) else {
            return head;
        };
        self.armor = Armor::Open(0);
        self.further_blocks = openings.next().is_some();
        let (body, upper) = (&head[body..], &upper[body..]);
        match upper.find(ARMOR_END.trim_matches('-')) {
            Some(end) => {
                let body = without_dashes(&body[..end]);
                self.armor = Armor::Whole(body.len());
                body
            }
            None => without_dashes(body),
        }
    }

    /// What follows is another message, so no space comes before its first word.
    pub fn start_message(&mut self) {
        self.word = Word::NoneYet;
    }

    pub fn feed(&mut self, text: &str, letters: &mut Vec<Letter>) {
        for c in text.chars() {
            match self.armor {
                Armor::Absent | Armor::Whole(_) => {}
                Armor::Closed => return,
                Armor::Open(4) if c == '-' => self.armor = Armor::Closed,
                Armor::Open(dashes) => self.armor = Armor::Open(if c == '-' { dashes + 1 } else { 0 }),
            }
            match Letter::from_char(c) {
                Some(letter) => self.push(letter, letters),
                None if c.is_whitespace() && self.word == Word::Begun => self.word = Word::Ended,
                None if is_spacing_or_punctuation(c) => {}
                None => self.fold_or_note(c, letters),
            }
            self.last = Some(c);
        }
        if let Armor::Whole(left) = self.armor {
            self.armor = if left > text.len() {
                Armor::Whole(left - text.len())
            } else {
                Armor::Closed
            };
        }
    }

    #[inline]
    fn push(&mut self, letter: Letter, letters: &mut Vec<Letter>) {
        if self.spelling.spaces == Spaces::X && self.word == Word::Ended {
            letters.push(PADDING);
        }
        self.word = Word::Begun;
        letters.push(letter);
    }

    fn push_all(&mut self, capitals: &str, letters: &mut Vec<Letter>) {
        for letter in capitals.chars().filter_map(Letter::from_char) {
            self.push(letter, letters);
        }
    }

    /// The E that spells out an umlaut, if `c` is one or makes the letter before it one.
    fn umlaut_ending(&self, c: char) -> &'static str {
        let follows_vowel = self.last.is_some_and(|last| "aouAOU".contains(last));
        let is_umlaut = "äöüÄÖÜ".contains(c) || (c == '\u{308}' && follows_vowel);
        if is_umlaut && self.spelling.umlauts == Umlauts::Spelled {
            "E"
        } else {
            ""
        }
    }

    fn fold_or_note(&mut self, c: char, letters: &mut Vec<Letter>) {
        let base = self.last.filter(char::is_ascii_alphabetic);
        let ending = self.umlaut_ending(c);
        let fold = match (folded(c), base) {
            (Some(plain), _) => {
                self.push_all(&plain, letters);
                self.push_all(ending, letters);
                format!("{c} as {plain}{ending}")
            }
            (None, Some(base)) if is_combining_mark(c) => {
                self.push_all(ending, letters);
                format!("{base}{c} as {}{ending}", base.to_ascii_uppercase())
            }
            _ => {
                self.left_out_count += 1;
                if self.left_out.len() < Self::EXAMPLES && !self.left_out.contains(&c) {
                    self.left_out.push(c);
                }
                return;
            }
        };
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
            let digits = self.left_out.iter().any(|c| c.is_numeric());
            notices.push(format!(
                "left out {} ({}): the cipher has only A to Z, so {}",
                counted(
                    self.left_out_count,
                    if self.left_out.iter().all(|c| c.is_numeric()) {
                        "digit"
                    } else {
                        "character"
                    }
                ),
                printable(&self.left_out.iter().map(char::to_string).collect::<Vec<_>>().join(" ")),
                if digits {
                    "spell numbers out"
                } else {
                    "spell them in those letters"
                },
            ));
        }
        if matches!(self.armor, Armor::Open(_)) {
            notices.push(format!("found no {ARMOR_END} line, so the message may be cut short"));
        }
        if self.further_blocks {
            notices.push("read only the first armored message; give the others one at a time".into());
        }
        notices
    }
}

fn without_dashes(text: &str) -> &str {
    text.trim_start_matches(|c| c == ' ' || is_dash(c))
}

fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2015}')
}

fn is_spacing_or_punctuation(c: char) -> bool {
    let latin = matches!(c, '¡' | '¿' | '«' | '»' | '·' | '´' | '\u{AD}' | '\u{FEFF}' | '\u{1A}');
    c.is_whitespace() || c.is_ascii_punctuation() || latin || matches!(c, '\u{2000}'..='\u{206F}')
}

/// The plain capitals for an accented or joined Latin letter.
fn folded(c: char) -> Option<String> {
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
    (c.is_alphabetic() && !plain.is_empty() && plain.chars().all(|c| c.is_ascii_uppercase())).then_some(plain)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> (String, String) {
        let read = read_letters(text).unwrap();
        (spelled(&read.value), read.notices.join("; "))
    }

    #[test]
    fn case_spaces_and_punctuation_pass_without_a_word() {
        assert_eq!(read("“Don’t—go,”\u{A0}she said…\r\n"), ("DONTGOSHESAID".into(), String::new()));
    }

    #[test]
    fn accents_fold_with_a_notice_however_they_are_encoded() {
        assert_eq!(read("Straße café Œ"), ("STRASSECAFEOE".into(), "read ß as SS, é as E and Œ as OE".into()));
        assert_eq!(read("cafe\u{301}"), ("CAFE".into(), "read e\u{301} as E".into()));
    }

    #[test]
    fn spaces_and_umlauts_can_be_spelled_out() {
        let spelling = Spelling { spaces: Spaces::X, umlauts: Umlauts::Spelled };
        let read = read_plaintext(" Über  die -\nBru\u{308}cke, Noël \n", spelling).unwrap();
        assert_eq!(spelled(&read.value), "UEBERXDIEXBRUECKEXNOEL");
        assert_eq!(read.notices, ["read Ü as UE, u\u{308} as UE and ë as E"]);
    }

    #[test]
    fn digits_and_other_scripts_are_reported() {
        let (letters, notice) = read("gate 42 да €\u{1B}");
        assert_eq!(letters, "GATE");
        assert!(notice.starts_with("left out 6 characters (4 2 д а € ?)"), "{notice}");
    }

    #[test]
    fn armor_is_read_out_of_surrounding_text() {
        let mail = format!("Hi, at 9:\n> {ARMOR_BEGIN}\n> KIRAK\n> SFJAN\n> {ARMOR_END}\nBye");
        assert_eq!(read(&mail), ("KIRAKSFJAN".into(), String::new()));
        assert_eq!(read(&mail.replace("-----", "—–")).0, "KIRAKSFJAN");
        assert!(read(&mail.repeat(2)).1.contains("only the first"));
        assert!(read(&format!("{ARMOR_BEGIN}\nKIRAK")).1.contains("cut short"));
    }
}
