//! What is said of a wrong move. It is made from a [`Miss`], which holds only what may be said.

use super::paragraph::capitalised;
use super::real_cards::wrong_report;
use super::rearrangement::what_moved;
use super::task::{cards, place_of};
use crate::cipher::{Deck, Rules};
use crate::engine::{Disclosure, Miss, Position, Trainer, deck_after};
use crate::slips::{Rearrangement, Slip};
use crate::work::{Move, Task};

impl Trainer {
    pub(super) fn miss_in_full(&self, miss: Miss, at: &Position) -> String {
        let rules = self.setup().rules;
        match miss.disclosure {
            Disclosure::Nothing => miss.made.words(rules),
            Disclosure::Bare { is_right_step } => bare_miss(miss.made, is_right_step, &at.deck, rules),
            Disclosure::Named { task, slip } => {
                format!("{} Try again.", self.what_went_wrong(miss.made, task, slip, at))
            }
            Disclosure::Answered { task, slip, .. } => {
                format!("{} {}", self.what_went_wrong(miss.made, task, slip, at), self.right_answer(task, at))
            }
            Disclosure::Unseen(slip) => {
                wrong_report(miss.made, slip.map(|(slip, _)| slip), self.setup().rules.alphabet)
            }
        }
    }

    /// The slip if it has a name, and otherwise only what is wrong with the move. `task` is the one that was due.
    fn what_went_wrong(&self, made: Move, task: Task, slip: Option<(Slip, Task)>, at: &Position) -> String {
        let rules = self.setup().rules;
        if let (Some((slip, against)), Move::Letter(letter)) = (slip, made)
            && Slip::ARITHMETIC.contains(&slip)
        {
            // A plain wrong sum can give the same letter.
            let letter = rules.named(letter);
            return format!("{letter} is not the letter. It looks as if you {}.", slip.deed(against, &at.deck, rules));
        }
        if let Some((slip, against)) = slip {
            return format!("{}. You {}.", slip.title(), slip.deed(against, &at.deck, rules));
        }
        match (task, made) {
            (Task::Deck(_), Move::Card(..) | Move::Swap(..) | Move::Triple { .. } | Move::Cut(_)) => {
                format!("That is not the move. {}.", capitalised(&effect(made, &at.deck, rules)))
            }
            (Task::Output, Move::Output(card)) => format!("{} is not the output card.", rules.face(card)),
            (Task::Value(_), Move::Value(said)) | (Task::Key(_), Move::Key(said)) => format!("It is not {said}."),
            (_, Move::Card(..) | Move::Swap(..) | Move::Triple { .. } | Move::Cut(_)) => {
                "No cards move at this point.".into()
            }
            (_, Move::Output(_) | Move::Value(_) | Move::Key(_) | Move::Letter(_)) => {
                "That is not the next thing to do.".into()
            }
        }
    }

    pub(super) fn right_answer(&self, task: Task, at: &Position) -> String {
        // `Task::answer` tells of one move, and here joker B needs two.
        if matches!(task, Task::Deck(_)) && self.plan.moves_by_halves(at) {
            return self.rule(task, at);
        }
        task.answer(&at.deck, self.setup().rules)
    }
}

/// A first miss in practice. It is told from the move alone, and so cannot say how near it came.
fn bare_miss(made: Move, is_right_step: bool, deck: &Deck, rules: Rules) -> String {
    if !is_right_step {
        return format!("You {}, but another step comes first. Try again.", deed(made, deck, rules));
    }
    let fault = match made {
        Move::Card(..) | Move::Swap(..) => "that is not its place",
        Move::Triple { .. } => "those are not the packets",
        Move::Cut(_) => "that is not the count",
        Move::Output(_) => "that is not the output card",
        Move::Value(_) | Move::Key(_) => "that is not the number",
        Move::Letter(_) => "that is not the letter",
    };
    format!("You {}, but {fault}. Try again.", deed(made, deck, rules))
}

/// A move in the past tense and with no subject.
fn deed(made: Move, deck: &Deck, rules: Rules) -> String {
    match made {
        Move::Card(card, _) => {
            let after = deck_after(made, deck);
            let position = after.position(card).unwrap_or(1);
            format!("put {} {}", rules.face(card), place_of(position, &after, rules))
        }
        Move::Swap(card, other) => format!("exchanged {} and {}", rules.face(card), rules.face(other)),
        Move::Triple { top, bottom } => format!("traded the top {top} with the bottom {bottom}"),
        Move::Cut(count) => format!("cut {count}"),
        Move::Output(card) => format!("read {}", rules.face(card)),
        Move::Value(number) | Move::Key(number) => format!("gave {number}"),
        Move::Letter(letter) => format!("wrote {}", rules.named(letter)),
    }
}

/// What a move did to the cards, told from the deck before it.
fn effect(made: Move, before: &Deck, rules: Rules) -> String {
    let after = deck_after(made, before);
    match (Rearrangement::between(before, &after), made) {
        (Some(rearrangement), _) => what_moved(rearrangement, before, rules),
        (None, Move::Triple { top, bottom }) if *before != after => {
            format!("the top {} and the bottom {bottom} changed places", cards(top))
        }
        (None, _) => "no card changed its place".into(),
    }
}
