//! Blanking out what a program, and not the writer, put in a file: markup, time stamps and a spreadsheet's errors.

use std::sync::LazyLock;

use regex_lite::{Captures, Regex};

use crate::cipher::Alphabet;

/// Each pattern, and what stands in for it. The first that matches at a place is taken.
const MARKUP: [(&str, &str); 18] = [
    // LaTeX, and the name of a variable such as p_i.
    (r"\\club(?:suit|s)", "♣"),
    (r"\\diamond(?:suit|s)", "♦"),
    (r"\\heart(?:suit|s)", "♥"),
    (r"\\spade(?:suit|s)", "♠"),
    (r"\\[lc]?dots", "..."),
    (r"\\(?:to|[rR]ightarrow|mapsto|equiv)\b", "="),
    (r"\\(?:begin|end|documentclass|usepackage|label)\{[^}\n]*\}(?:\{[^\n]*\})?", ""),
    (MODULUS, ""),
    (r"\\[a-z]+|\b[A-Za-z]_(?:\{\w+\}|\w\b)", ""),
    // HTML, forums, mail and terminals.
    (r"</[a-z]+>|│|║|┃", "|"),
    (
        r"</?(?:p|br|b|i|em|strong|code|pre|t[rdht]|table|tbody|thead|div|span|li|[uo]l|h\d)\b[^<>\n]*>|&[a-z]+;",
        "",
    ),
    (
        r"\[/?(?:code|quote|b|i)\]|https?://\S+|(?i:(?:BEGIN|END) PONTIFEX MESSAGE)|\x1b\[[0-9;]*m|\x{FEFF}",
        "",
    ),
    // How spreadsheets and programs write that there is no value.
    (
        r"#?\b[Nn]/[Aa]\b|#(?:NV|VALUE!|REF!|DIV/0!|NAME\?|NUM!)|\b(?:null|nil|NaN|undefined)[,}]",
        "",
    ),
    // Logs: dates, times, places in source files, and indices such as the [19] of R.
    (r"\b\d{4}[-/]\d\d[-/]\d\dT?|\b\d\d?/\d\d?/\d{4}\b", ""),
    (r"\d\d?:\d\d:\d\d(?:[.,]\d+)?Z?|\b\d\d?:\d\d ?[APap][Mm]\b|\b[012]\d:[0-5]\d\b", ""),
    (r"\.[a-z]{1,4}(?::\d+)+|\b\[\d+\]", ""),
    (r"(?m:^ *\[\d+\] )|Columns \d+ through \d+| -[a-z]\b", ""),
    (DOTTED_NUMBER, ""),
];

const MODULUS: &str = r"(?i:\(?(?:\\[pb]?mod|\bmod(?:ulo)?|%) ?\{?\d+\b\}?\)?)";
const DOTTED_NUMBER: &str = r"\b\d+(?:\.\d+)+(?:[Ee]\+\d+)?\b";

static ANY_MARKUP: LazyLock<Regex> = LazyLock::new(|| {
    let groups = MARKUP.map(|(pattern, _)| format!("({pattern})"));
    Regex::new(&groups.join("|")).expect("the patterns are valid")
});

/// The text with spaces in place of its markup. Every other byte stays where it was, so places in the two agree.
pub fn without_markup(text: &str, alphabet: Alphabet) -> String {
    ANY_MARKUP
        .replace_all(text, |found: &Captures| stand_in(found, alphabet))
        .into_owned()
}

fn stand_in(found: &Captures, alphabet: Alphabet) -> String {
    let matched = (0..MARKUP.len()).find(|index| found.get(index + 1).is_some());
    let (pattern, sign) = MARKUP[matched.unwrap_or_default()];
    let text = &found[0];
    // Only the alphabet's own length is a modulus.
    if pattern == MODULUS && text.trim_matches(|c: char| !c.is_ascii_digit()).parse() != Ok(alphabet.len()) {
        return text.into();
    }
    let sign = if pattern == DOTTED_NUMBER {
        figures_in_dotted(text)
    } else {
        sign.into()
    };
    " ".repeat(text.len() - sign.len()) + &sign
}

/// A spreadsheet writes 26 as 26.0 or 2.6E+01, and a list may have dots in it. A fraction, a version or a date has no
/// figures.
fn figures_in_dotted(text: &str) -> String {
    match text.parse::<f64>() {
        Ok(number) if number.fract() == 0.0 && number < 1000.0 => number.to_string(),
        _ if text.matches('.').count() > 2 => text.into(),
        _ => String::new(),
    }
}
