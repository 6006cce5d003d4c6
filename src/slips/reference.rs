//! The rules in brief, for help screens and the printed reference card.

use crate::cipher::{Conventions, Deck, DeckSize, DeckStep, Direction, Letter};
use crate::work::{Task, less_if_over};

/// A line for each step of a round, and one for keying.
pub fn rules(size: DeckSize, conventions: Conventions) -> Vec<String> {
    let deck = Deck::ordered(size);
    let rule = |task: Task| task.rule(&deck, conventions);
    let sum = |direction| {
        rule(Task::Sum {
            text: Letter::wrapping(1),
            key: Letter::wrapping(1),
            direction,
        })
    };
    let mut lines: Vec<_> = (1..)
        .zip(DeckStep::UPDATE)
        .map(|(n, step)| format!("{n} {}", rule(Task::Deck(step))))
        .collect();
    if conventions.updates.get() > 1 {
        lines.push(format!("  Do steps 1 to 4 {} times before each output.", conventions.updates));
    }
    lines.extend([
        format!("5 {}", rule(Task::Output)),
        "  Its value, less 26 if over, is the key number. A joker gives none.".into(),
        format!("6 {}", sum(Direction::Encrypt)),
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
