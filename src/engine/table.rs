//! The deck as it may be shown after the latest event.

use super::{Disclosure, Entry, HintStage, Mark, Marks, Trainer, Verdict, deck_after};
use crate::cipher::Deck;
use crate::work::Move;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkedDeck {
    pub deck: Deck,
    pub marks: Marks,
}

/// A wrong move as it was made, and something to flip it against.
#[derive(Clone, Debug)]
pub struct TwoWays {
    pub made: MarkedDeck,
    /// The right move if that may be shown, and otherwise the deck before the move.
    pub other: MarkedDeck,
    pub is_other_right: bool,
}

impl Trainer {
    /// The cards to pick out in the deck as it stands: a hint's, an answer's, or else those of the last move.
    pub fn marks(&self) -> Marks {
        let at = self.position();
        let rules = self.setup().rules;
        // A hint or a miss marks cards only until the session moves on, and never during an exam.
        let last = self.log().last().filter(|last| !self.is_silent() && last.before == at);
        if let Some(marks) = last.and_then(|last| self.marks_for_a_miss(last)) {
            return marks;
        }
        match (last.map(|last| last.verdict), self.last_move()) {
            (Some(Verdict::Hinted(HintStage::Clue, task)), _) => {
                Marks::on(&task.deciding_cards(&at.deck, rules), Mark::Clue)
            }
            (Some(Verdict::Hinted(HintStage::Shown, task)), _) => Marks::of_working(task, &at.deck, rules),
            // A new exercise has a deck of its own, on which the last move means nothing.
            (_, Some((made, before))) if deck_after(made, &before.deck) == at.deck => {
                Marks::of_move(made, &before.deck)
            }
            _ => Marks::default(),
        }
    }

    /// If the entry is a wrong move, the cards to pick out in the deck that it was made on.
    pub fn marks_for_a_miss(&self, entry: &Entry) -> Option<Marks> {
        let miss = self.miss(entry)?;
        let answer = match miss.disclosure {
            Disclosure::Nothing => return None,
            Disclosure::Answered { task, .. } => Marks::of_working(task, &entry.before.deck, self.setup().rules),
            Disclosure::Bare { .. } | Disclosure::Named { .. } | Disclosure::Unseen(_) => Marks::default(),
        };
        Some(if let Move::Output(card) = miss.made {
            answer.and(&[card], Mark::Misplaced)
        } else {
            answer
        })
    }

    /// None unless the entry is a wrong move that moved cards, and may be called wrong.
    pub fn two_ways(&self, entry: &Entry) -> Option<TwoWays> {
        let miss = self.miss(entry)?;
        let before = entry.before.deck;
        let deck = deck_after(miss.made, &before);
        if deck == before {
            return None;
        }
        let marks = Marks::of_move(miss.made, &before);
        match miss.disclosure {
            Disclosure::Nothing | Disclosure::Unseen(_) => None,
            Disclosure::Bare { .. } | Disclosure::Named { .. } => Some(TwoWays {
                made: MarkedDeck { deck, marks: marks.clone() },
                other: MarkedDeck { deck: before, marks },
                is_other_right: false,
            }),
            Disclosure::Answered { right, .. } => {
                let other = MarkedDeck {
                    deck: deck_after(right, &before),
                    marks: Marks::of_move(right, &before),
                };
                let marks = marks.under(Marks::misplaced(&deck, &other.deck));
                Some(TwoWays {
                    made: MarkedDeck { deck, marks },
                    other,
                    is_other_right: true,
                })
            }
        }
    }
}
