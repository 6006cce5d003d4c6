//! How likely a run is to be the plaintext or the ciphertext, by its label and its look alone.

use super::flow::Start;
use super::hints::Hint;
use super::label::{Documented, Label};
use super::odds::{OPENING, Opening, odds_if, wordiness};
use super::page::Gap;
use super::run::{Item, Run, Shape, words_of};
use super::scan::Scan;
use crate::cipher::{Alphabet, GROUP, Letter};
use crate::slips::{BIT, Bits};
use crate::work::Spaces;

/// The odds that a label gives for the role that it names.
pub const BINDING: Bits = 15 * BIT;
const SET_OFF: Bits = 8 * BIT;
const MENTIONED: Bits = 4 * BIT;
/// The hints that fit either text.
pub const OF_EITHER_TEXT: [Hint; 4] = [Hint::Input, Hint::Result, Hint::Output, Hint::Letter];
/// The digits that a scanner takes letters for, and those letters.
const LOOK_ALIKES: [(char, char); 6] = [('0', 'O'), ('1', 'I'), ('2', 'Z'), ('5', 'S'), ('6', 'G'), ('8', 'B')];

/// A place where the plaintext or the ciphertext could start.
#[derive(Clone, Copy)]
pub struct TextOption<'a> {
    pub start: Start<'a>,
    pub opening: Opening,
    pub odds: Bits,
}

pub fn plaintext_options<'a>(scan: &'a Scan, run: &'a Run) -> Vec<TextOption<'a>> {
    let by_label = odds_by_label(&run.label, Documented::Plaintext, &[Hint::Plaintext, Hint::Input], &OF_EITHER_TEXT);
    let Some(by_label) = by_label.filter(|_| can_be_text(scan, run)) else {
        return Vec::new();
    };
    let mut options = Vec::new();
    for (start, by_place) in Start::all_in(scan, run) {
        let opening = opening_at(start, scan.setting.spelling.spaces);
        // What was decrypted with a slip starts as words, and does not go on so.
        let letters = opening.letters();
        let by_letters = wordiness(&letters, scan.alphabet())
            .max(wordiness(&letters[..letters.len().min(OPENING / 2)], scan.alphabet()));
        let by_words = odds_if(start.is_first(), by_label + odds_of_a_value(start));
        let odds = by_place + by_words + by_letters.clamp(-8 * BIT, 3 * BIT) + by_shape(run);
        options.push(TextOption { start, opening, odds });
    }
    options
}

/// A ciphertext has no words, so it starts only where a run does. One in a comment has been struck out.
pub fn ciphertext_option<'a>(scan: &'a Scan, run: &'a Run) -> Option<TextOption<'a>> {
    let by_label = odds_by_label(&run.label, Documented::Ciphertext, &[Hint::Ciphertext], &OF_EITHER_TEXT)?;
    if !can_be_text(scan, run) || run.only_counts() || scan.page[run.first()].is_comment {
        return None;
    }
    let start = Start::of(scan, run);
    let opening = opening_at(start, Spaces::Skip);
    let by_letters = -wordiness(&opening.letters(), scan.alphabet()).clamp(-4 * BIT, 8 * BIT);
    let is_words = run.shape == Shape::Words;
    let is_labelled = run.label.is_known && run.label.is_set_off && by_label > 0;
    let odds = by_label + odds_of_a_value(start) + by_letters + by_shape(run) + odds_if(is_words, -4 * BIT);
    (!is_words || is_labelled || by_letters > 0).then_some(TextOption { start, opening, odds })
}

/// The odds that a label gives to a role: `named` by its own hints, or `suggested` by looser ones.
///
/// None if it binds the run to another role than `binding`.
pub fn odds_by_label(label: &Label, binding: Documented, named: &[Hint], suggested: &[Hint]) -> Option<Bits> {
    if label.binds() {
        return label.is(binding).then_some(BINDING);
    }
    let strength = if label.is_set_off { SET_OFF } else { MENTIONED };
    Some(match label.hint() {
        None => 0,
        Some(hint) if named.contains(&hint) => strength,
        Some(hint) if suggested.contains(&hint) => strength / 2,
        Some(_) => -strength / 4,
    })
}

