//! An alphabet as it is typed: by its name, or as its symbols in order. Single letters are read here too.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{Read, columns, listed, printable};
use crate::cipher::{Alphabet, BadAlphabet, Letter, Rules, VISIBLE_SPACE};

/// Each name has a letter twice, so none could be meant as the symbols themselves.
const NAMED: [(&str, &str); 4] = [
    ("standard", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
    ("spanish", "ABCDEFGHIJKLMNÑOPQRSTUVWXYZ"),
    ("russian", "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"),
    ("alphanumeric", "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"),
];

/// The symbols that part words, moves and the cells of a table. As letters they are typed and saved by name.
const SEPARATORS: [(char, &str); 4] = [(' ', "space"), (',', "comma"), (';', "semicolon"), ('|', "bar")];

#[derive(Debug, thiserror::Error)]
pub enum AlphabetError {
    #[error("{0}, or give a name: standard, spanish, russian or alphanumeric")]
    Symbols(#[from] BadAlphabet),
    #[error("U+{:04X} cannot be a symbol, as it takes no place of its own on a page; leave it out", u32::from(*.0))]
    Unseen(char),
}

/// An alphabet by its name, or else the text's own characters. They may run over several lines.
pub fn read_alphabet(text: &str) -> Result<Read<Alphabet>, AlphabetError> {
    let text: &str = &text.lines().filter(|line| !line.trim().is_empty()).collect::<String>();
    if let Some((_, symbols)) = NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim())) {
        return Ok(Read::plain(alphabet_of_symbols(symbols)?));
    }
    let mut read = Read::plain(alphabet_of_symbols(text)?);
    if text.ends_with(' ') {
        read.notices.push(format!(
            "took the space at the end of the alphabet for a symbol; remove it if it is none, or write it as {VISIBLE_SPACE}"
        ));
    }
    if could_be_a_name(text) {
        let names = listed(NAMED.map(|(name, _)| name));
        read.notices.push(format!(
            "took \"{text}\" for the symbols themselves; the alphabets with names are {names}"
        ));
    }
    Ok(read)
}

/// `german` and `A-Z` are alphabets of six and three symbols, but are seldom meant so.
fn could_be_a_name(text: &str) -> bool {
    let is_word = (4..=12).contains(&text.len()) && text.bytes().skip(1).all(|byte| byte.is_ascii_lowercase());
    let is_range = text.trim_matches('-').contains('-') && text.len() <= 12;
    (is_word && !text.bytes().is_sorted()) || is_range
}

/// The alphabet whose symbols are the characters of this text.
pub fn alphabet_of_symbols(text: &str) -> Result<Alphabet, AlphabetError> {
    // An accent that is typed apart from its letter makes one symbol with it.
    let symbols: Vec<_> = text.nfc().map(|c| if c == VISIBLE_SPACE { ' ' } else { c }).collect();
    match symbols.iter().find(|&&symbol| is_unseen(symbol)) {
        Some(&symbol) => Err(AlphabetError::Unseen(symbol)),
        None => Ok(Alphabet::new(symbols)?),
    }
}

fn is_unseen(symbol: char) -> bool {
    let text = symbol.to_string();
    let is_other_space = symbol.is_whitespace() && symbol != ' ';
    is_other_space || is_combining_mark(symbol) || columns(&text) == 0 || printable(&text) != text
}

/// Its name, or else its symbols in quotes.
pub fn alphabet_words(alphabet: Alphabet) -> String {
    let symbols: String = alphabet.letters().map(|letter| alphabet.shown(letter)).collect();
    match NAMED.iter().find(|(_, own)| *own == symbols) {
        Some((name, _)) => name.to_string(),
        None => format!("\"{symbols}\""),
    }
}

/// What a text may be written in, for a sentence: `A to Z`, or `the spanish alphabet`.
pub fn alphabet_in_a_sentence(alphabet: Alphabet) -> String {
    match alphabet_words(alphabet) {
        _ if alphabet == Alphabet::STANDARD => "A to Z".into(),
        symbols if symbols.starts_with('"') => format!("the symbols {symbols}"),
        name => format!("the {name} alphabet"),
    }
}

/// A word that is one letter, of either case, or the name of one.
pub fn read_letter(word: &str, alphabet: Alphabet) -> Option<Letter> {
    let named = SEPARATORS.iter().find(|(_, name)| name.eq_ignore_ascii_case(word));
    alphabet.letter(word.parse().ok().or(named.map(|&(symbol, _)| symbol))?)
}

/// The reverse of [`read_letter`].
pub fn letter_word(letter: Letter, alphabet: Alphabet) -> String {
    let symbol = alphabet.symbol(letter);
    let named = SEPARATORS.iter().find(|(own, _)| *own == symbol);
    named.map_or(symbol.to_string(), |(_, name)| name.to_string())
}

/// A letter in a table that is ruled with bars, where only a space and a bar need their names.
pub fn letter_cell(letter: Letter, alphabet: Alphabet) -> String {
    match alphabet.symbol(letter) {
        ' ' | '|' => letter_word(letter, alphabet),
        symbol => symbol.into(),
    }
}

