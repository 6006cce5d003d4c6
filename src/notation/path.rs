//! The name of a file, as it is typed in a form or in a shell.

use std::path::{Path, PathBuf};

use super::printable;

const TEXT_EXTENSIONS: [&str; 12] =
    ["txt", "text", "csv", "tsv", "md", "json", "deck", "key", "asc", "dat", "doc", "docx"];

/// Without the quotes that a file manager adds, and with `~` for the home folder.
pub fn typed_path(text: &str) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'']);
    let in_home = text
        .strip_prefix('~')
        .filter(|rest| rest.is_empty() || rest.starts_with(['/', '\\']));
    match in_home.zip(std::env::home_dir()) {
        Some((rest, home)) => home.join(rest.trim_start_matches(['/', '\\'])),
        None => text.into(),
    }
}

/// The path as it must be typed in this system's shell.
pub fn as_argument(path: &Path) -> String {
    let name = printable(&path.to_string_lossy());
    // A name that starts with a dash would be taken for an option.
    quoted(&if name.starts_with('-') {
        format!("./{name}")
    } else {
        name
    })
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

/// Whether a text was surely meant as a file's name, and not as a message or a deck.
pub fn looks_like_a_path(text: &str) -> bool {
    let text = text.trim().trim_matches(['"', '\'']);
    let has_root = ["/", "./", "../", "~/", "~\\", ".\\"].iter().any(|root| text.starts_with(root))
        || text.get(1..3) == Some(":\\");
    let is_one_word = !text.contains(char::is_whitespace);
    let has_extension = text.rsplit_once('.').is_some_and(|(stem, extension)| {
        let is_like_one = is_one_word
            && (2..=4).contains(&extension.len())
            && extension.bytes().all(|byte| byte.is_ascii_lowercase());
        TEXT_EXTENSIONS.contains(&extension.to_lowercase().as_str()) || (is_like_one && !stem.contains('.'))
    });
    let has_folder =
        is_one_word && (1..=4).contains(&text.matches(['/', '\\']).count()) && text.contains(char::is_lowercase);
    !text.contains('\n') && !text.starts_with("//") && (has_root || has_extension || has_folder)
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
