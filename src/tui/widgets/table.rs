//! How the window is shared out among the deck, the panels beside it and the words under it.

use ratatui::layout::{Constraint, Layout, Rect};

use super::card::CardSize;
use super::deck::DeckView;

const SIDE: u16 = 30;
const WORDS: u16 = 8;

pub struct Table {
    pub header: Rect,
    pub deck: Rect,
    pub side: Rect,
    pub words: Rect,
    pub cards: CardSize,
}

impl Table {
    /// Uses the largest cards that fit.
    pub fn new(area: Rect) -> Self {
        let deck_height = |size: CardSize| 6 * size.height() + 2;
        let fits =
            |&size: &CardSize| DeckView::width(size) + SIDE <= area.width && deck_height(size) + WORDS < area.height;
        let cards = [6, 5, 4].map(CardSize::Face).into_iter().find(fits).unwrap_or(CardSize::Chip);
        let spare = area.height.saturating_sub(1 + deck_height(cards) + WORDS);
        let heights = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(WORDS + spare.min(2))];
        let [header, middle, words] = Layout::vertical(heights).areas(area);
        let margin = area.width.saturating_sub(DeckView::width(cards) + SIDE) / 4;
        let widths = [Constraint::Length(DeckView::width(cards) + margin), Constraint::Fill(1)];
        let [deck, side] = Layout::horizontal(widths).areas(middle);
        Self { header, deck, side, words, cards }
    }
}
