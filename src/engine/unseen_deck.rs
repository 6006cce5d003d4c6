//! Keeping track of a deck that the engine cannot see.
//!
//! With real cards a [`Position`] says what is to be reported next. The deck in hand may be elsewhere: still before
//! the round, after its cuts, or some letters further on. So the trainer also keeps the last round that the hands
//! are known to have worked.

use super::plan::Plan;
use super::{Goal, Position, Stage};
use crate::cipher::{Phase, RightRound, Round};

impl Plan {
    /// The right rounds from laying the deck out to the session's end, if it has one.
    pub fn right_rounds(&self) -> impl Iterator<Item = RightRound> {
        let letters = match &self.setup.goal {
            Goal::Keystream => usize::MAX,
            Goal::Message(_, text) => text.len(),
            Goal::Keying | Goal::Exercises(_) | Goal::Puzzles(_) => 0,
        };
        let rounds = self.setup.rules.right_rounds(self.setup.deck, &self.setup.keying);
        rounds.take_while(move |right| right.round.phase == Phase::Keying || right.letters_before() < letters)
    }

    pub fn right_round(&self, round: Round) -> Option<RightRound> {
        self.right_rounds()
            .find(|right| right.round >= round)
            .filter(|right| right.round == round)
    }

    /// The last round of keying, or laying the deck out if there is none.
    pub fn end_of_keying(&self) -> Round {
        self.setup.rules.end_of_keying(&self.setup.keying)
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
            let deck = at.deck.after_steps(&steps, self.setup.rules.wrap);
            at = self.after_steps(at, deck, steps.len());
        }
        while at.stage == Stage::Output && Round::message(at.round) < worked {
            let card = self.setup.rules.output(&at.deck);
            at = match (self.setup.rules.key(card), &self.setup.goal) {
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
