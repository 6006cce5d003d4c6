//! A paragraph of what a search found, in the tone that a front end should give it.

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
