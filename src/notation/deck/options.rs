//! What a deck's text cannot say for itself.

use crate::cipher::{DeckSize, SuitOrder};
use crate::notation::Colour;

/// What the reader of a deck is told beside its text.
#[derive(Clone, Copy, Debug, Default)]
pub struct DeckOptions {
    pub suit_order: SuitOrder,
    /// The colour of joker A, if the text names its jokers by colour.
    pub joker_a: Option<Colour>,
    /// Without this, a deck has 54 or 28 cards.
    pub size: Option<DeckSize>,
    /// How many lines of its file come before the text, so that an error names the file's line.
    pub lines_above: usize,
}