/// The odds that some words are a value of some kind, and not a label, a title or chatter.
pub fn odds_of_a_value(start: Start) -> Bits {
    let label = &start.run.label;
    let first = &start.scan.page[start.token];
    let piece = start.scan.pieces.at(start.token);
    let is_label = (piece.is_label && !label.is_telling()) || (piece.as_label.is_known && !label.is_set_off);
    let for_it = odds_if(first.gap == Gap::Wall, 2 * BIT) + odds_if(start.is_quoted(), 2 * BIT);
    let against = odds_if(is_label, 6 * BIT) + odds_if(first.is_comment, 2 * BIT);
    odds_if(start.run.is_text(), for_it - against)
}

fn can_be_text(scan: &Scan, run: &Run) -> bool {
    let piece = scan.pieces.at(run.first());
    if piece.is_label && piece.as_label.documented.is_some() {
        return false;
    }
    match run.shape {
        Shape::Words | Shape::Groups | Shape::Letters => run.label.binds() || !run.items.is_empty(),
        Shape::Numbers => run.label.binds() || (run.items.len() > 1 && !run.only_counts()),
        Shape::Deck(_) | Shape::BrokenDeck(_) => false,
    }
}

/// Where a text is there both as letters and as their values, the letters are the text and the values are working.
fn by_shape(run: &Run) -> Bits {
    odds_if(run.shape == Shape::Numbers, -12 * BIT) + odds_if(run.shape == Shape::Letters, -BIT)
}

fn opening_at(start: Start, spaces: Spaces) -> Opening {
    if start.run.is_series() {
        return start.run.opening();
    }
    let alphabet = start.scan.alphabet();
    let flow = start.flow(OPENING, spaces, |_| true);
    let words = flow.tokens.iter().map(|&token| start.scan.page.word(token));
    if words.clone().any(|word| is_misscanned(word, alphabet)) {
        return Opening::of(&words.flat_map(|word| as_scanned(word, alphabet)).collect::<Vec<_>>());
    }
    Opening::of(&flow.letters)
}

/// Whether a word has letters, and digits that look like letters, as `L00K` has.
pub fn is_misscanned(word: &str, alphabet: Alphabet) -> bool {
    let digits = word.chars().filter(|&c| c.is_ascii_digit() && !alphabet.has(c)).count();
    let letters = alphabet.letters_in(word).count();
    digits > 0 && letters > 0 && as_scanned(word, alphabet).len() == digits + letters
}

/// The letters of a word, with those that a scanner may have taken for digits.
pub fn as_scanned(word: &str, alphabet: Alphabet) -> Vec<Letter> {
    let mended = word.chars().map(|c| {
        LOOK_ALIKES
            .iter()
            .find(|(digit, _)| *digit == c && !alphabet.has(c))
            .map_or(c, |(_, own)| *own)
    });
    mended.filter_map(|c| alphabet.letter(c)).collect()
}

/// Whether these letters of a text are in groups of five, or are too random to be words.
pub fn looks_enciphered(scan: &Scan, run: &Run, items: &[Item]) -> bool {
    let page = &scan.page;
    let words = words_of(items).count();
    let groups = words_of(items)
        .filter(|word| word.len() == GROUP && page[word[0].token].hints.main().is_none())
        .count();
    // Abbreviations, and codes such as GC8K2QP, look random too.
    let jargon = words_of(items)
        .filter(|word| word.len() < GROUP - 1 || page.word(word[0].token).contains(|c: char| c.is_ascii_digit()));
    let wordiness = wordiness(&items.iter().filter_map(|item| item.value).collect::<Vec<_>>(), scan.alphabet());
    let piece = scan.pieces.at(run.first());
    let is_value = piece.tokens.len() == 1
        && page.gap_around(&piece.tokens) >= Gap::Wall
        && !piece.is_label
        && !piece.as_label.is_known;
    let fills_line = words > 1 && page.gap_around(&run.span()) >= Gap::Line;
    match groups {
        _ if 2 * jargon.count() > words => false,
        // Random groups can be as good as poor words, so those that fill a line must read well.
        _ if run.shape == Shape::Words => groups == words && wordiness < if fills_line { 4 * BIT } else { -6 * BIT },
        0 => {
            (items.len() > GROUP && wordiness < -5 * BIT)
                || (is_value && items.len() >= 2 * GROUP && wordiness < 2 * BIT)
        }
        1 => (is_value && page.gap(piece.tokens.end) >= Gap::Line) || wordiness < -3 * BIT,
        _ => groups + 1 >= words || wordiness < 0,
    }
}
