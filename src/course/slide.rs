//! A few sentences, and the deck that they are about.

use crate::cipher::Deck;
use crate::engine::Marks;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slide {
    pub text: String,
    pub deck: Deck,
    pub marks: Marks,
}

impl Slide {
    pub fn new(text: impl Into<String>, deck: Deck, marks: Marks) -> Self {
        Self { text: text.into(), deck, marks }
    }
}
