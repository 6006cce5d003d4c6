//! A paragraph of a report, in the tone that a front end should give it.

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
pub(super) fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars
        .next()
        .map_or(String::new(), |first| first.to_uppercase().chain(chars).collect())
}
