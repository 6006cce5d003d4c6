//! A paragraph of a report, in the tone that a front end should give it, and the shaping of text that reports share.

#[derive(Clone, Debug)]
pub enum Paragraph {
    Right(String),
    Wrong(String),
    Remark(String),
}

impl Paragraph {
    pub fn text(&self) -> &str {
        let (Self::Right(text) | Self::Wrong(text) | Self::Remark(text)) = self;
        text
    }
}

/// The text with a capital to start it.
pub fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    match chars.next() {
        Some(first) => first.to_uppercase().chain(chars).collect(),
        None => String::new(),
    }
}

/// A heading, with each line under it as an item of a list.
pub(super) fn bulleted(heading: &str, lines: &[String]) -> String {
    format!("{heading}\n- {}", lines.join("\n- "))
}

/// `3–5`, or `3` if it starts and ends there.
pub(super) fn number_range(first: usize, last: usize) -> String {
    if first == last {
        first.to_string()
    } else {
        format!("{first}–{last}")
    }
}
