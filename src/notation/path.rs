//! The name of a file, as it is typed in a form or in a shell.

use std::path::{Path, PathBuf};

use super::printable;

const TEXT_EXTENSIONS: [&str; 12] =
    ["txt", "text", "csv", "tsv", "md", "json", "deck", "key", "asc", "dat", "doc", "docx"];

/// Without the quotes that a file manager adds, and with `~` for the home folder.
pub fn typed_path(text: &str) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'']);
    if let Some(rest) = text.strip_prefix('~')
        && (rest.is_empty() || rest.starts_with(['/', '\\']))
        && let Some(home) = std::env::home_dir()
    {
        return home.join(rest.trim_start_matches(['/', '\\']));
    }
    text.into()
}

/// The path as it is shown in a message.
pub fn printable_path(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// The path as it must be typed in this system's shell.
pub fn as_argument(path: &Path) -> String {
    let name = printable_path(path);
    // A name that starts with a dash would be taken for an option.
    if name.starts_with('-') {
        return quoted(&format!("./{name}"));
    }
    quoted(&name)
}

#[cfg(unix)]
fn quoted(name: &str) -> String {
    shlex::try_quote(name).map_or_else(|_| name.into(), Into::into)
}

#[cfg(not(unix))]
fn quoted(name: &str) -> String {
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || "\\/:._-".contains(c));
    if is_plain { name.into() } else { format!("\"{name}\"") }
}

/// Whether a text can hardly be anything but a file's name, such as `message.txt` or `./message`.
pub fn is_surely_a_path(text: &str) -> bool {
    let text = text.trim().trim_matches(['"', '\'']);
    // Groups of capitals or numbers may have slashes around them.
    let is_from_root = has_root(text) && text.contains(char::is_lowercase);
    looks_like_a_path(text) && is_one_word(text) && (is_from_root || has_text_extension(text))
}

/// Whether a text is more likely a file's name than a message or a deck.
pub fn looks_like_a_path(text: &str) -> bool {
    let text = text.trim().trim_matches(['"', '\'']);
    // Two slashes start a comment in a deck.
    if text.contains('\n') || text.starts_with("//") {
        return false;
    }
    has_root(text) || has_text_extension(text) || has_other_extension(text) || has_folder(text)
}

fn has_root(text: &str) -> bool {
    let has_drive_letter = text.get(1..3) == Some(":\\");
    has_drive_letter || ["/", "./", "../", "~/", "~\\", ".\\"].iter().any(|root| text.starts_with(root))
}

fn has_text_extension(text: &str) -> bool {
    text.rsplit_once('.')
        .is_some_and(|(_, extension)| TEXT_EXTENSIONS.contains(&extension.to_lowercase().as_str()))
}

fn has_other_extension(text: &str) -> bool {
    let Some((stem, extension)) = text.rsplit_once('.') else {
        return false;
    };
    // An unknown extension must be short and in lower case, and end a single word with no other dot. Otherwise
    // `meet.me.now` or `KIRAK.SF` would pass for a file.
    let is_like_one = (2..=4).contains(&extension.len()) && extension.bytes().all(|byte| byte.is_ascii_lowercase());
    is_like_one && is_one_word(text) && !stem.contains('.')
}

/// Whether it is like `keys/monday`. Groups of capitals with slashes between them are a ciphertext, and a word with
/// many slashes is more likely a deck.
fn has_folder(text: &str) -> bool {
    let slashes = text.matches(['/', '\\']).count();
    is_one_word(text) && (1..=4).contains(&slashes) && text.contains(char::is_lowercase)
}

fn is_one_word(text: &str) -> bool {
    !text.contains(char::is_whitespace)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_name_is_told_from_a_message() {
        for name in [
            "mesage.txt",
            "my message.TXT",
            "~/in",
            "./a",
            "notes/monday",
            "C:\\in",
            "\"/tmp/a b\"",
            "letter.tx",
        ] {
            assert!(looks_like_a_path(name), "{name}");
        }
        for text in ["KIRAK SFJAN", "Meet me at nine.", "yes and/or no", "KIRAK/SFJAN", "k.i.r.ak", "go. now"] {
            assert!(!looks_like_a_path(text), "{text}");
        }
    }

    #[test]
    fn a_tilde_is_the_home_folder() {
        assert_eq!(typed_path(" '~/a b' "), std::env::home_dir().unwrap().join("a b"));
        assert_eq!(typed_path("~draft"), PathBuf::from("~draft"));
    }
}
