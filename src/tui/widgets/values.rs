//! Tables of what cards and letters count.

use ratatui::text::{Line, Span};

use crate::cipher::{DeckSize, Letter, Suit, SuitOrder};
use crate::tui::theme::Theme;

/// A line for each suit, and one for the ranks and jokers.
pub fn card_values(size: DeckSize, order: SuitOrder) -> Vec<Line<'static>> {
    let suit = |suit: Suit| Line::from(format!("{} {:<9} rank + {}", suit.symbol(), suit.name(), order.offset(suit)));
    let ranks = ["Ace 1, J 11, Q 12, K 13".into(), format!("Either joker {}", size.cards() - 1)].map(Line::from);
    order.suits().into_iter().take(size.suits()).map(suit).chain(ranks).collect()
}

/// The alphabet over its numbers, in as many rows as `width` needs.
pub fn letter_values(width: u16, theme: Theme) -> Vec<Line<'static>> {
    let letters: Vec<_> = Letter::alphabet().collect();
    let per_row = [26, 13]
        .into_iter()
        .find(|&count| 3 * count <= usize::from(width) + 1)
        .unwrap_or(9);
    let row = |letters: &[Letter], cell: &dyn Fn(Letter) -> String| {
        letters.iter().map(|&it| cell(it)).collect::<Vec<_>>().join(" ")
    };
    (letters.chunks(per_row))
        .flat_map(|letters| {
            let numbers = Span::styled(row(letters, &|letter| format!("{:>2}", letter.value())), theme.faint());
            [Line::from(row(letters, &|letter| format!("{letter:>2}"))), Line::from(numbers)]
        })
        .collect()
}
