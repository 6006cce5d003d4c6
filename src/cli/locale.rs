//! Keeping to ASCII where the locale is not UTF-8.

use std::sync::{LazyLock, Mutex};

use crate::cipher::Alphabet;
use crate::notation::ascii_char;

/// Whether anything but ASCII may be written.
pub static IS_UTF8: LazyLock<bool> = LazyLock::new(is_utf8);

/// The alphabet of the work in hand.
static ALPHABET: Mutex<Alphabet> = Mutex::new(Alphabet::STANDARD);

/// Has these symbols written as they are in any locale. Whoever chose them can show them, and a sheet with stand-ins
/// for them could not be read again.
pub fn let_through(alphabet: Alphabet) {
    *ALPHABET.lock().expect("nothing panics with the lock") = alphabet;
}

fn is_utf8() -> bool {
    // The first of these that is set overrides the others.
    for variable in ["LC_ALL", "LC_CTYPE", "LANG"] {
        if let Ok(locale) = std::env::var(variable)
            && !locale.is_empty()
        {
            return locale.to_lowercase().replace('-', "").contains("utf8");
        }
    }
    // Windows names no locale, and its console takes any character.
    cfg!(windows)
}

/// The text, with `escape` for each character that the locale cannot show.
fn fitted(text: String, escape: impl Fn(char) -> String) -> String {
    if *IS_UTF8 || text.is_ascii() {
        return text;
    }
    text.chars().map(|c| if c.is_ascii() { c.into() } else { escape(c) }).collect()
}

/// A card becomes `10H`, and a letter with no stand-in is given by its number.
pub fn prose(text: String) -> String {
    let alphabet = *ALPHABET.lock().expect("nothing panics with the lock");
    fitted(text, |c| match ascii_char(c) {
        _ if alphabet.letter(c).is_some() => c.into(),
        '?' => format!("<U+{:04X}>", u32::from(c)),
        stand_in => stand_in.into(),
    })
}

/// JSON keeps its values, whatever the locale.
pub fn json(text: String) -> String {
    fitted(text, |c| {
        c.encode_utf16(&mut [0; 2])
            .iter()
            .map(|unit| format!("\\u{unit:04x}"))
            .collect()
    })
}

/// So does HTML.
pub fn html(text: String) -> String {
    fitted(text, |c| format!("&#{};", u32::from(c)))
}
