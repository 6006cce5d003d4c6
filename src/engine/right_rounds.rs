//! The rounds as they should go, by which the engine keeps track of a deck that it cannot see.
//!
//! With real cards a [`Position`] says what is to be reported next. The deck in hand may be elsewhere: still before
//! the round, after its cuts, or some letters further on. So the trainer also keeps the last round that the hands
//! are known to have worked.

use super::plan::Plan;
use super::{Goal, Position, Stage};
use crate::cipher::{Card, Deck, DeckStep, MOST_JOKERS_IN_A_ROW, Phase, Round};

/// One round of the work as it should go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RightRound {
    /// [`Round::LAYOUT`] stands for the deck as it is laid out.
    pub round: Round,
    /// The deck at the round's end.
    pub deck: Deck,
    /// None before the message.
    pub output: Option<Card>,
    /// How many letters are done by then.
    pub letters: usize,
}

impl Plan {
    /// Every round from laying the deck out to the session's end, if it has one, or until the deck gives only jokers.
    pub fn right_rounds(&self) -> impl Iterator<Item = RightRound> {
        let laid_out = RightRound {
            round: Round::LAYOUT,
            deck: self.setup.deck,
            output: None,
            letters: 0,
        };
        let mut jokers_in_a_row = 0;
        std::iter::successors(Some(laid_out), |last| self.right_round_after(last)).take_while(move |right| {
            let is_joker = right.output.is_some_and(|card| card.joker().is_some());
            jokers_in_a_row = if is_joker { jokers_in_a_row + 1 } else { 0 };
            jokers_in_a_row <= MOST_JOKERS_IN_A_ROW
        })
    }

    pub fn right_round(&self, round: Round) -> Option<RightRound> {
        self.right_rounds()
            .find(|right| right.round >= round)
            .filter(|right| right.round == round)
    }

    fn right_round_after(&self, last: &RightRound) -> Option<RightRound> {
        let round = match last.round.phase {
            Phase::Keying if last.round < self.end_of_keying() => Round::keying(last.round.number + 1),
            Phase::Keying | Phase::Message => Round::message(last.round.in_message() + 1),
        };
        let is_over = match &self.setup.goal {
            Goal::Keystream => false,
            Goal::Message(_, text) => last.letters >= text.len(),
            Goal::Keying | Goal::Exercises(_) | Goal::Puzzles(_) => true,
        };
        if is_over && round.phase == Phase::Message {
            return None;
        }
        let deck = last.deck.after_steps(self.steps_of(round), self.setup.rules.wrap);
        let output = (round.phase == Phase::Message).then(|| deck.output(self.setup.rules));
        let letters = last.letters + usize::from(output.and_then(Card::key).is_some());
        Some(RightRound { round, deck, output, letters })
    }

    /// The steps of a round that move cards.
    pub fn steps_of(&self, round: Round) -> &[DeckStep] {
        match round.phase {
            Phase::Keying => round.number.checked_sub(1).map_or(&[], |index| &self.keying[index]),
            Phase::Message => &self.update,
        }
    }

    /// The last round of keying, or laying the deck out if there is none.
    pub fn end_of_keying(&self) -> Round {
        Round::keying(self.keying.len())
    }

    /// The last round that the hands must have worked to be at this position.
    pub fn worked_by(&self, at: &Position) -> Round {
        // The round in hand counts as worked only once its output has been read.
        let in_message = match at.stage {
            Stage::Keying { .. } => return Round::keying(at.round - 1),
            Stage::Update { .. } | Stage::Output | Stage::Exercise { .. } | Stage::Puzzle(_) => {
                at.round.saturating_sub(1)
            }
            Stage::Letter(_) | Stage::Done => at.round,
        };
        if in_message == 0 {
            self.end_of_keying()
        } else {
            Round::message(in_message)
        }
    }

    /// Moves on past every report that can no longer be given, since the deck in hand has reached the end of `worked`.
    pub fn caught_up(&self, mut at: Position, worked: Round) -> Position {
        while matches!(at.stage, Stage::Keying { .. }) && Round::keying(at.round) <= worked {
            let steps = self.steps_of(Round::keying(at.round));
            let deck = at.deck.after_steps(steps, self.setup.rules.wrap);
            at = self.after_steps(at, deck, steps.len());
        }
        while at.stage == Stage::Output && Round::message(at.round) < worked {
            let card = at.deck.output(self.setup.rules);
            at = match (card.key(), &self.setup.goal) {
                (None, _) => self.next_round(at),
                // The card is given, so that only its sum is left to do.
                (Some(_), Goal::Message(..)) => Position { stage: Stage::Letter(card), last_output: None, ..at },
                // With no message, the key number is the result itself, so it is still to be reported.
                (Some(_), Goal::Keying | Goal::Keystream | Goal::Exercises(_) | Goal::Puzzles(_)) => break,
            };
        }
        at
    }
}
