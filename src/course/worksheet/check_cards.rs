//! The cards by which someone away from the screen can see that their deck is still right.

use super::Worksheet;
use crate::cipher::{Face, GROUP};
use crate::engine::{Goal, Plan, Setup};

pub const HOW_TO_USE: &str = "Fold this strip under. After every five letters, compare your top and bottom cards with it. \
    If they match, photograph your deck. If not, lay it out from the last photograph and work those letters again.";

/// The ends of the deck at some point of the work.
pub struct CheckCards {
    /// `letter 5`, `passphrase letter 10` or `keying`.
    pub after: String,
    pub top: Face,
    pub bottom: Face,
}

impl Worksheet {
    /// One for every five letters of the passphrase and of the message, and for the last of each.
    pub(super) fn check_cards(&self) -> Vec<CheckCards> {
        if !self.has_check_cards {
            return Vec::new();
        }
        let goal = Goal::Message(self.direction, self.text.clone());
        let plan = Plan::new(Setup::keyed_by_hand(&self.key, self.rules, goal));
        let mut checks = Vec::new();
        for right in plan.right_rounds().skip(1) {
            let number = right.round.number;
            let after = match right.output {
                None if right.round == plan.end_of_keying() => "keying".to_owned(),
                None if number.is_multiple_of(GROUP) => format!("passphrase letter {number}"),
                Some(card) if card.key().is_some() && self.ends_a_group(right.letters) => {
                    format!("letter {}", right.letters)
                }
                None | Some(_) => continue,
            };
            checks.push(CheckCards {
                after,
                top: self.face(right.deck.top()),
                bottom: self.face(right.deck.bottom()),
            });
        }
        checks
    }

    fn ends_a_group(&self, letters: usize) -> bool {
        letters.is_multiple_of(GROUP) || letters == self.text.len()
    }
}
