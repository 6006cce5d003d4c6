//! How the window is shared out among the deck, the panels beside it and the words under it.

use ratatui::layout::{Constraint, Layout, Rect};

use super::card::CardSize;
use super::deck::DeckView;
use crate::tui::canvas::BORDERS;

const HEADER_HEIGHT: u16 = 1;
const LEAST_SIDE_WIDTH: u16 = 30;
const LEAST_WORDS_HEIGHT: u16 = 8;
/// How many more lines the words get, where the deck can spare them.
const MOST_EXTRA_WORDS_HEIGHT: u16 = 2;
/// The rows of a full deck.
const DECK_ROWS: u16 = 6;
/// The sizes of face that are tried, the largest first.
const FACE_SIZES: [CardSize; 3] = [CardSize::Face(6), CardSize::Face(5), CardSize::Face(4)];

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
        let cards = FACE_SIZES
            .into_iter()
            .find(|&size| least_width(size) <= area.width && least_height(size) <= area.height)
            .unwrap_or(CardSize::Chip);

        let spare_height = area.height.saturating_sub(least_height(cards));
        let words_height = LEAST_WORDS_HEIGHT + spare_height.min(MOST_EXTRA_WORDS_HEIGHT);
        let heights = [Constraint::Length(HEADER_HEIGHT), Constraint::Fill(1), Constraint::Length(words_height)];
        let [header, middle, words] = Layout::vertical(heights).areas(area);

        // The deck gets a quarter of the spare width as a margin, and the side gets the rest.
        let spare_width = area.width.saturating_sub(least_width(cards));
        let widths = [Constraint::Length(DeckView::width(cards) + spare_width / 4), Constraint::Fill(1)];
        let [deck, side] = Layout::horizontal(widths).areas(middle);
        Self { header, deck, side, words, cards }
    }
}

fn least_width(cards: CardSize) -> u16 {
    DeckView::width(cards) + LEAST_SIDE_WIDTH
}

fn least_height(cards: CardSize) -> u16 {
    let deck_height = DECK_ROWS * cards.height() + BORDERS;
    HEADER_HEIGHT + deck_height + LEAST_WORDS_HEIGHT
}
