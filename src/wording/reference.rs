//! The rules in brief, for help screens and the printed reference card.

use super::task::less_if_over;
use crate::cipher::{Conventions, Deck, DeckSize, DeckStep, Direction, Letter};
use crate::work::Task;

/// A line for each step of a round, and one for keying.
pub fn rules(size: DeckSize, conventions: Conventions) -> Vec<String> {
    let deck = Deck::ordered(size);
    let mut lines = Vec::new();
    for (number, step) in (1..).zip(DeckStep::UPDATE) {
        lines.push(format!("{number} {}", Task::Deck(step).rule(&deck, conventions)));
    }
    if conventions.updates.get() > 1 {
        lines.push(format!("  Do steps 1 to 4 {} times before each output.", conventions.updates));
    }
    // The rule for a sum is the same whatever its letters.
    let any = Letter::wrapping(1);
    let sum = Task::Sum { text: any, key: any, direction: Direction::Encrypt };
    lines.extend([
        format!("5 {}", Task::Output.rule(&deck, conventions)),
        "  Its value, less 26 if over, is the key number. A joker gives none.".into(),
        format!("6 {}", sum.rule(&deck, conventions)),
        "  To decrypt, subtract it instead. Under 1, add 26.".into(),
        format!(
            "Keying: for each letter, steps 1 to 4, then a count cut by its value{}.",
            less_if_over(&deck)
        ),
    ]);
    if conventions.place_jokers {
        lines.push("  Then put A and B under the cards that the last two letters count to.".into());
    }
    lines
}