/// [`Alphabet::letter`] for long texts. The answer for each ASCII character is worked out once.
#[derive(Clone, Debug, Default)]
pub(super) struct LetterTable {
    alphabet: Alphabet,
    of_ascii: Vec<Option<Letter>>,
}

impl LetterTable {
    pub fn of(alphabet: Alphabet) -> Self {
        let of_ascii = ('\0'..='\x7F').map(|c| alphabet.letter(c)).collect();
        Self { alphabet, of_ascii }
    }

    #[inline]
    pub fn letter(&self, written: char) -> Option<Letter> {
        match self.of_ascii.get(written as usize) {
            Some(&letter) => letter,
            None => self.alphabet.letter(written),
        }
    }
}

/// The most columns that any of its symbols takes.
pub fn symbol_columns(alphabet: Alphabet) -> usize {
    let widths = alphabet.letters().map(|letter| columns(&alphabet.shown(letter).to_string()));
    widths.max().unwrap_or(1)
}

/// A notice, if some key numbers are commoner than others. Schneier's cipher gets none, even on a small deck.
pub fn uneven_key_numbers(rules: Rules) -> Option<String> {
    let deck = rules.ordered_deck();
    let cards_giving = |key| deck.cards().iter().filter(|&&card| rules.key(card) == Some(key)).count();
    let counts: Vec<_> = rules.alphabet.letters().map(cards_giving).collect();
    if counts.iter().all(|&count| count == counts[0]) || (rules.alphabet == Alphabet::STANDARD && rules.skips_jokers())
    {
        return None;
    }
    let mut parts = Vec::new();
    let mut last = 0;
    for alike in counts.chunk_by(PartialEq::eq) {
        let first = last + 1;
        last += alike.len();
        let cards = match alike[0] {
            0 => "no card".into(),
            count => super::counted(count, "card"),
        };
        parts.push(if first == last {
            format!("{first} comes from {cards}")
        } else {
            format!("{first} to {last} each come from {cards}")
        });
    }
    Some(format!("the key numbers are uneven, which weakens the cipher: {}", parts.join("; ")))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Alphabet {
        read_alphabet(text).unwrap().value
    }

    fn refusal(text: &str) -> String {
        read_alphabet(text).unwrap_err().to_string()
    }

    #[test]
    fn an_alphabet_has_2_to_100_symbols_that_differ_and_can_be_seen() {
        let ideographs = |count| ('一'..).take(count).collect::<String>();
        assert_eq!(read("01").len(), 2);
        assert_eq!(read(&ideographs(100)).len(), 100);
        assert!(refusal("0").contains("2 to 100") && refusal(&ideographs(101)).contains("2 to 100"));
        assert!(refusal("ABCA").contains("has A twice"));
        assert!(refusal("N\u{303}AÑ").contains("has Ñ twice"));
        assert!(refusal("A B␣").contains("has ␣ twice"));
        for unseen in ["AB\t", "AB\u{1B}", "AB\u{200B}", "\u{301}AB", "AB\u{A0}", "AB\u{202E}"] {
            assert!(refusal(unseen).contains("cannot be a symbol"), "{unseen:?}");
        }
    }

    #[test]
    fn one_case_takes_either_and_two_cases_do_not() {
        assert_eq!(read("russian").letter('ё').map(Letter::value), Some(7));
        assert_eq!(read("abc").letter('C').map(Letter::value), Some(3));
        assert_eq!(read("ABCÄÖÜß").letter('ä').map(Letter::value), Some(4));
        assert_eq!(read("ABab").letter('a').map(Letter::value), Some(3));
        assert_eq!(read("ABCab").letter('c'), None);
        for turkish in ["HIİJ", "hıij"] {
            let values = ['I', 'ı', 'İ', 'i'].map(|written| read(turkish).letter(written).map(Letter::value));
            assert_eq!(values, [2, 2, 3, 3].map(Some), "{turkish}");
        }
    }

    #[test]
    fn every_letter_is_one_word_that_reads_back() {
        let alphabet = read("ab ,;|1");
        for letter in alphabet.letters() {
            let word = letter_word(letter, alphabet);
            assert!(!word.contains([' ', ',', ';', '|']));
            assert_eq!(read_letter(&word, alphabet), Some(letter));
        }
    }

    #[test]
    fn the_symbols_may_run_over_lines_and_a_last_space_gets_a_notice() {
        assert_eq!(read("AB\r\n  \r\nCD\n").len(), 4);
        assert!(read_alphabet("ABCD \n").unwrap().notices[0].contains("space at the end"));
    }

    #[test]
    fn a_word_that_is_no_name_gets_a_notice() {
        let has_notice = |text| !read_alphabet(text).unwrap().notices.is_empty();
        assert!(has_notice("german") && has_notice("French") && has_notice("A-Z"));
        assert!(!has_notice("Spanish") && !has_notice("abcdef") && !has_notice("ACGT"));
    }

    #[test]
    fn key_numbers_are_uneven_unless_the_symbols_divide_the_cards() {
        let notice = |text| uneven_key_numbers(Rules { alphabet: read(text), ..Rules::default() });
        assert_eq!(notice("ACGT"), None);
        assert!(
            notice("alphanumeric")
                .unwrap()
                .ends_with("1 to 16 each come from 2 cards; 17 to 36 each come from 1 card")
        );
    }
}
