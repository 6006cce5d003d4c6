//! Small aids for the text that people read.

use crate::cipher::Alphabet;

/// The text with every control character replaced, so that it is safe to show on a terminal.
pub fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() || reorders_text(c) { '?' } else { c })
        .collect()
}

fn reorders_text(c: char) -> bool {
    matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The start of a word, safe and short enough to be quoted in a message.
pub fn shortened_word(word: &str) -> String {
    const LONGEST: usize = 24;
    printable(word).chars().take(LONGEST).collect()
}

/// The one ASCII character that stands in for a symbol, so that columns stay aligned.
pub fn ascii_char(symbol: char) -> char {
    match symbol {
        '\0'..='\x7F' => symbol,
        '♣' => 'C',
        '♦' => 'D',
        '♥' => 'H',
        '♠' => 'S',
        '✓' | '±' => '+',
        '✗' | '×' => 'x',
        '▸' | '→' | '▶' | '›' => '>',
        '←' | '◀' | '‹' => '<',
        '↑' | '▲' => '^',
        '↓' | '▼' => 'v',
        '·' | '–' | '—' | '−' | '─' | '╌' => '-',
        '═' | '━' => '=',
        '│' | '┃' | '║' | '╎' => '|',
        '…' | '░' => '.',
        '≈' => '~',
        '○' => 'o',
        '★' | '•' | '●' | '\u{2801}'..='\u{28FF}' => '*',
        '\u{2800}' => ' ',
        '\u{2500}'..='\u{257F}' => '+',
        '▁' | '▂' => '_',
        '\u{2580}'..='\u{259F}' => '#',
        _ => '?',
    }
}

/// The text in ASCII, cards as `10H`.
pub fn ascii(text: &str) -> String {
    text.chars().map(ascii_char).collect()
}

/// As [`ascii`], but the symbols of the alphabet stay, since nothing could stand in for them.
pub fn ascii_keeping(text: &str, alphabet: Alphabet) -> String {
    text.chars()
        .map(|c| if alphabet.letter(c).is_some() { c } else { ascii_char(c) })
        .collect()
}

/// How many columns the text takes on a terminal or in a typewriter's face. Some characters take two.
pub fn columns(text: &str) -> usize {
    textwrap::core::display_width(text)
}

/// The text with spaces after it, up to so many columns. The standard formats count characters, and not columns.
pub fn aligned_left(text: impl ToString, width: usize) -> String {
    let text = text.to_string();
    let spaces = " ".repeat(width.saturating_sub(columns(&text)));
    text + &spaces
}

/// As [`aligned_left`], with the spaces before it.
pub fn aligned_right(text: impl ToString, width: usize) -> String {
    let text = text.to_string();
    " ".repeat(width.saturating_sub(columns(&text))) + &text
}

/// `1 letter`, `2 letters`.
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// `a, b and c`. A long list ends in `and 40 more`.
pub fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    const MOST: usize = 8;
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.len() > MOST {
        let more = items.split_off(MOST - 1).len();
        items.push(format!("{more} more"));
    }
    match items.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
        None => String::new(),
    }
}

/// The known word that a typo most likely meant.
pub fn nearest<'a>(typo: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Every known word is far shorter than this, and comparing a long text would be slow.
    let typo: String = typo.to_lowercase().chars().take(40).collect();
    // One wrong letter is allowed, and one more for every six.
    known
        .into_iter()
        .map(|word| (strsim::damerau_levenshtein(&typo, word), word))
        .filter(|(distance, word)| *distance <= 1 + word.len() / 6)
        .min()
        .map(|(_, word)| word)
}
