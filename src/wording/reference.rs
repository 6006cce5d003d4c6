//! The rules in brief, for help screens and the printed reference card.

use super::task::{less_if_over_cards, less_if_over_letters};
use crate::cipher::{DeckStep, Direction, Rules};
use crate::work::Task;

/// A line for each step of a round, and one for keying.
pub fn rules(rules: Rules) -> Vec<String> {
    let deck = rules.ordered_deck();
    let mut lines = Vec::new();
    for (number, step) in (1..).zip(DeckStep::UPDATE) {
        lines.push(format!("{number} {}", Task::Deck(step).rule(&deck, rules)));
    }
    if rules.updates.get() > 1 {
        lines.push(format!("  Do steps 1 to 4 {} times before each output.", rules.updates));
    }
    // The rule for a sum is the same whatever its letters.
    let any = rules.alphabet.first();
    let sum = Task::Sum { text: any, key: any, direction: Direction::Encrypt };
    let joker = if rules.skips_jokers() {
        "A joker gives none."
    } else {
        "Jokers too."
    };
    lines.extend([
        format!("5 {}", Task::Output.rule(&deck, rules)),
        format!("  The key number is its value{}. {joker}", less_if_over_letters(rules)),
        format!("6 {}", sum.rule(&deck, rules)),
        format!("  To decrypt, subtract it instead. Under 1, add {}.", rules.alphabet.len()),
        format!(
            "Keying: for each letter, steps 1 to 4, then a count cut by its value{}.",
            less_if_over_cards(rules)
        ),
    ]);
    if rules.place_jokers {
        lines.push("  Then put A and B under the cards that the last two letters count to.".into());
    }
    lines
}
